//! Tells the formats apart, and decodes a file untyped.

use std::fmt::{self, Display};

use marshalry::gpacket::{Packet, Props};
use marshalry::{ErrorKind, Result, dano, frozen, gpacket};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Dano,
    GPacket,
    FrozenElement,
    FrozenFrame,
}

pub enum Sample {
    Dano(dano::Message),
    GPacket(Packet<Props>),
    Frozen(frozen::Value),
}

impl Format {
    /// Looks only at the first bytes, so that a damaged file is still recognised.
    pub fn recognise(bytes: &[u8]) -> Option<Self> {
        // Dano's siblings are included, since its decoder names them.
        let is_message =
            [b"2BOF", b"FOB2", b"1BOF", b"FOB1", b"HMF1", b"1FMH"].iter().any(|magic| bytes.starts_with(*magic));
        let head = bytes.get(..12).map(gpacket::from_slice::<Packet<()>>);
        match bytes {
            _ if is_message => Some(Self::Dano),
            _ if matches!(head, Some(Err(error)) if error.kind() != ErrorKind::WrongFormat) => Some(Self::GPacket),
            [_, _, _, 0, _, _, _, 8, ..] => Some(Self::FrozenFrame),
            [_, _, _, 1..=8, ..] => Some(Self::FrozenElement),
            _ => None,
        }
    }

    /// The first message, and what follows it.
    pub fn decode(self, bytes: &[u8]) -> Result<(Sample, &[u8])> {
        match self {
            Self::Dano => dano::take_from_slice(bytes).map(|(message, rest)| (Sample::Dano(message), rest)),
            Self::GPacket => gpacket::take_from_slice(bytes).map(|(packet, rest)| (Sample::GPacket(packet), rest)),
            Self::FrozenElement => frozen::take_from_slice(bytes).map(|(value, rest)| (Sample::Frozen(value), rest)),
            Self::FrozenFrame => {
                frozen::take_from_slice(bytes).map(|(frozen::Frame(value), rest)| (Sample::Frozen(value), rest))
            }
        }
    }
}

impl Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Dano => "Dano message",
            Self::GPacket => "GPacket",
            Self::FrozenElement => "Frozen element",
            Self::FrozenFrame => "Frozen frame",
        })
    }
}

/// The untyped values escape every name and text that they print.
impl Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dano(message) => {
                writeln!(f, "byte order: {:?}", message.byte_order())?;
                for section in message.sections() {
                    writeln!(f, "section {}: {} bytes", section.code, section.body.len())?;
                }
                write!(f, "{message:#}")
            }
            Self::GPacket(Packet { dialect, packet_type, timestamp, sequence, flags, props, payload }) => {
                writeln!(f, "dialect: {dialect:?}\ntype: {packet_type}\ntimestamp: {timestamp}\nsequence: {sequence}")?;
                write!(f, "flags: {flags:?}\npayload: {} bytes\n{props:#}", payload.len())
            }
            Self::Frozen(value) => write!(f, "{value:#}"),
        }
    }
}

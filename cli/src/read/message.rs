//! The kinds of message, decoded without a type for them.

use std::fmt::{self, Display};

use marshalry::dano::Format;
use marshalry::gpacket::{Packet, Props};
use marshalry::{Result, dano, frozen, gpacket};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Message(Format),
    Packet,
    FrozenElement,
    FrozenFrame,
}

pub enum Value<'a> {
    Message(dano::Message),
    Packet(Packet<Props, &'a [u8]>),
    Frozen(frozen::Value),
}

impl Kind {
    /// The first message, and its own bytes.
    pub fn decode(self, bytes: &[u8]) -> Result<(Value<'_>, &[u8])> {
        let (value, rest) = match self {
            Self::Message(_) => dano::take_from_slice(bytes).map(|(message, rest)| (Value::Message(message), rest)),
            Self::Packet => gpacket::take_from_slice(bytes).map(|(packet, rest)| (Value::Packet(packet), rest)),
            Self::FrozenElement => frozen::take_from_slice(bytes).map(|(value, rest)| (Value::Frozen(value), rest)),
            Self::FrozenFrame => {
                frozen::take_from_slice(bytes).map(|(frozen::Frame(value), rest)| (Value::Frozen(value), rest))
            }
        }?;
        Ok((value, &bytes[..bytes.len() - rest.len()]))
    }

    pub fn is_frozen(self) -> bool {
        matches!(self, Self::FrozenElement | Self::FrozenFrame)
    }

    pub fn json_name(self) -> &'static str {
        match self {
            Self::Message(Format::R5) => "r5",
            Self::Message(Format::Haiku) => "haiku",
            Self::Message(_) => "dano",
            Self::Packet => "gpacket",
            Self::FrozenElement | Self::FrozenFrame => "frozen",
        }
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Message(format) => write!(f, "{format} message"),
            Self::Packet => f.write_str("GPacket"),
            Self::FrozenElement => f.write_str("Frozen element"),
            Self::FrozenFrame => f.write_str("Frozen frame"),
        }
    }
}

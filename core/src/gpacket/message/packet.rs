//! A whole packet.

use alloc::vec::Vec;

use byteorder::{BigEndian, ByteOrder};

use crate::cursor::input::length;
use crate::cursor::unchecked::Output;
use crate::error::error;
use crate::gpacket::wire::header::{LEN, MAGIC, MAX_SIZE, VERSION, impossible_size};
use crate::gpacket::{Decode, Dialect, Encode, Flags, Reader, TypedProps, Writer};
use crate::limits::budget::Budget;
use crate::types::blob::FromBytes;
use crate::{Error, Limits, Result};

/// A packet with the properties `P` and the payload `B`.
///
/// Any `AsRef<[u8]>` is a payload to encode. It decodes as `Vec<u8>`, `&[u8]`, `Cow<[u8]>`,
/// `Box<[u8]>`, `[u8; N]`, or with the feature `bytes` as `Bytes`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packet<P, B = Vec<u8>> {
    /// The layout to write, or the one that was read.
    pub dialect: Dialect,
    /// What the application is to make of the properties and payload. It must agree with [`TypedProps`].
    pub packet_type: u16,
    /// Milliseconds since the Unix epoch; see `Stamper`.
    pub timestamp: i64,
    /// A number that rises with each packet of a sender.
    pub sequence: u64,
    /// The flag bits.
    pub flags: Flags,
    /// A derived struct or enum, [`Props`](crate::gpacket::Props), [`RawProps`](crate::gpacket::RawProps), or `()` for none.
    pub props: P,
    /// Opaque bytes.
    pub payload: B,
}

impl<P> Packet<P> {
    /// A packet with no flags and no payload, whose timestamp and sequence are 0.
    pub fn new(dialect: Dialect, packet_type: u16, props: P) -> Self {
        Self { dialect, packet_type, timestamp: 0, sequence: 0, flags: Flags::empty(), props, payload: Vec::new() }
    }

    /// Like [`new`](Self::new), with the type that the properties belong to.
    pub fn of(dialect: Dialect, props: P) -> Self
    where
        P: TypedProps,
    {
        Self::new(dialect, props.packet_type(), props)
    }
}

impl<P, B> Packet<P, B> {
    /// The same packet with another payload, of any type.
    pub fn with_payload<C>(self, payload: C) -> Packet<P, C> {
        let Self { dialect, packet_type, timestamp, sequence, flags, props, .. } = self;
        Packet { dialect, packet_type, timestamp, sequence, flags, props, payload }
    }

    /// The same packet with other properties, such as those decoded from its `RawProps`.
    pub fn with_props<Q>(self, props: Q) -> Packet<Q, B> {
        let Self { dialect, packet_type, timestamp, sequence, flags, payload, .. } = self;
        Packet { dialect, packet_type, timestamp, sequence, flags, props, payload }
    }

    /// Encodes the header. Both sizes must be at most `MAX_SIZE`.
    #[inline]
    fn header(&self, size: usize, props_size: usize) -> [u8; LEN] {
        let (magic, fields) = self.dialect.places();
        let mut bytes = [0; LEN];
        BigEndian::write_u32(&mut bytes[magic..], MAGIC);
        BigEndian::write_u16(&mut bytes[fields..], VERSION);
        BigEndian::write_u16(&mut bytes[fields + 2..], self.packet_type);
        BigEndian::write_u32(&mut bytes[fields + 4..], size as u32);
        BigEndian::write_u32(&mut bytes[12..], props_size as u32);
        BigEndian::write_i64(&mut bytes[16..], self.timestamp);
        BigEndian::write_u64(&mut bytes[24..], self.sequence);
        BigEndian::write_u32(&mut bytes[32..], self.flags.bits());
        bytes
    }
}

/// Reads the header of a whole packet, and leaves its property section and payload as they are.
#[inline]
fn split(packet: &[u8]) -> Result<Packet<&[u8], &[u8]>> {
    let dialect = Dialect::detect(packet)?;
    let fields = &packet[dialect.places().1..];
    if BigEndian::read_u16(fields) != VERSION {
        return Err(other_version(fields));
    }
    let Some((bytes, body)) = packet.split_first_chunk::<LEN>() else { return Err(impossible_size(&fields[4..])) };
    let Some((props, payload)) = body.split_at_checked(length(BigEndian::read_u32(&bytes[12..]))) else {
        return Err(props_overrun(&bytes[12..], body.len()));
    };
    let (packet_type, flags) = (BigEndian::read_u16(&fields[2..]), BigEndian::read_u32(&bytes[32..]));
    let (timestamp, sequence) = (BigEndian::read_i64(&bytes[16..]), BigEndian::read_u64(&bytes[24..]));
    Ok(Packet { dialect, packet_type, timestamp, sequence, flags: Flags::from_bits_retain(flags), props, payload })
}

#[cold]
fn other_version(version: &[u8]) -> Error {
    error!(UnsupportedVersion, "packet version is {}, not {VERSION}", BigEndian::read_u16(version)).at(version)
}

#[cold]
fn props_overrun(size: &[u8], capacity: usize) -> Error {
    error!(Malformed, "property size is {}, but the packet size leaves {capacity}", BigEndian::read_i32(size)).at(size)
}

/// What `to_vec` and its relatives take: a [`Packet`] whose properties implement [`Encode`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Packet` that can be encoded",
    note = "put the properties in `Packet::new(dialect, packet_type, props)`, or use `props_to_vec`"
)]
pub trait EncodePacket: sealed::Write {}

/// What `from_slice` and its relatives return: a [`Packet`] whose properties implement [`Decode`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Packet` that can be decoded",
    note = "decode a `Packet<{Self}>`, or use `props_from_slice`"
)]
pub trait DecodePacket<'de>: sealed::Read<'de> {}

mod sealed {
    use super::{Budget, Limits, Output, Result};

    pub trait Write {
        fn write(&self, limits: &Limits, empty_section: bool, output: Output<'_>) -> Result<usize>;
    }

    pub trait Read<'de>: Sized {
        fn read(packet: &'de [u8], budget: Budget) -> Result<Self>;
    }
}

impl<P: Encode, B: AsRef<[u8]>> EncodePacket for Packet<P, B> {}

impl<P: Encode, B: AsRef<[u8]>> sealed::Write for Packet<P, B> {
    #[inline(always)]
    fn write(&self, limits: &Limits, empty_section: bool, output: Output<'_>) -> Result<usize> {
        Writer::new(output, self.dialect, Some(self.packet_type), limits).run(|writer| {
            writer.output().put([0; LEN]);
            writer.section(&self.props, empty_section)?;
            let (output, payload) = (writer.output(), self.payload.as_ref());
            let (props_end, size) = (output.position(), output.position().saturating_add(payload.len()));
            if size > MAX_SIZE {
                return Err(too_large(size));
            }
            if !payload.is_empty() {
                output.put_slice(payload);
            }
            output.patch(0, self.header(size, props_end - LEN));
            Ok(())
        })
    }
}

#[cold]
fn too_large(size: usize) -> Error {
    error!(TooLarge, "packet of {size} bytes is over the {} that its size can state", MAX_SIZE)
}

impl<T: EncodePacket + ?Sized> EncodePacket for &T {}

impl<T: EncodePacket + ?Sized> sealed::Write for &T {
    #[inline(always)]
    fn write(&self, limits: &Limits, empty_section: bool, output: Output<'_>) -> Result<usize> {
        T::write(self, limits, empty_section, output)
    }
}

impl<'de, P: Decode<'de>, B: FromBytes<'de>> DecodePacket<'de> for Packet<P, B> {}

impl<'de, P: Decode<'de>, B: FromBytes<'de>> sealed::Read<'de> for Packet<P, B> {
    #[inline]
    fn read(packet: &'de [u8], mut budget: Budget) -> Result<Self> {
        let packet = split(packet)?;
        let payload = B::from_input(packet.payload, &mut budget).map_err(|error| error.at(packet.payload))?;
        let props = P::decode(&mut Reader::new(packet.props, packet.dialect, Some(packet.packet_type), budget));
        Ok(packet.clone().with_props(props.map_err(|error| error.at(packet.props))?).with_payload(payload))
    }
}

//! The 36 bytes that start a packet, in both dialects.

use byteorder::{BigEndian, ByteOrder};

use super::Flags;
use crate::cursor::input::{Input, length};
use crate::error::error;
use crate::verbs::framing::Framing;
use crate::{Error, Result};

pub(super) const LEN: usize = 36;
/// Java reads sizes as signed.
pub(super) const MAX_SIZE: usize = i32::MAX as usize;
const MAGIC: u32 = 0x7fff_e3c2;
const VERSION: u16 = 350;
/// Magic, version, type and size, in the dialect's order.
const HEAD_LEN: usize = 12;

/// How a packet is laid out. A wrong guess breaks every packet, so there is no default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// As the specification draws it: magic, version, type, size; a 16-bit OBJECT length.
    Spec,
    /// As every broker sends it: version, type, size, magic; a 32-bit OBJECT length.
    OpenMq,
}

impl Dialect {
    /// Where the magic stands, and where version, type and size start.
    #[inline]
    fn places(self) -> (usize, usize) {
        match self {
            Self::Spec => (0, 4),
            Self::OpenMq => (8, 0),
        }
    }

    #[inline]
    fn detect(head: &[u8]) -> Result<Self> {
        let has_magic = |dialect: &Self| BigEndian::read_u32(&head[dialect.places().0..]) == MAGIC;
        [Self::Spec, Self::OpenMq].into_iter().find(has_magic).ok_or_else(|| no_magic(head))
    }
}

#[cold]
fn no_magic(head: &[u8]) -> Error {
    error!(WrongFormat, "not a GPacket: the magic {MAGIC:08x} is at neither byte 0 nor byte 8").at(head)
}

/// The version is checked later, so that a packet of another one is still consumed whole.
pub(super) const FRAMING: Framing = Framing { noun: "packet", head_len: HEAD_LEN, message_len };

#[inline]
fn message_len(bytes: &[u8]) -> Result<usize> {
    let head = Input(bytes).array::<HEAD_LEN>("header")?;
    let size = &head[Dialect::detect(head)?.places().1 + 4..];
    match length(BigEndian::read_u32(size)) {
        len @ HEAD_LEN..=MAX_SIZE => Ok(len),
        _ => Err(impossible_size(size)),
    }
}

#[cold]
fn impossible_size(size: &[u8]) -> Error {
    error!(Malformed, "packet size {} is less than the header's {LEN} bytes", BigEndian::read_i32(size)).at(size)
}

pub(super) struct Header {
    pub dialect: Dialect,
    pub packet_type: u16,
    pub timestamp: i64,
    pub sequence: u64,
    pub flags: Flags,
}

impl Header {
    /// Splits a whole packet into header, property section and payload.
    #[inline]
    pub fn split(packet: &[u8]) -> Result<(Self, &[u8], &[u8])> {
        let dialect = Dialect::detect(packet)?;
        let fields = &packet[dialect.places().1..];
        if BigEndian::read_u16(fields) != VERSION {
            return Err(other_version(fields));
        }
        let Some((bytes, body)) = packet.split_first_chunk::<LEN>() else { return Err(impossible_size(&fields[4..])) };
        let Some((props, payload)) = body.split_at_checked(length(BigEndian::read_u32(&bytes[12..]))) else {
            return Err(props_overrun(&bytes[12..], body.len()));
        };
        let header = Self {
            dialect,
            packet_type: BigEndian::read_u16(&fields[2..]),
            timestamp: BigEndian::read_i64(&bytes[16..]),
            sequence: BigEndian::read_u64(&bytes[24..]),
            flags: Flags::from_bits_retain(BigEndian::read_u32(&bytes[32..])),
        };
        Ok((header, props, payload))
    }

    /// Both sizes are at most [`MAX_SIZE`].
    #[inline]
    pub fn to_bytes(&self, size: usize, props_size: usize) -> [u8; LEN] {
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

#[cold]
fn other_version(version: &[u8]) -> Error {
    error!(UnsupportedVersion, "packet version is {}, not {VERSION}", BigEndian::read_u16(version)).at(version)
}

#[cold]
fn props_overrun(size: &[u8], room: usize) -> Error {
    error!(Malformed, "property size is {}, but the packet size leaves {room}", BigEndian::read_i32(size)).at(size)
}

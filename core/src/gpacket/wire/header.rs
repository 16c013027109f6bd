//! The start of a packet, which tells its dialect and size.

use byteorder::{BigEndian, ByteOrder};

use crate::api::framing::Framing;
use crate::cursor::input::{Input, length};
use crate::error::error;
use crate::{Error, Result};

pub(crate) const LEN: usize = 36;
/// The largest size, since Java reads sizes as signed.
pub(crate) const MAX_SIZE: usize = i32::MAX as usize;
pub(crate) const MAGIC: u32 = 0x7fff_e3c2;
pub(crate) const VERSION: u16 = 350;
pub(crate) const SECTION_VERSION: u32 = 1;
/// The length of magic, version, type and size, whose order depends on the dialect.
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
    /// The offset of the magic, and that of version, type and size.
    #[inline]
    pub(crate) fn places(self) -> (usize, usize) {
        match self {
            Self::Spec => (0, 4),
            Self::OpenMq => (8, 0),
        }
    }

    #[inline]
    pub(crate) fn detect(head: &[u8]) -> Result<Self> {
        let has_magic = |dialect: &Self| BigEndian::read_u32(&head[dialect.places().0..]) == MAGIC;
        [Self::Spec, Self::OpenMq].into_iter().find(has_magic).ok_or_else(|| no_magic(head))
    }
}

#[cold]
fn no_magic(head: &[u8]) -> Error {
    let error = match head {
        [0, 100, _, _, ..] => error!(
            WrongFormat,
            "not a GPacket, but a packet of the handshake that opens an Open MQ link (version 100, type {}); \
             GPackets follow the link init and the broker info",
            BigEndian::read_u16(&head[2..])
        ),
        [b'1', b'0', b'1', b' ' | b'\n' | b'\r', ..] => error!(
            WrongFormat,
            "not a GPacket, but the text of Open MQ's port mapper, which comes before a link's handshake; \
             its line `cluster` has the port of the link"
        ),
        _ => error!(WrongFormat, "not a GPacket: the magic {MAGIC:08x} is at neither byte 0 nor byte 8"),
    };
    error.at(head)
}

/// The version is checked later, so that a packet of another one is still consumed whole.
pub(crate) const FRAMING: Framing = Framing { noun: "packet", head_len: |_| HEAD_LEN, message_len };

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
pub(crate) fn impossible_size(size: &[u8]) -> Error {
    error!(Malformed, "packet size {} is less than the header's {LEN} bytes", BigEndian::read_i32(size)).at(size)
}

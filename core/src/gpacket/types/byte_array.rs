//! Java's `byte[]`, the one OBJECT that is interpreted.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use byteorder::BigEndian;

use crate::Result;
use crate::cursor::input::{Input, length};
use crate::cursor::scalar::Scalar;
use crate::error::error;
use crate::gpacket::{DecodeValue, EncodeValue, ValueReader, ValueWriter};
use crate::named::values::ReadValue;
use crate::types::blob::FromBytes;

/// How Java serializes a `byte[]` up to its length: the stream's magic and version, and an array of the class `[B` with
/// its serial version, no fields and no superclass.
const PREAMBLE: &[u8] = b"\xac\xed\0\x05ur\0\x02[B\xac\xf3\x17\xf8\x06\x08\x54\xe0\x02\0\0xp";

/// Bytes that Java reads as a `byte[]`. They travel as an OBJECT.
///
/// Use this for bytes that a broker is to read. Open MQ deserializes every OBJECT, so with other bytes in one it can
/// read no property of the packet.
///
/// ```
/// use marshalry::GPacketProps;
/// use marshalry::gpacket::{self, ByteArray, Dialect};
///
/// #[derive(GPacketProps)]
/// struct Signed {
///     digest: ByteArray,
/// }
///
/// let bytes = gpacket::props_to_vec(&Signed { digest: vec![1, 2, 3].into() }, Dialect::OpenMq)?;
/// assert_eq!(*gpacket::props_from_slice::<Signed>(&bytes, Dialect::OpenMq)?.digest, [1, 2, 3]);
/// # Ok::<(), marshalry::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteArray(pub Vec<u8>);

impl From<Vec<u8>> for ByteArray {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl From<ByteArray> for Vec<u8> {
    fn from(array: ByteArray) -> Self {
        array.0
    }
}

impl AsRef<[u8]> for ByteArray {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Deref for ByteArray {
    type Target = Vec<u8>;

    fn deref(&self) -> &Vec<u8> {
        &self.0
    }
}

impl DerefMut for ByteArray {
    fn deref_mut(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }
}

impl EncodeValue for ByteArray {
    fn encode_value(&self, writer: &mut ValueWriter<'_>) -> Result<()> {
        // A length that is truncated here makes the OBJECT too long, which is refused.
        writer.object([PREAMBLE, &(self.len() as u32).to_bytes::<BigEndian>(), self])
    }
}

impl<'de> DecodeValue<'de> for ByteArray {
    /// Open MQ sends its whole buffer, so whatever follows the array is ignored.
    fn decode_value(reader: &mut ValueReader<'de>) -> Result<Self> {
        let object = reader.blob()?;
        let other = || error!(TypeMismatch, "expected a serialized Java `byte[]`, found another OBJECT").at(object);
        let mut input = Input(object.strip_prefix(PREAMBLE).ok_or_else(other)?);
        let len = length(input.big_endian::<u32, 4>("length of the `byte[]`")?);
        Vec::from_input(input.take(len, "`byte[]`")?, &mut reader.budget).map(Self)
    }
}

//! What `#[derive(Frozen)]` calls.

pub(crate) mod coerce;
pub(crate) mod enums;
pub(crate) mod tagged;

pub use self::coerce::{Coercing, coercing};
pub use self::enums::*;
pub use self::tagged::*;
pub use super::record::{Frozen, read_record, write_record};
pub use super::types::keys::{DecodeKey, Key, KeySink};
pub use super::types::tuples::{read_tuple, write_tuple};
pub use super::{Decode, Encode, Reader, Writer};
pub use crate::limits::budget::Budget;
use crate::named::codecs;
use crate::{Error, Result};

codecs!(Encode::encode(Writer<'_>), Decode::decode(Reader<'de>));

/// Writes a key that was encoded at compile time; its value is to follow.
#[inline]
pub fn begin_field<'a, 'w>(writer: &'a mut Writer<'w>, key: &[u8]) -> &'a mut Writer<'w> {
    writer.output.put_slice(key);
    writer
}

/// Adds an element's position to an error's path.
#[cold]
pub fn in_item(error: Error, index: usize) -> Error {
    error.in_item(index)
}

/// Writes an entry whose key is known only now.
pub fn write_entry(
    writer: &mut Writer<'_>,
    key: &[u8],
    _is_absent: bool,
    write: impl FnOnce(&mut Writer<'_>) -> Result<()>,
) -> Result<()> {
    writer.key(key).and_then(|()| write(writer)).map_err(|error| error.in_key(key))
}

//! What `#[derive(Frozen)]` calls.

pub(crate) mod coerce;
pub(crate) mod details;
mod each;
pub(crate) mod enums;
pub(crate) mod tagged;

use super::record::Frozen;
use super::{Decode, Encode, Reader, Writer};
use crate::named::impl_adapters;
use crate::{Error, Result};

impl_adapters!(Frozen, Encode, Decode::decode(Reader<'de>));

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

/// Writes an entry whose key is known only at run time.
pub fn write_entry(
    writer: &mut Writer<'_>,
    key: &[u8],
    write: impl FnOnce(&mut Writer<'_>) -> Result<()>,
) -> Result<()> {
    writer.expect_room(0)?;
    writer.put_string(key).and_then(|()| write(writer)).map_err(|error| error.in_key(key))
}

//! What a format supplies to this module.

use alloc::borrow::Cow;

use super::FastFieldOf;
use super::values::{ReadValue, WriteValue};
use crate::Result;

/// A format of named fields.
pub trait NamedFormat: Sized {
    /// The writer of one record's fields.
    type Fields<'a, 'w: 'a>;
    /// The writer of one field's value.
    type Writer<'a, 'w: 'a>: WriteValue;
    /// A pointer to the `encode` of a `with` module for `E`.
    type Encoder<E>: Copy;
    /// The reader of one field's value.
    type Value<'de>: ReadValue<'de>;
    /// The untyped value that, flattened, keeps the fields which a struct has no name for.
    type Rest;
    /// Whether a repeated name is refused. Otherwise the last one wins.
    const UNIQUE_NAMES: bool;

    /// Calls `encode`. Only the format can, since the pointer's type is generic over the lifetimes of its writer.
    fn call_encoder<'a, 'w: 'a, E>(
        encode: Self::Encoder<E>,
        value: &E,
        writer: &mut Self::Writer<'a, 'w>,
    ) -> Result<()>;

    /// A name from the wire, if it is text.
    fn name_as_text(name: &[u8]) -> Option<Cow<'_, str>> {
        str::from_utf8(name).ok().map(Cow::Borrowed)
    }
}

/// Walks the fields of one record in a format's bytes. A method that takes `remaining` is given what `remaining()` would return.
pub trait FieldCursor<'de, F: NamedFormat> {
    /// The bytes from the next field on.
    fn remaining(&self) -> &'de [u8];
    /// Whether there is a next field. If not, checks how the record ends.
    fn has_next(&mut self) -> Result<bool>;
    /// Whether the next field, if there is one, starts with this name, encoded at compile time.
    fn next_is(&self, remaining: &[u8], key: &[u8]) -> bool;
    /// The bytes from the next field's name on, and the length of that name, if it has one.
    fn next_name(&self) -> Option<(&'de [u8], usize)>;
    /// The fast path: offers `read` the field that `next_is` has matched, whose name has this length. If that gives a
    /// value, the cursor puts it into `slot`, moves past the field, and returns the bytes that now remain.
    fn read_fast<T>(
        &mut self,
        remaining: &'de [u8],
        name_len: usize,
        slot: &mut Option<T>,
        read: impl Copy + FnOnce(&mut FastFieldOf<'_, 'de, F>) -> Option<T>,
    ) -> Option<&'de [u8]>;
    /// Moves to the field that `next_is` has matched, whose name has this length. Returns false if the match was false, as it
    /// can be with a Dano section that is no field.
    fn enter(&mut self, name_len: usize) -> Result<bool>;
    /// Moves to the field that `has_next` has found, and returns its name.
    fn enter_any(&mut self) -> Result<&'de [u8]>;
    /// The value of the current field.
    fn value(&mut self) -> &mut F::Value<'de>;
    /// Validates the current field, which has this name and which nothing will read.
    fn skip(&mut self, name: &[u8]) -> Result<()>;

    /// Whether a later field replaces the one that was read last. That began at `start`, and must be sound.
    fn is_replaced(&self, _start: &'de [u8]) -> bool {
        false
    }

    /// Calls `visit` on each field.
    fn each(&mut self, mut visit: impl FnMut(&'de [u8], &mut F::Value<'de>) -> Result<()>) -> Result<()> {
        while self.has_next()? {
            let name = self.enter_any()?;
            visit(name, self.value()).map_err(|error| error.at(name).in_key(name))?;
        }
        Ok(())
    }
}

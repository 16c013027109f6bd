//! The public traits.

use super::types::shape::{Shape, shapes};
use super::{Reader, Writer};
use crate::Result;
use crate::named::values::hidden::{hidden_decoding_methods, hidden_encoding_methods};

/// A value that can be written as a field's item or items. Leave `Mode` at its default.
///
/// [`to_vec`](super::to_vec) and its relatives take only values that write one message.
///
/// ```
/// use marshalry::dano::{Code, Decode, Encode, Message, Reader, Writer};
///
/// struct Pattern([u8; 8]);
///
/// const PATTERN: Code = Code::new(b"PATN");
///
/// impl Encode for Pattern {
///     fn encode(&self, writer: &mut Writer<'_, '_>) -> marshalry::Result<()> {
///         writer.write_item(PATTERN, &self.0)
///     }
///
///     fn fixed_size(&self) -> Option<usize> {
///         Some(8)
///     }
/// }
///
/// impl<'de> Decode<'de> for Pattern {
///     fn decode(reader: &mut Reader<'de>) -> marshalry::Result<Self> {
///         reader.read_item(PATTERN)?.try_into().map(Self).map_err(marshalry::Error::custom)
///     }
/// }
///
/// let mut message = Message::new(0);
/// message.add("stipple", &[Pattern([0xaa; 8]), Pattern([0x55; 8])])?;
/// assert_eq!(message.item::<Pattern>("stipple", 1)?.0, [0x55; 8]);
/// # Ok::<(), marshalry::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "a Dano message cannot carry a value of type `{Self}`",
    label = "not a Dano type",
    note = "for a type of your own, derive `DanoMessage`",
    note = "for another crate's, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`",
    note = "for the elements of a list, put any of those inside `each(..)`",
    note = "`bytes` applies to `Vec<u8>`, `[u8; N]` and `Cow<[u8]>`, and `packed` to an array of numbers"
)]
pub trait Encode<Mode = ()> {
    /// Writes the value, by exactly one call on `writer`.
    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()>;

    /// Whether a field with this value is left out, as `None` and an empty list are.
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// The item's size, if items of equal size belong in a fixed-size array, as numbers do.
    #[inline]
    fn fixed_size(&self) -> Option<usize> {
        None
    }

    shapes!(Shape::Unknown, in_option: Self::SHAPE, in_list: Self::SHAPE);

    /// Whether a slice of it is a blob.
    #[doc(hidden)]
    const IS_BYTE: bool = false;

    /// Whether an absent value is a `None`, and not an empty list or blob.
    #[doc(hidden)]
    #[inline]
    fn is_none_inside(&self) -> bool {
        false
    }

    /// `&[u8]` is a blob, while any other slice is a list.
    #[doc(hidden)]
    #[inline]
    fn slice_as_blob(_: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }

    /// Numbers override this, to write a list in bulk.
    #[doc(hidden)]
    #[inline]
    fn encode_list(items: &[Self], writer: &mut Writer<'_, '_>) -> Result<()>
    where
        Self: Sized,
    {
        writer.elements::<Mode, Self>(items.iter())
    }

    hidden_encoding_methods!(encode(Writer<'_, '_>), !matches!(Self::SHAPE, Shape::Unknown));
}

/// A value that can be read from a field's item or items, which live for `'de`. Leave `Mode` at its default.
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be decoded from a Dano message",
    label = "not a Dano type",
    note = "for a type of your own, derive `DanoMessage`",
    note = "for another crate's, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`",
    note = "for the elements of a list, put any of those inside `each(..)`",
    note = "only text, bytes and `View` can borrow from the input"
)]
pub trait Decode<'de, Mode = ()>: Sized {
    /// Reads the value.
    fn decode(reader: &mut Reader<'de>) -> Result<Self>;

    /// The value of a field that is missing, if that is no error.
    #[inline]
    fn missing() -> Option<Self> {
        None
    }

    shapes!(Shape::Unknown, in_option: Self::SHAPE, in_list: Self::SHAPE);

    /// Like `missing`, within the limits. A hand-written impl may read an empty list, which is left out, so it is tried.
    #[doc(hidden)]
    #[inline]
    fn decode_missing(reader: &mut Reader<'de>) -> Result<Option<Self>> {
        Ok(match (Self::missing(), Self::SHAPE) {
            (None, Shape::Unknown) => reader.read_nothing(Self::decode),
            (missing, _) => missing,
        })
    }

    /// Numbers override this, to read a list in bulk.
    #[doc(hidden)]
    #[inline]
    fn decode_list(reader: &mut Reader<'de>) -> Result<alloc::vec::Vec<Self>> {
        reader.list(Self::decode)
    }

    hidden_decoding_methods!(decode(Reader<'de>));
}

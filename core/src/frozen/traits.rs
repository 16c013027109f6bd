//! The public traits.

use super::{Reader, Writer};
use crate::Result;
use crate::named::values::hidden::{hidden_decoding_methods, hidden_encoding_methods};

/// A value that can be written as one Frozen element. Leave `Mode` at its default.
///
/// ```
/// use marshalry::frozen::{self, Decode, Encode, Reader, Writer};
///
/// struct Address(std::net::IpAddr);
///
/// impl Encode for Address {
///     fn encode(&self, writer: &mut Writer<'_>) -> marshalry::Result<()> {
///         writer.write(&self.0.to_string())
///     }
/// }
///
/// impl<'de> Decode<'de> for Address {
///     fn decode(reader: &mut Reader<'de>) -> marshalry::Result<Self> {
///         reader.read::<&str>()?.parse().map(Self).map_err(marshalry::Error::custom)
///     }
/// }
///
/// assert!(frozen::from_slice::<Address>(&frozen::to_vec("::1")?)?.0.is_loopback());
/// # Ok::<(), marshalry::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "Frozen cannot encode a value of type `{Self}`",
    label = "not a Frozen type",
    note = "for a type of your own, derive `Frozen`",
    note = "for another crate's, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`",
    note = "for the elements of a list, put any of those inside `each(..)`",
    note = "`bytes` applies to `Vec<u8>`, `[u8; N]`, `Cow<[u8]>` and lists of them"
)]
pub trait Encode<Mode = ()> {
    /// Writes the value, by exactly one call on `writer`.
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()>;

    /// Whether a struct leaves a field with this value out, as it does `None`.
    #[inline]
    fn is_absent(&self) -> bool {
        false
    }

    /// Whether the type is a `Frame`, which has a length before it as the outermost value.
    #[doc(hidden)]
    const IS_FRAME: bool = false;

    /// Writes the details of an envelope with this name. An enum whose variants say `message` checks the name.
    #[doc(hidden)]
    #[inline]
    fn encode_details(&self, _message: &str, writer: &mut Writer<'_>) -> Result<()> {
        self.encode_checked(writer)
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
    fn encode_list(items: &[Self], writer: &mut Writer<'_>) -> Result<()>
    where
        Self: Sized,
    {
        writer.elements::<Mode, Self>(items.iter())
    }

    hidden_encoding_methods!(encode(Writer<'_>), false);
}

/// A value that can be read from one Frozen element, which lives for `'de`. Leave `Mode` at its default.
#[diagnostic::on_unimplemented(
    message = "Frozen cannot decode a value of type `{Self}`",
    label = "not a Frozen type",
    note = "for a type of your own, derive `Frozen`",
    note = "for another crate's, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`",
    note = "for the elements of a list, put any of those inside `each(..)`",
    note = "only text and bytes can be borrowed from the input"
)]
pub trait Decode<'de, Mode = ()>: Sized {
    /// Reads the value.
    fn decode(reader: &mut Reader<'de>) -> Result<Self>;

    /// The value of a field whose key is missing, if that is no error.
    #[inline]
    fn missing() -> Option<Self> {
        None
    }

    /// Whether the type is a `Frame`, which has a length before it as the outermost value.
    #[doc(hidden)]
    const IS_FRAME: bool = false;

    /// Reads the details of an envelope with this name. An enum whose variants say `message` selects by the name.
    #[doc(hidden)]
    #[inline]
    fn decode_details(_message: &str, reader: &mut Reader<'de>) -> Result<Self> {
        Self::decode(reader)
    }

    /// Like `missing`, but a `Box` that it makes counts against the limits.
    #[doc(hidden)]
    #[inline]
    fn decode_missing(_: &mut Reader<'de>) -> Result<Option<Self>> {
        Ok(Self::missing())
    }

    /// Numbers override this, to read a list in bulk.
    #[doc(hidden)]
    #[inline]
    fn decode_list(reader: &mut Reader<'de>) -> Result<alloc::vec::Vec<Self>> {
        reader.list(Self::decode)
    }

    hidden_decoding_methods!(decode(Reader<'de>));
}

//! The public traits.

use super::{Reader, Writer};
use crate::Result;
use crate::named::values::hidden::{hidden_decoding, hidden_encoding};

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
    note = "for the elements of a list, put `as_text` or `via` inside `each(..)`",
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

    hidden_encoding!(Writer<'_>);
}

/// A value that can be read from one Frozen element, which lives for `'de`. Leave `Mode` at its default.
#[diagnostic::on_unimplemented(
    message = "Frozen cannot decode a value of type `{Self}`",
    label = "not a Frozen type",
    note = "for a type of your own, derive `Frozen`",
    note = "for another crate's, say `as_text` if it has `Display` and `FromStr`, `via = \"Type\"` if it converts to one that fits, or else `with = \"module\"`",
    note = "for the elements of a list, put `as_text` or `via` inside `each(..)`",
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

    hidden_decoding!(decode(Reader<'de>), decode_list);
}

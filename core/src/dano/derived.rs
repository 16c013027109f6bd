//! What `#[derive(DanoMessage)]` calls.

use super::fields_writer::VACANT;
pub use super::fixed::Packed;
use super::reader::FieldEntries;
use super::sections::Sections;
pub use super::{Code, Decode, Encode, FieldsWriter, Reader, Writer};
use crate::error::error;
use crate::named::{self, Format, InMode, Names, Source, Stop, codecs};
use crate::support::gate::Stub;
use crate::support::problem::{Problem, Tag};
use crate::{Error, Result};

/// The format, for the named-field layer.
pub struct Dano;

impl Format for Dano {
    type Fields<'a, 'w: 'a> = FieldsWriter<'a, 'w>;
    type Value<'de> = Reader<'de>;
    type Header = Header;
    const UNIQUE_NAMES: bool = true;
}

codecs!(Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>));

/// What a record learns of its message besides the fields.
#[derive(Clone, Copy)]
pub struct Header {
    /// The message's code.
    pub what: Code,
    /// Whether the outermost type has no `what`, and so leaves it to a flattened `Message`.
    pub(super) is_unclaimed: bool,
}

/// What the outermost type does with a message's `what`.
#[derive(Clone, Copy)]
pub enum Claim {
    /// It must be this one.
    Checks(Code),
    /// A field holds it, or it has selected the variant.
    Takes,
    /// Nothing.
    Leaves,
}

/// How a type fills a field.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Shape {
    Item,
    /// An item that `write_record` writes.
    Record,
    Optional,
    List,
    Impossible(&'static str),
}

impl Shape {
    pub(super) const fn in_list(self) -> Self {
        match self {
            Self::Item | Self::Record => Self::List,
            Self::Optional => Self::Impossible(
                "a Dano list has no null item; remove the inner `Option`, or wrap each element in a struct that derives `DanoMessage`",
            ),
            Self::List => Self::Impossible(
                "a Dano field is one flat list, so it cannot be a list of lists; say `bytes` for blobs, `packed` for arrays of numbers, or wrap the inner list in a struct that derives `DanoMessage`",
            ),
            impossible => impossible,
        }
    }

    pub(super) const fn in_option(self) -> Self {
        if matches!(self, Self::Item | Self::Record) { Self::Optional } else { self }
    }

    /// Checks that a field can have this shape.
    pub const fn problem(self) -> Problem {
        if let Self::Impossible(why) = self { Problem::new(why) } else { Problem::NONE }
    }
}

/// More of [`Encode`] on a field's codec, beside `Writes`.
#[allow(missing_docs)]
pub trait WritesItems<T> {
    const SHAPE: Shape;
    fn fixed_size(value: &T) -> Option<usize>;
}

impl<Mode, T: Encode<Mode>> WritesItems<T> for InMode<Mode> {
    const SHAPE: Shape = T::SHAPE;

    #[inline]
    fn fixed_size(value: &T) -> Option<usize> {
        value.fixed_size()
    }
}

/// More of [`Decode`] on a field's codec, beside `Reads`.
#[allow(missing_docs)]
pub trait ReadsItems<'de, T> {
    const SHAPE: Shape;
}

impl<'de, Mode, T: Decode<'de, Mode>> ReadsItems<'de, T> for InMode<Mode> {
    const SHAPE: Shape = T::SHAPE;
}

impl<T> WritesItems<T> for Stub {
    const SHAPE: Shape = Shape::Item;

    fn fixed_size(_: &T) -> Option<usize> {
        None
    }
}

impl<T> ReadsItems<'_, T> for Stub {
    const SHAPE: Shape = Shape::Item;
}

/// A constant that `what` or `type_code` names, of whichever type.
pub struct Constant<T>(pub T);

macro_rules! constants {
    ($($type:ty: |$value:ident| $code:expr;)*) => {$(
        impl Constant<$type> {
            /// The code that it stands for.
            pub const fn code(self) -> Code {
                let $value = self.0;
                $code
            }
        }
    )*};
}

constants! {
    Code: |code| code;
    u32: |number| Code(number);
    i32: |number| Code(number as u32);
    [u8; 4]: |characters| Code::new(&characters);
    &[u8; 4]: |characters| Code::new(characters);
}

/// The type of a field that says `what`.
#[diagnostic::on_unimplemented(
    message = "a `what` field holds the message's code, so it must be a `u32`, not `{Self}`"
)]
pub trait What {
    /// The code to write.
    fn code(&self) -> Code;
    /// From the code that was read.
    fn of(code: Code) -> Self;
}

macro_rules! what {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl What for $type {
            #[inline]
            fn code(&self) -> Code {
                (*self).into()
            }

            #[inline]
            fn of(code: Code) -> Self {
                code.into()
            }
        }
    )*};
}
what!(u32, Code);

/// Gives the message the `what` that a flattened field holds, unless it has one.
#[inline]
pub fn offer_what(fields: &mut FieldsWriter<'_, '_>, what: Code) {
    fields.what.get_or_insert(what);
}

/// Begins a field whose name was encoded at compile time; `rank` is its place among the sorted names.
#[inline]
pub fn begin_field<'a, 'w>(fields: &'a mut FieldsWriter<'_, 'w>, name: &'a [u8], rank: usize) -> Writer<'a, 'w> {
    fields.begin(name, rank)
}

/// Writes items under another type code. The outermost one wins.
#[inline]
pub fn write_as<'b, 'a, 'w>(code: Code, writer: &'b mut Writer<'a, 'w>) -> &'b mut Writer<'a, 'w> {
    writer.code.get_or_insert(code);
    writer
}

/// The `fixed_size` of an item that is written under another type code.
#[inline]
pub fn fixed_size_as(code: Code, size: Option<usize>) -> Option<usize> {
    size.filter(|_| !code.is_variable())
}

/// Reads items that have another type code.
#[inline]
pub fn read_as<'de, T>(
    code: Code,
    reader: &mut Reader<'de>,
    read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
) -> Result<T> {
    reader.expect(code)?;
    let outside = core::mem::replace(&mut reader.code_matched, true);
    let result = read(reader);
    reader.code_matched = outside;
    result
}

/// Writes a message of `N` named fields, and any flattened ones, which are sorted at run time.
#[inline]
pub fn write_record<'w, const N: usize>(
    writer: &mut Writer<'_, 'w>,
    names: &'static Names,
    what: Option<Code>,
    fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
) -> Result<()> {
    let index: &mut [_] = if names.groups.is_empty() { &mut [VACANT; N] } else { &mut [] };
    writer.message(what, index, fields).map_err(|error| names.blame_record(error))
}

/// Reads a message of named fields.
#[inline]
pub fn read_record<'de, T>(
    reader: &mut Reader<'de>,
    names: &'static Names,
    claim: Claim,
    decode: impl FnOnce(Source<FieldEntries<'_, 'de>>) -> Result<T, Stop>,
) -> Result<T> {
    #[cold]
    fn other_what(expected: Code, found: Code, sections: &[u8]) -> Error {
        error!(TypeMismatch, "expected a message with `what` {expected}, found {found}").before(sections, 8)
    }
    let result = reader.message(|entries| match (claim, entries.sections) {
        (Claim::Checks(what), found) if what != found.what => Err(other_what(what, found.what, found.rest)),
        _ => named::decode_record(
            FieldEntries { is_unclaimed: matches!(claim, Claim::Leaves), ..entries },
            decode,
            names,
        ),
    });
    result.map_err(|error| names.blame_record(error))
}

/// The position of the variant of `owner` that the message's `what` selects.
#[inline]
pub fn find_variant(reader: &Reader<'_>, owner: &'static str, variants: &[Tag]) -> Result<usize> {
    let found = reader.read_item(Code::MSGG).and_then(Sections::open).and_then(|Sections { what, rest, .. }| {
        let variant = variants.iter().position(|&(_, tag)| tag == what.0.into());
        variant.ok_or_else(|| error!(UnknownVariant, "`what` is {what}, which selects no variant").before(rest, 8))
    });
    found.map_err(|error| error.in_type(owner))
}

//! The attributes that name a four-character code: `what` and `type_code`.

use crate::Result;
use crate::attributes::variants::{not_other, position_of};
use crate::dano::wire::parts::Walker;
use crate::dano::wire::read::what_in;
use crate::dano::{Code, Decode, Encode, Message, Reader, Writer};
use crate::diagnostics::const_error::Tag;
use crate::error::error;

/// A constant that `what` or `type_code` names. Each type that it may have has its own `code`, so that is `const`.
pub struct Constant<T>(pub T);

impl Constant<Code> {
    /// The code that it stands for.
    pub const fn code(self) -> Code {
        self.0
    }
}

#[allow(missing_docs)]
impl Constant<u32> {
    pub const fn code(self) -> Code {
        Code(self.0)
    }
}

impl Constant<i32> {
    /// This takes a reference, so that the compiler tries `u32` first for an expression such as `1 << 8`.
    pub const fn code(&self) -> Code {
        Code(self.0 as u32)
    }
}

#[allow(missing_docs)]
impl Constant<[u8; 4]> {
    pub const fn code(self) -> Code {
        Code::new(&self.0)
    }
}

#[allow(missing_docs)]
impl Constant<&[u8; 4]> {
    pub const fn code(self) -> Code {
        Code::new(self.0)
    }
}

/// The type of a field that says `what`.
#[diagnostic::on_unimplemented(
    message = "a `what` field holds the message's code, so it must be a `u32`, not `{Self}`"
)]
pub trait What {
    /// The code to write.
    fn code(&self) -> Code;
    /// Converts the code that was read.
    fn of(code: Code) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Copy + From<Code> + Into<Code>> What for T {
    #[inline]
    fn code(&self) -> Code {
        (*self).into()
    }

    #[inline]
    fn of(code: Code) -> Self {
        code.into()
    }
}

/// Writes items under another type code. The outermost one wins.
#[inline]
pub fn write_as<'b, 'a, 'w>(code: Code, writer: &'b mut Writer<'a, 'w>) -> &'b mut Writer<'a, 'w> {
    writer.code.get_or_insert(code);
    writer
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

/// The position of the variant of `owner` that the message's `what` selects. Any `other` variant is the last.
#[inline]
pub fn find_variant(reader: &Reader<'_>, owner: &'static str, variants: &[Tag], has_other: bool) -> Result<usize> {
    let found = reader.read_item(Code::MSGG).and_then(Walker::open).and_then(|Walker { what, .. }| {
        position_of(what.0.into(), variants, has_other).ok_or_else(|| {
            error!(UnknownVariant, "`what` is {what}, which selects no variant")
                .at(what_in(reader.read_item(Code::MSGG).unwrap_or_default()))
        })
    });
    found.map_err(|error| error.in_type(owner))
}

/// What the `other` variant of an enum holds.
#[diagnostic::on_unimplemented(
    message = "`other` keeps a whole message, so it must hold a `dano::Message`, not `{Self}`",
    label = "not a `Message`"
)]
pub trait OtherMessage: Sized {
    /// Writes the message, unless its `what` is one of `known`.
    fn write(&self, known: &[Tag], writer: &mut Writer<'_, '_>) -> Result<()>;
    /// Reads the message.
    fn read(reader: &mut Reader<'_>) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: core::borrow::Borrow<Message> + for<'de> Decode<'de>> OtherMessage for T {
    fn write(&self, known: &[Tag], writer: &mut Writer<'_, '_>) -> Result<()> {
        let message: &Message = self.borrow();
        match position_of(message.what().0.into(), known, false) {
            Some(position) => Err(not_other(message.what(), known[position].0)),
            None => message.encode(writer),
        }
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        Self::decode(reader)
    }
}

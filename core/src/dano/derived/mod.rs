//! What `#[derive(DanoMessage)]` calls.

use super::Message;
use super::record::MessageCursor;
pub use super::record::{Dano, found_what, offer_what};
pub use super::types::fixed::Packed;
use super::wire::fob2::shortcut;
use super::wire::fob2::write::VACANT;
use super::wire::haiku::chains::{self, Chains};
pub use super::wire::parts::FieldKey;
use super::wire::parts::Walker;
use super::wire::read::what_in;
use super::writer::fields::MessagePlan;
pub use super::{Code, Decode, Encode, FieldsWriter, Reader, Writer};
use crate::attributes::variants::{not_other, position_of};
use crate::diagnostics::const_error::{ConstError, Tag};
use crate::error::error;
use crate::named::{Names, RecordError, RootSource, codecs, failure};
use crate::{Error, Result};

codecs!(Encode::encode(Writer<'_, '_>), Decode::decode(Reader<'de>));

/// What the outermost type does with a message's `what`.
#[derive(Clone, Copy)]
pub enum WhatPolicy {
    /// It must be this one.
    Checks(Code),
    /// A field holds it, or it has selected the variant.
    Takes,
    /// Nothing.
    Leaves,
}

/// Checks that a field can have this shape.
pub const fn impossible(shape: Shape) -> ConstError {
    match shape {
        Shape::ListOfOptionals => ConstError::new(
            "a Dano list has no null item; remove the inner `Option`, or wrap each element in a struct that derives `DanoMessage`",
        ),
        Shape::ListOfLists => ConstError::new(
            "a Dano field is one flat list, so it cannot be a list of lists; say `bytes` for blobs, `packed` for arrays of numbers, or wrap the inner list in a struct that derives `DanoMessage`",
        ),
        _ => ConstError::NONE,
    }
}

/// More of [`Encode`] on a field's codec, beside `EncodeField`.
#[allow(missing_docs)]
pub trait EncodeItems<T> {
    const SHAPE: Shape;
    fn fixed_size(value: &T) -> Option<usize>;
}

impl<Mode, T: Encode<Mode>> EncodeItems<T> for InMode<Mode> {
    const SHAPE: Shape = T::SHAPE;

    #[inline]
    fn fixed_size(value: &T) -> Option<usize> {
        value.fixed_size()
    }
}

impl<T> EncodeItems<T> for Stub {
    const SHAPE: Shape = Shape::Item;

    fn fixed_size(_: &T) -> Option<usize> {
        None
    }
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

/// Begins a field whose name was encoded at compile time; `rank` is its place among the sorted names.
#[inline]
pub fn begin_field<'a, 'w>(fields: &'a mut FieldsWriter<'_, 'w>, key: &'a FieldKey<'a>, rank: usize) -> Writer<'a, 'w> {
    fields.begin(key, rank)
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

/// How many of the fields that have these shapes are never left out.
pub const fn required(mut shapes: &[Shape]) -> usize {
    let mut count = 0;
    while let [shape, remaining @ ..] = shapes {
        count += matches!(shape, Shape::Item | Shape::Record) as usize;
        shapes = remaining;
    }
    count
}

/// How many fields the message has so far.
#[inline]
pub fn field_count(fields: &FieldsWriter<'_, '_>) -> usize {
    fields.message.count
}

/// For a field that was left out as empty: checks that its default, which `write` writes, is empty too.
#[inline(never)]
pub fn expect_empty_default(
    fields: &FieldsWriter<'_, '_>,
    write: impl FnOnce(&mut FieldsWriter<'_, '_>) -> Result<()>,
) -> Result<()> {
    if fields.would_write_nothing(write) {
        return Ok(());
    }
    Err(error!(
        InvalidValue,
        "a message leaves an empty list or blob out, so this would read back as its `default`, which is not empty; \
         make the default empty, or put the list in a struct of its own"
    ))
}

/// What is known of a record of `N` named fields at compile time.
pub struct RecordLayout<const N: usize> {
    names: &'static Names,
    required: usize,
    chains: Chains<[[u8; 4]; N]>,
}

impl<const N: usize> RecordLayout<N> {
    /// The `shapes` are of those fields that no attribute may leave out.
    pub const fn new(names: &'static Names, shapes: &[Shape]) -> Self {
        Self { names, required: required(shapes), chains: chains::of(names.own) }
    }
}

/// Writes a message of `N` named fields, and any flattened ones, which are sorted at run time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_record<'w, const N: usize>(
    writer: &mut Writer<'_, 'w>,
    &RecordLayout { names, required, chains: Chains { buckets, ref links } }: &RecordLayout<N>,
    what: Option<Code>,
    fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
) -> Result<()> {
    let knows_names = N > 0 && names.flattened.is_empty() && names.patterns.is_empty();
    let index: &mut [_] = if knows_names { &mut [VACANT; N] } else { &mut [] };
    let chains = if knows_names && required == N { Some(Chains { buckets, links: &links[..] }) } else { None };
    writer
        .message(writer.style, MessagePlan { what, required, index, chains, delivery: None }, fields)
        .map_err(|error| names.blame_record(error))
}

/// Reads a message of named fields.
#[inline]
pub fn read_record<'de, T>(
    reader: &mut Reader<'de>,
    names: &'static Names,
    policy: WhatPolicy,
    decode: impl FnOnce(&mut RootSource<MessageCursor<'_, 'de>>) -> Result<T, RecordError>,
) -> Result<T> {
    #[cold]
    fn failed(stop: RecordError, message: &[u8], names: &'static Names) -> Error {
        names.blame_record(failure(stop).at(message))
    }
    // The source stays where it is returned: moving it would take longer than opening it.
    match open_record(reader, names, policy) {
        Ok(ref mut source) => {
            let result = decode(source);
            source.cursor.reader.leave(source.cursor.outside);
            result.map_err(|stop| failed(stop, source.cursor.outside.message, names))
        }
        Err(error) => Err(error),
    }
}

#[inline(never)]
fn open_record<'a, 'de>(
    reader: &'a mut Reader<'de>,
    names: &'static Names,
    policy: WhatPolicy,
) -> Result<RootSource<MessageCursor<'a, 'de>>> {
    let message = reader.read_item(Code::MSGG).map_err(|error| names.blame_record(error))?;
    // The usual walker has a copy of what follows to itself, so that it stays in registers.
    match shortcut::open(message) {
        Some(walker) => check_what(MessageCursor::within(reader, message, walker), names, policy),
        None => check_what(
            Walker::open(message).and_then(|walker| MessageCursor::within(reader, message, walker)),
            names,
            policy,
        ),
    }
}

#[inline(always)]
fn check_what<'a, 'de>(
    cursor: Result<MessageCursor<'a, 'de>>,
    names: &'static Names,
    policy: WhatPolicy,
) -> Result<RootSource<MessageCursor<'a, 'de>>> {
    #[cold]
    fn other_what(expected: Code, found: Code, message: &[u8]) -> Error {
        error!(TypeMismatch, "expected a message with `what` {expected}, found {found}").at(what_in(message))
    }
    let cursor = cursor.map_err(|error| names.blame_record(error))?;
    if let WhatPolicy::Checks(what) = policy
        && what != cursor.walker.what
    {
        cursor.reader.leave(cursor.outside);
        return Err(names.blame_record(other_what(what, cursor.walker.what, cursor.outside.message)));
    }
    cursor.reader.what_is_unclaimed = matches!(policy, WhatPolicy::Leaves);
    Ok(RootSource::new(cursor, names))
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
pub trait Other: Sized {
    /// Writes it, unless its `what` is one of `known`.
    fn write(&self, known: &[Tag], writer: &mut Writer<'_, '_>) -> Result<()>;
    /// Reads it.
    fn read(reader: &mut Reader<'_>) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: core::borrow::Borrow<Message> + for<'de> Decode<'de>> Other for T {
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

/// Writes a field whose name is known only now.
pub fn write_entry(
    fields: &mut FieldsWriter<'_, '_>,
    name: &[u8],
    is_absent: bool,
    write: impl FnOnce(&mut Writer<'_, '_>) -> Result<()>,
) -> Result<()> {
    let count = field_count(fields);
    if !is_absent {
        fields.named(name, write)?;
    }
    if field_count(fields) == count {
        let error = error!(InvalidValue, "a message leaves `None` and empty lists out, so this entry would be lost");
        return Err(error.in_key(name));
    }
    Ok(())
}

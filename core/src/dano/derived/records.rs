//! A derived struct or variant as one message.

use crate::dano::record::MessageCursor;
use crate::dano::types::shape::Shape;
use crate::dano::wire::fob2;
use crate::dano::wire::fob2::write::VACANT;
use crate::dano::wire::haiku::chains::{self, Chains};
use crate::dano::wire::parts::Walker;
use crate::dano::wire::read::what_in;
use crate::dano::writer::fields::MessagePlan;
use crate::dano::{Code, FieldsWriter, Message, Reader, Writer};
use crate::error::error;
use crate::named::{Names, RecordError, RootSource, failure};
use crate::{Error, Result};

/// What the outermost type does with a message's `what`.
#[derive(Clone, Copy)]
pub enum WhatPolicy {
    /// It requires this code.
    Checks(Code),
    /// It keeps the code in a field, or has selected a variant by it.
    Takes,
    /// It ignores the code, which a flattened `Message` then keeps.
    Leaves,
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

/// What is known of a record of `N` named fields at compile time.
pub struct RecordLayout<const N: usize> {
    names: &'static Names,
    required: usize,
    chains: Chains<[[u8; 4]; N]>,
}

impl<const N: usize> RecordLayout<N> {
    /// `shapes` has an entry for each field that no attribute can leave out.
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
    rest: Option<&Message>,
    fields: impl FnOnce(&mut FieldsWriter<'_, 'w>) -> Result<()>,
) -> Result<()> {
    let knows_names = N > 0 && names.flattened.is_empty() && names.patterns.is_empty();
    let index: &mut [_] = if knows_names { &mut [VACANT; N] } else { &mut [] };
    let chains = if knows_names { Some(Chains { buckets, links: &links[..] }) } else { None };
    let plan = MessagePlan { what, required, optional: N - required, index, chains, delivery: None, rest };
    writer.message(writer.style, plan, fields).map_err(|error| names.blame_record(error))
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
    fn failed(error: RecordError, message: &[u8], names: &'static Names) -> Error {
        names.blame_record(failure(error).at(message))
    }
    // The source is used in place, since moving it would take longer than opening it.
    match open_record(reader, names, policy) {
        Ok(ref mut source) => {
            let result = decode(source);
            source.cursor.reader.leave(source.cursor.outside);
            result.map_err(|error| failed(error, source.cursor.outside.message, names))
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
    // Each arm has its own copy of `check_what`, so that the walker of the fast path stays in registers.
    match fob2::read::open_fast(message) {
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

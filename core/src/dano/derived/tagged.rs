//! The part of enums with `tag` that is a message's own: the first item of a field selects the variant.
//!
//! Any further items, such as the base classes of an archived object, go to the flattened `Message` if there is one.
//! They stand there under the tag's name, and are written back behind the tag.

use core::borrow::Borrow;

use super::records::{WhatPolicy, read_record};
use crate::Result;
use crate::attributes::hooks::Positioned;
use crate::attributes::variants::{not_other, position_of};
use crate::dano::record::BMessage;
use crate::dano::wire::parts::Walker;
use crate::dano::writer::fields::MessagePlan;
use crate::dano::{Code, Decode, Encode, Field, FieldsWriter, Message, Reader, Writer};
use crate::diagnostics::const_error::Tag;
use crate::error::error;
use crate::named::tagged::{DecodeVariant, TagFormat, TaggedEnum, other_of, select_named, tag_of, variant_in};
use crate::named::{EncodeFields, FieldSource, Names, RecordError, repeated};

impl TagFormat for BMessage {
    type Tag<'de> = Field<'de>;
    const FIELD: &'static str = "field";

    fn find_tag<'de>(reader: &Self::Value<'de>, wanted: &[u8]) -> Result<Option<Field<'de>>> {
        let (mut walker, mut tag) = (Walker::open(reader.only_item()?)?, None);
        while let Some((name, items)) = walker.next_field()? {
            if name == wanted {
                let checked = if tag.is_some() { Err(repeated().at(name)) } else { items.validate() };
                checked.map_err(|error| error.in_key(name))?;
                tag = Some(Field { name, items, budget: reader.budget, origin: None });
            }
        }
        Ok(tag.filter(|tag| !tag.is_empty()))
    }
}

/// The position of the variant that the first item of `tag` names.
pub fn select_by_name<E: TaggedEnum<BMessage>>(tag: Field<'_>) -> Result<usize> {
    let name = tag.item::<&str>(0)?.as_bytes();
    select_named::<BMessage, E>(name).map_err(|error| error.at(name))
}

/// The position of the variant whose discriminant is the first item of `tag`, a `Repr`.
pub fn select_by_number<E: TaggedEnum<BMessage>, Repr: for<'de> Decode<'de> + Into<i128>>(
    tag: Field<'_>,
    known: &[Tag],
) -> Result<usize> {
    let number = tag.item::<Repr>(0)?.into();
    let unknown = || error!(UnknownVariant, "{number} selects no variant").at(tag.items.data).in_key(tag.name);
    position_of(number, known, other_of::<BMessage, E>().is_some()).ok_or_else(unknown)
}

/// Writes the tag of the variant at this position, unless it is the default and was read without one.
pub fn write_tag<E: TaggedEnum<BMessage>>(
    variant: usize,
    tag: &impl Encode,
    fields: &mut FieldsWriter<'_, '_>,
) -> Result<()> {
    let (name, rest) = (tag_of::<BMessage, E>(), fields.rest);
    rest.map_or(Ok(()), |rest| rest.refuse_names_of(E::NAMES.variants[variant]))?;
    match rest.and_then(|rest| rest.find(name)).filter(|further| !further.is_empty()) {
        Some(further) => {
            fields.unwritten_tags -= 1;
            let mut joined = Message::with_byte_order(0, further.items.wire.order);
            joined.add(name, tag).and_then(|()| joined.add(name, &further))?;
            fields.write(name, &joined.find(name))
        }
        None if E::DEFAULT == Some(variant) && rest.is_some_and(|rest| rest.lacked_tag(name)) => Ok(()),
        None => fields.write(name, tag),
    }
}

/// Writes `value` as a message. `whats` has the `what` of each variant that states one.
pub fn write_tagged<E: TaggedEnum<BMessage> + EncodeFields<BMessage>>(
    value: &E,
    variant: usize,
    whats: &[Option<Code>],
    writer: &mut Writer<'_, '_>,
) -> Result<()> {
    let names = E::NAMES.variants[variant];
    let plan = MessagePlan { rest: value.rest(), ..MessagePlan::of(whats[variant]) };
    let result = writer.message(writer.style, plan, |fields| value.encode_fields(names, fields));
    result.map_err(|error| names.blame_record(error))
}

/// Reads a message as an `E`. `policies` has what each variant does with the `what`.
pub fn read_tagged<'de, E: DecodeVariant<'de, BMessage>>(
    reader: &mut Reader<'de>,
    policies: &[WhatPolicy],
) -> Result<E> {
    reader.expect(Code::MSGG).map_err(|error| E::VARIANTS.blame_record(error))?;
    let variant = variant_in::<BMessage, E>(reader, reader.here())?;
    read_record(reader, E::NAMES.variants[variant], policies[variant], |source| E::decode_variant(variant, source))
}

/// What the `other` variant of an enum with `tag` holds: the message, with the tag.
#[diagnostic::on_unimplemented(
    message = "`other` keeps a whole message, so it must hold a `dano::Message`, not `{Self}`",
    label = "not a `Message`"
)]
pub trait OtherRecord: Sized {
    /// The message.
    fn message(&self) -> &Message;
    /// Converts the message.
    fn of(message: Message) -> Self;

    /// Writes its fields among those of `all`.
    fn write<E: TaggedEnum<BMessage>>(&self, all: &'static Names, fields: &mut FieldsWriter<'_, '_>) -> Result<()> {
        let (message, name) = (self.message(), tag_of::<BMessage, E>());
        let Some(tag) = message.find(name) else {
            return Err(error!(InvalidValue, "the `other` variant must hold a message that has the tag").in_key(name));
        };
        match E::select(tag)? {
            variant if Some(variant) == other_of::<BMessage, E>() => message.write_fields(all, Some(name), fields),
            known => Err(not_other(format_args!("{tag:?}"), E::NAMES.variants[known].variant)),
        }
    }

    /// Collects the tag and all fields that the enclosing record does not know.
    fn read<'de, E: TaggedEnum<BMessage>>(source: impl FieldSource<'de, BMessage>) -> Result<Self, RecordError> {
        Message::collect(source, Some(tag_of::<BMessage, E>())).map(Self::of)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Borrow<Message> + From<Message>> OtherRecord for T {
    fn message(&self) -> &Message {
        self.borrow()
    }

    fn of(message: Message) -> Self {
        message.into()
    }
}

//! A `Message` that is flattened into a struct, where it keeps the fields that the struct has no name for.

use alloc::vec::Vec;

use super::encoding::keep;
use super::message::{FormatOrigin, Kept};
use super::owned_items::OwnedItems;
use crate::Result;
use crate::dano::record::{BMessage, offer_what};
use crate::dano::{Encode, FieldsWriter, Message, Reader};
use crate::map::MapBuilder;
use crate::named::{self, ActiveVariants, DecodeFields, EncodeFields, FieldSource, Names, Record, RecordError};

#[diagnostic::do_not_recommend]
impl Record<BMessage> for Message {
    const NAMES: &'static Names = Names::KEEP_UNKNOWN;
}

impl EncodeFields<BMessage> for Message {
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, fields: &mut FieldsWriter<'a, 'w>) -> Result<()> {
        self.write_fields(all, None, fields)
    }

    fn rest(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<'de> DecodeFields<'de, BMessage> for Message {
    fn decode_fields(source: impl FieldSource<'de, BMessage>) -> Result<Self, RecordError> {
        Self::collect(source, None)
    }
}

impl Message {
    /// Writes the fields among those of `all`. The further items of a tag are left to its enum, but for `own_tag`.
    pub(crate) fn write_fields(
        &self,
        all: &'static Names,
        own_tag: Option<&[u8]>,
        fields: &mut FieldsWriter<'_, '_>,
    ) -> Result<()> {
        offer_what(fields, self.what);
        self.fields().filter(|field| !field.is_empty()).try_for_each(|field| {
            if own_tag != Some(field.name)
                && let Err(error) = all.refuse_taken(field.name)
            {
                return if all.has_tag(field.name) { Ok(fields.unwritten_tags += 1) } else { Err(error) };
            }
            fields.named(field.name, |writer| field.encode(writer))
        })
    }

    /// Takes the unknown fields from `source`, and of each tag the items after the first. It takes all of `own_tag`.
    pub(crate) fn collect<'de>(
        mut source: impl FieldSource<'de, BMessage>,
        own_tag: Option<&[u8]>,
    ) -> Result<Self, RecordError> {
        let (all, reader) = (source.root().all, named::reader_of(&mut source));
        let mut message = if reader.what_is_unclaimed { Self::new(reader.what) } else { Self::default() };
        let (mut fields, mut absent_tags) = (MapBuilder::new(), Vec::new());
        all.for_each_tag(&mut |tag| absent_tags.push(tag));
        let on_unknown = |name, Reader { items, budget, .. }: &mut Reader<'de>, active: &ActiveVariants<'_>| {
            let is_known = all.has::<BMessage>(name, active);
            let is_tag = is_known && absent_tags.contains(&name);
            absent_tags.retain(|tag| *tag != name);
            if !is_known || own_tag == Some(name) {
                keep(&mut fields, name, items, budget)?;
            } else if is_tag && items.count > 1 {
                items.validate()?;
                let mut further = OwnedItems::new(items);
                further.remove_one(0)?;
                keep(&mut fields, name, &further.as_items(), budget).map_err(|error| error.at(name))?;
            } else {
                return Ok(false);
            }
            (message.wire, message.choice) = (items.wire, FormatOrigin::Made);
            Ok(true)
        };
        source.decode_with(|_| Ok(()), on_unknown, &ActiveVariants::Nothing)?;
        if !absent_tags.is_empty() {
            named::reader_of(&mut source).budget.charge(size_of_val(&absent_tags[..]))?;
            message.kept = Kept::AbsentTags(absent_tags.into());
        }
        Ok(Self { fields: fields.finish(), ..message })
    }

    /// Whether this is the rest of a message that was read without the tag `name`.
    pub(crate) fn lacked_tag(&self, name: &[u8]) -> bool {
        matches!(&self.kept, Kept::AbsentTags(tags) if tags.contains(&name))
    }
}

//! A `Message` that is flattened into a struct, where it keeps the fields that the struct has no name for.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::encoding::keep;
use super::message::{FormatOrigin, Kept};
use super::owned_items::OwnedItems;
use crate::Result;
use crate::dano::record::{BMessage, offer_what};
use crate::dano::wire::parts::Walker;
use crate::dano::{Code, Encode, FieldsWriter, Message, Reader};
use crate::limits::budget::Budget;
use crate::map::MapBuilder;
use crate::named::names::owner::LookupBy;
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
        // Where the enums know this message as the rest, each checks it against the variant that it writes.
        let is_rest = fields.rest.is_some_and(|rest| core::ptr::eq(rest, self));
        let by = if is_rest { LookupBy::Reader(&ActiveVariants::Nothing) } else { LookupBy::WriterOfUnknown };
        self.fields().filter(|field| !field.is_empty()).try_for_each(|field| {
            if own_tag != Some(field.name) && !all.is_bare() {
                if all.has_tag(field.name) {
                    fields.unwritten_tags += 1;
                    return Ok(());
                }
                all.refuse_taken_from(by, field.name)?;
            }
            fields.named(field.name, |writer| field.encode(writer))
        })
    }

    /// Checks that no field but a tag would be read as one of this `variant`.
    pub(crate) fn refuse_names_of(&self, variant: &Names) -> Result<()> {
        let mut others = self.fields().filter(|field| !field.is_empty() && !variant.has_tag(field.name));
        others.try_for_each(|field| variant.refuse_taken_from(LookupBy::Reader(&ActiveVariants::Nothing), field.name))
    }

    /// Takes the unknown fields from `source`, and of each tag the items after the first. It takes all of `own_tag`.
    pub(crate) fn collect<'de>(
        mut source: impl FieldSource<'de, BMessage>,
        own_tag: Option<&[u8]>,
    ) -> Result<Self, RecordError> {
        let (all, reader) = (source.root().all, named::reader_of(&mut source));
        let whole = reader.only_item()?;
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
        let fields = fields.finish();
        let colors = Walker::open(whole)?
            .fields()
            .filter(|(name, items)| items.code == Code::RGBB && fields.get(name).is_none());
        let siblings =
            Siblings::new(absent_tags, colors.map(|(name, _)| name), &mut named::reader_of(&mut source).budget)?;
        Ok(Self { fields, kept: siblings.map_or(Kept::NOTHING, Kept::Siblings), ..message })
    }

    /// Whether this is the rest of a message that was read without the tag `name`.
    pub(crate) fn lacked_tag(&self, name: &[u8]) -> bool {
        matches!(&self.kept, Kept::Siblings(siblings) if siblings.absent_tags.contains(&name))
    }

    /// The type code that the struct's field `name` was read with, if its type would write another.
    pub(crate) fn code_of_sibling(&self, name: &[u8]) -> Option<Code> {
        let Kept::Siblings(siblings) = &self.kept else { return None };
        siblings.colors.binary_search_by(|color| color[..].cmp(name)).is_ok().then_some(Code::RGBB)
    }
}

/// What a rest remembers of the struct's own fields, since their types cannot.
#[derive(Clone)]
pub(super) struct Siblings {
    /// The tags that were not there. They are not added on writing.
    absent_tags: Vec<&'static [u8]>,
    /// The sorted names of the colours that were RGBB. As RGBC, Haiku would no longer find them.
    colors: Vec<Vec<u8>>,
}

impl Siblings {
    /// Returns `None` if there is nothing to remember.
    fn new<'a>(
        absent_tags: Vec<&'static [u8]>,
        colors: impl Iterator<Item = &'a [u8]>,
        budget: &mut Budget,
    ) -> Result<Option<Box<Self>>> {
        let copies = colors.map(|name| budget.charge(size_of::<Vec<u8>>() + name.len()).map(|()| name.to_vec()));
        let mut colors = copies.collect::<Result<Vec<_>>>()?;
        if absent_tags.is_empty() && colors.is_empty() {
            return Ok(None);
        }
        budget.charge(size_of::<Self>() + size_of_val(&absent_tags[..]))?;
        colors.sort_unstable();
        Ok(Some(Box::new(Self { absent_tags, colors })))
    }
}

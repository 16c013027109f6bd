//! A message's fields in file order, straight from its bytes.

use core::fmt::{self, Debug};

use super::field::print_message;
use crate::Result;
use crate::dano::wire::fob2::sections::Sections;
use crate::dano::wire::items::Items;
use crate::dano::{Code, Decode, Field, Reader};
use crate::limits::budget::Budget;

/// A message whose own sections have been checked. Nested ones are checked when they are read.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    pub(crate) sections: Sections<'a>,
    pub(crate) bytes: &'a [u8],
    budget: Budget,
}

impl<'a> Walk<'a> {
    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        let (walk, mut sections) = (*self, self.sections);
        core::iter::from_fn(move || sections.next_field().ok()?)
            .fuse()
            .map(move |(name, items)| walk.field(name, items))
    }

    pub(crate) fn field(&self, name: &'a [u8], items: Items<'a>) -> Field<'a> {
        Field { name, items, budget: self.budget, origin: Some(self.bytes) }
    }
}

impl<'de: 'a, 'a> Decode<'de> for Walk<'a> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let bytes = reader.read_item(Code::MSGG)?;
        reader.message(|entries| {
            let mut sections = entries.sections;
            while let Some((name, items)) = sections.next_field()? {
                crate::dano::wire::fob2::sections::check_name(name)
                    .and_then(|()| items.validate())
                    .map_err(|error| error.in_key(name))?;
            }
            Ok(Self { sections: entries.sections, bytes, budget: entries.reader.budget })
        })
    }
}

impl Debug for Walk<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_message(self.sections.what, self.fields(), f)
    }
}

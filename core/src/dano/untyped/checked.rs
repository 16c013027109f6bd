//! A message's fields in file order, straight from its bytes.

use crate::Result;
use crate::dano::wire::check;
use crate::dano::wire::items::Items;
use crate::dano::wire::parts::Walker;
use crate::dano::{Code, Decode, Field, Reader};
use crate::limits::budget::Budget;

/// A message whose own fields have been checked. Nested ones are checked when they are read.
#[derive(Clone, Copy)]
pub(crate) struct CheckedMessage<'a> {
    pub bytes: &'a [u8],
    pub len: usize,
    budget: Budget,
}

impl<'a> CheckedMessage<'a> {
    /// Opens the message again, in constant time. Storing the walker would make every `View` half as large again.
    pub fn walker(&self) -> Walker<'a> {
        Walker::open(self.bytes).expect("the message was opened when it was checked")
    }

    pub fn fields(&self) -> impl Iterator<Item = Field<'a>> + use<'a> {
        let walk = *self;
        self.walker().fields().map(move |found| walk.field(found))
    }

    pub fn field(&self, (name, items): (&'a [u8], Items<'a>)) -> Field<'a> {
        Field { name, items, budget: self.budget, origin: Some(self.bytes) }
    }
}

impl<'de: 'a, 'a> Decode<'de> for CheckedMessage<'a> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let bytes = reader.read_item(Code::MSGG)?;
        reader.message(|cursor| {
            let (mut walker, mut len) = (cursor.walker, 0);
            while let Some((name, items)) = walker.next_field()? {
                check::field_alone(name, &items).map_err(|error| error.in_key(name))?;
                len += 1;
            }
            Ok(Self { bytes, len, budget: cursor.reader.budget })
        })
    }
}

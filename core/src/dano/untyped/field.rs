//! One field of a message whose type is not known beforehand.

use super::editing::no_item;
use crate::Result;
use crate::dano::types::shape::Shape;
use crate::dano::wire::items::Items;
use crate::dano::wire::numbers::NumberType;
use crate::dano::{Code, Decode, Encode, Reader, Writer};
use crate::error::error;
use crate::limits::budget::Budget;

/// One field of a [`Message`](crate::dano::Message) or [`View`](crate::dano::View): a name, a type code and items.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub(crate) name: &'a [u8],
    /// Every length and endpoint has been checked.
    pub(crate) items: Items<'a>,
    pub(crate) budget: Budget,
    /// What an error's offset counts from, if the field is still among its message's bytes.
    pub(crate) origin: Option<&'a [u8]>,
}

impl<'a> Field<'a> {
    /// The name, which is nearly always UTF-8.
    pub fn name(&self) -> &'a [u8] {
        self.name
    }

    /// The type code.
    pub fn code(&self) -> Code {
        self.items.code
    }

    /// How many items it has.
    pub fn len(&self) -> usize {
        self.items.count
    }

    /// Whether it has no item, which no real field does.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes of the item at `index`.
    ///
    /// That takes constant time, except for items of varying size in a `View` of an R5 or Haiku message: there it
    /// walks the earlier ones, so go through them with [`iter`](Self::iter) or [`get`](Self::get).
    pub fn bytes(&self, index: usize) -> Option<&'a [u8]> {
        (index < self.len()).then(|| self.items.get(index).ok())?
    }

    /// The bytes of each item.
    pub fn iter(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.items.iter()
    }

    pub(super) fn parts(self) -> (&'a [u8], Items<'a>) {
        (self.name, self.items)
    }

    /// Each item as a field of its own.
    pub(super) fn each_alone(&self) -> impl Iterator<Item = Self> + use<'a> {
        let field = *self;
        self.iter().map(move |item| Self { items: Items::single(field.code(), field.items.wire, item), ..field })
    }

    /// The same items under another type code, as for reading `MIMS` as text with `cast(Code::CSTR)`.
    #[must_use]
    pub fn cast(mut self, code: impl Into<Code>) -> Self {
        self.items.code = code.into();
        self
    }

    /// Reads the whole field: as a list, or as its only item. An item of several numbers, such as a matrix, reads as
    /// an array of them.
    pub fn get<T: Decode<'a>>(&self) -> Result<T> {
        self.blamed(self.read(self.items))
    }

    /// Reads the item at `index`, at the cost of [`bytes`](Self::bytes).
    pub fn item<T: Decode<'a>>(&self, index: usize) -> Result<T> {
        let item = match index < self.len() {
            true => self.items.get(index).map(|item| Items::single(self.code(), self.items.wire, item)),
            false => Err(no_item(self.len()).at(self.items.data)),
        };
        self.blamed(item.and_then(|item| self.read(item)).map_err(|error| error.in_item(index)))
    }

    fn read<T: Decode<'a>>(&self, items: Items<'a>) -> Result<T> {
        let mut reader = Reader::new(items, self.budget);
        // The fields of a nested message are read as they are anywhere else.
        reader.unpacks = NumberType::of(items.code, 8).is_some();
        reader.read()
    }

    fn blamed<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| {
            let error = error.in_key(self.name).in_whole_message();
            if let Some(origin) = self.origin { error.locate(origin) } else { error }
        })
    }
}

/// The field that a lookup must find.
pub(crate) fn required<'a>(field: Option<Field<'a>>, name: &[u8]) -> Result<Field<'a>> {
    field.ok_or_else(|| error!(MissingField, "message has no such field").in_key(name))
}

/// Defines the typed lookups of a type that has `find`.
macro_rules! lookups {
    ($input:lifetime, $($this:lifetime)?) => {
        /// Reads the field with this name. If there is none, an `Option` is `None` and a list is empty.
        pub fn get<$($this,)? T: Decode<$input>>(&$($this)? self, name: impl AsRef<[u8]>) -> Result<T> {
            let field = self.find(&name);
            match field.is_none().then(T::missing).flatten() {
                Some(value) => Ok(value),
                None => $crate::dano::untyped::field::required(field, name.as_ref())?.get(),
            }
        }

        /// Reads the item at `index` of the field with this name.
        pub fn item<$($this,)? T: Decode<$input>>(&$($this)? self, name: impl AsRef<[u8]>, index: usize) -> Result<T> {
            $crate::dano::untyped::field::required(self.find(&name), name.as_ref())?.item(index)
        }
    };
}
pub(crate) use lookups;

/// Writes the same items, so that a field can be copied into another message.
impl Encode for Field<'_> {
    const SHAPE: Shape = Shape::List;

    fn encode(&self, writer: &mut Writer<'_, '_>) -> Result<()> {
        writer.copy_items(&self.items)
    }

    fn is_absent(&self) -> bool {
        self.is_empty()
    }
}

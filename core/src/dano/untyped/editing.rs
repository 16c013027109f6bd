//! Changes to a `Message` that keep each field as its program expects to find it.

use super::fitting::fitted;
use super::message::FormatOrigin;
use super::owned_items::OwnedItems;
use crate::dano::untyped::field::required;
use crate::dano::{Encode, Message};
use crate::error::{Count, error};
use crate::types::list;
use crate::{Error, Result};

impl Message {
    /// Sets all items of the field with this name, and keeps its type code, item layout and flags.
    ///
    /// | The field has | It takes |
    /// |---|---|
    /// | numbers | any numbers that it can hold exactly |
    /// | several numbers in each item, as a matrix has | as many for each item |
    /// | text of any type | text |
    /// | RGBC or RGBB | a [`Color`](crate::dano::Color) |
    /// | bytes, or a type that is not known | a `&[u8]` |
    /// | messages | messages, which take this one's format |
    /// | any other type | that type |
    ///
    /// Anything else is an error, and leaves the message as it was. A field that is not there is added, and no items
    /// remove it.
    ///
    /// ```
    /// use marshalry::dano::Message;
    ///
    /// let mut font = Message::new(0);
    /// font.add("size", &12.0_f32)?;
    /// font.set("size", &14.0)?;
    /// assert_eq!(font.to_string(), r#"0x0 {"size": 'FLOT' 14.0}"#);
    /// assert!(font.set("size", &0.1).is_err());
    /// # Ok::<(), marshalry::Error>(())
    /// ```
    pub fn set<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, value: &T) -> Result<()> {
        let name = name.as_ref();
        let Some(new) = self.encoded_in_own_format(name, value)? else {
            self.remove(name);
            return Ok(());
        };
        let Some(field) = self.fields.get_mut(name) else { return self.append(name, Some(new)) };
        let items = fitted(&new.as_items(), &field.as_items(), 0);
        items.and_then(|items| field.set_all(&items)).map_err(|error| error.in_key(name))
    }

    /// Like [`set`](Self::set), for the one item at `index`. In a field of several fixed-size items it must keep its size.
    pub fn set_item<T: Encode + ?Sized>(&mut self, name: impl AsRef<[u8]>, index: usize, value: &T) -> Result<()> {
        let name = name.as_ref();
        let new = self.encoded_in_own_format(name, value)?;
        self.change_item(name, index, |field| {
            let items = new.map(|new| fitted(&new.as_items(), &field.as_items(), index)).transpose()?;
            match items.as_deref().unwrap_or_default() {
                [item] => field.set_one(index, item),
                items => Err(list::wrong_count(1, items.len(), "item")),
            }
        })
    }

    /// Removes the item at `index`, and with its last item the field. It is an error if there is no such item.
    pub fn remove_item(&mut self, name: impl AsRef<[u8]>, index: usize) -> Result<()> {
        let name = name.as_ref();
        self.change_item(name, index, |field| field.remove_one(index))?;
        if self.find(name).is_some_and(|field| field.is_empty()) {
            self.remove(name);
        }
        Ok(())
    }

    /// Has `change` edit the nested message at `index`. If that fails, nothing changes.
    ///
    /// A message of another format that `change` puts in its place takes the format of this one.
    ///
    /// ```
    /// use marshalry::dano::Message;
    ///
    /// let (mut icon, mut style) = (Message::new(0), Message::new(0));
    /// style.add("name", "black")?;
    /// icon.add("style", &style)?;
    ///
    /// icon.edit("style", 0, |style| style.set("name", "red"))?;
    /// assert_eq!(icon.get::<Message>("style")?.get::<&str>("name")?, "red");
    /// # Ok::<(), marshalry::Error>(())
    /// ```
    pub fn edit(
        &mut self,
        name: impl AsRef<[u8]>,
        index: usize,
        change: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let name = name.as_ref();
        let mut nested: Self = self.item(name, index)?;
        let wire = nested.wire;
        change(&mut nested).map_err(|error| error.in_item(index).in_key(name))?;
        if nested.wire != wire || !matches!(nested.choice, FormatOrigin::Made) {
            return self.set_item(name, index, &nested);
        }
        let bytes = crate::dano::to_vec(&nested)?;
        self.change_item(name, index, |field| field.set_one(index, &bytes))
    }

    /// Marks a field as of variable size, so that Haiku can replace an item with one of another length.
    ///
    /// A blob is otherwise flagged as of fixed size. A Dano file has no such flag for a field of one item, and a
    /// conversion between R5 and Haiku gives each field its default flag.
    pub fn set_variable_size(&mut self, name: impl AsRef<[u8]>) -> Result<()> {
        let name = name.as_ref();
        required(self.find(name), name)?;
        self.fields.get_mut(name).map_or(Ok(()), |field| field.lay_out(false))
    }

    /// Runs `change` on the field with this name, if that has an item at `index`.
    fn change_item(
        &mut self,
        name: &[u8],
        index: usize,
        change: impl FnOnce(&mut OwnedItems) -> Result<()>,
    ) -> Result<()> {
        let count = required(self.find(name), name)?.len();
        let result = match self.fields.get_mut(name) {
            Some(field) if index < count => change(field),
            _ => Err(no_item(count)),
        };
        result.map_err(|error| error.in_item(index).in_key(name))
    }
}

#[cold]
pub(super) fn no_item(count: usize) -> Error {
    error!(MissingField, "field has only {}", Count(count, "item"))
}

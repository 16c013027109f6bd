//! Finds a field of a Dano message through its sorted index.

use super::{INDEX, read};
use crate::Result;
use crate::cursor::input::length;
use crate::dano::wire::items::{Items, malformed};
use crate::dano::wire::parts::Walker;

/// An index that leads to each field of its message, and to nothing else.
#[derive(Clone, Copy)]
pub(crate) struct SortedNames<'a> {
    /// The message from its first field on, which the entries count from.
    fields: &'a [u8],
    entries: &'a [[u8; 4]],
}

impl<'a> SortedNames<'a> {
    /// Checks the index. If each of n fields is found at its own offset, the n entries are those and no others.
    pub fn checked(message: Walker<'a>) -> Result<Self> {
        let (mut index, mut walker, mut items) = (Self { fields: &[], entries: &[] }, message, Items::message(&[]));
        loop {
            if read::is_at_field(&walker) {
                index.fields = if index.fields.is_empty() { walker.remaining } else { index.fields };
                read::any_field(&mut walker, &mut items)?;
            } else {
                match read::other(&mut walker)? {
                    Some((INDEX, body)) => index.entries = body.as_chunks().0,
                    Some(_) => {}
                    None => break,
                }
            }
        }
        let (mut walker, mut count) = (message, 0);
        while read::seek_field(&mut walker)? {
            let (here, name) = (walker.remaining, read::any_field(&mut walker, &mut items)?);
            if index.find(message, name).is_none_or(|(found, _)| !core::ptr::eq(found, name)) {
                let fault = format_args!("index does not lead to this field: it is wrong, or the name stands twice");
                return Err(malformed(here, fault).in_key(name));
            }
            count += 1;
        }
        match index.entries.len() {
            len if len == count => Ok(index),
            len => {
                Err(malformed(index.entries.as_flattened(), format_args!("index has {len} entries for {count} fields")))
            }
        }
    }

    /// The name, as it stands in `message`, and the items that the index gives for `name`.
    pub fn find(&self, message: Walker<'a>, name: &[u8]) -> Option<(&'a [u8], Items<'a>)> {
        let entry = |word: &[u8; 4]| {
            let remaining = self.fields.get(length(message.wire.order.read::<u32, 4>(word))..)?;
            let (mut walker, mut items) =
                (Some(Walker { remaining, ..message }).filter(read::is_at_field)?, Items::message(&[]));
            Some((read::any_field(&mut walker, &mut items).ok()?, items))
        };
        let position = self.entries.binary_search_by(|word| entry(word).map(|(name, _)| name).cmp(&Some(name)));
        entry(&self.entries[position.ok()?])
    }
}

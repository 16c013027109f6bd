//! Haiku hash tables that are known before their message is written. That of a struct is computed at compile time. That
//! of a decoded message is kept if it is valid but ordered unlike ours, as it is after Haiku renames a field.

use alloc::vec::Vec;

use byteorder::LittleEndian;

use super::{BUCKETS, BUCKETS_AT, ENTRY_LEN, ENTRY_LINK_AT, HEADER_LEN, NONE, bucket, read, word};
use crate::cursor::input::length;
use crate::cursor::scalar::Scalar;
use crate::dano::wire::items::Items;
use crate::dano::wire::parts::Walker;
use crate::named::Name;

/// A hash table: the first field in each bucket, and the next after each field.
#[derive(Clone, Copy)]
pub(crate) struct Chains<Links> {
    pub buckets: [[u8; 4]; BUCKETS],
    pub links: Links,
}

/// The table of a message whose fields have the first `N` of these names. Any further names are aliases.
pub(crate) const fn of<const N: usize>(names: &[Name]) -> Chains<[[u8; 4]; N]> {
    let (mut buckets, mut links, mut index) = ([NONE; BUCKETS], [NONE; N], N);
    while index > 0 {
        index -= 1;
        let first = &mut buckets[bucket(names[index].wire) as usize];
        (links[index], *first) = (*first, (index as u32).to_le_bytes());
    }
    Chains { buckets, links }
}

/// The buckets and links of a checked message, if its table is valid and some chain runs backwards. Else it is empty.
pub(crate) fn unusual(message: &[u8], walker: Walker<'_>) -> Vec<[u8; 4]> {
    let (buckets, table) = (message[BUCKETS_AT..HEADER_LEN].as_chunks().0, walker.remaining.as_chunks::<ENTRY_LEN>().0);
    let links = table.iter().map(|entry| word(entry, ENTRY_LINK_AT));
    if links.clone().enumerate().all(|(index, link)| length(link) > index) {
        return Vec::new();
    }
    // If the chains take as many steps as there are fields, and each is in its right bucket, they reach each once.
    let (mut steps, mut unhashed) = (0, walker.area.len());
    for (number, first) in (0..).zip(buckets) {
        let mut next = *first;
        while next != NONE {
            let index = length(u32::from_bytes::<LittleEndian>(&next));
            let entry = table.get(index).filter(|_| steps < table.len());
            let name = entry.and_then(|entry| {
                read::field(&mut Walker { remaining: entry, ..walker }, &mut Items::message(&[])).ok()
            });
            let Some(name) = name.filter(|name| name.len() <= unhashed && bucket(name) == number) else {
                return Vec::new();
            };
            (steps, unhashed) = (steps + 1, unhashed - name.len());
            next = word(&table[index], ENTRY_LINK_AT).to_bytes::<LittleEndian>();
        }
    }
    if steps == table.len() {
        buckets.iter().copied().chain(links.map(u32::to_bytes::<LittleEndian>)).collect()
    } else {
        Vec::new()
    }
}

/// Writes what `unusual` returned into a message that has the same `count` names in the same order.
pub(crate) fn restore(message: &mut [u8], count: usize, chains: &[[u8; 4]]) {
    if let Some((buckets, links)) = chains.split_first_chunk().filter(|(_, links)| links.len() == count) {
        Chains { buckets: *buckets, links }.put(message);
    }
}

impl Chains<&[[u8; 4]]> {
    /// Writes the table into `message`, which must have a field for each link.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn put(self, message: &mut [u8]) {
        let (header, table) = message[..HEADER_LEN + ENTRY_LEN * self.links.len()].split_at_mut(HEADER_LEN);
        header[BUCKETS_AT..].copy_from_slice(self.buckets.as_flattened());
        for (entry, link) in table.as_chunks_mut::<ENTRY_LEN>().0.iter_mut().zip(self.links) {
            entry[ENTRY_LINK_AT..].copy_from_slice(link);
        }
    }
}

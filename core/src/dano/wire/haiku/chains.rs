//! Keeps a hash table that is right but not the one we would write, as Haiku leaves it after renaming a field.

use alloc::vec::Vec;

use super::{BUCKETS, BUCKETS_AT, ENTRY_LEN, ENTRY_LINK_AT, HEADER_LEN, NONE, bucket, read, word};
use crate::cursor::input::length;
use crate::dano::wire::items::Items;
use crate::dano::wire::parts::Walker;

/// The buckets and then the links of a sound message, if some chain runs backwards and all are right. Else none.
pub(crate) fn unusual(message: &[u8], walker: Walker<'_>) -> Vec<[u8; 4]> {
    let (buckets, table) = (message[BUCKETS_AT..HEADER_LEN].as_chunks().0, walker.rest.as_chunks::<ENTRY_LEN>().0);
    let links = table.iter().map(|entry| word(entry, ENTRY_LINK_AT));
    if links.clone().enumerate().all(|(index, link)| length(link) > index) {
        return Vec::new();
    }
    // A field is in one bucket only and no chain may loop, so as many steps as fields reach each once.
    let (mut steps, mut unhashed) = (0, walker.area.len());
    for (number, first) in (0..).zip(buckets) {
        let mut next = *first;
        while next != NONE {
            let index = length(u32::from_le_bytes(next));
            let entry = table.get(index).filter(|_| steps < table.len());
            let name = entry
                .and_then(|entry| read::field(&mut Walker { rest: entry, ..walker }, &mut Items::message(&[])).ok());
            let Some(name) = name.filter(|name| name.len() <= unhashed && bucket(name) == number) else {
                return Vec::new();
            };
            (steps, unhashed) = (steps + 1, unhashed - name.len());
            next = word(&table[index], ENTRY_LINK_AT).to_le_bytes();
        }
    }
    if steps == table.len() { buckets.iter().copied().chain(links.map(u32::to_le_bytes)).collect() } else { Vec::new() }
}

/// Puts them back into a message that has the same `count` names in the same order.
pub(crate) fn restore(message: &mut [u8], count: usize, chains: &[[u8; 4]]) {
    if let Some((buckets, links)) = chains.split_first_chunk::<BUCKETS>().filter(|(_, links)| links.len() == count) {
        message[BUCKETS_AT..HEADER_LEN].copy_from_slice(buckets.as_flattened());
        let table = message[HEADER_LEN..].as_chunks_mut::<ENTRY_LEN>().0;
        table.iter_mut().zip(links).for_each(|(entry, link)| entry[ENTRY_LINK_AT..].copy_from_slice(link));
    }
}

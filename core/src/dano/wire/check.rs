//! Checks a whole message without building anything.

use alloc::vec;

use super::code::Code;
use super::items::Items;
use super::parts::Walker;
use crate::limits::budget::Budget;
use crate::named::repeated;
use crate::{Error, Result};

/// Whether a name may stand twice in a message.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    /// Repeats are allowed, as in data that is skipped.
    Allowed,
    /// Repeats are refused, as in data that is kept or written.
    Refused,
}

/// Checks a field's own name and items, and not those of the messages in it.
pub(crate) fn field_alone(name: &[u8], items: &Items<'_>) -> Result<()> {
    items.wire.format.check_name(name).and_then(|()| items.validate())
}

/// Checks items, nested messages included. It frees all that it allocates, so `budget` is a copy.
#[inline]
pub(crate) fn items(items: &Items<'_>, budget: Budget, repeats: Repeats) -> Result<()> {
    match items.code {
        Code::MSGG => items.each(|item| message(item, budget, repeats)),
        _ => items.validate(),
    }
}

pub(crate) fn message(bytes: &[u8], mut budget: Budget, repeats: Repeats) -> Result<()> {
    budget.depth = budget.depth.deeper().map_err(|error| error.at(bytes))?;
    let first = Walker::open(bytes).map_err(Error::in_whole_message)?;
    let (mut walker, mut count) = (first, 0);
    while let Some((name, found)) = walker.next_field()? {
        let result = walker.wire.format.check_name(name).and_then(|()| items(&found, budget, repeats));
        result.map_err(|error| error.in_key(name))?;
        count += 1;
    }
    if repeats == Repeats::Refused { unique_names(first, count, budget) } else { Ok(()) }
}

/// Checks the `count` names of a sound message. It allocates only for more than 4,096.
#[inline(never)]
pub(crate) fn unique_names(walker: Walker<'_>, count: usize, mut budget: Budget) -> Result<()> {
    let names = walker.fields().map(|(name, _)| name);
    let found = match count {
        0..=1 => None,
        2..=16 => repeated_name(names, &mut [&[][..]; 16]),
        17..=4096 => repeated_name(names, &mut [&[][..]; 256]),
        _ => budget.charge_for::<&[u8]>(count).map(|()| repeated_name(names, &mut vec![&[][..]; count]))?,
    };
    found.map_or(Ok(()), |name| Err(repeated().at(name).in_key(name)))
}

/// Finds a repeat in bounded memory: it sorts one `block` of names at a time, and searches it for the later ones.
fn repeated_name<'a>(mut names: impl Iterator<Item = &'a [u8]> + Clone, block: &mut [&'a [u8]]) -> Option<&'a [u8]> {
    loop {
        let len = block.iter_mut().zip(&mut names).map(|(slot, name)| *slot = name).count();
        let sorted = &mut block[..len];
        sorted.sort_unstable_by_key(|name| (*name, name.as_ptr()));
        let within = sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[1]);
        let found = within.or_else(|| names.clone().find(|name| sorted.binary_search(name).is_ok()));
        if found.is_some() || len < block.len() {
            return found;
        }
    }
}

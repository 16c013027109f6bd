//! When two messages are equal: their format, flags, padding and order of fields count at no depth.

use alloc::vec::Vec;

use crate::dano::Code;
use crate::dano::wire::items::Items;
use crate::dano::wire::parts::Walker;

type Named<'a> = (&'a [u8], Items<'a>);

/// Compares fields that have been checked. A field without items counts as missing, since it is not written.
pub(super) fn same_fields<'a, 'b>(
    ours: impl Iterator<Item = Named<'a>>,
    theirs: impl Iterator<Item = Named<'b>>,
) -> bool {
    let (ours, theirs) = (sorted(ours), sorted(theirs));
    ours.len() == theirs.len()
        && ours.iter().zip(&theirs).all(|(ours, theirs)| ours.0 == theirs.0 && same_items(&ours.1, &theirs.1))
}

fn sorted<'a>(fields: impl Iterator<Item = Named<'a>>) -> Vec<Named<'a>> {
    let mut fields: Vec<_> = fields.filter(|(_, items)| items.count > 0).collect();
    fields.sort_unstable_by_key(|&(name, _)| name);
    fields
}

fn same_items(ours: &Items<'_>, theirs: &Items<'_>) -> bool {
    let same = |(one, other)| if ours.code == Code::MSGG { same_message(one, other) } else { one == other };
    (ours.code, ours.wire.order, ours.count) == (theirs.code, theirs.wire.order, theirs.count)
        && ours.iter().zip(theirs.iter()).all(same)
}

fn same_message(ours: &[u8], theirs: &[u8]) -> bool {
    let (Ok(ours), Ok(theirs)) = (Walker::open(ours), Walker::open(theirs)) else { return false };
    ours.what == theirs.what && same_fields(ours.fields(), theirs.fields())
}

//! The types that describe a message or field while it is read or written, in all three formats.

use super::code::Code;
use super::format::{Format, WireFormat};
use super::items::Items;
use crate::named::FastField;

/// A cursor over one message, from its next field on. It uses neither Dano's index nor Haiku's hash table.
#[derive(Clone, Copy)]
pub(crate) struct Walker<'a> {
    pub what: Code,
    pub wire: WireFormat,
    /// The sections, fields or field headers that are left.
    pub remaining: &'a [u8],
    /// Where Haiku keeps names and items.
    pub area: &'a [u8],
    /// How many bytes of `area` no field has used yet. This bounds the work that overlapping fields can cause.
    pub unclaimed: usize,
}

/// The name of the next field, which has not been checked yet.
#[derive(Clone, Copy)]
pub(crate) struct NextName<'a> {
    /// The bytes from the name on.
    pub bytes: &'a [u8],
    pub len: usize,
}

impl NextName<'_> {
    /// Matches nothing, since no name has this length.
    pub const NONE: Self = Self { bytes: &[], len: usize::MAX };
}

/// What a type's fast path reads: a little-endian field of one item.
pub struct FastItem<'a, 'de> {
    pub(crate) field: FastField<'a, 'de>,
    /// `None` in Dano, where `field` starts at the section. In R5 and Haiku `field` is only the item, of this type.
    pub(crate) code: Option<Code>,
}

pub(crate) enum Part<'a> {
    Field {
        name: &'a [u8],
        items: Items<'a>,
    },
    /// A section of Dano's that is no field.
    Other,
    End,
}

/// The header data of a message besides `what`. It means something only in its own format.
pub(crate) struct Delivery<'a, 'i> {
    pub wire: WireFormat,
    /// R5's or Haiku's flags, target and reply address, as they stand in the header. Empty for the defaults.
    pub words: &'a [u8],
    /// Haiku's buckets and links, if they are valid but ordered unlike ours.
    pub chains: &'a [[u8; 4]],
    /// Dano's delivery and unknown sections.
    pub sections: &'i mut dyn Iterator<Item = (Code, &'a [u8])>,
}

/// A field's name, with what can be worked out from it beforehand.
#[derive(Clone, Copy)]
pub struct FieldKey<'a> {
    pub(crate) name: &'a [u8],
    /// The name as Dano has it: with a length byte, a NUL and padding. Empty if it was known only at run time.
    pub(crate) encoded: &'a [u8],
    /// The name's bucket in Haiku's hash table.
    pub(crate) bucket: u32,
}

/// A message that is being written.
#[derive(Clone, Copy)]
pub(crate) struct OpenMessage {
    pub wire: WireFormat,
    /// Whether `wire` is `WireFormat::LITTLE_DANO`, stored since each field asks.
    pub is_little_dano: bool,
    pub start: usize,
    /// Where the fields start, which offsets count from.
    pub base: usize,
    /// How many fields are complete.
    pub count: usize,
    /// How many entries of Haiku's table are reserved. It is 0 in the other formats.
    pub reserved: u32,
    /// Where those entries start. Both are `u32`, so that the compiler sees that an entry's position cannot overflow.
    pub reserved_at: u32,
    /// Whether Dano's offset table is there.
    pub has_table: bool,
}

/// What a format states of a field before its items.
#[derive(Clone, Copy)]
pub(crate) struct FieldHead {
    pub code: Code,
    pub count: usize,
    /// The size of all the items, with their prefixes and padding. It is 0 until it is known.
    pub size: usize,
    pub is_fixed: bool,
    pub is_maxi: bool,
}

/// A field whose head has been written.
#[derive(Clone, Copy)]
pub(crate) struct OpenField {
    pub head: FieldHead,
    /// Where the head is.
    pub start: usize,
    /// Where the items start.
    pub data: usize,
    /// The temporary position of Dano's endpoint table, unless that can be computed afterwards.
    pub table: Option<usize>,
}

/// The items of a field, while they are written one by one.
#[derive(Clone, Copy)]
pub(crate) struct OpenList {
    pub count: usize,
    /// The size of every item, if they have one size and it is known.
    pub item_size: Option<usize>,
    /// Whether a first item that is a number sets `item_size`, for elements that cannot tell their size beforehand.
    pub takes_size_of_number: bool,
    /// The layout to keep, for a field that is being copied.
    pub is_fixed: Option<bool>,
    pub is_maxi: bool,
    pub index: usize,
    /// The field, once the first item has opened it. Its layout depends on that item's type.
    pub field: Option<OpenField>,
}

impl OpenList {
    #[inline]
    pub fn of(count: usize, item_size: Option<usize>) -> Self {
        Self { count, item_size, takes_size_of_number: false, is_fixed: None, is_maxi: false, index: 0, field: None }
    }

    #[inline]
    pub fn head(&self, format: Format, code: Code) -> FieldHead {
        let can_be_fixed = self.item_size.map_or(self.count == 1, |size| size > 0);
        let is_fixed = match self.is_fixed {
            _ if format == Format::Dano && self.count == 1 => true,
            kept => can_be_fixed && kept.unwrap_or(!format.varies(code)),
        };
        let place =
            |size: usize| if is_fixed { size } else { format.aligned(format.prefix_len().saturating_add(size)) };
        let size = self.item_size.map_or(0, place).saturating_mul(self.count);
        FieldHead { code, count: self.count, size, is_fixed, is_maxi: self.is_maxi }
    }
}

//! A message with every choice of its layout in the open, so that the command's text form can keep them all.
//!
//! Nested messages are items like any other here: they are neither checked nor converted.

use alloc::vec::Vec;

use crate::dano::wire::format::WireFormat;
use crate::dano::wire::haiku::chains;
use crate::dano::wire::parts::{Delivery, OpenList, Walker};
use crate::dano::wire::read::delivery_words;
use crate::dano::wire::{fob2, haiku, r5};
use crate::dano::writer::fields::MessagePlan;
use crate::dano::writer::style::{Convert, Style};
use crate::dano::{ByteOrder, Code, Format, Writer};
use crate::error::error;
use crate::limits::depth::Depth;
use crate::{Limits, Result};

/// What a message has besides its fields.
pub struct Header {
    /// The message's format.
    pub format: Format,
    /// Its byte order.
    pub order: ByteOrder,
    /// Its `what`.
    pub what: Code,
    /// R5's or Haiku's flags, target and reply address, as they stand in the header. Empty for the defaults.
    pub delivery: Vec<u8>,
    /// Dano's delivery and unknown sections.
    pub sections: Vec<(Code, Vec<u8>)>,
    /// Haiku's buckets and links, if they are ordered unlike ours.
    pub hash_table: Vec<[u8; 4]>,
}

/// A field whose bytes are held as `B`.
pub struct RawField<B> {
    /// Its name.
    pub name: B,
    /// Its type code.
    pub code: Code,
    /// Whether it is flagged fixed-size, unless that is as usual for its type. Unequal items are never written so.
    pub fixed_size: Option<bool>,
    /// Whether R5 states its count and size in four bytes each, although one would do.
    pub is_maxi: bool,
    /// The bytes of each item.
    pub items: Vec<B>,
}

/// Takes apart a message that has been checked.
pub fn read(message: &[u8]) -> Result<(Header, impl Iterator<Item = RawField<&[u8]>>)> {
    let walker = Walker::open(message)?;
    let WireFormat { format, order } = walker.wire;
    let header = Header {
        format,
        order,
        what: walker.what,
        delivery: delivery_words(message, format).to_vec(),
        sections: walker.sections().map(|(code, body)| (code, body.to_vec())).collect(),
        hash_table: if format == Format::Haiku { chains::unusual(message, walker) } else { Vec::new() },
    };
    let fields = walker.fields().map(move |(name, items)| {
        let has_flag = format != Format::Dano || items.count > 1;
        let fixed_size = (has_flag && items.is_fixed == format.varies(items.code)).then_some(items.is_fixed);
        RawField { name, code: items.code, fixed_size, is_maxi: items.is_maxi, items: items.iter().collect() }
    });
    Ok((header, fields))
}

/// Checks that a field can have this name.
pub fn check_name(format: Format, name: &[u8]) -> Result<()> {
    format.check_name(name)
}

/// Puts a message together. The names must differ. A hash table that does not fit them is replaced.
pub fn write(header: &Header, fields: &[RawField<Vec<u8>>]) -> Result<Vec<u8>> {
    check(header)?;
    let message = write_with_table(header, &header.hash_table, fields)?;
    if header.hash_table.is_empty() || chains::unusual(&message, Walker::open(&message)?) == header.hash_table {
        return Ok(message);
    }
    write_with_table(header, &[], fields)
}

fn check(Header { format, order, delivery, sections, hash_table, .. }: &Header) -> Result<()> {
    let delivery_is_sound = match format {
        _ if delivery.is_empty() => true,
        Format::Dano => false,
        Format::R5 => r5::is_delivery(delivery),
        Format::Haiku => haiku::is_delivery(delivery),
    };
    let problem = match format {
        Format::Haiku if *order == ByteOrder::Big => "a Haiku message is always little-endian",
        _ if !delivery_is_sound => "the delivery data does not suit this format; leave it out",
        Format::R5 | Format::Haiku if !sections.is_empty() => "only Dano has sections; leave them out",
        Format::R5 | Format::Dano if !hash_table.is_empty() => "only Haiku has a hash table; leave it out",
        _ if sections.iter().any(|&(code, _)| fob2::is_own_section(code)) => {
            "a section has a code that Dano uses itself"
        }
        _ => return Ok(()),
    };
    Err(error!(InvalidValue, "{problem}"))
}

fn write_with_table(header: &Header, chains: &[[u8; 4]], fields: &[RawField<Vec<u8>>]) -> Result<Vec<u8>> {
    let wire = WireFormat { format: header.format, order: header.order };
    let style = Style { wire, forces_format: false, forces_order: Convert::No, depth: Depth::new(&Limits::new()) };
    let mut filled = fields.iter().filter(|field| !field.items.is_empty());
    let sections = &mut header.sections.iter().map(|(code, body)| (*code, &body[..]));
    let delivery = Some(Delivery { wire, words: &header.delivery, chains, sections });
    let plan = MessagePlan { required: filled.clone().count(), delivery, ..MessagePlan::of(Some(header.what)) };
    Writer::to_vec(style, |writer| {
        writer.message(style, plan, |message| {
            filled.try_for_each(|field| message.named(&field.name, |writer| write_items(field, writer)))
        })
    })
}

fn write_items(field: &RawField<Vec<u8>>, writer: &mut Writer<'_, '_>) -> Result<()> {
    let (mut sizes, mut items) = (field.items.iter().map(Vec::len), field.items.iter());
    let item_size = sizes.next().filter(|&first| sizes.all(|size| size == first));
    // R5 and Haiku allow a single empty item to be of a fixed size, which only an unstated size can ask for.
    let item_size = item_size.filter(|&size| size > 0);
    let list = OpenList { is_fixed: field.fixed_size, is_maxi: field.is_maxi, ..OpenList::of(items.len(), item_size) };
    writer.list(list, |writer| {
        let item = items.next().map_or(&[][..], Vec::as_slice);
        writer.item(field.code, item.len(), &mut |output, _| output.put_slice(item))
    })
}

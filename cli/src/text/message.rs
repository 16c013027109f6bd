//! A BMessage as JSON.

use marshalry::__command::dano::{self as raw, Header, RawField};
use marshalry::dano::{ByteOrder, Code, Format, Message};

use super::bytes::{hex, read_code, read_hex, read_named, read_string, write_code, write_string};
use super::item::{Form, USUAL_WIDTH};
use super::numbers::NumberType;
use crate::json::{Node, Result, Within, Writer};
use crate::read::{Kind, without_offset};

const FORMATS: [(&str, Format); 3] = [("haiku", Format::Haiku), ("r5", Format::R5), ("dano", Format::Dano)];
const ORDERS: [(&str, ByteOrder); 2] = [("little", ByteOrder::Little), ("big", ByteOrder::Big)];

/// As deep as the library reads by default.
const MAX_DEPTH: usize = 128;

/// The message around an item. A nested message takes its format and byte order unless it states others.
#[derive(Clone, Copy)]
pub struct Parent {
    pub format: Format,
    pub order: ByteOrder,
    depth: usize,
}

impl Parent {
    pub fn of(message: &Message) -> Self {
        Self { format: message.format(), order: message.byte_order(), depth: 1 }
    }

    fn usual_order(parent: Option<Self>, format: Format) -> ByteOrder {
        parent.filter(|_| format != Format::Haiku).map_or(ByteOrder::Little, |parent| parent.order)
    }
}

pub fn write(message: &[u8], parent: Option<Parent>, out: &mut Writer) -> marshalry::Result<()> {
    let (header, fields) = raw::read(message)?;
    write_header(&header, parent, out.open('{'));
    let own = Parent { format: header.format, order: header.order, depth: 0 };
    let mut fields = fields.filter(|field| !field.items.is_empty()).peekable();
    if fields.peek().is_some() {
        out.member("fields").open('[');
        fields.try_for_each(|field| write_field(&field, own, out.element()))?;
        out.close(']');
    }
    out.close('}');
    Ok(())
}

fn write_header(header: &Header, parent: Option<Parent>, out: &mut Writer) {
    if parent.is_none_or(|parent| parent.format != header.format) {
        out.member("format").put(format_args!("\"{}\"", Kind::Message(header.format).json_name()));
    }
    if header.order != Parent::usual_order(parent, header.format) {
        out.member("byte_order").put(if header.order == ByteOrder::Big { "\"big\"" } else { "\"little\"" });
    }
    if header.what != Code(0) {
        out.member("what").put(write_code(header.what));
    }
    if !header.delivery.is_empty() {
        out.member("delivery").put(format_args!("\"{}\"", hex(&header.delivery)));
    }
    if !header.sections.is_empty() {
        out.member("sections").open('[');
        for (code, body) in &header.sections {
            out.element().put(format_args!("{{\"code\": {}, \"hex\": \"{}\"}}", write_code(*code), hex(body)));
        }
        out.close(']');
    }
    if !header.hash_table.is_empty() {
        let links: Vec<_> = header.hash_table.iter().map(|&link| i32::from_le_bytes(link).to_string()).collect();
        out.member("hash_table").put(format_args!("[{}]", links.join(", ")));
    }
}

fn write_field(field: &RawField<&[u8]>, parent: Parent, out: &mut Writer) -> marshalry::Result<()> {
    out.put(format_args!("{{\"name\": {}, \"type\": {}", write_string(field.name), write_code(field.code)));
    let width = Form::unusual_width(field.code, field.items[0].len());
    if let Some(width) = width {
        out.put(format_args!(", \"width\": {width}"));
    }
    if let Some(is_fixed) = field.fixed_size {
        out.put(format_args!(", \"fixed_size\": {is_fixed}"));
    }
    if field.is_maxi {
        out.put(", \"maxi\": true");
    }
    let form = Form::of(field.code, width.unwrap_or(USUAL_WIDTH));
    if let [only] = field.items[..] {
        form.write(only, parent, out.put(", \"value\": "))?;
    } else {
        out.put(", \"values\": ").open('[');
        field.items.iter().try_for_each(|item| form.write(item, parent, out.element()))?;
        out.close(']');
    }
    out.put('}');
    Ok(())
}

pub fn read(node: Node<'_>, parent: Option<Parent>) -> Result<Vec<u8>> {
    let [format, order, what, delivery, sections, hash_table, fields] =
        node.members(["format", "byte_order", "what", "delivery", "sections", "hash_table", "fields"])?;
    let format = match (format, parent) {
        (None, Some(parent)) => parent.format,
        _ => node.required("format")?.choice(&FORMATS)?,
    };
    let order = order.map_or(Ok(Parent::usual_order(parent, format)), |order| order.choice(&ORDERS))?;
    let own = Parent { format, order, depth: parent.map_or(1, |parent| parent.depth + 1) };
    if own.depth > MAX_DEPTH {
        return Err(node.mistake(format_args!("messages are nested over {MAX_DEPTH} levels deep")));
    }
    let header = Header {
        format,
        order,
        what: what.map_or(Ok(Code(0)), read_code)?,
        delivery: delivery.map_or(Ok(Vec::new()), read_hex)?,
        sections: each(sections, read_section)?,
        hash_table: each(hash_table, |link| NumberType::Signed(4).read(link).map(|bits| (bits as u32).to_le_bytes()))?,
    };
    let fields = read_named(fields, "name", read_string, |name, field| read_field(name, field, own))?;
    raw::write(&header, &fields).map_err(|error| node.mistake(without_offset(&error)))
}

fn each<T>(array: Option<Node<'_>>, read: impl Fn(Node<'_>) -> Result<T>) -> Result<Vec<T>> {
    array.map_or(Ok(Vec::new()), |array| array.elements()?.map(read).collect())
}

fn read_section(node: Node<'_>) -> Result<(Code, Vec<u8>)> {
    node.members(["code", "hex"])?;
    Ok((read_code(node.required("code")?)?, read_hex(node.required("hex")?)?))
}

fn read_field(name: Vec<u8>, node: Node<'_>, parent: Parent) -> Result<RawField<Vec<u8>>> {
    let [_, _, value, values, width, fixed_size, maxi] =
        node.members(["name", "type", "value", "values", "width", "fixed_size", "maxi"])?;
    raw::check_name(parent.format, &name).map_err(|error| node.mistake(without_offset(&error)))?;
    let code = read_code(node.required("type")?)?;
    let form = Form::of(code, width.map_or(Ok(USUAL_WIDTH), |width| read_width(width, code))?);
    let items = match (value, values) {
        (Some(value), None) => vec![form.read(value, parent)?],
        (None, Some(values)) if values.elements()?.next().is_none() => {
            return Err(values.mistake("a message cannot hold a field without items; remove the field"));
        }
        (None, Some(values)) => {
            let items = values.elements()?.enumerate().map(|(index, value)| form.read(value, parent).in_item(index));
            items.collect::<Result<_>>()?
        }
        _ => return Err(node.mistake("a field needs either \"value\" for one item, or \"values\" for several")),
    };
    let (fixed_size, is_maxi) = (fixed_size.map(Node::flag).transpose()?, maxi.map_or(Ok(false), Node::flag)?);
    Ok(RawField { name, code, fixed_size, is_maxi, items })
}

fn read_width(node: Node<'_>, code: Code) -> Result<usize> {
    match NumberType::Unsigned(1).read(node) {
        _ if Form::unusual_width(code, 4).is_none() => Err(node.mistake("only SIZT, SSZT, TIME and PNTR have a width")),
        Ok(width @ (4 | 8)) => Ok(width as usize),
        _ => Err(node.expected("4 or 8")),
    }
}

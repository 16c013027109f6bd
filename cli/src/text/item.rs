//! One item of a BMessage as JSON. What its type's form cannot express exactly is a blob.

use marshalry::dano::{ByteOrder, Code, Format};

use super::bytes::{read_blob, write_blob};
use super::message::{self, Parent};
use super::numbers::NumberType;
use crate::json::{Json, Node, Result, Writer, quoted};

/// The width of `size_t`, `time_t` and their kin, unless a field states another.
pub const USUAL_WIDTH: usize = 8;

/// An item of more one-byte numbers than this is a blob.
const MAX_BYTE_NUMBERS: usize = 16;

/// The device and the directory, which stand before the name in an `entry_ref`.
const REF_NUMBERS: [NumberType; 2] = [NumberType::Signed(4), NumberType::Signed(8)];

/// How the items of a type are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Bool,
    /// Values of so many numbers each, such as the four of a rectangle. An item may hold several values.
    Numbers(NumberType, usize),
    Text,
    EntryRef,
    Message,
    Bytes,
}

impl Form {
    /// Stored texts depend on this table, so a change to it needs a new version of the text form.
    pub fn of(code: Code, width: usize) -> Self {
        use NumberType::{F32, F64, Signed, Unsigned};
        let (number, count) = match &code.0.to_be_bytes() {
            b"BOOL" => return Self::Bool,
            b"CSTR" | b"MIMS" => return Self::Text,
            b"RREF" => return Self::EntryRef,
            b"MSGG" => return Self::Message,
            b"BYTE" => (Signed(1), 1),
            b"SHRT" => (Signed(2), 1),
            b"LONG" => (Signed(4), 1),
            b"LLNG" | b"OFFT" => (Signed(8), 1),
            b"UBYT" => (Unsigned(1), 1),
            b"USHT" => (Unsigned(2), 1),
            b"ULNG" => (Unsigned(4), 1),
            b"ULLG" => (Unsigned(8), 1),
            b"SSZT" | b"TIME" => (Signed(width), 1),
            b"SIZT" | b"PNTR" => (Unsigned(width), 1),
            b"FLOT" => (F32, 1),
            b"DBLE" => (F64, 1),
            b"BPNT" | b"SIZE" => (F32, 2),
            b"RECT" => (F32, 4),
            b"RGBC" | b"RGBB" => (Unsigned(1), 4),
            b"ALGN" => (Signed(4), 2),
            b"AMTX" => (F64, 6),
            _ => return Self::Bytes,
        };
        Self::Numbers(number, count)
    }

    /// The width to state for a field whose first item has `len` bytes.
    pub fn unusual_width(code: Code, len: usize) -> Option<usize> {
        (len == 4 && Self::of(code, 4) != Self::of(code, USUAL_WIDTH)).then_some(4)
    }

    pub fn write(self, item: &[u8], parent: Parent, out: &mut Writer) -> marshalry::Result<()> {
        let json = match (self, item) {
            (Self::Message, _) => return message::write(item, Some(parent), out),
            (Self::Bool, [flag @ (0 | 1)]) => Some((*flag == 1).to_string()),
            (Self::Numbers(ty, count), _) => write_numbers(ty, count, item, parent.order),
            (Self::Text, _) => text_of(item).map(quoted),
            (Self::EntryRef, _) => write_ref(item, parent.order),
            _ => None,
        };
        out.put(json.unwrap_or_else(|| write_blob(item)));
        Ok(())
    }

    pub fn read(self, node: Node<'_>, parent: Parent) -> Result<Vec<u8>> {
        let item = match self {
            _ if node.member("hex").is_some() => read_blob(node)?,
            Self::Bool => vec![node.flag()?.into()],
            Self::Numbers(ty, count) => read_numbers(ty, count, node, parent.order)?,
            Self::Text => read_text(node)?,
            Self::EntryRef => read_ref(node, parent.order)?,
            Self::Message => message::read(node, Some(parent))?,
            Self::Bytes => read_blob(node)?,
        };
        if item.is_empty() && parent.format == Format::R5 {
            return Err(node.mistake("R5 cannot hold an item of no bytes"));
        }
        Ok(item)
    }
}

fn write_numbers(ty: NumberType, count: usize, item: &[u8], order: ByteOrder) -> Option<String> {
    let is_blob = ty.width() == 1 && item.len() > MAX_BYTE_NUMBERS;
    if item.is_empty() || !item.len().is_multiple_of(count * ty.width()) || is_blob {
        return None;
    }
    if item.len() == ty.width() {
        return Some(ty.write(bits(item, order)));
    }
    let numbers: Vec<_> = item.chunks(ty.width()).map(|number| ty.write(bits(number, order))).collect();
    Some(format!("[{}]", numbers.join(", ")))
}

fn read_numbers(ty: NumberType, count: usize, node: Node<'_>, order: ByteOrder) -> Result<Vec<u8>> {
    let mut item = Vec::new();
    match node.json() {
        Json::Array => node.elements()?.try_for_each(|number| read_number(ty, number, order, &mut item))?,
        _ if count == 1 => read_number(ty, node, order, &mut item)?,
        _ => return Err(node.expected(format_args!("an array of {count} numbers"))),
    }
    match item.len() / ty.width() {
        found if found > 0 && found.is_multiple_of(count) => Ok(item),
        0 => Err(node.mistake("the array has no number")),
        found => Err(node.mistake(format_args!("this type takes {count} numbers, not {found}"))),
    }
}

fn bits(number: &[u8], order: ByteOrder) -> u64 {
    let shift_in = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
    if order == ByteOrder::Big { number.iter().fold(0, shift_in) } else { number.iter().rfold(0, shift_in) }
}

fn read_number(ty: NumberType, node: Node<'_>, order: ByteOrder, item: &mut Vec<u8>) -> Result<()> {
    let bytes = ty.read(node)?.to_le_bytes().into_iter().take(ty.width());
    if order == ByteOrder::Big {
        item.extend(bytes.rev())
    } else {
        item.extend(bytes)
    }
    Ok(())
}

/// The text of an item that is UTF-8 with one NUL, at its end.
fn text_of(item: &[u8]) -> Option<&str> {
    str::from_utf8(item).ok()?.strip_suffix('\0').filter(|text| !text.contains('\0'))
}

fn read_text(node: Node<'_>) -> Result<Vec<u8>> {
    match node.text()? {
        text if text.contains('\0') => Err(node.mistake("text cannot have a NUL in it; give the item as hex")),
        text => Ok([text.as_bytes(), &[0]].concat()),
    }
}

fn write_ref(item: &[u8], order: ByteOrder) -> Option<String> {
    let [device, directory] = REF_NUMBERS;
    let name = quoted(text_of(item.get(12..)?)?);
    let (device, directory) = (device.write(bits(&item[..4], order)), directory.write(bits(&item[4..12], order)));
    Some(format!("{{\"device\": {device}, \"directory\": {directory}, \"leaf\": {name}}}"))
}

fn read_ref(node: Node<'_>, order: ByteOrder) -> Result<Vec<u8>> {
    let mut item = Vec::new();
    node.members(["device", "directory", "leaf"])?;
    for (key, ty) in ["device", "directory"].into_iter().zip(REF_NUMBERS) {
        read_number(ty, node.required(key)?, order, &mut item)?;
    }
    item.extend(read_text(node.required("leaf")?)?);
    Ok(item)
}

//! A GPacket as JSON.

use marshalry::gpacket::{self, Dialect, Flags, Kind, Object, Options, Packet, Props, Text, Value};

use super::bytes::{hex, read_blob, read_hex, read_named, write_blob};
use super::numbers::NumberType::{self, F32, F64, Signed, Unsigned};
use crate::json::{Node, Result, Writer, quoted};
use crate::read::{problem_alone, without_offset};

pub const KINDS: [(&str, Kind); 9] = [
    ("BOOLEAN", Kind::Boolean),
    ("BYTE", Kind::Byte),
    ("SHORT", Kind::Short),
    ("INTEGER", Kind::Integer),
    ("LONG", Kind::Long),
    ("FLOAT", Kind::Float),
    ("DOUBLE", Kind::Double),
    ("STRING", Kind::String),
    ("OBJECT", Kind::Object),
];
const DIALECTS: [(&str, Dialect); 2] = [("openmq", Dialect::OpenMq), ("spec", Dialect::Spec)];

const HEADER_LEN: usize = 36;

/// `len` is the size of the packet in its file.
pub fn write(packet: &Packet<Props, &[u8]>, len: usize, out: &mut Writer) {
    out.open('{').member("format").put("\"gpacket\"");
    if packet.dialect == Dialect::Spec {
        out.member("dialect").put("\"spec\"");
    }
    out.member("type").put(packet.packet_type);
    if packet.timestamp != 0 {
        out.member("timestamp").put(Signed(8).write(packet.timestamp as u64));
    }
    if packet.sequence != 0 {
        out.member("sequence").put(Unsigned(8).write(packet.sequence));
    }
    if !packet.flags.is_empty() {
        out.member("flags").put(quoted(&packet.flags.iter_names().map(|(letter, _)| letter).collect::<String>()));
    }
    if !packet.props.is_empty() {
        write_props(&packet.props, out.member("properties"));
    } else if len > HEADER_LEN + packet.payload.len() {
        out.member("empty_section").put(true);
    }
    if !packet.payload.is_empty() {
        out.member("payload").put(format_args!("\"{}\"", hex(packet.payload)));
    }
    out.close('}');
}

pub fn write_props(props: &Props, out: &mut Writer) {
    out.open('[');
    for (name, value) in props {
        let (name, kind, value) = (write_text(name), value.kind(), write_value(value));
        out.element().put(format_args!("{{\"name\": {name}, \"type\": \"{kind}\", \"value\": {value}}}"));
    }
    out.close(']');
}

pub fn write_value(value: &Value) -> String {
    match value {
        Value::Boolean(flag) => flag.to_string(),
        Value::Float(number) => F32.write(number.to_bits().into()),
        Value::Double(number) => F64.write(number.to_bits()),
        Value::String(text) => write_text(text),
        Value::Object(object) => write_blob(&object.0),
        integer => Signed(8).write(integer.as_i64().unwrap_or_default() as u64),
    }
}

fn write_text(text: &Text) -> String {
    text.as_str().map_or_else(|| format!("{{\"utf16\": {:?}}}", text.to_utf16()), quoted)
}

pub fn read(node: Node<'_>) -> Result<Vec<u8>> {
    let keys =
        ["format", "dialect", "type", "timestamp", "sequence", "flags", "properties", "empty_section", "payload"];
    let [_, dialect, _, timestamp, sequence, flags, properties, empty_section, payload] = node.members(keys)?;
    let or_zero = |ty: NumberType, number: Option<Node<'_>>| number.map_or(Ok(0), |number| ty.read(number));
    let dialect = dialect.map_or(Ok(Dialect::OpenMq), |dialect| dialect.choice(&DIALECTS))?;
    let properties = read_named(properties, "name", read_text, |name, property| read_property(name, property, dialect));
    let packet = Packet {
        dialect,
        packet_type: Unsigned(2).read(node.required("type")?)? as u16,
        timestamp: or_zero(Signed(8), timestamp)? as i64,
        sequence: or_zero(Unsigned(8), sequence)?,
        flags: flags.map_or(Ok(Flags::empty()), read_flags)?,
        props: Props::from_iter(properties?),
        payload: payload.map_or(Ok(Vec::new()), read_hex)?,
    };
    let options = Options::new().empty_section(empty_section.map_or(Ok(false), Node::flag)?);
    options.to_vec(&packet).map_err(|error| node.mistake(without_offset(&error)))
}

fn read_flags(node: Node<'_>) -> Result<Flags> {
    let flag = |letter: char| Flags::from_name(&letter.to_string());
    let flags = node.text().ok().and_then(|letters| letters.chars().map(flag).collect());
    flags.ok_or_else(|| node.expected("the letters of flags, A to Z and a to f, as in \"AB\""))
}

fn read_property(name: Text, node: Node<'_>, dialect: Dialect) -> Result<(Text, Value)> {
    node.members(["name", "type", "value"])?;
    let value = read_value(node.required("type")?.choice(&KINDS)?, node.required("value")?)?;
    // Encoding it alone puts a name or value that is too long at its own line.
    let alone = gpacket::props_to_vec(&Props::from([(name.clone(), value.clone())]), dialect);
    alone.map(|_| (name, value)).map_err(|error| node.mistake(problem_alone(&error)))
}

pub fn read_value(kind: Kind, node: Node<'_>) -> Result<Value> {
    Ok(match kind {
        Kind::Boolean => node.flag()?.into(),
        Kind::Byte => (Signed(1).read(node)? as i8).into(),
        Kind::Short => (Signed(2).read(node)? as i16).into(),
        Kind::Integer => (Signed(4).read(node)? as i32).into(),
        Kind::Long => (Signed(8).read(node)? as i64).into(),
        Kind::Float => f32::from_bits(F32.read(node)? as u32).into(),
        Kind::Double => f64::from_bits(F64.read(node)?).into(),
        Kind::String => read_text(node)?.into(),
        _ => Object(read_blob(node)?).into(),
    })
}

fn read_text(node: Node<'_>) -> Result<Text> {
    if !node.is_object() {
        return Ok(Text::from(&*node.text()?));
    }
    let units = node.only("utf16")?.elements()?.map(|unit| Unsigned(2).read(unit).map(|unit| unit as u16));
    Ok(Text::from_utf16(&units.collect::<Result<Vec<_>>>()?))
}

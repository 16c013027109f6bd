//! Frozen data as JSON.

use marshalry::frozen::{self, Frame, Hash, Value};

use super::bytes::{read_named, read_string, write_string};
use super::numbers::NumberType::{F64, Signed};
use crate::json::{Json, Node, Result, Within, Writer};
use crate::read::without_offset;

pub fn write(value: &Value, is_frame: bool, out: &mut Writer) {
    out.open('{').member("format").put("\"frozen\"");
    if is_frame {
        out.member("frame").put(true);
    }
    write_value(value, out.member("value"));
    out.close('}');
}

pub fn write_value(value: &Value, out: &mut Writer) {
    match value {
        Value::Bool(flag) => out.put(flag),
        Value::Integer(integer) => match Signed(8).write(*integer as u64) {
            string if string.starts_with('"') => out.put(format_args!("{{\"integer\": {string}}}")),
            number => out.put(number),
        },
        // A tool may write 2.0 as 2, so the type must be said.
        Value::Double(double) => out.put(format_args!("{{\"double\": {}}}", F64.write(double.to_bits()))),
        Value::String(bytes) => out.put(write_string(bytes)),
        Value::Array(elements) => {
            out.open('[');
            elements.iter().for_each(|element| write_value(element, out.element()));
            out.close(']')
        }
        Value::Hash(hash) => {
            out.put("{\"hash\": ").open('[');
            for (key, value) in hash {
                write_value(value, out.element().put(format_args!("{{\"key\": {}, \"value\": ", write_string(key))));
                out.put('}');
            }
            out.close(']').put('}')
        }
        _ => out.put("null"),
    };
}

pub fn read(node: Node<'_>) -> Result<Vec<u8>> {
    let [_, frame, _] = node.members(["format", "frame", "value"])?;
    let value = read_value(node.required("value")?)?;
    encode(&value, frame.map_or(Ok(false), Node::flag)?).map_err(|error| node.mistake(without_offset(&error)))
}

pub fn encode(value: &Value, is_frame: bool) -> marshalry::Result<Vec<u8>> {
    if is_frame { frozen::to_vec(&Frame(value)) } else { frozen::to_vec(value) }
}

pub fn read_value(node: Node<'_>) -> Result<Value> {
    Ok(match node.json() {
        Json::Null => Value::Undef,
        Json::Bool(flag) => flag.into(),
        // A whole number that a tool may have rounded is refused as an integer, and not taken for a DOUBLE.
        Json::Number(digits) if digits.parse::<f64>().is_ok_and(|number| number.fract() != 0.0) => read_double(node)?,
        Json::Number(_) => read_integer(node)?,
        Json::Text(text) => Value::from(&*text),
        Json::Array => {
            let elements = node.elements()?.enumerate().map(|(index, element)| read_value(element).in_item(index));
            Value::Array(elements.collect::<Result<_>>()?)
        }
        Json::Object => match node.members(["hash", "integer", "double", "hex"])? {
            [entries @ Some(_), None, None, None] => {
                Hash::from_iter(read_named(entries, "key", read_string, read_entry)?).into()
            }
            [None, Some(integer), None, None] => read_integer(integer)?,
            [None, None, Some(double), None] => read_double(double)?,
            [None, None, None, Some(_)] => Value::String(read_string(node)?),
            _ => return Err(node.mistake(r#"a value needs one of "hash", "integer", "double" and "hex""#)),
        },
    })
}

pub fn read_integer(node: Node<'_>) -> Result<Value> {
    Signed(8).read(node).map(|bits| Value::Integer(bits as i64))
}

pub fn read_double(node: Node<'_>) -> Result<Value> {
    F64.read(node).map(|bits| Value::Double(f64::from_bits(bits)))
}

fn read_entry(key: Vec<u8>, node: Node<'_>) -> Result<(Vec<u8>, Value)> {
    node.members(["key", "value"])?;
    Ok((key, read_value(node.required("value")?)?))
}

//! One value in Frozen data.

use marshalry::frozen::{Kind, Value};

use super::plain::{NewValue, Plain};
use super::problem::{Problem, Result};
use crate::json;
use crate::path::Step;
use crate::text::frozen::{read_double, read_integer, read_value, write_value};
use crate::text::numbers::NumberType;

const KINDS: [(&str, Kind); 7] = [
    ("UNDEF", Kind::Undef),
    ("BOOLEAN", Kind::True),
    ("INTEGER", Kind::Integer),
    ("DOUBLE", Kind::Double),
    ("STRING", Kind::String),
    ("ARRAY", Kind::Array),
    ("HASH", Kind::Hash),
];

pub fn get(value: &Value, steps: &[Step]) -> Result<Plain> {
    if let [step, after @ ..] = steps {
        let child = match step {
            Step::Name(name) => value.get(name),
            Step::Index(index) => value.as_array().and_then(|elements| elements.get(*index)),
        };
        return get(child.ok_or_else(|| no_child(value, steps, false))?, after);
    }
    Ok(match value {
        Value::String(bytes) => Plain(bytes.clone()),
        Value::Integer(integer) => Plain(integer.to_string().into()),
        Value::Double(double) => Plain::numbers(NumberType::F64.write(double.to_bits())),
        _ => {
            let mut out = json::Writer::default();
            write_value(value, &mut out);
            Plain(out.text.into())
        }
    })
}

pub fn set(value: &mut Value, steps: &[Step], new: &NewValue) -> Result<()> {
    let [step, after @ ..] = steps else {
        *value = read(new.type_among(&KINDS)?, value.kind(), new)?;
        return Ok(());
    };
    let may_add = after.is_empty() && new.type_name.is_some();
    let child = match (step, &mut *value) {
        (Step::Name(name), Value::Hash(hash)) => {
            if may_add && hash.get(name).is_none() {
                hash.insert(&name[..], Value::Undef);
            }
            hash.get_mut(name)
        }
        (&Step::Index(index), Value::Array(elements)) => {
            if may_add && index == elements.len() {
                elements.push(Value::Undef);
            }
            elements.get_mut(index)
        }
        _ => None,
    };
    match child {
        Some(child) => set(child, after, new),
        None => Err(no_child(value, steps, after.is_empty())),
    }
}

fn read(given: Option<Kind>, old: Kind, new: &NewValue) -> Result<Value> {
    match given.unwrap_or(old) {
        Kind::Undef if new.value == b"null" || given.is_some() && new.value.is_empty() => Ok(Value::Undef),
        Kind::Undef => {
            Err(Problem::new(&[], "UNDEF takes only null; for another value give its --type, such as STRING"))
        }
        Kind::True | Kind::False => new.numbers(|node| node.flag().map(Value::Bool)),
        Kind::Integer => new.numbers(read_integer),
        Kind::Double => new.numbers(read_double),
        Kind::String => Ok(Value::String(new.value.clone())),
        kind => new.json(|node| match read_value(node)? {
            value if value.kind() == kind => Ok(value),
            _ => Err(node.expected(format_args!("the JSON of {kind}, as `get` prints it"))),
        }),
    }
}

/// Explains why the first of the `steps` leads nowhere.
fn no_child(value: &Value, steps: &[Step], can_add: bool) -> Problem {
    match (&steps[0], value) {
        (Step::Name(_), Value::Hash(hash)) => Problem::no_name(&steps[1..], hash.iter().map(|(key, _)| key), can_add),
        (Step::Index(_), Value::Array(elements)) => Problem::no_index(&steps[1..], elements.len(), can_add),
        (Step::Name(_), _) => Problem::new(steps, format_args!("this is {}, which has no names", value.kind())),
        (Step::Index(_), _) => Problem::new(steps, format_args!("this is {}, which has no indexes", value.kind())),
    }
}

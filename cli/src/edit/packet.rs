//! One property of a GPacket.

use marshalry::gpacket::{Kind, Object, Props, Value};

use super::plain::{NewValue, Plain};
use super::problem::{Problem, Result};
use crate::json;
use crate::path::Step;
use crate::text::packet::{KINDS, read_value, write_props, write_value};

pub fn get(props: &Props, steps: &[Step]) -> Result<Plain> {
    if steps.is_empty() {
        let mut out = json::Writer::default();
        write_props(props, &mut out);
        return Ok(Plain(out.text.into()));
    }
    Ok(match props.get(name_in(steps)?).ok_or_else(|| no_name(props, false))? {
        Value::String(text) => Plain(text.as_ref().into()),
        Value::Object(object) => Plain::blob(&object.0),
        other => Plain::numbers(write_value(other)),
    })
}

pub fn set(props: &mut Props, steps: &[Step], new: &NewValue) -> Result<()> {
    let name = name_in(steps)?;
    let kind = new.type_among(&KINDS)?.or(props.get(name).map(Value::kind)).ok_or_else(|| no_name(props, true))?;
    let value = match kind {
        Kind::String => new.text()?.into(),
        Kind::Object => Object(new.blob()?).into(),
        _ => new.numbers(|node| read_value(kind, node))?,
    };
    match (props.get_mut(name), str::from_utf8(name)) {
        (Some(old), _) => *old = value,
        (None, Ok(name)) => drop(props.insert(name, value)),
        (None, Err(_)) => return Err(Problem::new(&[], "a new property's name must be UTF-8")),
    }
    Ok(())
}

fn name_in(steps: &[Step]) -> Result<&[u8]> {
    match steps {
        [Step::Name(name)] => Ok(name),
        _ => Err(Problem::new(&[], "a GPacket's path is one name; put quotes around one that has a dot or a bracket")),
    }
}

fn no_name(props: &Props, can_add: bool) -> Problem {
    Problem::no_name(&[], props.iter().map(|(name, _)| name.as_ref()), can_add)
}

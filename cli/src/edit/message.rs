//! One value in a BMessage.

use marshalry::dano::{Code, Encode, Field, Message, Writer};

use super::plain::{NewValue, Plain};
use super::problem::{Problem, Result};
use crate::json;
use crate::path::Step;
use crate::text::bytes::parse_code;
use crate::text::item::{Form, USUAL_WIDTH};
use crate::text::message::{self, Parent};

/// The steps that stay within one message: a field's name, and perhaps an item's index.
struct Place<'a> {
    name: &'a [u8],
    index: Option<usize>,
    after_name: &'a [Step],
    /// The steps into the item.
    inside: &'a [Step],
}

impl<'a> Place<'a> {
    fn of(steps: &'a [Step]) -> Result<Self> {
        let [Step::Name(name), after_name @ ..] = steps else {
            return Err(Problem::new(steps, "this is a message, so the name of a field must follow"));
        };
        Ok(match after_name {
            [Step::Index(index), inside @ ..] => Self { name, index: Some(*index), after_name, inside },
            inside => Self { name, index: None, after_name, inside },
        })
    }

    fn field<'m>(&self, message: &'m Message, is_setting: bool) -> Result<Field<'m>> {
        let names = message.fields().map(|field| field.name());
        let can_add = is_setting && self.inside.is_empty();
        message.find(self.name).ok_or_else(|| Problem::no_name(self.after_name, names, can_add))
    }

    /// The index of the item, which the path may leave out if there is only one.
    fn item(&self, field: Field<'_>, is_setting: bool) -> Result<usize> {
        match (self.index, field.len()) {
            (Some(index), count) if index < count => Ok(index),
            (None, 1) => Ok(0),
            (None, count @ 2..) => {
                let advice = format!("field has {count} items; pick one with [0] to [{}]", count - 1);
                Err(Problem::new(self.after_name, advice))
            }
            (_, count) => Err(Problem::no_index(self.inside, count, is_setting && self.inside.is_empty())),
        }
    }

    /// The message that the steps `inside` lead into, and its index.
    fn nested(&self, field: Field<'_>) -> Result<(Message, usize)> {
        if field.code() != Code::MSGG {
            return Err(Problem::new(self.inside, format_args!("this is a {}, which has no fields", field.code())));
        }
        let index = self.item(field, false)?;
        Ok((field.item(index)?, index))
    }
}

pub fn whole(bytes: &[u8]) -> Result<Plain> {
    let mut out = json::Writer::default();
    message::write(bytes, None, &mut out)?;
    Ok(Plain(out.text.into()))
}

/// The item that the steps lead to, or all items of a field.
pub fn get(message: &Message, steps: &[Step]) -> Result<Vec<Plain>> {
    let place = Place::of(steps)?;
    let field = place.field(message, false)?;
    if !place.inside.is_empty() {
        return get(&place.nested(field)?.0, place.inside);
    }
    let only = place.index.map(|_| place.item(field, false)).transpose()?;
    let items = field.iter().enumerate().filter(|&(index, _)| only.is_none_or(|only| only == index));
    items.map(|(_, item)| plain(form_of(field.code(), item), item, Parent::of(message))).collect()
}

fn form_of(code: Code, item: &[u8]) -> Form {
    Form::of(code, Form::unusual_width(code, item.len()).unwrap_or(USUAL_WIDTH))
}

fn plain(form: Form, item: &[u8], parent: Parent) -> Result<Plain> {
    let mut out = json::Writer::default();
    Ok(match form {
        Form::Text => Plain(item.strip_suffix(&[0]).unwrap_or(item).into()),
        Form::Bytes => Plain::blob(item),
        _ => form.write(item, parent, &mut out).map(|()| Plain::numbers(out.text))?,
    })
}

pub fn set(message: &mut Message, steps: &[Step], new: &NewValue) -> Result<()> {
    let place = Place::of(steps)?;
    if !place.inside.is_empty() {
        let (mut nested, index) = place.nested(place.field(message, false)?)?;
        set(&mut nested, place.inside, new)?;
        return Ok(message.edit(place.name, index, |old| {
            *old = nested;
            Ok(())
        })?);
    }
    let (parent, given) = (Parent::of(message), new.type_name.as_deref().map(code_named).transpose()?);
    let item_like = |code: Code, model: &[u8]| Item::read(code, model, new, parent);
    let count = message.find(place.name).map_or(0, |field| field.len());
    if let Some(code) = given
        && place.index.unwrap_or(0) == count
    {
        let model = message.find(place.name).and_then(|field| field.bytes(0)).unwrap_or_default();
        return Ok(message.add(place.name, &item_like(code, model)?)?);
    }
    let field = place.field(message, true)?;
    let index = place.item(field, true)?;
    match given.filter(|&code| code != field.code()) {
        None => {
            message.set_item(place.name, index, &item_like(field.code(), field.bytes(index).unwrap_or_default())?)?
        }
        Some(code) if count == 1 => message.replace(place.name, &item_like(code, &[])?)?,
        Some(_) => {
            return Err(Problem::new(&[], format_args!("the other items are {}, so this must be too", field.code())));
        }
    }
    Ok(())
}

/// A type code, or the name of a Rust type that has one.
fn code_named(name: &str) -> Result<Code> {
    let code = match &name.to_ascii_lowercase()[..] {
        "bool" => Code::BOOL,
        "i8" | "int8" => Code::BYTE,
        "i16" | "int16" => Code::SHRT,
        "i32" | "int32" => Code::LONG,
        "i64" | "int64" => Code::LLNG,
        "u8" | "uint8" => Code::UBYT,
        "u16" | "uint16" => Code::USHT,
        "u32" | "uint32" => Code::ULNG,
        "u64" | "uint64" => Code::ULLG,
        "f32" | "float" => Code::FLOT,
        "f64" | "double" => Code::DBLE,
        "string" => Code::CSTR,
        "message" => Code::MSGG,
        _ => {
            // `long` is more likely a slip for `LONG` than a type of the user's own.
            let known = parse_code(&name.to_ascii_uppercase()).filter(|&code| form_of(code, &[]) != Form::Bytes);
            let wanted = "a code of four characters, such as LONG, FLOT, BOOL, CSTR, RECT, RAWT or MSGG";
            known.or(parse_code(name)).ok_or_else(|| NewValue::unknown_type(name, wanted))?
        }
    };
    Ok(code)
}

/// The bytes of an item, in the order of its message.
struct Item(Code, Vec<u8>);

impl Item {
    /// `model` is an item that the field has, or else empty.
    fn read(code: Code, model: &[u8], new: &NewValue, parent: Parent) -> Result<Self> {
        let form = form_of(code, model);
        let bytes = match form {
            Form::Text => [&new.value[..], &[0]].concat(),
            Form::Bytes => new.blob()?,
            Form::Bool | Form::Numbers(..) => new.numbers(|node| form.read(node, parent))?,
            Form::EntryRef | Form::Message => new.json(|node| form.read(node, parent))?,
        };
        // Only brackets make a new item of several numbers, since `1,5` may be meant as one.
        if let Form::Numbers(ty, usual) = form
            && let wanted = if model.is_empty() { usual } else { model.len() / ty.width() }
            && let found = bytes.len() / ty.width()
            && found != wanted
            && !(model.is_empty() && new.value.starts_with(b"["))
        {
            let numbers = if wanted == 1 {
                "one number, with a dot before any decimals".into()
            } else {
                format!("{wanted} numbers")
            };
            return Err(Problem::new(&[], format_args!("this takes {numbers}, but the value has {found}")));
        }
        Ok(Self(code, bytes))
    }
}

impl Encode for Item {
    fn encode(&self, writer: &mut Writer<'_, '_>) -> marshalry::Result<()> {
        writer.write_item(self.0, &self.1)
    }
}

//! Rust source for a schema. A name from the file appears only in an escaped string literal.

use marshalry::dano::Code;

use super::entry::Entry;
use super::family::Family;
use super::infer::Inference;
use super::members::Member;
use super::schema::{Plain, Type};
use crate::names::Scope;

const ROOT: &str = "sample";

const LOSSY: &str = "\
// Unknown fields are dropped: these types skip any field that the samples lack, and saving loses it.
// `marshalry struct --lossless` prints types that keep them.

";

pub fn write(Inference { whole, details, .. }: Inference, entry: &Entry, is_lossless: bool) -> String {
    let family = entry.family();
    let mut source = Source { family, is_lossless, types: Scope::of_types(), items: Vec::new(), has_map: false };
    let root = match (details, whole) {
        (Some(Type::Records(details)), _) if source.selects_by_name(&details) => {
            format!("frozen::Envelope<{}>", source.item(ROOT, |source, ident| source.by_name(ident, details)))
        }
        (_, whole @ Type::Records(_)) => source.spell(ROOT, whole, &mut Vec::new()),
        (_, whole) => source.newtype(ROOT, "item", whole, Vec::new()),
    };
    let (warning, functions) = match is_lossless {
        true => ("", entry.decode_and_encode(&root, &mut source.types)),
        false => (LOSSY, entry.decode(&root)),
    };
    let map = if source.has_map { "use std::collections::BTreeMap;\n\n" } else { "" };
    let (derive, module, items) = (family.derive(), family.module(), source.items.join("\n"));
    format!("{warning}{map}use marshalry::{{{derive}, {module}}};\n\n{items}\n{functions}")
}

pub struct Source {
    pub family: Family,
    pub is_lossless: bool,
    types: Scope,
    /// The structs and enums, each ahead of those that it uses.
    items: Vec<String>,
    pub has_map: bool,
}

impl Source {
    /// Spells a type, and adds the attribute that it needs. Any new type is called after `name`.
    pub fn spell(&mut self, name: &str, ty: Type, attributes: &mut Vec<String>) -> String {
        match ty {
            Type::Unseen | Type::Mixed => self.family.any_value().into(),
            Type::Plain(Plain::Named(name)) => name.into(),
            Type::Plain(Plain::Text) => "String".into(),
            Type::Plain(Plain::JavaText) => "gpacket::Text".into(),
            Type::Plain(Plain::Bytes) => {
                attributes.push("bytes".into());
                "Vec<u8>".into()
            }
            Type::Plain(Plain::Packed(number, count)) => {
                attributes.push("packed".into());
                format!("[{number}; {count}]")
            }
            Type::Optional(content) => format!("Option<{}>", self.spell(name, *content, attributes)),
            Type::List(item) => format!("Vec<{}>", self.spell(name, *item, attributes)),
            Type::Stored(message) => format!("dano::Stored<{}>", self.spell(name, *message, attributes)),
            Type::Records(records) => self.item(name, |source, ident| match source.selects_by_name(&records) {
                true => source.by_name(ident, records),
                false => source.by_number(ident, records),
            }),
        }
    }

    /// Adds the type that `define` writes, and returns its name.
    pub fn item(&mut self, wanted: &str, define: impl FnOnce(&mut Self, &str) -> String) -> String {
        let (ident, position) = (self.types.type_or_variant(wanted, "record"), self.items.len());
        self.items.push(String::new());
        let definition = define(self, &ident);
        self.items[position] = format!("#[derive({}, Clone, Debug, PartialEq)]\n{definition}", self.family.derive());
        ident
    }

    pub fn newtype(&mut self, name: &str, content_name: &str, content: Type, mut attributes: Vec<String>) -> String {
        self.item(name, |source, ident| {
            let ty = source.spell(content_name, content, &mut attributes);
            format!("pub struct {ident}({}pub {ty});\n", source.attribute("", &attributes).replace('\n', " "))
        })
    }

    pub fn structure(&self, ident: &str, number: Option<u32>, members: &[Member]) -> String {
        let body = if members.is_empty() { "{}".into() } else { self.body("", "pub ", members) };
        format!("{}pub struct {ident} {body}\n", self.attribute("", self.number_key(number).as_slice()))
    }

    /// The key that ties a struct or variant to its `what` or packet type.
    pub fn number_key(&self, number: Option<u32>) -> Option<String> {
        number.map(|number| match self.family {
            Family::GPacket => format!("packet_type = {number}"),
            _ => format!("what = {}", literal(Code(number))),
        })
    }

    pub fn body(&self, indent: &str, visibility: &str, members: &[Member]) -> String {
        let inner = format!("{indent}    ");
        let line = |Member { attributes, ident, ty }: &Member| {
            format!("{}{inner}{visibility}{ident}: {ty},\n", self.attribute(&inner, attributes))
        };
        format!("{{\n{}{indent}}}", members.iter().map(line).collect::<String>())
    }

    /// A line that has these keys, or nothing.
    pub fn attribute(&self, indent: &str, keys: &[String]) -> String {
        if keys.is_empty() {
            String::new()
        } else {
            format!("{indent}#[{}({})]\n", self.family.module(), keys.join(", "))
        }
    }
}

pub fn characters(code: Code) -> Option<String> {
    code.0.to_be_bytes().into_iter().map(|byte| matches!(byte, b' '..=b'~').then_some(char::from(byte))).collect()
}

pub fn literal(code: Code) -> String {
    characters(code).map_or_else(|| format!("{:#x}", code.0), |characters| format!("{characters:?}"))
}

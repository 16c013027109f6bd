//! Rust source for a schema. A name from the file appears only in an escaped string literal.

use marshalry::dano::Code;

use super::entry::{Entry, Family};
use super::infer::needs_type_code;
use super::names::Scope;
use super::pattern;
use super::schema::{Field, Name, Plain, Record, Type};

/// A record with more names than this is a table, and stays untyped.
const MAX_FIELDS: usize = 1000;

const ROOT: &str = "sample";

pub fn write(schema: Type, entry: &Entry) -> String {
    let family = entry.family();
    let mut source = Source { family, types: Scope::of_types(), items: Vec::new(), has_map: false };
    let root = match schema {
        Type::Records(_) => source.spell(ROOT, schema, &mut Vec::new()),
        _ => source.newtype(ROOT, "item", schema, Vec::new()),
    };
    let map = if source.has_map { "use std::collections::BTreeMap;\n\n" } else { "" };
    let (derive, module, items) = (family.derive(), family.module(), source.items.join("\n"));
    format!("{map}use marshalry::{{{derive}, {module}}};\n\n{items}\n{}", entry.function(&root))
}

struct Source {
    family: Family,
    types: Scope,
    /// The structs and enums, each ahead of those that it uses.
    items: Vec<String>,
    has_map: bool,
}

/// A field of a struct or a variant.
struct Member {
    attributes: Vec<String>,
    ident: String,
    ty: String,
}

impl Source {
    /// Spells a type, and adds the attribute that it needs. Any new type is called after `name`.
    fn spell(&mut self, name: &str, ty: Type, attributes: &mut Vec<String>) -> String {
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
            Type::Records(records) => {
                self.item(name, |source, ident| match <[_; 1]>::try_from(Vec::from_iter(records)) {
                    Ok([(tag, record)]) => source.structure(ident, tag, record),
                    Err(records) => source.enumeration(ident, records),
                })
            }
        }
    }

    /// Adds the type that `define` writes, and returns its name.
    fn item(&mut self, wanted: &str, define: impl FnOnce(&mut Self, &str) -> String) -> String {
        let (ident, position) = (self.types.type_or_variant(wanted, "record"), self.items.len());
        self.items.push(String::new());
        let definition = define(self, &ident);
        self.items[position] = format!("#[derive({}, Clone, Debug, PartialEq)]\n{definition}", self.family.derive());
        ident
    }

    fn newtype(&mut self, name: &str, content_name: &str, content: Type, mut attributes: Vec<String>) -> String {
        self.item(name, |source, ident| {
            let ty = source.spell(content_name, content, &mut attributes);
            format!("pub struct {ident}({}pub {ty});\n", source.attribute("", &attributes).replace('\n', " "))
        })
    }

    fn structure(&mut self, ident: &str, tag: Option<u32>, record: Record) -> String {
        let (selector, members) = (self.selector("", tag), self.members(record));
        let body = if members.is_empty() { "{}".into() } else { self.body("", "pub ", &members) };
        format!("{selector}pub struct {ident} {body}\n")
    }

    fn enumeration(&mut self, ident: &str, records: Vec<(Option<u32>, Record)>) -> String {
        const INDENT: &str = "    ";
        let (mut variants, mut text) = (Scope::of_variants(), format!("pub enum {ident} {{\n"));
        for (tag, record) in records {
            let number = tag.unwrap_or_default();
            let variant = match characters(Code(number)) {
                _ if self.family == Family::GPacket => variants.type_or_variant(&number.to_string(), "type"),
                characters => variants.type_or_variant(&characters.unwrap_or_else(|| number.to_string()), "what"),
            };
            let members = self.members(record);
            let body = if members.is_empty() { String::new() } else { format!(" {}", self.body(INDENT, "", &members)) };
            text += &format!("{}{INDENT}{variant}{body},\n", self.selector(INDENT, tag));
        }
        if self.family == Family::GPacket {
            text += "    #[gpacket(other)]\n    Other(u16, gpacket::Props),\n";
        }
        text + "}\n"
    }

    /// The attribute that ties a struct or variant to its `what` or packet type.
    fn selector(&self, indent: &str, tag: Option<u32>) -> String {
        let key = tag.map(|tag| match self.family {
            Family::GPacket => format!("packet_type = {tag}"),
            _ => format!("what = {}", literal(Code(tag))),
        });
        self.attribute(indent, key.as_slice())
    }

    fn members(&mut self, record: Record) -> Vec<Member> {
        let (fields, mut idents, mut members) = (record.into_fields(), Scope::default(), Vec::new());
        let (is_table, mut rest_position) = (fields.len() > MAX_FIELDS, None);
        for (field, sometimes_missing) in fields {
            match self.declarable_name(&field).filter(|_| !is_table) {
                Some(name) => members.push(self.member(&name, field, sometimes_missing, &mut idents)),
                None => rest_position = rest_position.or(Some(members.len())),
            }
        }
        if let Some(position) = rest_position {
            let (ident, ty) = (idents.field("rest", ""), self.family.any_fields().into());
            members.insert(position, Member { attributes: vec!["flatten".into()], ident, ty });
        }
        members
    }

    /// The field's name or pattern, unless only a flattened untyped value can hold it.
    fn declarable_name(&self, field: &Field) -> Option<String> {
        let name = match &field.name {
            Name::Exact(bytes) => str::from_utf8(bytes).ok()?,
            Name::Pattern(pattern) => pattern,
        };
        // Dano has no untyped item, and of the three formats only Haiku has longer names.
        let suits_dano = field.code.is_some() && name.len() <= u8::MAX.into();
        (self.family != Family::Dano || suits_dano).then(|| name.into())
    }

    fn member(&mut self, name: &str, field: Field, sometimes_missing: bool, idents: &mut Scope) -> Member {
        let is_map = matches!(field.name, Name::Pattern(_));
        let ident = idents.field(name, if is_map { "by id" } else { "field" });
        let key = if is_map { "pattern" } else { "rename" };
        let mut attributes = Vec::from_iter((ident != name).then(|| format!("{key} = {name:?}")));
        let ty = match field.ty {
            Type::Unseen if field.code.is_some_and(|code| code != Code::MSGG) => Type::Plain(Plain::Bytes),
            // Of what has only been UNDEF nothing is known, and `None` would not be written back.
            Type::Optional(content) if matches!(*content, Type::Unseen) => Type::Mixed,
            ty => ty,
        };
        let code = field.code.filter(|&code| needs_type_code(code, &ty));
        let type_code = code.map(|code| format!("type_code = {}", literal(code)));
        let ty = match ty {
            item if field.many => Type::List(Box::new(item)),
            value if sometimes_missing && !is_map && !matches!(value, Type::Optional(_)) => {
                Type::Optional(Box::new(value))
            }
            value => value,
        };
        let ty = match type_code {
            // A map has no type code of its own.
            Some(type_code) if is_map => self.newtype(name, name, ty, vec![type_code]),
            type_code => {
                attributes.extend(type_code);
                self.spell(name, ty, &mut attributes)
            }
        };
        self.has_map |= is_map;
        let ty = if is_map { format!("BTreeMap<{}, {ty}>", pattern::ID_TYPE) } else { ty };
        Member { attributes, ident, ty }
    }

    fn body(&self, indent: &str, visibility: &str, members: &[Member]) -> String {
        let inner = format!("{indent}    ");
        let line = |Member { attributes, ident, ty }: &Member| {
            format!("{}{inner}{visibility}{ident}: {ty},\n", self.attribute(&inner, attributes))
        };
        format!("{{\n{}{indent}}}", members.iter().map(line).collect::<String>())
    }

    /// A line that has these keys, or nothing.
    fn attribute(&self, indent: &str, keys: &[String]) -> String {
        if keys.is_empty() {
            String::new()
        } else {
            format!("{indent}#[{}({})]\n", self.family.module(), keys.join(", "))
        }
    }
}

fn characters(code: Code) -> Option<String> {
    code.0.to_be_bytes().into_iter().map(|byte| matches!(byte, b' '..=b'~').then_some(char::from(byte))).collect()
}

fn literal(code: Code) -> String {
    characters(code).map_or_else(|| format!("{:#x}", code.0), |characters| format!("{characters:?}"))
}

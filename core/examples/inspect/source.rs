//! Rust source for a schema. A name from the file appears only in an escaped string literal.

use marshalry::dano::Code;

use crate::names::Scope;
use crate::sample::Format;
use crate::schema::{Field, Record, Type, What};

struct Source {
    format: Format,
    module: &'static str,
    derive: &'static str,
    untyped: &'static str,
    types: Scope,
    structs: Vec<String>,
}

pub fn write(format: Format, schema: &Type) -> String {
    let (module, derive, untyped) = match format {
        Format::Dano => ("dano", "DanoMessage", "dano::Message"),
        Format::GPacket => ("gpacket", "GPacketProps", "gpacket::Props"),
        Format::FrozenElement | Format::FrozenFrame => ("frozen", "Frozen", "frozen::Value"),
    };
    let mut source = Source { format, module, derive, untyped, types: Scope::default(), structs: Vec::new() };
    let root = match schema {
        Type::Record(record) => source.structure("sample", record),
        _ => source.newtype(schema),
    };
    let whole = match format {
        Format::GPacket => format!("gpacket::Packet<{root}>"),
        Format::FrozenFrame => format!("frozen::Frame<{root}>"),
        Format::Dano | Format::FrozenElement => root,
    };
    let structs = source.structs.join("\n");
    format!(
        "use marshalry::{{{derive}, {module}}};\n\n{structs}\n\
         pub fn decode(bytes: &[u8]) -> marshalry::Result<{whole}> {{\n    {module}::take_from_slice(bytes).map(|(sample, _rest)| sample)\n}}\n"
    )
}

impl Source {
    /// Adds a struct, ahead of those that it uses, and returns its name.
    fn structure(&mut self, wanted: &str, record: &Record) -> String {
        let (name, position, mut fields, mut body) =
            (self.types.structure(wanted), self.structs.len(), Scope::default(), String::new());
        if record.what == What::Varies {
            body += &self.member(&["what".into()], &fields.field("what"), "u32");
        }
        let mut has_rest = false;
        for field in &record.fields {
            match std::str::from_utf8(&field.name) {
                // Dano has no untyped item, and an attribute can name only text.
                Ok(name) if !(self.format == Format::Dano && field.ty == Type::Mixed) => {
                    body += &self.field(name, fields.field(name), field)
                }
                _ => has_rest = true,
            }
        }
        if has_rest {
            body += &self.member(&["flatten".into()], &fields.field("rest"), self.untyped);
        }
        let what = match record.what {
            What::Always(code) => format!("#[dano(what = {})]\n", literal(code)),
            What::None | What::Varies => String::new(),
        };
        self.structs
            .insert(position, format!("#[derive({}, Debug)]\n{what}pub struct {name} {{\n{body}}}\n", self.derive));
        name
    }

    fn newtype(&mut self, content: &Type) -> String {
        let (name, mut attributes) = (self.types.structure("sample"), Vec::new());
        let ty = self.ty("item", content, &mut attributes);
        let attributes: String =
            attributes.iter().map(|attribute| format!("#[{}({attribute})] ", self.module)).collect();
        self.structs
            .insert(0, format!("#[derive({}, Debug)]\npub struct {name}({attributes}pub {ty});\n", self.derive));
        name
    }

    fn field(&mut self, name: &str, ident: String, field: &Field) -> String {
        let mut attributes = Vec::from_iter((ident != name).then(|| format!("rename = {name:?}")));
        let usual_code = match field.ty {
            Type::Text => Some(Code::CSTR),
            Type::Bytes => Some(Code::RAWT),
            _ => field.code,
        };
        attributes.extend(
            field.code.filter(|_| field.code != usual_code).map(|code| format!("type_code = {}", literal(code))),
        );
        let ty = match field.ty.clone() {
            item if field.many => Type::List(Box::new(item)),
            value if field.sometimes_missing && !matches!(value, Type::Optional(_)) => Type::Optional(Box::new(value)),
            value => value,
        };
        let ty = self.ty(name, &ty, &mut attributes);
        self.member(&attributes, &ident, &ty)
    }

    fn member(&self, attributes: &[String], ident: &str, ty: &str) -> String {
        let attributes = if attributes.is_empty() {
            String::new()
        } else {
            format!("    #[{}({})]\n", self.module, attributes.join(", "))
        };
        format!("{attributes}    pub {ident}: {ty},\n")
    }

    /// Spells a type, and adds the attribute that it needs.
    fn ty(&mut self, name: &str, ty: &Type, attributes: &mut Vec<String>) -> String {
        match ty {
            Type::Unseen | Type::Mixed => self.untyped.into(),
            Type::Named(name) => (*name).into(),
            Type::Text => "String".into(),
            Type::Bytes => {
                attributes.push("bytes".into());
                "Vec<u8>".into()
            }
            Type::Packed(number, count) => {
                attributes.push("packed".into());
                format!("[{number}; {count}]")
            }
            Type::Optional(content) => format!("Option<{}>", self.ty(name, content, attributes)),
            Type::List(item) => format!("Vec<{}>", self.ty(name, item, attributes)),
            Type::Record(record) => self.structure(name, record),
        }
    }
}

fn literal(code: Code) -> String {
    match code.0.to_be_bytes() {
        characters if characters.iter().all(u8::is_ascii_graphic) => {
            format!("{:?}", String::from_utf8_lossy(&characters))
        }
        _ => format!("{:#x}", code.0),
    }
}

//! The macros of the LWMsg library. They are known here, so its headers need not be found.

use super::model::MAX_NESTING;
use crate::from_c::c::{Token, closing, spelling, split};
use crate::from_c::report::Report;

/// What a macro does. Most types also have a form with `MEMBER_`, and some have a short one without `_BEGIN`.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Begin(Block),
    /// All ends are the same to C. This one names the block that it is meant for, or none for the table.
    End(Option<Block>),
    Void,
    Integer,
    /// An integer of this width, and whether it is signed.
    Fixed(usize, bool),
    Bool,
    Text,
    Table,
    Handle,
    Descriptor,
    Custom,
    Value {
        is_mask: bool,
        has_label: bool,
    },
    Attribute(Attribute),
    /// A macro whose error has been reported.
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Block {
    Struct,
    Union,
    Pointer,
    Array,
    Enum,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Attribute {
    StaticLength,
    MemberLength,
    ZeroTerminated,
    Encoding,
    Text,
    MaxAlloc,
    Tag,
    Discriminator,
    Range,
    NotNull,
    Sensitive,
    LocalFor(&'static str),
    Verify,
    Aliasable,
    Custom,
}

/// One use of a macro.
#[derive(Clone)]
pub struct Directive<'a> {
    pub operation: Operation,
    pub token: &'a Token,
    /// The name of the member, for a `MEMBER_` macro.
    pub member: Option<String>,
    /// The C type that comes first, unless it is the struct's.
    pub c_type: &'a [Token],
    /// The arguments after those two.
    pub arguments: Vec<&'a [Token]>,
}

/// A macro's meaning, whether its first argument is a C type, and how many others it has.
fn meaning(name: &str) -> Option<(Operation, bool, usize)> {
    use Operation::*;
    let block = |name: &str| {
        let blocks = [
            ("STRUCT", Block::Struct),
            ("UNION", Block::Union),
            ("POINTER", Block::Pointer),
            ("ARRAY", Block::Array),
            ("ENUM", Block::Enum),
        ];
        blocks.into_iter().find(|(known, _)| *known == name).map(|(_, block)| block)
    };
    if let Some(attribute) = name.strip_prefix("ATTR_") {
        return attribute_meaning(attribute).map(|(attribute, count)| (Attribute(attribute), false, count));
    }
    if let Some(block) = block(name.strip_suffix("_BEGIN").unwrap_or(name)) {
        let has_type = !matches!(block, Block::Pointer | Block::Array);
        return Some((Begin(block), has_type, if block == Block::Enum { 2 } else { 0 }));
    }
    Some(match name {
        "TYPE_END" => (End(None), false, 0),
        "VOID" => (Void, false, 0),
        "INTEGER" => (Integer, true, 2),
        "BOOL" => (Bool, false, 0),
        "PSTR" => (Text, false, 0),
        "TYPESPEC" => (Table, false, 1),
        "HANDLE" => (Handle, false, 1),
        "FD" => (Descriptor, false, 0),
        "CUSTOM" => (Custom, true, 2),
        "ENUM_VALUE" | "ENUM_MASK" => (Value { is_mask: name.ends_with("MASK"), has_label: false }, false, 1),
        "ENUM_NAMED_VALUE" | "ENUM_NAMED_MASK" => {
            (Value { is_mask: name.ends_with("MASK"), has_label: true }, false, 2)
        }
        _ if name.ends_with("_END") => (End(Some(block(name.strip_suffix("_END")?)?)), false, 0),
        _ => {
            let bits = name.strip_prefix("UINT").or(name.strip_prefix("INT"))?;
            let power = ["8", "16", "32", "64"].iter().position(|known| *known == bits)?;
            (Fixed(1 << power, name.starts_with('I')), true, 0)
        }
    })
}

fn attribute_meaning(name: &str) -> Option<(Attribute, usize)> {
    Some(match name {
        "LENGTH_STATIC" => (Attribute::StaticLength, 1),
        "LENGTH_MEMBER" => (Attribute::MemberLength, 2),
        "ZERO_TERMINATED" => (Attribute::ZeroTerminated, 0),
        "ENCODING" => (Attribute::Encoding, 1),
        "STRING" => (Attribute::Text, 0),
        "MAX_ALLOC" => (Attribute::MaxAlloc, 1),
        "TAG" => (Attribute::Tag, 1),
        "DISCRIM" => (Attribute::Discriminator, 2),
        "RANGE" => (Attribute::Range, 2),
        "NOT_NULL" => (Attribute::NotNull, 0),
        "SENSITIVE" => (Attribute::Sensitive, 0),
        "HANDLE_LOCAL_FOR_SENDER" => (Attribute::LocalFor("sender"), 0),
        "HANDLE_LOCAL_FOR_RECEIVER" => (Attribute::LocalFor("receiver"), 0),
        "VERIFY" => (Attribute::Verify, 2),
        "ALIASABLE" => (Attribute::Aliasable, 0),
        "CUSTOM" => (Attribute::Custom, 1),
        _ => return None,
    })
}

/// The name without `LWMSG_` and `MEMBER_`, and whether it had the second.
fn stem(name: &str) -> Option<(&str, bool)> {
    let name = name.strip_prefix("LWMSG_")?;
    Some(name.strip_prefix("MEMBER_").map_or((name, false), |stem| (stem, true)))
}

/// Whether the library defines this macro for tables. It is then not expanded, even if its definition is found.
pub fn is_library_macro(name: &str) -> bool {
    let is_missing =
        matches!(name, "LWMSG_BOOL" | "LWMSG_ENUM" | "LWMSG_ARRAY") || name.starts_with("LWMSG_MEMBER_ENUM");
    matches!(name, "LWMSG_MESSAGE" | "LWMSG_PROTOCOL_END")
        || !is_missing && stem(name).is_some_and(|(stem, _)| meaning(stem).is_some())
}

/// The name and the arguments of `NAME` or `NAME(..)`.
pub fn call(entry: &[Token]) -> Option<(&Token, Vec<&[Token]>)> {
    match entry {
        [name] => Some((name, Vec::new())),
        [name, open, inside @ .., _] if open.is("(") && closing(&entry[1..]) == Some(inside.len() + 1) => {
            Some((name, split(inside)))
        }
        _ => None,
    }
}

/// Appends the directives among `entries`. A short form such as `LWMSG_POINTER(..)` gives its content and its end too.
pub fn read<'a>(entries: &[&'a [Token]], depth: usize, directives: &mut Vec<Directive<'a>>, report: &Report) {
    for (entry, token) in entries.iter().filter_map(|entry| Some((*entry, entry.first()?))) {
        let plain =
            Directive { operation: Operation::Unknown, token, member: None, c_type: &[], arguments: Vec::new() };
        match one(entry, &plain, depth) {
            Ok((directive @ Directive { operation: Operation::Begin(block), .. }, Some(content))) => {
                directives.push(directive);
                read(&content, depth + 1, directives, report);
                directives.push(Directive { operation: Operation::End(Some(block)), ..plain });
            }
            Ok((directive, _)) => directives.push(directive),
            Err(problem) => {
                report.error(token.place, problem);
                directives.push(plain);
            }
        }
    }
}

/// The entries inside a short form.
type Content<'a> = Option<Vec<&'a [Token]>>;

fn one<'a>(entry: &'a [Token], plain: &Directive<'a>, depth: usize) -> Result<(Directive<'a>, Content<'a>), String> {
    let name = spelling(&entry[..1]);
    let known =
        stem(&name).filter(|_| is_library_macro(&name)).and_then(|(stem, is_member)| Some((meaning(stem)?, is_member)));
    let Some(((operation, has_type, count), is_member)) = known else {
        return Err(match entry[0].is_name() {
            true => {
                format!("the macro `{name}` is unknown; give the folder of its header with -I, or define it with -D")
            }
            false => format!("expected one of the library's macros, found `{}`", spelling(entry)),
        });
    };
    let (_, mut arguments) = call(entry).ok_or_else(|| format!("a comma is missing after `{name}`"))?;
    let leading = if is_member { 2 } else { usize::from(has_type) };
    let is_short = matches!(operation, Operation::Begin(_)) && !name.ends_with("_BEGIN");
    if is_short && depth == MAX_NESTING {
        return Err(format!("types nest deeper than the limit of {MAX_NESTING} levels"));
    }
    let content = (is_short && arguments.len() > leading).then(|| arguments.split_off(leading));
    if arguments.len() != leading + count || is_short && content.is_none() {
        return Err(format!(
            "`{name}` takes {} arguments, not {}",
            leading + count + usize::from(is_short),
            arguments.len()
        ));
    }
    let (member, c_type) =
        (is_member.then(|| spelling(arguments[1])), if has_type && !is_member { arguments[0] } else { &[] });
    Ok((Directive { operation, member, c_type, arguments: arguments.split_off(leading), ..plain.clone() }, content))
}

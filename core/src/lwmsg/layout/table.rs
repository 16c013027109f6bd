//! Prints a [`Shape`] as a table. Users keep snapshots of this text, so it must not change.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::bounds::{Bounds, FieldContext};
use super::shape::{Derived, Field, Len, Shape, Source};
use crate::error::Count;
use crate::lwmsg::wire::Domain;

pub(super) fn write(shape: &Shape, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut table = Table { rows: Vec::new(), printed: Vec::new() };
    table.rows.push(["offset", "size", "name", "on the wire"].map(String::from));
    let (place, start) = (FieldContext::new(&[], 0, None), Position { level: 0, offset: Some(0) });
    match shape {
        Shape::Struct(derived, bounds) | Shape::Union { derived, bounds, .. } => {
            table.push(start, *bounds, derived.name, kind(shape).into());
            table.contents(shape, place, start);
        }
        _ => table.value("(value)", shape, Bounds::of(shape), place, start),
    }
    let width = |column: usize| table.rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let [first, second, third] = [0, 1, 2].map(width);
    let mut rows = table.rows.iter();
    rows.try_for_each(|[offset, size, name, form]| {
        writeln!(f, "{offset:first$}  {size:second$}  {name:third$}  {form}")
    })
}

struct Table {
    rows: Vec<[String; 4]>,
    /// The recursive types whose fields have been printed.
    printed: Vec<&'static str>,
}

#[derive(Clone, Copy)]
struct Position {
    level: usize,
    /// `None` once it depends on the value.
    offset: Option<usize>,
}

impl Position {
    fn after(self, size: Option<usize>) -> Self {
        Self { offset: self.offset.zip(size).and_then(|(offset, size)| offset.checked_add(size)), ..self }
    }

    fn inside(self) -> Self {
        Self { level: self.level + 1, ..self }
    }
}

impl Table {
    fn push(&mut self, Position { level, offset }: Position, bounds: Bounds, name: &str, form: String) {
        let size = match bounds.max {
            Some(max) if max == bounds.min => max.to_string(),
            Some(max) => format!("{}..={max}", bounds.min),
            None => format!("{}..", bounds.min),
        };
        let offset = offset.map_or("-".into(), |offset| offset.to_string());
        self.rows.push([offset, size, "  ".repeat(level) + name, form]);
    }

    fn value(&mut self, name: &str, shape: &Shape, bounds: Bounds, place: FieldContext, position: Position) {
        let is_repeated = match shape.innermost() {
            Shape::Struct(derived, _) | Shape::Union { derived, .. } => self.printed.contains(&(derived.identity)()),
            _ => false,
        };
        self.push(position, bounds, name, form(shape, place) + if is_repeated { ", as above" } else { "" });
        if !is_repeated {
            self.contents(shape, place, position);
        }
    }

    /// Adds the fields or arms of the struct or union inside `shape`.
    fn contents(&mut self, shape: &Shape, place: FieldContext, position: Position) {
        match *shape {
            Shape::Pointer(content) => self.contents(content, place, position),
            Shape::Optional(content) => self.contents(content, place, position.after(Some(1))),
            Shape::Prefixed(domain, content) => self.contents(content, place, position.after(Some(domain.width))),
            Shape::Array(_, element) | Shape::List(_, element) => self.contents(element, place, position.after(None)),
            Shape::Struct(derived, bounds) => {
                self.note(derived, bounds);
                self.fields(derived.fields[0], None, position.inside());
            }
            Shape::Union { derived, bounds, len, .. } => {
                self.note(derived, bounds);
                let (outer_len, position) = (Some(place.counts(len)), position.inside());
                for (&(name, tag), fields) in derived.tags.iter().zip(derived.fields) {
                    let bounds = Bounds::of_first(fields, fields.len(), outer_len);
                    self.push(position, bounds, name, format!("arm with tag {tag}"));
                    self.fields(fields, outer_len, position.inside());
                }
            }
            _ => {}
        }
    }

    fn fields(&mut self, fields: &'static [Field], outer_len: Option<Bounds>, mut position: Position) {
        for (index, field) in fields.iter().enumerate() {
            let place = FieldContext::new(fields, index, outer_len);
            let (name, bounds) = (if field.name.is_empty() { "0" } else { field.name }, place.field());
            self.value(name, field.shape, bounds, place, position);
            position = position.after(bounds.fixed());
        }
    }

    fn note(&mut self, derived: Derived, bounds: Bounds) {
        self.printed.extend(bounds.is_cut_off.then(derived.identity));
    }
}

fn kind(shape: &Shape) -> &'static str {
    if matches!(shape, Shape::Struct(..)) { "struct" } else { "union" }
}

/// Says in words what a value is on the wire.
fn form(shape: &Shape, place: FieldContext) -> String {
    let text = |is_wide| if is_wide { "wide text" } else { "text" };
    match *shape {
        Shape::Nothing | Shape::Broken => "nothing".into(),
        Shape::Integer(domain) => integer(&domain),
        Shape::Text { len, is_wide } => format!("{}, {}", text(is_wide), length(len, place)),
        Shape::Padded { len, is_wide } => format!("{}, padded to a length of {len}", text(is_wide)),
        Shape::Handle { local_for: None } => "handle".into(),
        Shape::Handle { local_for: Some(side) } => format!("handle of the {side}"),
        Shape::Descriptor => "descriptor's flag".into(),
        Shape::Optional(own @ (Shape::Handle { .. } | Shape::Descriptor)) => form(own, place) + ", which may be null",
        Shape::Optional(content) => format!("a null flag, then {}", form(content, place)),
        Shape::Pointer(content) => form(content, place),
        Shape::Array(len, element) => format!("{len} times {}", element_form(element, place)),
        Shape::List(len, element) => format!("list, {}, of {}", length(len, place), element_form(element, place)),
        Shape::Prefixed(domain, content) => format!("a prefix ({}), then {}", integer(&domain), form(content, place)),
        Shape::Struct(derived, _) => format!("struct {}", derived.name),
        Shape::Union { derived, discriminator, len, .. } => {
            let len =
                if let Source::None = len { String::new() } else { format!(", with length {}", source(len, place)) };
            format!("union {}, selected by {}{len}", derived.name, source(discriminator, place))
        }
        Shape::Module(_) => "what a `with` module writes".into(),
        Shape::HandWritten(_) => "a hand-written type".into(),
        Shape::TooDeep => "a type that is nested too deeply to describe".into(),
    }
}

/// Parentheses keep what is said of an element apart from what is said of its list.
fn element_form(element: &Shape, place: FieldContext) -> String {
    let form = form(element, place);
    if form.contains(',') { format!("({form})") } else { form }
}

fn length(Len { source: from, max }: Len, place: FieldContext) -> String {
    match (from, max) {
        (Source::Count, None) => "after a u32 count".into(),
        (Source::Count, Some(max)) => format!("after a u32 count of at most {max}"),
        (Source::Constant(_), _) | (_, None) => format!("with length {}", source(from, place)),
        (_, Some(max)) => format!("with length {}, at most {max}", source(from, place)),
    }
}

fn source(source: Source, place: FieldContext) -> String {
    match source {
        Source::Sibling(position) if place.sibling_name(position).is_empty() => "`outer_len`".into(),
        Source::Sibling(position) => format!("`{}`", place.sibling_name(position)),
        Source::Constant(len) => len.to_string(),
        Source::Prefix | Source::Count | Source::None => "the prefix".into(),
    }
}

fn integer(domain: &Domain) -> String {
    let own_width = domain.name.trim_matches(|it: char| !it.is_ascii_digit()).parse().map_or(1, |bits: usize| bits / 8);
    let mut text = match domain.listed.filter(|_| domain.name != "bool") {
        None if domain.width == own_width => domain.name.into(),
        None => format!("{} in {}", domain.name, Count(domain.width, "byte")),
        Some(values) => {
            let values: Vec<_> = values.iter().map(|(name, number)| format!("{name} = {number}")).collect();
            let (width, other) = (Count(domain.width, "byte"), if domain.has_other { ", or any other" } else { "" });
            format!("enum {} in {width} ({}{other})", domain.name, values.join(", "))
        }
    };
    if (domain.min, domain.max) != (i128::MIN, i128::MAX) {
        text += &format!(", range {}", domain.range());
    }
    if domain.mask != 0 {
        text += &format!(", mask {:#x}", domain.mask);
    }
    text
}

//! The Rust type and attributes of one member.

use super::facts::{Facts, is_flexible_array};
use super::item::Field;
use super::naming::{Naming, code};
use super::siblings::Siblings;
use crate::from_c::report::Report;
use crate::from_c::tables::model::{
    Body, CompoundId, Constant, Encoding, Integer, Kind, Length, MAX_NESTING, Model, Spec, TableId,
};

/// A longer array is a `Vec`, which keeps it off the stack.
const MAX_ARRAY_LEN: i128 = 4096;

/// Writes the items of one module.
pub struct Writer<'a> {
    pub model: &'a Model,
    pub facts: &'a Facts<'a>,
    pub naming: &'a mut Naming,
    pub report: &'a Report,
    pub module: usize,
    /// The tables of pointers that are being written out in place.
    pub open_tables: Vec<TableId>,
    depth: usize,
}

impl<'a> Writer<'a> {
    pub fn new(
        model: &'a Model,
        facts: &'a Facts<'a>,
        naming: &'a mut Naming,
        report: &'a Report,
        module: usize,
    ) -> Self {
        Self { model, facts, naming, report, module, open_tables: Vec::new(), depth: 0 }
    }

    pub fn table_path(&self, id: TableId) -> String {
        self.naming.path(&self.naming.tables[id], self.model.tables[id].file, self.module)
    }

    /// The field for a type that stands by value. Only a struct, union or enum keeps its table's name in it.
    pub fn field(&mut self, spec: &Spec, siblings: &Siblings<'_>) -> Field {
        let resolved = self.model.resolve(spec);
        let field = self.unboxed(spec, siblings);
        if self.facts.is_flexible(&resolved) { wrap("Box", field) } else { field }
    }

    fn unboxed(&mut self, spec: &Spec, siblings: &Siblings<'_>) -> Field {
        let (resolved, outside) = (self.model.resolve(spec), self.open_tables.len());
        if let (Kind::Table(id) | Kind::Custom(id), Kind::Pointer(_)) = (&spec.kind, &resolved.kind) {
            // A pointer that leads to itself cannot be written out for ever.
            if self.open_tables.contains(id) {
                return plain(self.table_path(*id));
            }
            self.open_tables.push(*id);
        }
        self.depth += 1;
        let mut field = self.of_kind(&resolved, siblings);
        self.depth -= 1;
        self.open_tables.truncate(outside);
        field.is_sensitive |= resolved.attributes.is_sensitive;
        field
    }

    fn of_kind(&mut self, spec: &Spec, siblings: &Siblings<'_>) -> Field {
        let attributes = &spec.attributes;
        let nullable = |field| if attributes.is_not_null { field } else { wrap("Option", field) };
        let is_union = matches!(self.model.body_of(spec), Some(Body::Union(_)));
        match &spec.kind {
            Kind::Broken => Field::default(),
            _ if self.depth > MAX_NESTING => {
                self.refuse(spec, &format!("types nest deeper than the limit of {MAX_NESTING} levels"))
            }
            _ if attributes.discriminator.is_some() && !is_union => {
                self.refuse(spec, "only a union takes `LWMSG_ATTR_DISCRIM`; move that behind the union itself")
            }
            Kind::Pointer(content) => nullable(self.referent(spec, content, siblings)),
            Kind::Array(content) => self.list(spec, content, siblings),
            _ if attributes.length.is_some() => {
                self.refuse(spec, "only a pointer or an array takes a length; move that behind one")
            }
            Kind::Void => plain("()".into()),
            Kind::Integer(integer) => self.integer(*integer, spec),
            Kind::Handle(kind) => {
                let keys = attributes.local_for.map(|side| format!("local_for = {side:?}")).into_iter().collect();
                nullable(Field { keys, ..plain(format!("Handle<{}>", self.naming.handle(kind))) })
            }
            Kind::Descriptor => plain("Option<OwnedFd>".into()),
            Kind::Compound(id) => self.named(*id, spec, siblings),
            Kind::Table(_) | Kind::Custom(_) => {
                self.refuse(spec, "these tables only refer to each other, and describe no type")
            }
        }
    }

    pub fn refuse(&self, spec: &Spec, problem: &str) -> Field {
        self.report.error(spec.place, problem);
        Field::default()
    }

    fn named(&mut self, id: CompoundId, spec: &Spec, siblings: &Siblings<'_>) -> Field {
        let compound = &self.model.compounds[id];
        let mut field =
            plain(self.naming.path(&self.naming.compounds[id], self.model.tables[compound.table].file, self.module));
        match &compound.body {
            Body::Enum { integer, values, masks } if is_bool(values, masks) => return boolean(integer.width),
            Body::Union(arms) => field.keys = self.union_keys(spec, arms, siblings),
            Body::Enum { .. } if spec.attributes.range.is_some() => {
                self.report
                    .warn(spec.place, "the range of this enum is left out; only its values and masks are checked");
            }
            Body::Enum { .. } | Body::Struct(_) => {}
        }
        field
    }

    pub fn integer(&self, integer: Integer, spec: &Spec) -> Field {
        let mut field = unchecked(integer);
        let Some((low, high)) = &spec.attributes.range else { return field };
        // C compares without sign, so a negative bound of an unsigned integer is a huge one.
        let (least, greatest) = integer.extremes();
        let bound = |it: &Constant| if it.value < 0 && !integer.is_signed { greatest } else { it.value };
        match (bound(low).max(least), bound(high).min(greatest)) {
            (0, 1) if integer.width == 1 && !integer.is_signed => return boolean(1),
            (from, to) if from > to => return self.refuse(spec, "no number of this width lies in the range"),
            (from, to) => field.keys.push(format!("range = \"{from}..={to}\"")),
        }
        if low.name.is_some() || high.name.is_some() {
            field.docs.push(format!("From {} to {}.", spelled(low), spelled(high)));
        }
        field
    }

    /// What a pointer leads to: one value, or a list.
    fn referent(&mut self, pointer: &Spec, content: &Spec, siblings: &Siblings<'_>) -> Field {
        if pointer
            .attributes
            .length
            .as_ref()
            .is_some_and(|length| !matches!(length, Length::Static(Constant { value: 1, .. })))
        {
            return self.list(pointer, content, siblings);
        }
        if pointer.attributes.max_alloc.is_some() {
            self.report.warn(
                pointer.place,
                "`LWMSG_ATTR_MAX_ALLOC` on a pointer to one value is left out; `Limits` bounds memory",
            );
        }
        let (resolved, field) = (self.model.resolve(content), self.unboxed(content, siblings));
        // Without a `Box`, an `Option` would use a handle's own null value in place of the pointer's flag.
        let needs_box = match &resolved.kind {
            Kind::Compound(_) => !matches!(self.model.body_of(&resolved), Some(Body::Enum { .. })),
            Kind::Handle(_) => resolved.attributes.is_not_null,
            Kind::Pointer(_) => {
                matches!(content.kind, Kind::Table(id) | Kind::Custom(id) if self.open_tables.contains(&id))
            }
            _ => false,
        };
        if needs_box { wrap("Box", field) } else { field }
    }

    fn list(&mut self, list: &Spec, content: &Spec, siblings: &Siblings<'_>) -> Field {
        let one = Length::Static(Constant { value: 1, name: None, label: None });
        let (length, element) = (list.attributes.length.as_ref().unwrap_or(&one), self.model.resolve(content));
        let (mut docs, is_text) = (Vec::new(), is_text(list, &element));
        let rule = match length {
            Length::Static(Constant { value: ..0 | 0x1_0000_0000.., .. }) => {
                return self.refuse(list, "this length is impossible");
            }
            Length::Static(count) => {
                docs.extend(count.name.as_ref().map(|name| format!("Its length is {}.", code(name))));
                Some(format!("len = {}", count.value))
            }
            Length::Member(name) => Some(self.length_key(name, list, siblings)),
            Length::ZeroTerminated => (!is_text).then(|| "zero_terminated".into()),
        };
        let mut keys = Vec::from_iter(rule);
        keys.extend(self.max_len(list, &element).map(|max| format!("max_len = {max}")));
        docs.extend(
            list.attributes
                .max_alloc
                .iter()
                .filter_map(|max| max.name.as_ref())
                .map(|name| format!("C allows it {} bytes.", code(name))),
        );
        if is_flexible_array(list) && siblings.is_in_struct() {
            keys.push("flexible".into());
        }
        if is_text {
            keys.extend(matches!(element.kind, Kind::Integer(Integer { width: 2, .. })).then(|| "wide".into()));
            keys.extend(matches!(length, Length::Static(_)).then(|| "padded".into()));
            return Field { docs, keys, is_sensitive: element.attributes.is_sensitive, ..plain("String".into()) };
        }
        let inner = match (&list.kind, length) {
            (Kind::Array(_), Length::Static(Constant { value: len @ ..=MAX_ARRAY_LEN, .. })) => {
                keys.clear();
                let element = self.field(content, siblings);
                Field { ty: format!("[{}; {len}]", element.ty), ..element }
            }
            _ => wrap("Vec", self.element(content, matches!(length, Length::ZeroTerminated), siblings)),
        };
        keys.extend((!inner.keys.is_empty()).then(|| format!("each({})", inner.keys.join(", "))));
        Field { docs: [docs, inner.docs].concat(), keys, ..inner }
    }

    /// A `Vec` holds its elements behind a pointer already. But only a `Box` around a zero keeps it from ending a
    /// zero-terminated list, as in C it is the pointer that counts.
    fn element(&mut self, content: &Spec, is_terminated: bool, siblings: &Siblings<'_>) -> Field {
        let (field, resolved) = (self.field(content, siblings), self.model.resolve(content));
        let is_one_value = matches!(resolved.kind, Kind::Pointer(_)) && resolved.attributes.length.is_none();
        match field.ty.strip_prefix("Box<").and_then(|ty| ty.strip_suffix('>')) {
            Some(ty) if !is_terminated && !self.facts.is_flexible(&self.facts.innermost(content)) => {
                Field { ty: ty.into(), ..field }
            }
            None if is_terminated && is_one_value && resolved.attributes.is_not_null => wrap("Box", field),
            _ => field,
        }
    }

    /// `LWMSG_ATTR_MAX_ALLOC` counts bytes of C's memory, with any terminator, and `max_len` counts elements.
    fn max_len(&self, list: &Spec, element: &Spec) -> Option<i128> {
        let max =
            list.attributes.max_alloc.as_ref().filter(|max| max.value > 0 && matches!(list.kind, Kind::Pointer(_)))?;
        let terminator = match list.attributes.length {
            Some(Length::Static(_)) => return None,
            Some(Length::ZeroTerminated) => 1,
            _ => 0,
        };
        let Kind::Integer(Integer { size_in_memory: Some(size), .. }) = element.kind else {
            let problem = "`LWMSG_ATTR_MAX_ALLOC` is left out, since the size of an element in C is not known; add `max_len` by hand";
            self.report.warn(list.place, problem);
            return None;
        };
        Some((max.value / size as i128 - terminator).clamp(0, u32::MAX.into()))
    }
}

/// Whether a list's elements are units of Unicode text.
fn is_text(list: &Spec, element: &Spec) -> bool {
    let (Kind::Integer(unit), None) = (&element.kind, &element.attributes.range) else { return false };
    match (unit.width, &list.attributes.encoding) {
        (1, None) => unit.is_char && matches!(list.attributes.length, Some(Length::ZeroTerminated)),
        (1, Some(Encoding::Named(name))) => matches!(&name[..], "" | "utf-8" | "utf8" | "ascii" | "us-ascii"),
        (2, Some(Encoding::Named(name))) => !name.contains("hex"),
        (2, Some(Encoding::Unknown)) => true,
        _ => false,
    }
}

/// Whether an enum is only another way to spell a `bool`.
pub fn is_bool(values: &[Constant], masks: &[Constant]) -> bool {
    let is = |value: i128, word: &str| {
        let is_called = |name: &String| name.to_ascii_lowercase().rsplit('_').next() == Some(word);
        values.iter().any(|it| it.value == value && it.label.iter().chain(&it.name).any(is_called))
    };
    masks.is_empty() && values.len() == 2 && is(0, "false") && is(1, "true")
}

pub fn boolean(width: usize) -> Field {
    Field { keys: Vec::from_iter((width != 1).then(|| format!("width = {width}"))), ..plain("bool".into()) }
}

/// An integer that may be any number of its width.
pub fn unchecked(Integer { width, is_signed, .. }: Integer) -> Field {
    let ty = format!("{}{}", if is_signed { 'i' } else { 'u' }, 8 * width.next_power_of_two());
    Field { keys: Vec::from_iter((!width.is_power_of_two()).then(|| format!("width = {width}"))), ..plain(ty) }
}

pub fn plain(ty: String) -> Field {
    Field { ty, ..Field::default() }
}

pub fn wrap(wrapper: &str, field: Field) -> Field {
    Field { ty: format!("{wrapper}<{}>", field.ty), ..field }
}

/// A constant for the docs, by its name if it has one.
fn spelled(constant: &Constant) -> String {
    constant.name.as_deref().map_or_else(|| constant.value.to_string(), code)
}

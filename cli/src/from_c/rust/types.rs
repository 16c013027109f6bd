//! The item for each table, and for each struct, union and enum inside one.

use std::cell::Cell;

use super::facts::is_flexible_array;
use super::field::{Writer, boolean, is_bool, unchecked};
use super::item::{AssociatedConstant, Body as ItemBody, Field, Item, Variant};
use super::naming::{code, constant_words, member_words, words};
use super::siblings::{Members, Siblings};
use crate::from_c::tables::model::{
    Arm, Attributes, Body, Compound, CompoundId, Constant, Integer, Kind, Member, Spec, TableId,
};
use crate::names::Scope;

impl Writer<'_> {
    /// The newtype for a table that is no struct, union or enum itself.
    pub fn table(&mut self, id: TableId) -> Option<Item> {
        let table = &self.model.tables[id];
        let body = match (&table.spec.kind, self.model.resolve(&table.spec).kind) {
            (Kind::Compound(_), _) => return None,
            (_, Kind::Compound(union)) if matches!(self.model.compounds[union].body, Body::Union(_)) => {
                ItemBody::Alias(self.table_path(self.model.compounds[union].table))
            }
            _ => match self.alone(id) {
                Some(field) => ItemBody::Newtype(field),
                None => {
                    let problem =
                        "names a member of the struct around it, so it is written out there and has no type of its own";
                    self.report.warn(table.spec.place, format_args!("`{}` {problem}", table.name));
                    return None;
                }
            },
        };
        let (name, alias) = (self.naming.tables[id].clone(), Some(table.name.to_string()));
        let docs = vec![format!("The table {}.", code(&table.name))];
        Some(self.completed(Item { name, alias, docs, body, ..Item::default() }, &table.spec))
    }

    /// The field for a whole table, unless that makes sense only inside a struct.
    pub fn alone(&mut self, id: TableId) -> Option<Field> {
        let needs_struct = Cell::new(false);
        self.open_tables.push(id);
        let field = self.field(&self.model.tables[id].spec, &Siblings::Alone(&needs_struct));
        self.open_tables.pop();
        (!needs_struct.get()).then_some(field)
    }

    pub fn compound(&mut self, id: CompoundId) -> Item {
        let Compound { body, table, path, c_type, place } = &self.model.compounds[id];
        let table = &self.model.tables[*table];
        let is_root = matches!(table.spec.kind, Kind::Compound(root) if root == id);
        let doc = match (is_root, &path[..]) {
            (true, _) => format!("The table {}, of the C type {}.", code(&table.name), code(c_type)),
            (false, []) => format!("The C type {} in the table {}.", code(c_type), code(&table.name)),
            (false, _) => format!("The member {} in the table {}.", code(&path.join(".")), code(&table.name)),
        };
        let (name, alias) = (self.naming.compounds[id].clone(), is_root.then(|| table.name.to_string()));
        let mut item = Item { name, alias, docs: vec![doc], ..Item::default() };
        match body {
            Body::Struct(members) => item.body = ItemBody::Struct(self.fields(members)),
            Body::Union(arms) if arms.is_empty() => {
                self.report.error(*place, "this union has no arm, so no value of it exists")
            }
            Body::Union(arms) => item.body = ItemBody::Union(self.variants(arms)),
            Body::Enum { integer, values, masks } if is_bool(values, masks) => {
                item.body = ItemBody::Newtype(boolean(integer.width))
            }
            Body::Enum { integer, values, masks } if masks.is_empty() && !values.is_empty() => {
                values_of(&mut item, *integer, values, c_type)
            }
            Body::Enum { integer, values, masks } => {
                if !flags_of(&mut item, *integer, values, masks, c_type) {
                    self.report
                        .warn(*place, "beside masks, any number from the least value to the greatest is allowed");
                }
            }
        }
        if let (true, ItemBody::Struct(fields)) = (is_root && table.spec.attributes.is_sensitive, &mut item.body) {
            fields.iter_mut().for_each(|field| field.is_sensitive = true);
        }
        self.completed(item, &Spec { kind: Kind::Compound(id), attributes: Attributes::default(), place: *place })
    }

    fn completed(&self, mut item: Item, spec: &Spec) -> Item {
        let size =
            self.facts.size(spec).stated().filter(|_| matches!(item.body, ItemBody::Struct(_) | ItemBody::Newtype(_)));
        item.keys.extend(size.map(|size| format!("size = {size}")));
        Item { has_descriptor: self.facts.has_descriptor(spec), ..item }
    }

    fn fields(&mut self, all: &[Member]) -> Vec<Field> {
        let (mut members, mut fields) = (Members::new(all), Vec::new());
        for (position, Member { name, spec }) in all.iter().enumerate() {
            if position + 1 < all.len() && is_flexible_array(&self.model.resolve(spec)) {
                self.refuse(spec, "C writes a flexible array here, but reads it last; make it the last member");
            }
            let field = self.field(spec, &Siblings::Struct(&members));
            let c_name = (!name.is_empty() && words(name) != words(&members.idents[position]))
                .then(|| format!("{}.", code(name)));
            let docs = c_name.into_iter().chain(field.docs).collect();
            fields.push(Field { name: members.idents[position].clone(), docs, ..field });
            members.earlier.insert(name, position);
        }
        for (position, integer) in members.unchecked.take() {
            let Field { ty, keys, .. } = unchecked(integer);
            (fields[position].ty, fields[position].keys) = (ty, keys);
        }
        fields
    }

    fn variants(&mut self, arms: &[Arm]) -> Vec<Variant> {
        let mut scope = Scope::of_c_variants();
        let variant = |Arm { member: Member { name, spec }, tag }: &Arm| {
            let field =
                (!matches!(self.model.resolve(spec).kind, Kind::Void)).then(|| self.field(spec, &Siblings::Arm));
            let docs = c_name(tag).into_iter().chain(field.iter().flat_map(|field| field.docs.clone())).collect();
            let name = scope.first_free_type(&[&member_words(name), &words(name)], "arm");
            Variant { name, docs, number: tag.value, field, memory: self.facts.size(spec).memory }
        };
        arms.iter().map(variant).collect()
    }
}

/// A line of docs with the constant's name in C.
pub fn c_name(constant: &Constant) -> Option<String> {
    constant.name.as_ref().or(constant.label.as_ref()).map(|name| format!("{}.", code(name)))
}

fn values_of(item: &mut Item, integer: Integer, values: &[Constant], c_type: &str) {
    let (mut scope, names) = (Scope::of_c_variants(), constant_words(&Vec::from_iter(values), c_type));
    let variant = |(value, name): (&Constant, String)| {
        let (name, docs) = (scope.type_or_variant(&name, "value"), c_name(value).into_iter().collect());
        Variant { name, docs, number: value.value, ..Variant::default() }
    };
    // No constant of C's is wider than 64 bits, and neither is a `repr` that every supported compiler takes.
    let is_signed = integer.is_signed && (integer.width <= 8 || values.iter().any(|value| value.value < 0));
    item.repr = Some(unchecked(Integer { width: integer.width.min(8), is_signed, ..integer }).ty);
    item.keys.extend((!matches!(integer.width, 1 | 2 | 4 | 8)).then(|| format!("width = {}", integer.width)));
    item.body = ItemBody::Values(values.iter().zip(names).map(variant).collect());
}

/// Makes a checked integer with constants. It tells whether the check is just that of C.
fn flags_of(item: &mut Item, integer: Integer, values: &[Constant], masks: &[Constant], c_type: &str) -> bool {
    let (mut field, all_bits) = (unchecked(integer), u128::MAX >> (128 - 8 * integer.width));
    let mask = masks.iter().fold(0, |all, mask| all | mask.value as u128 & all_bits);
    let numbers = values.iter().map(|value| value.value);
    let range = numbers.clone().min().zip(numbers.max());
    field.keys.push(format!("mask = {mask:#x}{}", if mask > i32::MAX as u128 { "_u128" } else { "" }));
    field.keys.extend(range.map(|(least, greatest)| format!("range = \"{least}..={greatest}\"")));
    let (all, mut scope) = (Vec::from_iter(values.iter().chain(masks)), Scope::of_c_fields());
    for (position, name) in constant_words(&all, c_type).into_iter().enumerate() {
        let value = match all[position].value {
            bits if position >= values.len() && integer.holds((bits as u128 & all_bits) as i128) => {
                format!("{:#x}", bits as u128 & all_bits)
            }
            bits if position >= values.len() => (bits | integer.extremes().0).to_string(),
            number => number.to_string(),
        };
        let name = scope.field(&name, "flag").to_ascii_uppercase();
        let doc = c_name(all[position]).unwrap_or_default();
        item.constants.push(AssociatedConstant { name, ty: field.ty.clone(), value, doc });
    }
    item.body = ItemBody::Newtype(field);
    range.is_none_or(|(least, greatest)| greatest - least + 1 == values.len() as i128)
}

//! The fields of one struct or variant.

use marshalry::dano::Code;

use super::family::Family;
use super::infer::{CLASS, needs_type_code};
use super::pattern;
use super::schema::{Field, Name, Plain, Record, Type};
use super::source::{Source, literal};
use crate::names::Scope;

/// A record with more names than this is a table, and stays untyped.
const MAX_FIELDS: usize = 1000;

pub struct Member {
    pub attributes: Vec<String>,
    pub ident: String,
    pub ty: String,
}

/// What a variant asks of its fields.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// The class is the enum's tag, and so no field.
    pub tag: bool,
    /// A flattened untyped value must be among them.
    pub rest: bool,
}

/// A field that gets a member, with its name or pattern.
struct Declared {
    name: String,
    field: Field,
    sometimes_missing: bool,
}

impl Declared {
    fn is_map(&self) -> bool {
        matches!(self.field.name, Name::Pattern(_))
    }

    /// Whether the two are lists that are equally long in every sample.
    fn is_parallel_to(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.field.items, other.field.items);
        ours.many && ours.counts == theirs.counts && !self.is_map() && !other.is_map()
    }
}

impl Source {
    pub fn members(&mut self, record: Record, needs: Needs) -> Vec<Member> {
        let mut fields = record.into_fields();
        fields.retain(|(field, _)| !needs.tag || field.name != Name::Exact(CLASS.into()));
        let (is_table, mut idents, mut members) = (fields.len() > MAX_FIELDS, Scope::default(), Vec::new());
        let declared = fields.into_iter().map(|(field, sometimes_missing)| {
            let name = self.declarable_name(&field, sometimes_missing).filter(|_| !is_table)?;
            Some(Declared { name, field, sometimes_missing })
        });
        let (mut declared, mut rest_position) = (declared.collect::<Vec<_>>().into_iter().peekable(), None);
        while let Some(next) = declared.next() {
            let Some(first) = next else {
                rest_position = rest_position.or(Some(members.len()));
                continue;
            };
            let joins = |next: &Option<Declared>| next.as_ref().is_some_and(|next| first.is_parallel_to(next));
            let others = std::iter::from_fn(|| declared.next_if(|next| self.is_lossless && joins(next))?);
            members.push(match others.collect::<Vec<_>>() {
                others if others.is_empty() => self.member(first, &mut idents),
                others => self.parallel(first, others, &mut idents),
            });
        }
        if let Some(position) = rest_position.or((needs.rest || self.is_lossless).then_some(members.len())) {
            let (ident, ty) = (idents.field("rest", ""), self.family.any_fields().into());
            members.insert(position, Member { attributes: vec!["flatten".into()], ident, ty });
        }
        members
    }

    /// The field's name or pattern, unless only a flattened untyped value can hold it.
    fn declarable_name(&self, field: &Field, sometimes_missing: bool) -> Option<String> {
        let name = match &field.name {
            Name::Exact(bytes) => str::from_utf8(bytes).ok()?,
            Name::Pattern(pattern) => pattern,
        };
        let suits = match self.family {
            // Dano has no untyped item, and of the three formats only Haiku has longer names.
            Family::Dano => {
                field.code.is_some() && name.len() <= u8::MAX.into() && !(self.is_lossless && field.items.is_irregular)
            }
            // An `Option` cannot tell UNDEF from a missing key.
            Family::Frozen => {
                !(self.is_lossless && sometimes_missing && matches!(field.ty, Type::Optional(_) | Type::Mixed))
            }
            Family::GPacket => true,
        };
        suits.then(|| name.into())
    }

    fn parallel(&mut self, first: Declared, others: Vec<Declared>, idents: &mut Scope) -> Member {
        let ident = idents.field(&format!("{} entries", first.name), "field");
        let element = self.item(&format!("{} entry", first.name), |source, ident| {
            let mut idents = Scope::default();
            let members = std::iter::once(first).chain(others).map(|mut column| {
                (column.field.items.many, column.sometimes_missing) = (false, false);
                source.member(column, &mut idents)
            });
            let members: Vec<_> = members.collect();
            source.structure(ident, None, &members)
        });
        Member { attributes: vec!["parallel".into()], ident, ty: format!("Vec<{element}>") }
    }

    fn member(&mut self, declared: Declared, idents: &mut Scope) -> Member {
        let (is_map, Declared { name, field, sometimes_missing }) = (declared.is_map(), declared);
        let ident = idents.field(&name, if is_map { "by id" } else { "field" });
        let key = if is_map { "pattern" } else { "rename" };
        let mut attributes = Vec::from_iter((ident != name).then(|| format!("{key} = {name:?}")));
        let ty = match field.ty {
            Type::Unseen if field.code.is_some_and(|code| code != Code::MSGG) => Type::Plain(Plain::Bytes),
            // `None` would not be written back. And of what has only been UNDEF, nothing is known.
            Type::Optional(content) if self.is_lossless || matches!(*content, Type::Unseen) => Type::Mixed,
            ty @ Type::Records(_) if self.is_lossless && field.items.is_foreign => Type::Stored(Box::new(ty)),
            ty => ty,
        };
        let code = field.code.filter(|&code| needs_type_code(code, &ty));
        let type_code = code.map(|code| format!("type_code = {}", literal(code)));
        let ty = match ty {
            item if field.items.many => Type::List(Box::new(item)),
            value if sometimes_missing && !is_map && !matches!(value, Type::Optional(_)) => {
                Type::Optional(Box::new(value))
            }
            value => value,
        };
        let ty = match type_code {
            // A map has no type code of its own.
            Some(type_code) if is_map => self.newtype(&name, &name, ty, vec![type_code]),
            type_code => {
                attributes.extend(type_code);
                self.spell(&name, ty, &mut attributes)
            }
        };
        self.has_map |= is_map;
        let ty = if is_map { format!("BTreeMap<{}, {ty}>", pattern::ID_TYPE) } else { ty };
        Member { attributes, ident, ty }
    }
}

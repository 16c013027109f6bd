//! The earlier members that a length or a discriminator names.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::field::{Writer, is_bool};
use super::naming::{member_words, words};
use crate::from_c::tables::model::{Arm, Body, Integer, Kind, Length, Member, Spec};
use crate::names::Scope;

/// Where a type stands, which decides what its lengths and discriminators can name.
pub enum Siblings<'a> {
    Struct(&'a Members<'a>),
    /// In an arm, a length is that of the union's field.
    Arm,
    /// In a table of its own. The flag is set if the type turns out to need a struct around it.
    Alone(&'a Cell<bool>),
}

/// The members of a struct, up to the one that is being written.
pub struct Members<'a> {
    members: &'a [Member],
    pub idents: Vec<String>,
    /// The positions of the members that have been written, by their names in C.
    pub earlier: HashMap<&'a str, usize>,
    /// The members that must be plain integers, since their own checks would refuse the tag of an arm.
    pub unchecked: RefCell<Vec<(usize, Integer)>>,
}

impl Siblings<'_> {
    pub fn is_in_struct(&self) -> bool {
        matches!(self, Self::Struct(_))
    }
}

impl<'a> Members<'a> {
    pub fn new(members: &'a [Member]) -> Self {
        Self { members, idents: idents(members), earlier: HashMap::new(), unchecked: RefCell::default() }
    }
}

/// A member keeps the prefix for its type if another would have its name without it.
fn idents(members: &[Member]) -> Vec<String> {
    let (mut counts, mut scope) = (HashMap::<_, usize>::new(), Scope::of_c_fields());
    members.iter().for_each(|member| *counts.entry(member_words(&member.name)).or_default() += 1);
    let ident = |Member { name, .. }: &Member| match member_words(name) {
        short if counts[&short] == 1 => scope.field(&short, "field"),
        _ => scope.field(&words(name), "field"),
    };
    members.iter().map(ident).collect()
}

/// An earlier integer.
struct Sibling {
    /// How an attribute names it.
    path: String,
    /// Its position, unless it is inside a nested struct.
    position: Option<usize>,
    integer: Integer,
    spec: Spec,
}

impl Writer<'_> {
    /// The attribute for `LWMSG_ATTR_LENGTH_MEMBER`.
    pub fn length_key(&self, name: &str, user: &Spec, siblings: &Siblings<'_>) -> String {
        match siblings {
            Siblings::Arm => "outer_len".into(),
            _ => format!(
                "len = {:?}",
                self.sibling(name, user, siblings).map(|sibling| sibling.path).unwrap_or_default()
            ),
        }
    }

    /// The attributes of a field that holds a union.
    pub fn union_keys(&self, union: &Spec, arms: &[Arm], siblings: &Siblings<'_>) -> Vec<String> {
        let problem = match (&union.attributes.discriminator, siblings) {
            (Some(name), Siblings::Struct(members)) => {
                let Some(sibling) = self.sibling(name, union, siblings) else { return Vec::new() };
                self.admit_tags(&sibling, union, arms, members);
                let len = self.outer_length(arms).map(|name| self.length_key(&name, union, siblings));
                return [format!("discrim = {:?}", sibling.path)].into_iter().chain(len).collect();
            }
            (_, Siblings::Alone(needs_struct)) => {
                needs_struct.set(true);
                return Vec::new();
            }
            (None, _) => "this union has no discriminator; add its `LWMSG_ATTR_DISCRIM`",
            (Some(_), _) => "a union directly inside another cannot be expressed; write the outer struct with `with`",
        };
        self.refuse(union, problem).keys
    }

    /// The one member outside a union that counts the lists in its arms.
    fn outer_length(&self, arms: &[Arm]) -> Option<String> {
        let levels = arms.iter().flat_map(|arm| self.facts.levels(&arm.member.spec));
        let mut counted = levels.filter_map(|level| match &level.attributes.length {
            Some(Length::Member(name)) => Some((name.clone(), level)),
            _ => None,
        });
        let (first, _) = counted.next()?;
        if let Some((other, spec)) = counted.find(|(name, _)| *name != first) {
            let problem =
                format!("the union's arms are counted by both `{first}` and `{other}`, which cannot be expressed");
            self.refuse(&spec, &format!("{problem}; write the struct with `with`"));
        }
        Some(first)
    }

    /// The library refuses a discriminator that cannot select every arm, while C never takes such an arm.
    fn admit_tags(&self, sibling: &Sibling, union: &Spec, arms: &[Arm], members: &Members<'_>) {
        let is_checked_out = |tag: i128| match (self.model.body_of(&sibling.spec), &sibling.spec.attributes.range) {
            (Some(Body::Enum { values, masks, .. }), _) => masks.is_empty() && values.iter().all(|it| it.value != tag),
            (_, range) => range.as_ref().is_some_and(|(low, high)| !(low.value..=high.value).contains(&tag)),
        };
        for tag in
            arms.iter().map(|arm| arm.tag.value).filter(|&tag| !sibling.integer.holds(tag) || is_checked_out(tag))
        {
            let problem = format!("`{}` can never be {tag}, which is the tag of an arm", sibling.path);
            match sibling.position.filter(|_| sibling.integer.holds(tag)) {
                Some(position) => {
                    self.report.warn(union.place, problem + "; it becomes a plain integer");
                    members.unchecked.borrow_mut().push((position, sibling.integer));
                }
                None => self.report.error(union.place, problem + "; remove that arm"),
            }
        }
    }

    fn sibling(&self, name: &str, user: &Spec, siblings: &Siblings<'_>) -> Option<Sibling> {
        let members = match siblings {
            Siblings::Struct(members) => members,
            Siblings::Alone(needs_struct) => {
                needs_struct.set(true);
                return None;
            }
            Siblings::Arm => return None,
        };
        let found = self.find(name, members);
        match found.as_ref().map(|(path, spec)| (path, spec, &spec.kind, self.model.body_of(spec))) {
            Some((path, spec, Kind::Integer(integer), _) | (path, spec, _, Some(Body::Enum { integer, .. }))) => {
                // An enum with masks is a newtype, whose number is its field.
                let is_newtype = matches!(self.model.body_of(spec), Some(Body::Enum { values, masks, .. })
                    if !is_bool(values, masks) && (values.is_empty() || !masks.is_empty()));
                let (path, position) =
                    (format!("{path}{}", if is_newtype { ".0" } else { "" }), members.earlier.get(name).copied());
                return Some(Sibling { path, position, integer: *integer, spec: spec.clone() });
            }
            Some((_, _, Kind::Broken, _)) => {}
            Some(_) => self
                .report
                .error(user.place, format_args!("`{name}` is no integer, so it cannot be a length or a discriminator")),
            None => self.report.error(
                user.place,
                format_args!(
                    "`{name}` is no earlier member of this struct, so a decoder cannot know it; list it before this one"
                ),
            ),
        }
        None
    }

    /// The Rust path and the type of an earlier member, which may lie in a nested struct, as `header.count` does.
    fn find(&self, name: &str, members: &Members<'_>) -> Option<(String, Spec)> {
        let (first, nested) =
            name.split_once('.').filter(|_| !members.earlier.contains_key(name)).unwrap_or((name, ""));
        let position = *members.earlier.get(first)?;
        let (mut path, mut spec) =
            (members.idents[position].clone(), self.model.resolve(&members.members[position].spec));
        for step in nested.split_terminator('.') {
            let Some(Body::Struct(inner)) = self.model.body_of(&spec) else { return None };
            let position = inner.iter().position(|member| member.name == step)?;
            (path, spec) = (format!("{path}.{}", idents(inner)[position]), self.model.resolve(&inner[position].spec));
        }
        Some((path, spec))
    }
}

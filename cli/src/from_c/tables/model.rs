//! The types that the tables describe.

use std::rc::Rc;

use crate::from_c::c::{FileId, Place};

/// Positions in the lists of a [`Model`].
pub type TableId = usize;
pub type CompoundId = usize;

#[derive(Default)]
pub struct Model {
    /// The files that the user gave. Their tables come first.
    pub given: Vec<FileId>,
    pub tables: Vec<Table>,
    pub compounds: Vec<Compound>,
    pub protocols: Vec<Protocol>,
}

pub struct Table {
    pub name: Rc<str>,
    /// The C file that it belongs to, even if it stands in a header.
    pub file: FileId,
    pub spec: Spec,
}

/// What `LWMSG_ATTR_ENCODING` says of a list.
#[derive(Clone)]
pub enum Encoding {
    /// Its name in lower case, which is empty for a plain C string.
    Named(String),
    /// A macro that is not known.
    Unknown,
}

/// A type, and the attributes after it.
#[derive(Clone)]
pub struct Spec {
    pub kind: Kind,
    pub attributes: Attributes,
    pub place: Place,
}

#[derive(Clone)]
pub enum Kind {
    Void,
    Integer(Integer),
    Pointer(Rc<Spec>),
    Array(Rc<Spec>),
    /// A handle of the kind with this name.
    Handle(String),
    Descriptor,
    Compound(CompoundId),
    Table(TableId),
    /// A custom type, which travels as this table says. The attributes after it do not reach that table.
    Custom(TableId),
    /// Something whose error has been reported.
    Broken,
}

#[derive(Clone, Copy)]
pub struct Integer {
    pub width: usize,
    pub is_signed: bool,
    /// The size of its C type, if that is known.
    pub size_in_memory: Option<usize>,
    pub is_char: bool,
}

/// A struct, union or enum. Each becomes a type of its own.
pub struct Compound {
    pub body: Body,
    pub table: TableId,
    /// The members that lead to it from its table's root.
    pub path: Vec<String>,
    pub c_type: String,
    pub place: Place,
}

pub enum Body {
    Struct(Vec<Member>),
    Union(Vec<Arm>),
    Enum { integer: Integer, values: Vec<Constant>, masks: Vec<Constant> },
}

pub struct Member {
    pub name: String,
    pub spec: Spec,
}

pub struct Arm {
    pub member: Member,
    pub tag: Constant,
}

#[derive(Clone)]
pub struct Constant {
    pub value: i128,
    /// Its name in C, if it is not spelled as a number or an expression.
    pub name: Option<String>,
    /// The text that `LWMSG_ENUM_NAMED_VALUE` gives it.
    pub label: Option<String>,
}

#[derive(Clone, Default)]
pub struct Attributes {
    pub length: Option<Length>,
    pub discriminator: Option<String>,
    pub tag: Option<Constant>,
    pub range: Option<(Constant, Constant)>,
    pub encoding: Option<Encoding>,
    pub max_alloc: Option<Constant>,
    pub local_for: Option<&'static str>,
    pub is_not_null: bool,
    pub is_sensitive: bool,
}

#[derive(Clone)]
pub enum Length {
    Static(Constant),
    Member(String),
    ZeroTerminated,
}

pub struct Protocol {
    pub name: Rc<str>,
    pub file: FileId,
    pub messages: Vec<Message>,
}

pub struct Message {
    pub tag: Constant,
    pub payload: Option<TableId>,
    pub place: Place,
}

impl Integer {
    /// The least and the greatest number that it can be.
    pub fn extremes(self) -> (i128, i128) {
        let greatest = i128::MAX >> (128 - 8 * self.width).saturating_sub(usize::from(!self.is_signed));
        (if self.is_signed { !greatest } else { 0 }, greatest)
    }

    pub fn holds(self, number: i128) -> bool {
        (self.extremes().0..=self.extremes().1).contains(&number)
    }
}

impl Attributes {
    /// These, and where they say nothing, those of the table that they follow.
    fn or(self, inner: &Self) -> Self {
        let inner = inner.clone();
        Self {
            length: self.length.or(inner.length),
            discriminator: self.discriminator.or(inner.discriminator),
            tag: self.tag.or(inner.tag),
            range: self.range.or(inner.range),
            encoding: self.encoding.or(inner.encoding),
            max_alloc: self.max_alloc.or(inner.max_alloc),
            local_for: self.local_for.or(inner.local_for),
            is_not_null: self.is_not_null || inner.is_not_null,
            is_sensitive: self.is_sensitive || inner.is_sensitive,
        }
    }
}

/// How many tables may lead to each other without a struct or union between them, and how deep types may nest.
pub const MAX_NESTING: usize = 64;

impl Model {
    /// The same type without references to other tables at its top. If they form a circle, it is a `Table` still.
    pub fn resolve(&self, spec: &Spec) -> Spec {
        let mut spec = spec.clone();
        for _ in 0..MAX_NESTING {
            let (Kind::Table(id) | Kind::Custom(id)) = spec.kind else { break };
            if let Kind::Custom(_) = spec.kind {
                spec.attributes = Attributes { is_sensitive: spec.attributes.is_sensitive, ..Attributes::default() };
            }
            let inner = &self.tables[id].spec;
            spec = Spec { kind: inner.kind.clone(), attributes: spec.attributes.or(&inner.attributes), ..spec };
        }
        spec
    }

    /// The struct, union or enum that a type is.
    pub fn body_of(&self, resolved: &Spec) -> Option<&Body> {
        if let Kind::Compound(id) = resolved.kind { Some(&self.compounds[id].body) } else { None }
    }
}

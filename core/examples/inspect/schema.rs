//! Types that fit sample values, and the type that fits two of them.

use std::collections::HashMap;

use marshalry::dano::Code;

#[derive(Clone, PartialEq)]
pub enum Type {
    /// No value has been seen, as in an empty list.
    Unseen,
    /// A Rust type that needs no attribute.
    Named(&'static str),
    Text,
    Bytes,
    /// So many numbers in one Dano item.
    Packed(&'static str, usize),
    Optional(Box<Type>),
    List(Box<Type>),
    Record(Record),
    /// Values that no one type fits.
    Mixed,
}

#[derive(Clone, Default, PartialEq)]
pub struct Record {
    pub what: What,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum What {
    /// The format has none.
    #[default]
    None,
    Always(Code),
    Varies,
}

#[derive(Clone, PartialEq)]
pub struct Field {
    pub name: Vec<u8>,
    /// Of each item, for Dano.
    pub ty: Type,
    pub sometimes_missing: bool,
    /// Dano only: the type code, and whether there ever are other than one item.
    pub code: Option<Code>,
    pub many: bool,
}

impl Field {
    pub fn new(name: &[u8], ty: Type) -> Self {
        Self { name: name.into(), ty, sometimes_missing: false, code: None, many: false }
    }

    fn merge(self, other: Self) -> Self {
        // Items of one Dano type can always be read as their bytes.
        let ty = match (self.ty.merge(other.ty), self.code) {
            _ if self.code != other.code => Type::Mixed,
            (Type::Mixed, Some(code)) if code != Code::MSGG => Type::Bytes,
            (ty, _) => ty,
        };
        let code = self.code.filter(|_| self.code == other.code);
        Self {
            name: self.name,
            ty,
            code,
            sometimes_missing: self.sometimes_missing || other.sometimes_missing,
            many: self.many || other.many,
        }
    }
}

impl Type {
    pub fn merge(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unseen, ty) | (ty, Self::Unseen) => ty,
            (Self::Optional(one), Self::Optional(other)) => one.merge(*other).optional(),
            (Self::Optional(one), other) | (other, Self::Optional(one)) => one.merge(other).optional(),
            (Self::List(one), Self::List(other)) => Self::List(Box::new(one.merge(*other))),
            (Self::Record(one), Self::Record(other)) => Self::Record(one.merge(other)),
            (Self::Text, Self::Bytes) | (Self::Bytes, Self::Text) => Self::Bytes,
            (one, other) if one == other => one,
            _ => Self::Mixed,
        }
    }

    pub fn optional(self) -> Self {
        match self {
            Self::Optional(_) | Self::Mixed => self,
            _ => Self::Optional(Box::new(self)),
        }
    }

    /// The type that fits them all.
    pub fn common(types: impl Iterator<Item = Self>) -> Self {
        types.fold(Self::Unseen, Self::merge)
    }
}

impl Record {
    fn merge(self, other: Self) -> Self {
        let order: Vec<_> = other.fields.iter().map(|field| field.name.clone()).collect();
        let mut others: HashMap<_, _> = order.iter().zip(other.fields).collect();
        let missing = |field| Field { sometimes_missing: true, ..field };
        let mut fields = Vec::new();
        for field in self.fields {
            fields.push(match others.remove(&field.name) {
                Some(other) => field.merge(other),
                None => missing(field),
            });
        }
        fields.extend(order.iter().filter_map(|name| others.remove(name)).map(missing));
        Self { what: if self.what == other.what { self.what } else { What::Varies }, fields }
    }
}

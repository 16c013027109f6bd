//! Types that fit sample values, and how one widens to fit another.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use marshalry::dano::Code;

use super::{order, pattern};

#[derive(Clone, Default)]
pub enum Type {
    /// No value has been seen, as in an empty list.
    #[default]
    Unseen,
    Plain(Plain),
    Optional(Box<Type>),
    List(Box<Type>),
    /// A nested message that keeps its own format. Only printing makes this.
    Stored(Box<Type>),
    Records(BTreeMap<Selector, Record>),
    /// Values that no one type fits.
    Mixed,
}

/// What tells one kind of record from another.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Selector {
    /// A BMessage's class, or the name of the message in a Frozen envelope.
    pub name: Option<String>,
    /// The `what` or the packet type.
    pub number: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Plain {
    /// A Rust type that needs no attribute.
    Named(&'static str),
    Text,
    /// Text with a lone surrogate.
    JavaText,
    Bytes,
    /// So many numbers in one Dano item.
    Packed(&'static str, usize),
}

#[derive(Clone, Default)]
pub struct Record {
    samples: usize,
    /// In the order in which they were first seen.
    fields: Vec<Field>,
    positions: HashMap<Name, usize>,
    /// The positions of each two fields that have stood one directly after the other.
    neighbours: BTreeSet<(usize, usize)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Name {
    Exact(Vec<u8>),
    Pattern(String),
}

#[derive(Clone)]
pub struct Field {
    pub name: Name,
    /// Of each item, for Dano.
    pub ty: Type,
    /// How many samples have it.
    samples: usize,
    /// The type code, if it is a BMessage's field and always has the same.
    pub code: Option<Code>,
    pub items: Items,
}

/// What has been seen of the items of a BMessage's field.
#[derive(Clone, Copy, Default)]
pub struct Items {
    /// Whether there ever are other than one.
    pub many: bool,
    /// A hash of how many there are in each sample. Fields with the same hash are parallel arrays.
    pub counts: u64,
    /// Whether one would not be written back the same from its Rust type, as an empty blob is not.
    pub is_irregular: bool,
    /// Whether one is a message in another format or byte order than its parent.
    pub is_foreign: bool,
}

impl Type {
    /// Widens this to fit the values of `other` too, in time that depends on `other` alone.
    pub fn absorb(&mut self, other: Self) {
        use Plain::{Bytes, JavaText, Text};
        match (&mut *self, other) {
            (_, Self::Unseen) | (Self::Mixed, _) => {}
            (Self::Unseen, other) | (_, other @ Self::Mixed) => *self = other,
            (Self::Optional(one), Self::Optional(other)) | (Self::List(one), Self::List(other)) => one.absorb(*other),
            (Self::Optional(one), other) => one.absorb(other),
            (one, Self::Optional(other)) => {
                one.absorb(*other);
                *self = Self::Optional(Box::new(std::mem::take(self)));
            }
            (Self::Records(one), Self::Records(other)) => {
                other.into_iter().for_each(|(selector, record)| one.entry(selector).or_default().absorb(record));
            }
            (Self::Plain(one), Self::Plain(other)) if *one == other => {}
            (Self::Plain(Bytes | JavaText), Self::Plain(Text)) => {}
            (Self::Plain(one @ Text), Self::Plain(wider @ (Bytes | JavaText))) => *one = wider,
            _ => *self = Self::Mixed,
        }
        // The untyped value holds UNDEF itself.
        if matches!(self, Self::Optional(content) if matches!(**content, Self::Mixed)) {
            *self = Self::Mixed;
        }
    }

    fn has_records(&self) -> bool {
        match self {
            Self::Optional(content) | Self::List(content) => content.has_records(),
            other => matches!(other, Self::Records(_)),
        }
    }

    /// The type that fits them all.
    pub fn common(types: impl Iterator<Item = Self>) -> Self {
        let mut common = Self::Unseen;
        types.for_each(|ty| common.absorb(ty));
        common
    }

    /// The type of one sample with these fields, in wire order.
    pub fn record(selector: Selector, fields: impl Iterator<Item = Field>) -> Self {
        let mut record = Record { samples: 1, ..Record::default() };
        let positions: Vec<_> = fields.map(|field| record.add(field)).collect();
        // A name may stand twice.
        record.fields.iter_mut().for_each(|field| field.samples = 1);
        record.neighbours.extend(positions.windows(2).map(|pair| (pair[0], pair[1])));
        Self::Records([(selector, record)].into())
    }
}

impl Field {
    pub fn new(name: &[u8], ty: Type) -> Self {
        let name = pattern::of(name).map_or_else(|| Name::Exact(name.into()), Name::Pattern);
        Self { name, ty, samples: 1, code: None, items: Items::default() }
    }

    pub fn with_items(self, code: Code, items: Items) -> Self {
        Self { code: Some(code), items, ..self }
    }

    fn absorb(&mut self, other: Self) {
        self.samples += other.samples;
        self.items = Items {
            many: self.items.many || other.items.many,
            counts: self.items.counts.wrapping_add(other.items.counts),
            is_irregular: self.items.is_irregular || other.items.is_irregular,
            is_foreign: self.items.is_foreign || other.items.is_foreign,
        };
        self.ty.absorb(other.ty);
        if self.code != other.code {
            (self.code, self.ty) = (None, Type::Mixed);
        } else if matches!(self.ty, Type::Mixed) && self.code.is_some_and(|code| code != Code::MSGG) {
            // Items of one Dano type can always be read as their bytes.
            self.ty = Type::Plain(Plain::Bytes);
        }
    }
}

impl Record {
    /// The fields in wire order, each with whether some sample lacks it.
    pub fn into_fields(mut self) -> Vec<(Field, bool)> {
        let merged_into = self.merge_short_ids();
        let moved = |position: usize| merged_into[position].unwrap_or(position);
        let neighbours = self.neighbours.iter().map(|&(first, second)| (moved(first), moved(second))).collect();
        let mut fields: Vec<_> = self.fields.into_iter().map(Some).collect();
        let sorted = order::sort(fields.len(), &neighbours).into_iter().filter(|&index| merged_into[index].is_none());
        let with_absence = |field: Field| {
            let sometimes_missing = field.samples < self.samples;
            (field, sometimes_missing)
        };
        sorted.filter_map(|index| fields[index].take()).map(with_absence).collect()
    }

    /// Gives `id:7` to the pattern that `id:7000000` has made. Returns where each field went.
    fn merge_short_ids(&mut self) -> Vec<Option<usize>> {
        let mut merged_into = vec![None; self.fields.len()];
        for (index, merged) in merged_into.iter_mut().enumerate() {
            let Name::Exact(name) = &self.fields[index].name else { continue };
            let patterns = pattern::all_fitting(name).filter_map(|pattern| self.positions.get(&Name::Pattern(pattern)));
            let (patterns, mut ty) = (Vec::from_iter(patterns.copied()), Type::Unseen);
            if !patterns.is_empty() {
                ty = std::mem::take(&mut self.fields[index].ty);
            }
            // A copy of a record for each of several patterns would grow exponentially with depth.
            if patterns.len() > 1 && ty.has_records() {
                ty = Type::Mixed;
            }
            for position in patterns {
                let field = Field { ty: ty.clone(), ..self.fields[index].clone() };
                self.fields[position].absorb(field);
                *merged = Some(position);
            }
        }
        merged_into
    }

    /// The field with this name, if a sample has it.
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.positions.get(&Name::Exact(name.into())).map(|&position| &self.fields[position])
    }

    pub fn absorb(&mut self, other: Self) {
        self.samples += other.samples;
        let positions: Vec<_> = other.fields.into_iter().map(|field| self.add(field)).collect();
        self.neighbours.extend(other.neighbours.iter().map(|&(first, second)| (positions[first], positions[second])));
    }

    /// Returns the field's position.
    fn add(&mut self, field: Field) -> usize {
        if let Some(&position) = self.positions.get(&field.name) {
            self.fields[position].absorb(field);
            return position;
        }
        self.positions.insert(field.name.clone(), self.fields.len());
        self.fields.push(field);
        self.fields.len() - 1
    }
}

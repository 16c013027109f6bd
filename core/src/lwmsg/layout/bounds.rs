//! The least and the greatest size of a [`Shape`].

use super::shape::{Field, Len, Shape, Source};
use crate::diagnostics::const_error::same_bytes;
use crate::lwmsg::wire::Domain;

/// How many bytes a value takes, or how many elements a list has.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub(crate) min: usize,
    /// `None` if there is no greatest, or it is beyond `usize`.
    pub(crate) max: Option<usize>,
    /// Whether the description stops somewhere inside, since the type is recursive or very deep.
    pub(crate) is_cut_off: bool,
    /// Whether a field inside has a mistake, so that no assertion should add another error.
    pub(crate) is_broken: bool,
}

/// What the length rules of one field refer to.
#[derive(Clone, Copy)]
pub(super) struct FieldContext {
    /// The struct's or arm's fields, and this one's position among them.
    fields: &'static [Field],
    index: usize,
    outer_len: Option<Bounds>,
    prefix: Bounds,
}

impl Bounds {
    pub(crate) const UNKNOWN: Self = Self::between(0, None);

    pub(crate) const fn between(min: usize, max: Option<usize>) -> Self {
        Self { min, max, is_cut_off: false, is_broken: false }
    }

    pub(crate) const fn exactly(size: usize) -> Self {
        Self::between(size, Some(size))
    }

    /// The one size that every value has.
    pub(crate) const fn fixed(self) -> Option<usize> {
        match self.max {
            Some(max) if max == self.min => Some(max),
            _ => None,
        }
    }

    /// The bounds of a shape that is no field.
    pub(crate) const fn of(shape: &Shape) -> Self {
        FieldContext::new(&[], 0, None).measure(shape)
    }

    /// The bounds of one of these lists of fields.
    pub(crate) const fn of_alternatives(mut alternatives: &[&'static [Field]], outer_len: Option<Self>) -> Self {
        let mut all = Self::between(if alternatives.is_empty() { 0 } else { usize::MAX }, Some(0));
        while let [fields, remaining @ ..] = alternatives {
            (all, alternatives) = (all.or(Self::of_first(fields, fields.len(), outer_len)), remaining);
        }
        all
    }

    /// The bounds of the first `count` fields together.
    pub(super) const fn of_first(fields: &'static [Field], count: usize, outer_len: Option<Self>) -> Self {
        let (mut sum, mut index) = (Self::exactly(0), 0);
        while index < count {
            (sum, index) = (sum.then(FieldContext::new(fields, index, outer_len).field()), index + 1);
        }
        sum
    }

    const fn then(self, next: Self) -> Self {
        let max = if let (Some(one), Some(other)) = (self.max, next.max) { one.checked_add(other) } else { None };
        self.joined(next, self.min.saturating_add(next.min), max)
    }

    const fn or(self, other: Self) -> Self {
        let max = match (self.max, other.max) {
            (Some(one), Some(other)) => Some(if one > other { one } else { other }),
            _ => None,
        };
        self.joined(other, if self.min < other.min { self.min } else { other.min }, max)
    }

    const fn times(self, count: Self) -> Self {
        let max = match (self.max, count.max) {
            (Some(0), _) | (_, Some(0)) => Some(0),
            (Some(size), Some(count)) => size.checked_mul(count),
            _ => None,
        };
        self.joined(count, self.min.saturating_mul(count.min), max)
    }

    const fn joined(self, other: Self, min: usize, max: Option<usize>) -> Self {
        let (is_cut_off, is_broken) = (self.is_cut_off || other.is_cut_off, self.is_broken || other.is_broken);
        Self { min, max, is_cut_off, is_broken }
    }

    /// The counts that an integer can be. One of four bytes or more that nothing restricts is as good as unbounded.
    const fn counts_in(domain: &Domain) -> Self {
        let (least, greatest) = domain.extremes();
        let is_open = domain.width >= 4 && domain.max == i128::MAX && (domain.listed.is_none() || domain.has_other);
        let max = if is_open || greatest > usize::MAX as i128 { None } else { Some(count(greatest)) };
        Self::between(count(least), max)
    }
}

const fn count(number: i128) -> usize {
    match number {
        ..0 => 0,
        _ if number > usize::MAX as i128 => usize::MAX,
        _ => number as usize,
    }
}

impl FieldContext {
    pub const fn new(fields: &'static [Field], index: usize, outer_len: Option<Bounds>) -> Self {
        Self { fields, index, outer_len, prefix: Bounds::UNKNOWN }
    }

    /// The bounds of the field itself.
    pub const fn field(self) -> Bounds {
        self.measure(self.fields[self.index].shape)
    }

    pub const fn sibling_name(self, position: usize) -> &'static str {
        self.fields[self.index].siblings[position]
    }

    const fn measure(self, shape: &Shape) -> Bounds {
        match *shape {
            Shape::Nothing => Bounds::exactly(0),
            Shape::Integer(domain) => Bounds::exactly(domain.width),
            Shape::Text { len, is_wide } => self.list(len, unit(is_wide)),
            Shape::Padded { len, is_wide } => unit(is_wide).times(Bounds::exactly(len)),
            // These two have a null value of their own, so an `Option` adds no flag.
            Shape::Handle { .. } => Bounds::exactly(5),
            Shape::Optional(Shape::Handle { .. }) => Bounds::between(1, Some(5)),
            Shape::Descriptor | Shape::Optional(Shape::Descriptor) => Bounds::exactly(1),
            Shape::Optional(content) => Bounds::exactly(1).then(self.measure(content).or(Bounds::exactly(0))),
            Shape::Pointer(content) => self.measure(content),
            Shape::Array(len, element) => self.measure(element).times(Bounds::exactly(len)),
            Shape::List(len, element) => self.list(len, self.measure(element)),
            Shape::Prefixed(domain, content) => {
                Bounds::exactly(domain.width).then(Self { prefix: Bounds::counts_in(&domain), ..self }.measure(content))
            }
            Shape::Union { bounds, len: Source::None, .. } => bounds,
            Shape::Union { derived, len, .. } => Bounds::of_alternatives(derived.fields, Some(self.counts(len))),
            Shape::Struct(_, bounds) | Shape::Module(bounds) | Shape::HandWritten(bounds) => bounds,
            Shape::TooDeep => Bounds { is_cut_off: true, ..Bounds::UNKNOWN },
            Shape::Broken => Bounds { is_broken: true, ..Bounds::UNKNOWN },
        }
    }

    const fn list(self, Len { source, max }: Len, element: Bounds) -> Bounds {
        let mut counts = self.counts(source);
        counts.max = match (counts.max, max) {
            (Some(own), Some(cap)) if own < cap => Some(own),
            (own, None) => own,
            (_, cap) => cap,
        };
        Bounds::exactly(if matches!(source, Source::Count) { 4 } else { 0 }).then(element.times(counts))
    }

    /// How many elements a length from this source can state.
    pub const fn counts(self, source: Source) -> Bounds {
        let found = match source {
            Source::Sibling(position) if self.sibling_name(position).is_empty() => self.outer_len,
            Source::Sibling(position) => counts_of(self.sibling_name(position).as_bytes(), self.fields, true),
            Source::Prefix => Some(self.prefix),
            Source::Constant(len) => Some(Bounds::exactly(len)),
            Source::Count | Source::None => None,
        };
        if let Some(counts) = found { counts } else { Bounds::UNKNOWN }
    }
}

const fn unit(is_wide: bool) -> Bounds {
    Bounds::exactly(if is_wide { 2 } else { 1 })
}

/// The counts that the field at `path`, such as `header.count`, can be. In a nested struct the Rust value counts, of
/// which nothing is known if it is converted.
const fn counts_of(path: &[u8], mut fields: &[Field], is_outermost: bool) -> Option<Bounds> {
    let mut end = 0;
    while end < path.len() && path[end] != b'.' {
        end += 1;
    }
    let (name, inside) = path.split_at(end);
    while let [field, remaining @ ..] = fields {
        match (inside, field.shape, field.shape.fields()) {
            _ if !same_bytes(field.name.as_bytes(), name) => fields = remaining,
            ([], Shape::Integer(domain), _) if is_outermost || !field.is_converted => {
                return Some(Bounds::counts_in(domain));
            }
            ([_dot, path @ ..], _, Some(nested)) if !field.is_converted => return counts_of(path, nested, false),
            _ => break,
        }
    }
    None
}

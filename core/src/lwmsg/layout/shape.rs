//! The description of a type's layout, as constant data.

use super::bounds::Bounds;
use crate::diagnostics::const_error::Tag;
use crate::lwmsg::wire::Domain;

/// What a value is on the wire.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Shape {
    Nothing,
    Integer(Domain),
    Text {
        len: Len,
        is_wide: bool,
    },
    Padded {
        len: usize,
        is_wide: bool,
    },
    Handle {
        local_for: Option<&'static str>,
    },
    Descriptor,
    Optional(&'static Shape),
    Pointer(&'static Shape),
    Array(usize, &'static Shape),
    List(Len, &'static Shape),
    /// `len_prefix` or `discrim_prefix`, and what follows it.
    Prefixed(Domain, &'static Shape),
    /// The bounds of a derived type are stored, so that each type is measured once.
    Struct(Derived, Bounds),
    /// Its stored bounds hold for any `len`.
    Union {
        derived: Derived,
        bounds: Bounds,
        discriminator: Source,
        len: Source,
    },
    Module(Bounds),
    HandWritten(Bounds),
    /// Where the description of a recursive type stops.
    TooDeep,
    /// A field whose mistake has been reported.
    Broken,
}

/// Where a length or a discriminator comes from.
#[derive(Clone, Copy)]
pub enum Source {
    /// The earlier field at this position in [`Field::siblings`].
    Sibling(usize),
    /// The nearest [`Shape::Prefixed`].
    Prefix,
    /// `len = N`.
    Constant(usize),
    /// The `u32` count of a zero-terminated list.
    Count,
    /// A union has no `len`, or stands alone.
    None,
}

/// A length rule, and any `max_len`.
#[derive(Clone, Copy)]
pub struct Len {
    pub(crate) source: Source,
    pub(crate) max: Option<usize>,
}

/// A struct, which has one list of fields, or a union, which has one for each arm.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Derived {
    pub name: &'static str,
    /// Gives the full name, by which a recursive type is recognised. It is never printed.
    pub identity: fn() -> &'static str,
    /// The arms' names and tags. A struct has none.
    pub tags: &'static [Tag],
    pub fields: &'static [&'static [Field]],
}

/// One field of a struct or an arm.
#[derive(Clone, Copy)]
pub struct Field {
    /// It is empty for the only field of an arm or of a converted type.
    pub(crate) name: &'static str,
    pub(crate) shape: &'static Shape,
    /// The fields that its `len` and `discrim` name, such as `header.count`. An empty name stands for `outer_len`.
    pub(crate) siblings: &'static [&'static str],
    /// Whether its Rust value is not what is on the wire.
    pub(crate) is_converted: bool,
}

impl Field {
    /// A field that a `with` module writes.
    pub const fn of_module<const SIZE: usize>(name: &'static str, is_stated: bool) -> Self {
        let shape =
            if is_stated { const { &Shape::Module(Bounds::exactly(SIZE)) } } else { &Shape::Module(Bounds::UNKNOWN) };
        Self { name, shape, siblings: &[], is_converted: true }
    }

    /// The same field, with `via` or `as_text`.
    pub const fn converted(self) -> Self {
        Self { is_converted: true, ..self }
    }
}

impl Shape {
    /// The fields of a struct, which may be behind pointers.
    pub(crate) const fn fields(&self) -> Option<&'static [Field]> {
        match self {
            Self::Pointer(content) => content.fields(),
            Self::Struct(derived, _) => Some(derived.fields[0]),
            _ => None,
        }
    }

    /// What is inside all its pointers, prefixes and lists.
    pub(crate) const fn innermost(&self) -> &Self {
        match self {
            Self::Optional(inner) | Self::Pointer(inner) => inner.innermost(),
            Self::Array(_, inner) | Self::List(_, inner) | Self::Prefixed(_, inner) => inner.innermost(),
            _ => self,
        }
    }
}

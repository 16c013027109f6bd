//! The compile errors of `size`, `max_size` and `offset`.

use super::bounds::{Bounds, FieldContext};
use super::shape::{Field, Shape};
use crate::diagnostics::const_error::ConstError;

/// Checks `size` on the type called `name`.
pub const fn wrong_size(shape: &Shape, name: &str, stated: usize) -> ConstError {
    let bounds = Bounds::of(shape);
    let error = range(quoted(ConstError::NONE, name).text(" takes "), bounds).text(" on the wire, not ");
    match bounds.fixed() {
        _ if bounds.is_broken => ConstError::NONE,
        Some(size) if size == stated => ConstError::NONE,
        Some(_) => error.number(stated as i128).text("; correct `size`, or the fields"),
        None => {
            let error = error.text("always ").number(stated as i128).text(", since ");
            blame(error, shape, Fault::Varies("; remove `size`, or state a `max_size`"))
        }
    }
}

/// Checks `max_size` on the type called `name`.
pub const fn wrong_max_size(shape: &Shape, name: &str, stated: usize) -> ConstError {
    let (bounds, error) = (Bounds::of(shape), quoted(ConstError::NONE, name));
    match bounds.max {
        _ if bounds.is_broken => ConstError::NONE,
        Some(max) if max <= stated => ConstError::NONE,
        Some(max) => {
            let error = bytes(error.text(" can take "), max).text(" on the wire, more than ").number(stated as i128);
            let advice = "; raise `max_size`, or shorten the fields";
            if max == bounds.min {
                error.text(advice)
            } else {
                blame(error.text(", and "), shape, Fault::Varies(advice))
            }
        }
        None => blame(error.text(" has no greatest size, since "), shape, Fault::Unbounded),
    }
}

/// Checks `offset` on the field at `index`, in a struct or in that `arm` of a union.
pub const fn wrong_offset(shape: &Shape, arm: usize, index: usize, name: &str, stated: usize) -> ConstError {
    let Some(fields) = fields_of(shape, arm) else { return ConstError::NONE };
    let (before, error) = (Bounds::of_first(fields, index, None), quoted(ConstError::NONE, name));
    match before.fixed() {
        _ if before.is_broken => ConstError::NONE,
        Some(offset) if offset == stated => ConstError::NONE,
        Some(offset) => {
            let error = error.text(" is at offset ").number(offset as i128).text(", not ").number(stated as i128);
            error.text("; correct `offset`, or the order of the fields")
        }
        None => {
            let error = range(error.text(" has no fixed offset: it follows "), before).text(", since ");
            blame_field(error.text("`"), fields, Fault::Varies("; remove `offset`"), "")
        }
    }
}

/// Checks `size` on a field without `with`.
pub const fn wrong_field_size(shape: &Shape, arm: usize, index: usize, name: &str, stated: usize) -> ConstError {
    let Some(fields) = fields_of(shape, arm) else { return ConstError::NONE };
    let bounds = FieldContext::new(fields, index, None).field();
    if bounds.is_broken || matches!(bounds.fixed(), Some(size) if size == stated) {
        return ConstError::NONE;
    }
    let error = range(quoted(ConstError::NONE, name).text(" takes "), bounds).text(" on the wire, not ");
    error.number(stated as i128).text("; correct or remove `size`, which only checks: `width` and `len` set a size")
}

const fn fields_of(shape: &Shape, arm: usize) -> Option<&'static [Field]> {
    match shape {
        Shape::Struct(derived, _) | Shape::Union { derived, .. } => Some(derived.fields[arm]),
        _ => None,
    }
}

#[derive(Clone, Copy)]
enum Fault {
    /// The size is not fixed. It comes with the advice for that.
    Varies(&'static str),
    Unbounded,
}

impl Fault {
    const fn is_in(self, bounds: Bounds) -> bool {
        match self {
            Self::Varies(_) => bounds.fixed().is_none(),
            Self::Unbounded => bounds.max.is_none(),
        }
    }
}

/// Names the first part of a type that has the fault.
const fn blame(error: ConstError, shape: &Shape, fault: Fault) -> ConstError {
    let Shape::Union { derived, .. } = shape else {
        return if let Some(fields) = shape.fields() { blame_field(error.text("`"), fields, fault, "") } else { error };
    };
    let mut arm = 0;
    while arm < derived.fields.len() {
        let fields = derived.fields[arm];
        if fault.is_in(Bounds::of_first(fields, fields.len(), None)) {
            return blame_field(error.text("`").text(derived.tags[arm].0), fields, fault, ".");
        }
        arm += 1;
    }
    match fault {
        Fault::Varies(advice) => error.text("its arms differ in size").text(advice),
        Fault::Unbounded => error.text("its arms are unbounded"),
    }
}

/// Continues a path in backquotes with the first field that has the fault, and says what is wrong with it.
const fn blame_field(error: ConstError, fields: &'static [Field], fault: Fault, dot: &str) -> ConstError {
    let mut index = 0;
    // If the sum of bounded fields is beyond `usize`, the last one is blamed.
    while index + 1 < fields.len() && !fault.is_in(FieldContext::new(fields, index, None).field()) {
        index += 1;
    }
    let (field, bounds) = (fields[index], FieldContext::new(fields, index, None).field());
    let error = match (field.name.is_empty(), dot.is_empty()) {
        (true, true) => error.text("via"),
        (true, false) => error,
        (false, _) => error.text(dot).text(field.name),
    };
    if let (Some(nested @ [_, ..]), false) = (field.shape.fields(), bounds.is_cut_off) {
        return blame_field(error, nested, fault, ".");
    }
    match (field.shape.innermost(), fault) {
        (Shape::Module(Bounds { max: None, .. }), _) => error
            .text("` is written by a `with` module; say `size = ..` on that field to state how many bytes it writes"),
        (Shape::HandWritten(Bounds { max: None, .. }), _) => {
            error.text("` has a hand-written type of unknown size; give its `impl Member` a `SIZE` or a `MAX_SIZE`")
        }
        (_, Fault::Varies(advice)) if bounds.is_cut_off => {
            error.text("` is recursive, or nested too deeply to measure").text(advice)
        }
        (_, Fault::Varies(advice)) => error.text("` varies in size").text(advice),
        _ if bounds.is_cut_off => error.text("` is recursive, or nested too deeply to measure; remove `max_size`"),
        _ => error.text("` is unbounded; give each list or string in it a `max_len`, or its count a `range`"),
    }
}

const fn quoted(error: ConstError, name: &str) -> ConstError {
    error.text("`").text(name).text("`")
}

const fn bytes(error: ConstError, count: usize) -> ConstError {
    error.number(count as i128).text(if count == 1 { " byte" } else { " bytes" })
}

const fn range(error: ConstError, bounds: Bounds) -> ConstError {
    match bounds.max {
        Some(max) if max == bounds.min => bytes(error, max),
        Some(max) => bytes(error.number(bounds.min as i128).text(" to "), max),
        None => bytes(error, bounds.min).text(" or more"),
    }
}

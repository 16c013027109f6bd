//! The attribute `parallel`: each field of a list's element is one field of the message, with an item for each element.
//!
//! The element's own `encode_fields` and `decode_fields` do the work, one element at a time.

mod read;
mod write;

use core::marker::PhantomData;

use crate::dano::record::BMessage;
use crate::dano::types::shape::Shape;
use crate::diagnostics::const_error::ConstError;
use crate::diagnostics::stub::Supported;
use crate::named::{Names, Record, Unknown};
use crate::types::sequence::Sequence;

/// The adapter of a `parallel` field. `N` names that field for errors.
pub struct Parallel<N>(PhantomData<N>);

/// A type that stands for the name of a field in Rust.
#[allow(missing_docs)]
pub trait Label {
    const LABEL: &'static str;
}

/// The type of a field that says `parallel`.
#[diagnostic::on_unimplemented(
    message = "`parallel` applies to a list of structs with named fields, and `{Self}` is not one",
    note = "use a `Vec<T>`, where `T` derives `DanoMessage`; a list of plain values needs no attribute"
)]
pub trait ParallelList {
    /// The names of the element. Whether unknown ones are refused is left to the message's own type.
    const NAMES: &'static Names;
}

#[diagnostic::do_not_recommend]
impl<L: Sequence<Element: Record<BMessage>>> ParallelList for L {
    const NAMES: &'static Names = &Names { unknown: Unknown::Skip, ..*<L::Element as Record<BMessage>>::NAMES };
}

/// The requirement that `L` is a list of records.
pub struct CanBeParallel<L>(L);

impl<L: ParallelList> Supported for CanBeParallel<L> {}

/// The first field that is not always one item or none: among `own` by its shape, or else in a `flattened` struct.
pub const fn first_list(
    mut own: &[(&'static str, Shape)],
    mut flattened: &[Option<&'static str>],
) -> Option<&'static str> {
    while let [(label, shape), remaining @ ..] = own {
        if matches!(shape, Shape::List | Shape::ListOfLists | Shape::ListOfOptionals) {
            return Some(label);
        }
        own = remaining;
    }
    while let [found, remaining @ ..] = flattened {
        if found.is_some() {
            return *found;
        }
        flattened = remaining;
    }
    None
}

/// The compile error for an element with these names, of whose fields `list` is the first that is not one item.
pub const fn unfit_element(names: &Names, list: Option<&str>) -> ConstError {
    let element = ConstError::new("each field of a `parallel` element is one item, but ");
    if let Some(label) = list {
        let error = element.text("`").text(label).text("` of `").text(names.owner);
        error.text(
            "` is not; move it into a nested struct, remove any `skip_default`, or say `bytes` for a blob or `packed` for an array of numbers",
        )
    } else if !names.are_fixed() {
        element.text("a `pattern`, a `tag` or a flattened `Message` has no fixed fields; move it into a nested struct")
    } else {
        ConstError::NONE
    }
}

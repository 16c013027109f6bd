//! Stage one: darling reads the input and its attributes into typed values.
//!
//! A darling receiver returns everything or nothing, but a mistake must spoil only its own field or variant. So
//! `screen` first reports the mistakes, and hands darling a copy of the input with only the valid attributes.

mod attrs;
mod foreign;
mod input;
mod item;
mod screen;
mod values;

pub use attrs::{Attr, Attrs, Key};
use darling::FromDeriveInput;
pub use input::{BodyInput, FieldInput, FieldsInput, Input, VariantInput};
pub use values::{Case, Code, Fallback, FieldName, Length, Range, Side, is_negative, member_name, ungrouped};

use crate::format::Format;
use crate::report::Report;

/// Reads the input. Its mistakes go to `report`, so this fails only if the screen let one through.
pub fn parse(format: Format, input: syn::DeriveInput, report: &Report) -> darling::Result<Input> {
    Input::from_derive_input(&screen::screen(format, input, report))
}

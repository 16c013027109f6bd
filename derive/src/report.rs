//! Gathers mistakes.

use std::cell::RefCell;
use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

#[derive(Default)]
pub struct Report {
    errors: RefCell<Vec<syn::Error>>,
}

impl Report {
    pub fn error(&self, at: impl ToTokens, message: impl Display) {
        self.add(syn::Error::new_spanned(at, message));
    }

    pub fn add(&self, error: syn::Error) {
        self.errors.borrow_mut().push(error);
    }

    pub fn into_compile_errors(self) -> TokenStream {
        self.errors.into_inner().iter().map(syn::Error::to_compile_error).collect()
    }
}

/// Ends a message about an unknown name: with the nearest known one, or else with them all.
pub fn suggest(unknown: &str, known: &[&str], they_are: &str) -> String {
    let distance = |name: &str| strsim::osa_distance(unknown, name);
    let is_near = |name: &&&str| {
        distance(name) <= name.len().div_ceil(3).min(name.len().saturating_sub(1))
            || strsim::jaro_winkler(unknown, name) > 0.85
    };
    match known.iter().filter(is_near).min_by_key(|name| distance(name)) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => format!("there are no {they_are}"),
        None => format!("the {they_are} are `{}`", known.join("`, `")),
    }
}

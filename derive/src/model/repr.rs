//! What `#[repr(..)]` says.

use proc_macro2::TokenTree;
use syn::Attribute;

#[derive(Default)]
pub struct Repr {
    pub packed: bool,
    /// The size in bytes of an enum's integer, if it is the same everywhere.
    pub width: Option<usize>,
    pub signed: bool,
}

impl Repr {
    pub fn new(attributes: &[Attribute]) -> Self {
        let mut repr = Self::default();
        let lists = attributes.iter().filter(|attribute| attribute.path().is_ident("repr"));
        lists
            .filter_map(|attribute| attribute.meta.require_list().ok())
            .flat_map(|list| list.tokens.clone())
            .for_each(|token| repr.read(token));
        repr
    }

    /// The name of the sized integer.
    pub fn integer(&self) -> Option<String> {
        Some(format!("{}{}", if self.signed { 'i' } else { 'u' }, 8 * self.width?))
    }

    fn read(&mut self, token: TokenTree) {
        match token {
            // `#[repr($type)]` in a macro comes as a group.
            TokenTree::Group(group) => group.stream().into_iter().for_each(|token| self.read(token)),
            TokenTree::Ident(word) if word == "packed" => self.packed = true,
            TokenTree::Ident(word) => {
                if let Some((sign @ ("i" | "u"), bits)) = word.to_string().split_at_checked(1) {
                    (self.signed, self.width) = (sign == "i", bits.parse().ok().map(|bits: usize| bits / 8));
                }
            }
            _ => {}
        }
    }
}

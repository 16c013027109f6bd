//! Stage one: attributes, from tokens to typed values. Each stands or falls by itself.

mod attrs;
mod habits;
mod item;
mod values;

use std::ops::Deref;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;

pub use attrs::{Attrs, Place};
pub use values::{Case, Code, Fallback, FieldName, Length, Range, Side};

use crate::format::Format;
use crate::report::{Report, suggest};
use attrs::{ROWS, Row};
use item::{Given, Item, name_of};

/// An attribute's value. As tokens it is what an error should underline: the value if it has one.
#[derive(Clone)]
pub struct Attr<T> {
    value: T,
    tokens: TokenStream,
}

impl<T> Attr<T> {
    /// Another attribute that this one implies.
    pub fn implying<U>(&self, value: U) -> Attr<U> {
        Attr { value, tokens: self.tokens.clone() }
    }
}

impl<T> Deref for Attr<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> ToTokens for Attr<T> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

pub struct Parser<'a> {
    pub format: Format,
    pub report: &'a Report,
}

impl Parser<'_> {
    /// Reads all of the format's attributes on one type, variant or field.
    pub fn attrs(&self, attributes: &[Attribute], place: Place) -> Attrs {
        let mut attrs = Attrs::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(self.format.keyword())) {
            let items = attribute.meta.require_list().and_then(|list| Item::list(list.tokens.clone()));
            self.list(items, place, &mut attrs);
        }
        attrs
    }

    fn list(&self, items: syn::Result<Vec<Item>>, place: Place, attrs: &mut Attrs) {
        let results = match items {
            Ok(items) => items.iter().map(|item| self.item(item, place, attrs)).collect(),
            Err(error) => vec![Err(error)],
        };
        for error in results.into_iter().filter_map(Result::err) {
            self.report.add(error);
            attrs.broken.set(true);
        }
    }

    fn item(&self, item: &Item, place: Place, attrs: &mut Attrs) -> syn::Result<()> {
        let (key, given) = match item {
            Item::Keyed(key, given) => (key, given),
            Item::Stray(literal) => {
                return Err(syn::Error::new_spanned(literal, "expected the name of an attribute before this value"));
            }
        };
        let (row, tokens) = (self.row(key, place)?, given.tokens(key));
        if !row.repeats && attrs.key(row.key).is_some() {
            return Err(syn::Error::new_spanned(
                quote!(#key #tokens),
                format!("`{}` is given twice; keep one", row.key),
            ));
        }
        attrs.keys.push((row.key, key.clone()));
        // An encoder works a code out at run time, where there is a `self`.
        if let Some(field) = field_of_self(&tokens).filter(|_| !["what", "type_code"].contains(&row.key)) {
            let advice = match row.key {
                "len" | "discrim" => format!("write `{} = \"{field}\"`, naming an earlier field", row.key),
                _ => format!("write it {}", row.usage),
            };
            return Err(syn::Error::new_spanned(tokens, format!("there is no `self` in an attribute; {advice}")));
        }
        if let ("each", Given::List(list)) = (row.key, given) {
            let mut each = Attrs::default();
            self.list(Item::list(list.stream()), Place::Each, &mut each);
            attrs.broken.set(attrs.broken.get() || each.broken.get());
            attrs.each = Some(Box::new(each));
            return Ok(());
        }
        (row.store)(attrs, given, tokens.clone())
            .ok_or_else(|| syn::Error::new_spanned(tokens, format!("invalid `{}`; write it {}", row.key, row.usage)))
    }

    /// What `key` means here.
    fn row(&self, key: &syn::Path, place: Place) -> syn::Result<&'static Row> {
        let name = name_of(key);
        let ours = || ROWS.iter().filter(|row| row.formats.contains(&self.format));
        let named = || ours().filter(|row| row.key == name);
        if let Some(row) = named().find(|row| row.places.contains(&place)) {
            return Ok(row);
        }
        let places: Vec<_> = named().flat_map(|row| row.places).map(|place| place.describe()).collect();
        let message = if !places.is_empty() {
            format!("`{name}` belongs {}, not {}", places.join(" or "), place.describe())
        } else if let Some(advice) = habits::advice(&name, self.format) {
            format!("unknown attribute `{name}`; {advice}")
        } else if let Some(row) = ROWS.iter().find(|row| row.key == name) {
            let others: Vec<_> = row.formats.iter().map(|format| format.derive_name()).collect();
            format!(
                "`{}` has no attribute `{name}`; that belongs to `{}`",
                self.format.derive_name(),
                others.join("`, `")
            )
        } else {
            let is_nameless = place == Place::Variant && self.format != Format::Frozen;
            let known = ours().filter(|row| row.places.contains(&place)).map(|row| row.key);
            let known: Vec<_> = known.filter(|key| !(is_nameless && ["rename", "alias"].contains(key))).collect();
            format!(
                "unknown attribute `{name}`; {}",
                suggest(&name, &known, &format!("attributes {}", place.describe()))
            )
        };
        Err(syn::Error::new_spanned(key, message))
    }
}

/// The name after `self.` in a value.
fn field_of_self(value: &TokenStream) -> Option<String> {
    let tokens: Vec<_> = value.clone().into_iter().collect();
    tokens.windows(3).find_map(|three| match three {
        [TokenTree::Ident(this), TokenTree::Punct(dot), field] if this == "self" && dot.as_char() == '.' => {
            Some(field.to_string())
        }
        _ => None,
    })
}

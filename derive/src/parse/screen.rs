//! Reports each attribute that is unknown, misplaced, repeated or invalid, and keeps the others for darling.
//!
//! The screened input has one attribute on the type and on each variant and field, the same in every format.
//! `#[lwmsg(crate = "m", size = "big")]` becomes:
//!
//! ```text
//! #[marshalry(given(key = 0, token = crate), krate(crate = "m"), given(key = 10, token = size), broken)]
//! ```
//!
//! Each valid item is wrapped as `field(item)`, for its field in [`Attrs`](super::Attrs), so that darling does not split
//! it. `given` notes every known key, valid or not, and `broken` that there was a mistake.

use darling::ast::NestedMeta;
use darling::util::path_to_string;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Meta, parse_quote};

use super::attrs::{Key, Place, ROWS, Row};
use super::{foreign, item};
use crate::format::Format;
use crate::report::{Report, suggest};

pub fn screen(format: Format, mut input: DeriveInput, report: &Report) -> DeriveInput {
    let screen = Screen { format, report };
    let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
    let keys = screen.attributes(&mut input.attrs, place);
    let (is_converted, is_union) = (keys.iter().any(|key| key.converts()), matches!(input.data, Data::Union(_)));
    for (attributes, place) in inner_attributes(&mut input.data) {
        if is_converted {
            for attribute in screen.take_own(attributes) {
                report.error(attribute.meta, "the type is converted as a whole, so this has no effect; remove it");
            }
        } else if !is_union {
            screen.attributes(attributes, place);
        }
    }
    input
}

/// The attributes of each variant and field, in source order.
fn inner_attributes(data: &mut Data) -> Vec<(&mut Vec<Attribute>, Place)> {
    fn of_field(field: &mut syn::Field) -> (&mut Vec<Attribute>, Place) {
        (&mut field.attrs, Place::Field)
    }
    fn of_variant(variant: &mut syn::Variant) -> impl Iterator<Item = (&mut Vec<Attribute>, Place)> {
        [(&mut variant.attrs, Place::Variant)].into_iter().chain(variant.fields.iter_mut().map(of_field))
    }
    match data {
        Data::Struct(data) => data.fields.iter_mut().map(of_field).collect(),
        Data::Enum(data) => data.variants.iter_mut().flat_map(of_variant).collect(),
        Data::Union(data) => data.fields.named.iter_mut().map(of_field).collect(),
    }
}

struct Screen<'a> {
    format: Format,
    report: &'a Report,
}

/// The screened items of one type, variant, field or `each(..)`.
#[derive(Default)]
struct Screened {
    keys: Vec<Key>,
    items: Vec<TokenStream>,
    is_broken: bool,
}

impl Screened {
    fn to_list(&self) -> TokenStream {
        let (items, broken) = (&self.items, self.is_broken.then(|| quote!(broken)));
        quote!(#(#items,)* #broken)
    }
}

impl Screen<'_> {
    /// Replaces the format's attributes with the screened one, and returns the keys that they had.
    fn attributes(&self, attributes: &mut Vec<Attribute>, place: Place) -> Vec<Key> {
        let mut screened = Screened::default();
        for attribute in self.take_own(attributes) {
            let items = attribute.meta.require_list().and_then(|list| item::split(list.tokens.clone()));
            self.list(items, place, &mut screened);
        }
        let list = screened.to_list();
        attributes.push(parse_quote!(#[marshalry(#list)]));
        screened.keys
    }

    fn take_own(&self, attributes: &mut Vec<Attribute>) -> Vec<Attribute> {
        // Another macro's attribute of that name must not pass for a screened one.
        attributes.retain(|attribute| !attribute.path().is_ident("marshalry"));
        attributes.extract_if(.., |attribute| attribute.path().is_ident(self.format.keyword())).collect()
    }

    fn list(&self, items: syn::Result<Vec<NestedMeta>>, place: Place, screened: &mut Screened) {
        let results = match items {
            Ok(items) => items.iter().map(|item| self.item(item, place, screened)).collect(),
            Err(error) => vec![Err(error)],
        };
        for error in results.into_iter().filter_map(Result::err) {
            self.report.add(error);
            screened.is_broken = true;
        }
    }

    fn item(&self, item: &NestedMeta, place: Place, screened: &mut Screened) -> syn::Result<()> {
        let NestedMeta::Meta(item) = item else {
            return Err(syn::Error::new_spanned(item, "expected the name of an attribute before this value"));
        };
        let (token, value) = (item.path(), item::value_tokens(item));
        let Row { key, name, field, repeats, usage, accepts, .. } = *self.row(token, place)?;
        if !repeats && screened.keys.contains(&key) {
            return Err(syn::Error::new_spanned(quote!(#token #value), format!("`{name}` is given twice; keep one")));
        }
        let index = key as usize;
        screened.keys.push(key);
        screened.items.push(quote!(given(key = #index, token = #token)));
        // An encoder works a code out at run time, where there is a `self`.
        if let Some(field) =
            field_of_self(&value).filter(|_| ![Key::What, Key::HoldsWhat, Key::TypeCode].contains(&key))
        {
            let advice = match key {
                Key::Len | Key::Discrim => format!("write `{name} = \"{field}\"`, naming an earlier field"),
                _ => format!("write it {usage}"),
            };
            return Err(syn::Error::new_spanned(value, format!("there is no `self` in an attribute; {advice}")));
        }
        let inside = match item {
            Meta::List(list) if key == Key::Each => {
                let mut each = Screened::default();
                self.list(item::split(list.tokens.clone()), Place::Each, &mut each);
                screened.is_broken |= each.is_broken;
                each.to_list()
            }
            _ if accepts(item) => quote!(#item),
            _ => return Err(syn::Error::new_spanned(value, format!("invalid `{name}`; write it {usage}"))),
        };
        let field = format_ident!("{field}");
        screened.items.push(quote!(#field(#inside)));
        Ok(())
    }

    /// Finds the attribute that `token` names in this format and place, or else says why there is none.
    fn row(&self, token: &syn::Path, place: Place) -> syn::Result<&'static Row> {
        let name = path_to_string(token);
        let ours = || ROWS.iter().filter(|row| row.formats.contains(&self.format));
        let named = || ours().filter(|row| row.name == name);
        if let Some(row) = named().find(|row| row.places.contains(&place)) {
            return Ok(row);
        }
        let places: Vec<_> = named().flat_map(|row| row.places).map(|place| place.describe()).collect();
        let message = if !places.is_empty() {
            format!("`{name}` belongs {}, not {}", places.join(" or "), place.describe())
        } else if let Some(advice) = foreign::advice(&name, self.format) {
            format!("unknown attribute `{name}`; {advice}")
        } else if let Some(row) = ROWS.iter().find(|row| row.name == name) {
            let others: Vec<_> = row.formats.iter().map(|format| format.derive_name()).collect();
            format!(
                "`{}` has no attribute `{name}`; that belongs to `{}`",
                self.format.derive_name(),
                others.join("`, `")
            )
        } else {
            let is_nameless = place == Place::Variant && self.format != Format::Frozen;
            let applies = |row: &&Row| !(is_nameless && [Key::Rename, Key::Alias].contains(&row.key));
            let known = ours().filter(|row| row.places.contains(&place)).filter(applies);
            let known: Vec<_> = known.map(|row| row.name).collect();
            format!(
                "unknown attribute `{name}`; {}",
                suggest(&name, &known, &format!("attributes {}", place.describe()))
            )
        };
        Err(syn::Error::new_spanned(token, message))
    }
}

/// What follows `self.` in a value: a name, or names with dots between them.
fn field_of_self(value: &TokenStream) -> Option<String> {
    let tokens: Vec<_> = value.clone().into_iter().collect();
    let is_dot = |token: &TokenTree| matches!(token, TokenTree::Punct(dot) if dot.as_char() == '.');
    let start = tokens.iter().position(|token| matches!(token, TokenTree::Ident(this) if this == "self"))?;
    let accesses = tokens[start + 1..].chunks_exact(2).take_while(|access| is_dot(&access[0]));
    let names: Vec<_> = accesses.map(|access| access[1].to_string()).collect();
    (!names.is_empty()).then(|| names.join("."))
}

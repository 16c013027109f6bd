//! Stage four: code that lists the fields and calls core.
//!
//! It names everything through `__m`, core's private module, and `__f`, the format's part of that.

mod bounds;
mod context;
mod conversions;
mod fields;
mod generics;
mod grouping;
mod hooks;
mod lwmsg;
mod module;
mod named;
mod numbered;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::format::Format;
use crate::model::Container;

pub fn expand(container: &Container) -> TokenStream {
    let items = match container.format {
        Format::LwMsg => lwmsg::expand(container),
        Format::Dano => named::dano::expand(container),
        Format::Frozen => named::frozen::expand(container),
        Format::GPacket => named::gpacket::expand(container),
    };
    let krate = container.attrs.krate.as_deref().map_or_else(|| quote!(::marshalry), |path| quote!(#path));
    let format = Ident::new(container.format.keyword(), Span::call_site());
    let allows = container.allows();
    grouping::parenthesize(quote! {
        #(#allows)*
        const _: () = {
            use #krate::__private::{self as __m, #format as __f};
            #items
        };
    })
}

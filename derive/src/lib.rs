//! The derive macros of `marshalry`. Depend on that crate, which also documents them.

mod check;
mod expand;
mod format;
mod model;
mod parse;
mod report;
mod spans;
mod spelling;

use format::Format;
use model::Container;
use proc_macro::TokenStream;
use report::Report;

/// Implements `lwmsg::Encode` and `lwmsg::Decode`.
#[proc_macro_derive(LwMsg, attributes(lwmsg))]
pub fn lwmsg(input: TokenStream) -> TokenStream {
    derive(Format::LwMsg, input)
}

/// Implements `dano::Encode` and `dano::Decode`.
#[proc_macro_derive(DanoMessage, attributes(dano))]
pub fn dano(input: TokenStream) -> TokenStream {
    derive(Format::Dano, input)
}

/// Implements `frozen::Encode` and `frozen::Decode`.
#[proc_macro_derive(Frozen, attributes(frozen))]
pub fn frozen(input: TokenStream) -> TokenStream {
    derive(Format::Frozen, input)
}

/// Implements `gpacket::Encode` and `gpacket::Decode`.
#[proc_macro_derive(GPacketProps, attributes(gpacket))]
pub fn gpacket(input: TokenStream) -> TokenStream {
    derive(Format::GPacket, input)
}

/// Parse, model, check, expand. A mistake stops none of them: the part that has it is expanded as
/// a stub, so that every mistake is reported at once and no error follows from one.
fn derive(format: Format, input: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    let report = Report::default();
    let container = match parse::parse(format, input, &report) {
        Ok(input) => Container::new(format, input),
        Err(error) => return error.write_errors().into(),
    };
    check::check(&container, &report);
    let mut output = report.into_compile_errors();
    output.extend(expand::expand(&container));
    output.into()
}

//! The calls of a `with` module, for a whole field or inside `each(..)`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Path;

use super::generics::Parameters;
use crate::model::{Container, Field};
use crate::spans::span_at;

pub struct Module<'a> {
    path: &'a Path,
    /// How many `each(..)` stand around the `with`.
    pub depth: usize,
    field: &'a Field,
    container: &'a Container,
    /// The marker of a named format with a comma, which the type arguments of core's items start with.
    format: TokenStream,
}

impl<'a> Module<'a> {
    pub fn of(field: &'a Field, container: &'a Container, format: Option<&TokenStream>) -> Option<Self> {
        let ((path, depth), format) = (field.module()?, format.into_iter());
        Some(Self { path, depth, field, container, format: quote!(#(#format,)*) })
    }

    /// A result of writing the reference `value`. `levels` is the type that tells core what `each(..)` has said, and
    /// `context` the writer with anything else that the format's functions take.
    pub fn encode(&self, levels: &TokenStream, value: &dyn ToTokens, context: TokenStream) -> TokenStream {
        let (path, span, module) = (self.path, self.span(), self.module_of_encoder());
        if self.depth > 0 {
            let (write, module) =
                (self.item(levels, "write"), module.unwrap_or_else(|| quote!(__m::ModuleFor(__m::PhantomData))));
            return quote_spanned!(span=> #write(#module, #value, #context, |__value, __writer| #path::encode(__value, __writer)));
        }
        let to_encode = self.item(levels, "to_encode");
        let value =
            module.map_or_else(|| value.to_token_stream(), |module| quote_spanned!(span=> #to_encode(#module, #value)));
        quote_spanned!(span=> __f::write_with(#context, |__writer| #path::encode(#value, __writer)))
    }

    /// A result of reading the field. `context` is the reader, with anything else that the format's functions take.
    pub fn decode(&self, levels: &TokenStream, context: TokenStream) -> TokenStream {
        let (module, decoder, format) = (self.module(), self.decoder(), &self.format);
        if self.depth > 0 {
            let read = self.item(levels, "read");
            return quote_spanned!(self.span()=> #read(#module, #context, #decoder));
        }
        let decoded = self.item(levels, "decoded");
        quote_spanned!(self.span()=> #decoded(#module, __f::read_with::<#format _>(#context, #decoder)))
    }

    /// An item of the trait that checks the module against the field.
    fn item(&self, levels: &TokenStream, name: &str) -> TokenStream {
        let (ty, format) = (self.field.value_type(), &self.format);
        let item = Ident::new(name, self.span());
        match self.depth {
            0 => quote_spanned!(self.span()=> <_ as __m::FitsField<#ty>>::#item),
            _ => quote_spanned!(self.span()=> <_ as __f::EachOf<#format #ty, #levels, _>>::#item),
        }
    }

    fn decoder(&self) -> TokenStream {
        let path = self.path;
        quote_spanned!(self.span()=> |__reader| #path::decode(__reader))
    }

    /// An expression of core's `ModuleFor`, whose type follows from the module's `decode`. Its `encode` would not tell,
    /// since that may take a `&Path` for a `PathBuf`.
    fn module(&self) -> TokenStream {
        let (format, decoder) = (&self.format, self.decoder());
        quote_spanned!(self.span()=> __f::module_of::<#format _>(#decoder))
    }

    /// Like `module`, unless there is no `decode`, or that of a generic field may need bounds that the encoder lacks.
    fn module_of_encoder(&self) -> Option<TokenStream> {
        (self.container.decodes() && !Parameters(self.container).are_in(self.field.ty())).then(|| self.module())
    }

    /// Every call has this span, so that rustc reports a module for the wrong type once.
    fn span(&self) -> Span {
        span_at(self.path)
    }
}

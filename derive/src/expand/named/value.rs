//! One field's value, with `with`, `via`, `verify` and the format's own attributes around it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Conventions, Expander, code, mode};
use crate::expand::bounds::Direction;
use crate::expand::context::{Context, or_stub_for};
use crate::expand::fields::local;
use crate::expand::hooks;
use crate::expand::module::Module;
use crate::model::{Field, Role};
use crate::spans::spanned_as;

pub struct Value<'a> {
    field: &'a Field,
    conventions: &'a Conventions,
    /// The type that goes on the wire: the field's own, or what it converts to.
    pub wire: TokenStream,
    mode: TokenStream,
    module: Option<Module<'a>>,

    pub coerces: bool,
}

impl<'a> Expander<'a> {
    pub(super) fn value(&self, field: &'a Field) -> Value<'a> {
        let (container, wire, mode) = (self.cx.container, hooks::wire_type(field), mode(field));
        let coerces = field.attrs.coerce.is_some() || container.attrs.coerce.is_some();
        Value {
            field,
            conventions: self.conventions,
            wire,
            mode,
            module: Module::of(field, container, Some(&self.conventions.format)),
            coerces,
        }
    }
}

impl Value<'_> {
    /// Checks that the format can carry the field, and returns that requirement as a type.
    pub fn requirement(&self, cx: &Context<'_>) -> Option<TokenStream> {
        let (Self { field, mode, .. }, format, wire) =
            (self, &self.conventions.format, self.field.declared_wire_type());
        if field.module().is_some() {
            return None;
        }
        cx.check_alone(field, self.encoding(quote!(write)));
        match field.ty() {
            _ if field.converts_elements() => None,
            map if field.role() == Role::Matching && !field.converts() => {
                Some(quote!(__m::CanEncodeValuesOf<#format, #mode, #map>))
            }
            _ => Some(quote!(__m::CanEncode<#format, #mode, #wire>)),
        }
    }

    /// For a map with a `pattern`: a function that writes one name and value to `__fields`.
    pub fn entry_writer(&self) -> TokenStream {
        let mut write = self.write_wire(&quote!(__wire), quote!(__writer));
        write = quote!(__f::write_entry(__fields, __name, |__writer| #write));
        if self.conventions.drops_empty {
            let is_absent = self.wire_is_absent(&quote!(__wire));
            write = quote!(if #is_absent { __m::Err(__f::entry_is_absent(__name)) } else { #write });
        }
        let entry = |wire| quote!({ let __wire = #wire; #write });
        let refusal = quote!(__f::write_entry(__fields, __name, |_| __m::Err(__cause.explain())));
        let entry = hooks::on_wire_value(self.field, &quote!(__value), entry, refusal);
        spanned_as(self.field.ty(), quote!(|__name, __value| { #entry }))
    }

    /// An item of core's `EncodeField`. No stub stands in here, so this is where an unsupported type is reported.
    fn encoding(&self, item: TokenStream) -> TokenStream {
        let Self { wire, mode, conventions: Conventions { format, .. }, .. } = self;
        let mode = spanned_as(self.field.ty(), mode.clone());
        spanned_as(self.field.ty(), quote!(<#mode as __m::EncodeField<'_, #format, #wire>>::#item))
    }

    /// An item of core's `DecodeField`.
    fn decoding(&self, item: TokenStream) -> TokenStream {
        let (format, wire) = (&self.conventions.format, &self.wire);
        self.adapter_item(quote!(__m::DecodeField<#format, #wire>), item)
    }

    /// An item of a trait that the field's adapter implements, or else the stub that replaces it.
    pub fn adapter_item(&self, trait_path: TokenStream, item: TokenStream) -> TokenStream {
        let (ty, mode) = (self.field.ty(), &self.mode);
        let adapter = spanned_as(ty, or_stub_for(self.field, &quote!(__m::InMode<#mode>)));
        spanned_as(ty, quote!(<#adapter as #trait_path>::#item))
    }

    /// Writes the field's local to `writer`.
    pub fn write(&self, writer: TokenStream) -> TokenStream {
        hooks::encode(self.field, &local(self.field), |value| self.write_wire(&value, writer))
    }

    /// Like `write`, but does not even evaluate `writer` if the value is absent.
    pub fn write_unless_absent(&self, writer: TokenStream) -> TokenStream {
        hooks::encode(self.field, &local(self.field), |value| {
            let (is_absent, write) = (self.wire_is_absent(&value), self.write_wire(&value, writer));
            quote!(if #is_absent { __m::Ok(()) } else { #write })
        })
    }

    /// Writes a field that would read back as its default if it were missing. Only Frozen can write an absent value.
    pub fn write_present(&self, writer: TokenStream, has_null: bool) -> TokenStream {
        if has_null && self.field.module().is_none() {
            return self.write(writer);
        }
        hooks::encode(self.field, &local(self.field), |value| {
            let (is_absent, write) = (self.wire_is_absent(&value), self.write_wire(&value, writer));
            quote!(if #is_absent { __m::Err(__m::absent_is_not_default()) } else { #write })
        })
    }

    /// Whether the field is absent. A value that fails to convert or verify is not, so that writing reports the error.
    pub fn is_absent(&self) -> TokenStream {
        let value = local(self.field);
        let absent = hooks::on_wire_value(self.field, &value, |value| self.wire_is_absent(&value), quote!(false));
        let verified = hooks::verified(self.field, &value, quote!(__m::Result::<()>::Ok(())));
        quote!((#absent) && __m::Result::is_ok(&#verified))
    }

    /// Reads from `__reader`.
    pub fn read(&self) -> TokenStream {
        let (field, read) = (self.field, self.decoding(quote!(read)));
        let mut read = self.read_by_module().unwrap_or_else(|| quote!(#read(__reader)));
        if self.coerces {
            read = quote!(__f::coercing(__reader, |__reader| #read));
        }
        if let Some(code) = field.attrs.type_code.as_ref().map(code) {
            read = quote!(__f::read_as(#code, __reader, |__reader| #read));
        }
        hooks::decode(field, read)
    }

    /// A function that reads. Without attributes it is a path and no closure, so that fields of one type share code.
    pub fn reader(&self) -> TokenStream {
        if self.coerces || self.changes_reading() {
            let read = self.read();
            return quote!(|__reader| #read);
        }
        self.decoding(quote!(read))
    }

    /// The function that tries the fast path, unless an attribute needs the slow one.
    pub fn fast_reader(&self) -> Option<TokenStream> {
        (!self.changes_reading()).then(|| self.decoding(quote!(read_fast)))
    }

    /// An expression of the wire value for a missing field, as an `Option`.
    pub fn missing_wire(&self) -> TokenStream {
        let missing = self.decoding(quote!(missing));
        self.presence().map_or_else(|| quote!(#missing()), |presence| quote!(#presence.missing()))
    }

    /// Like `missing_wire`, within the limits of `__reader` and so a result.
    pub fn read_missing_wire(&self) -> TokenStream {
        let (missing, read_missing) = (self.missing_wire(), self.decoding(quote!(read_missing)));
        match self.read_by_module() {
            // The module may read a list, which is left out when empty, so it is asked what it makes of no items.
            Some(read) if self.conventions.drops_empty => quote!(__m::Result::<_>::Ok(match #missing {
                __m::None => __f::read_nothing(__reader, |__reader| #read),
                __missing => __missing,
            })),
            Some(_) => quote!(__m::Result::<_>::Ok(#missing)),
            None => quote!(#read_missing(__reader)),
        }
    }

    /// Dano's `Shape` of the field, as the impl for `direction` has it. That of a `with` module is not known.
    pub fn shape(&self, direction: Direction) -> Option<TokenStream> {
        self.shape_constant(direction, quote!(SHAPE))
    }

    /// Like `shape`, for any of the constants that core's `shapes!` defines.
    pub fn shape_constant(&self, direction: Direction, name: TokenStream) -> Option<TokenStream> {
        let items = if direction == Direction::Encode { quote!(EncodeItems) } else { quote!(DecodeItems) };
        let wire = &self.wire;
        self.field.module().is_none().then(|| self.adapter_item(quote!(__f::#items<#wire>), name))
    }

    /// Whether the field's local is a `None`, and so not an empty list.
    pub fn is_none(&self) -> TokenStream {
        let wire = &self.wire;
        let is_none = self.adapter_item(quote!(__f::EncodeItems<#wire>), quote!(is_none_inside));
        let is_none = self.presence().map_or(is_none, |presence| quote!(#presence.is_absent));
        hooks::on_wire_value(self.field, &local(self.field), |value| quote!(#is_none(#value)), quote!(false))
    }

    fn changes_reading(&self) -> bool {
        self.field.has_hooks() || self.field.attrs.type_code.is_some()
    }

    fn write_wire(&self, value: &dyn ToTokens, mut writer: TokenStream) -> TokenStream {
        let (field, write) = (self.field, self.encoding(quote!(write)));
        if let Some(code) = field.attrs.type_code.as_ref().map(code) {
            writer = quote!(__f::write_as(#code, #writer));
        }
        if field.attrs.variable_size.is_some() {
            writer = quote!(__f::with_variable_size(#writer));
        }
        match &self.module {
            Some(module) => module.encode(&levels(module), value, writer),
            None => quote!(#write(#value, #writer)),
        }
    }

    fn read_by_module(&self) -> Option<TokenStream> {
        self.module.as_ref().map(|module| module.decode(&levels(module), quote!(__reader)))
    }

    fn wire_is_absent(&self, value: &dyn ToTokens) -> TokenStream {
        let is_absent = self.encoding(quote!(is_absent));
        self.presence().map_or_else(|| quote!(#is_absent(#value)), |presence| quote!(#presence.is_absent(#value)))
    }

    /// Answers for a type with a `with` module, which need not implement the format's traits.
    fn presence(&self) -> Option<TokenStream> {
        let wire = &self.wire;
        self.field.module().map(|_| quote!(__m::Presence::<#wire>(__m::PhantomData)))
    }
}

/// Spells the `each(..)` around a module as a type, such as `Each<Each<Direct>>`.
fn levels(module: &Module<'_>) -> TokenStream {
    (0..module.depth).fold(quote!(__m::Direct), |inner, _| quote!(__m::Each<#inner>))
}

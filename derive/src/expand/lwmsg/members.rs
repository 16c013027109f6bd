//! The members of a struct or union arm.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::siblings;
use super::spec::{self, FieldSpec, Sibling};
use crate::expand::context::{Context, or_stub_for};
use crate::expand::fields::{Constructor, local};
use crate::expand::hooks;
use crate::expand::module::Module;
use crate::model::{Field, Style};
use crate::parse::Attrs;
use crate::spans::spanned_as;

pub struct Members<'a> {
    constructor: Constructor<'a>,
    members: Vec<Member<'a>>,
    /// An expression of core's `&[FieldInfo]`.
    field_infos: TokenStream,
}

struct Member<'a> {
    field: &'a Field,
    wire: TokenStream,
    spec: TokenStream,
    /// Every use spells the adapter alike, so that the compiler merges their errors.
    adapter: TokenStream,
    or_stub: TokenStream,
    siblings: Vec<Sibling<'a>>,
}

impl<'a> Members<'a> {
    pub fn new(cx: &Context<'_>, constructor: Constructor<'a>) -> Self {
        let members: Vec<_> = constructor.fields.values().map(|field| Member::new(field, constructor)).collect();
        for member in members.iter().filter(|member| member.field.module().is_none()) {
            let adapter = &member.adapter;
            cx.check_alone(member.field, spanned_as(member.field.ty(), quote!(__m::PhantomData::<#adapter>)));
            for level in member.field.attrs.levels() {
                member.assert_possible_integer(cx, level);
                member.assert_reachable_arms(cx, level, constructor);
            }
        }
        for sibling in members.iter().flat_map(|member| &member.siblings) {
            if let Sibling::Field(field, name, _) = sibling {
                siblings::assert_on_wire(cx, field, name);
            }
        }
        let field_infos = field_infos(constructor, &members);
        let field_infos = match constructor.variant {
            None => cx.constant(quote!(__FIELDS), quote!(&[__f::FieldInfo]), field_infos),
            Some(_) => quote!(const { #field_infos }),
        };
        Self { constructor, members, field_infos }
    }

    /// The requirements that each field's spec suits its type.
    pub fn requirements(&self) -> impl Iterator<Item = TokenStream> {
        let members = self.members.iter().filter(|member| member.field.module().is_none());
        members
            .filter(|member| !member.field.converts_elements())
            .map(|Member { field, spec, .. }| (spec, field.declared_wire_type()))
            .map(|(spec, wire)| quote!(__f::SpecFits<#spec, #wire>))
    }

    pub fn wire_size(&self) -> TokenStream {
        let wire_sizes = self.members.iter().map(Member::wire_size);
        quote!(__f::WireSize::sum(&[#(#wire_sizes),*]))
    }

    /// A slice of each field's name and `WireSize`.
    pub fn sizes_by_name(&self) -> TokenStream {
        let (names, sizes) =
            (self.members.iter().map(|member| &member.field.name), self.members.iter().map(Member::wire_size));
        quote!(&[#((#names, #sizes)),*])
    }

    pub fn is_zero(&self) -> TokenStream {
        let each = self.members.iter().map(|member| match member.layout(quote!(is_zero)) {
            Some(is_zero) => {
                hooks::on_wire_value(member.field, &local(member.field), |wire| quote!(#is_zero(#wire)), quote!(false))
            }
            None => quote!(false),
        });
        quote!(true #(&& #each)*)
    }

    /// An expression of the fields' estimated size, or `None` if a `with` module writes any of them.
    pub fn estimate(&self) -> Option<TokenStream> {
        let each = self.members.iter().map(|member| {
            let (wire_size, value) = (member.layout(quote!(WIRE_SIZE))?, local(member.field));
            if member.field.has_hooks() {
                return Some(quote!(__f::Estimate::of(#wire_size)));
            }
            let estimate = member.item(&member.or_stub, quote!(EncodeAs), quote!(estimate));
            Some(quote!(#estimate(#value, __depth)))
        });
        let each: Vec<_> = each.collect::<Option<_>>()?;
        Some(quote!(__f::Estimate::sum([#(#each),*])))
    }

    pub fn encode(&self) -> TokenStream {
        let container = self.constructor.container;
        let statements = self.members.iter().enumerate().map(|(index, member)| {
            let (Member { field, wire, or_stub: adapter, .. }, value, scope) = (member, local(member.field), member.scope(None));
            if !field.has_hooks() {
                return quote!(if let __m::Err(__error) = __f::write_field::<#adapter, #wire>(#value, #scope, __fields, #index, __writer) {
                    return __m::Err(__error);
                });
            }
            let write = member.item(adapter, quote!(EncodeAs), quote!(write));
            let result = hooks::encode(field, &value, |value| {
                let by_module = Module::of(field, container, None).map(|module| module.encode(&member.spec, &value, quote!(#scope, __writer)));
                by_module.unwrap_or_else(|| quote!(#write(#value, #scope, __writer)))
            });
            quote!(if let __m::Err(__error) = (#result) {
                return __m::Err(__fields[#index].blame(__error));
            })
        });
        let field_infos = &self.field_infos;
        quote!(let __fields: &[__f::FieldInfo] = #field_infos; #(#statements)* __m::Ok(()))
    }

    pub fn decode(&self) -> TokenStream {
        let container = self.constructor.container;
        let statements = self.members.iter().enumerate().map(|(index, member)| {
            let (Member { field, wire, or_stub: adapter, .. }, value, scope) = (member, local(member.field), member.scope(Some(quote!(&))));
            let (result, error) = if field.has_hooks() {
                let read = member.item(adapter, quote!(DecodeAs), quote!(read));
                let by_module = Module::of(field, container, None).map(|module| module.decode(&member.spec, quote!(#scope, __reader)));
                let read = by_module.unwrap_or_else(|| quote!(#read(#scope, __reader)));
                (hooks::decode(field, read), quote!(__fields[#index].blame(__error)))
            } else {
                (quote!(__f::read_field::<#adapter, #wire>(#scope, __fields, #index, __reader)), quote!(__error))
            };
            quote!(let #value = match #result { __m::Ok(__value) => __value, __m::Err(__error) => return __m::Err(#error) };)
        });
        let (field_infos, value) =
            (&self.field_infos, self.constructor.construct(|field| local(field).into_token_stream()));
        quote!(let __fields: &[__f::FieldInfo] = #field_infos; #(#statements)* __m::Ok(#value))
    }
}

fn field_infos(constructor: Constructor<'_>, members: &[Member<'_>]) -> TokenStream {
    let (owner, arm) = (&constructor.container.name, constructor.variant_name());
    let is_bare_arm = constructor.variant.is_some() && constructor.fields.style == Style::Newtype;
    let is_whole = is_bare_arm || constructor.container.is_converted;
    let members = members.iter().map(|member| {
        let name = if is_whole { "" } else { &member.field.name };
        let scalar = member.layout(quote!(SCALAR)).filter(|_| !member.field.has_hooks()).unwrap_or_else(|| quote!(0));
        quote!((#name, #scalar))
    });
    quote!(&__f::field_infos(#owner, #arm, [#(#members),*]))
}

impl<'a> Member<'a> {
    fn new(field: &'a Field, constructor: Constructor<'a>) -> Self {
        let (FieldSpec { ty: spec, siblings }, wire) =
            (FieldSpec::new(field, constructor.fields), hooks::wire_type(field));
        let adapter = spanned_as(field.ty(), quote!(<#wire as __f::TakesSpec<#spec>>::Adapter));
        Self { field, or_stub: spanned_as(field.ty(), or_stub_for(field, &adapter)), adapter, spec, wire, siblings }
    }

    /// An item of one of the traits of `adapter`.
    fn item(&self, adapter: &TokenStream, trait_name: TokenStream, item: TokenStream) -> TokenStream {
        let wire = &self.wire;
        spanned_as(self.field.ty(), quote!(<#adapter as __f::#trait_name<#wire>>::#item))
    }

    /// An item of `Adapter`. Nothing is known of what a `with` module writes.
    fn layout(&self, item: TokenStream) -> Option<TokenStream> {
        self.field.module().is_none().then(|| self.item(&self.or_stub, quote!(Adapter), item))
    }

    fn wire_size(&self) -> TokenStream {
        self.layout(quote!(WIRE_SIZE)).unwrap_or_else(|| quote!(__f::WireSize::UNKNOWN))
    }

    /// The field's `LEAF`. No stub stands in here, so that its mistakes are reported with those of other fields.
    fn leaf(&self) -> TokenStream {
        self.item(&self.adapter, quote!(Adapter), quote!(LEAF))
    }

    /// An expression of the field's `Scope`. `borrow` is set where the locals hold values and not references.
    fn scope(&self, borrow: Option<TokenStream>) -> TokenStream {
        if self.siblings.is_empty() {
            return quote!(__f::Scope::NONE);
        }
        let siblings = self.siblings.iter().map(|sibling| match sibling {
            Sibling::OuterLen => quote!(__outer_len),
            Sibling::Field(field, name, purpose) => siblings::value(field, name, *purpose, borrow.as_ref()),
        });
        quote!(&__f::Scope::new(&[#(#siblings),*]))
    }

    fn assert_possible_integer(&self, cx: &Context<'_>, level: &Attrs) {
        let (Some(spec), leaf) = (spec::integer(level), self.leaf()) else { return };
        let (width, range, mask) = (level.width.as_ref(), level.range.as_ref(), level.mask.as_ref());
        cx.assert(&quote!(#width #range #mask).into_iter().last(), quote!(<#spec>::impossible(#leaf)));
    }

    fn assert_reachable_arms(&self, cx: &Context<'_>, level: &Attrs, constructor: Constructor<'_>) {
        let leaf = self.leaf();
        if let Some(prefix) = &level.discrim_prefix {
            let integer = spec::prefix_type(prefix);
            cx.assert(prefix, quote!(<#integer as __f::WireInteger>::DOMAIN.unreachable_arm("discrim_prefix", #leaf)));
        }
        if let Some((discrim, field)) =
            level.discrim.as_ref().and_then(|name| Some((name, constructor.fields.find(name)?)))
        {
            let (domain, name) = (siblings::domain(field, discrim), discrim.to_string());
            cx.assert(discrim, quote!(#domain.unreachable_arm(#name, #leaf)));
        }
    }
}

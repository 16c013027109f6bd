//! The members of a struct or union arm.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::rule::{self, Rule, Sibling};
use crate::expand::context::{Context, gated_for};
use crate::expand::fields::{Constructor, local};
use crate::expand::hooks;
use crate::model::{Field, Style};
use crate::parse::Attrs;
use crate::spans::blaming;

pub struct Members<'a> {
    constructor: Constructor<'a>,
    members: Vec<Member<'a>>,
    /// An expression of core's `&[Slot]`.
    slots: TokenStream,
}

struct Member<'a> {
    field: &'a Field,
    wire: TokenStream,
    rule: TokenStream,
    /// Every use spells it alike, so that the compiler merges their errors.
    codec: TokenStream,
    gated: TokenStream,
    siblings: Vec<Sibling<'a>>,
}

impl<'a> Members<'a> {
    pub fn new(cx: &Context<'_>, constructor: Constructor<'a>) -> Self {
        let members: Vec<_> = constructor.fields.values().map(|field| Member::new(field, constructor)).collect();
        for member in members.iter().filter(|member| member.field.attrs.with.is_none()) {
            let codec = &member.codec;
            cx.check_alone(member.field, blaming(member.field.ty(), quote!(__m::PhantomData::<#codec>)));
            for level in member.field.attrs.levels() {
                member.assert_possible_integer(cx, level);
                member.assert_reachable_arms(cx, level, constructor);
            }
        }
        let slots = slots(constructor, &members);
        let slots = match constructor.variant {
            None => cx.constant(quote!(__SLOTS), quote!(&[__f::Slot]), slots),
            Some(_) => quote!(const { #slots }),
        };
        Self { constructor, members, slots }
    }

    /// That each rule suits its field.
    pub fn claims(&self) -> impl Iterator<Item = TokenStream> {
        let members = self.members.iter().filter(|member| member.field.attrs.with.is_none());
        members
            .filter(|member| !member.field.converts_elements())
            .map(|Member { field, rule, .. }| (rule, field.declared_wire_type()))
            .map(|(rule, wire)| quote!(__f::Suits<#rule, #wire>))
    }

    pub fn extent(&self) -> TokenStream {
        let extents = self
            .members
            .iter()
            .map(|member| member.layout(quote!(EXTENT)).unwrap_or_else(|| quote!(__f::Extent::UNKNOWN)));
        quote!(__f::Extent::sum(&[#(#extents),*]))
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

    /// `None` if a `with` module writes any member.
    pub fn estimate(&self) -> Option<TokenStream> {
        let each = self.members.iter().map(|member| {
            let (extent, value) = (member.layout(quote!(EXTENT))?, local(member.field));
            if member.field.has_hooks() {
                return Some(quote!(__f::Estimate::of(#extent)));
            }
            let estimate = member.item(&member.gated, quote!(Writes), quote!(estimate));
            Some(quote!(#estimate(#value, __reach)))
        });
        let each: Vec<_> = each.collect::<Option<_>>()?;
        Some(quote!(__f::Estimate::sum([#(#each),*])))
    }

    pub fn encode(&self) -> TokenStream {
        let statements = self.members.iter().enumerate().map(|(index, member)| {
            let (Member { field, wire, gated: codec, .. }, value, scope) = (member, local(member.field), member.scope(None));
            if !field.has_hooks() {
                return quote!(if let __m::Err(__error) = __f::write_field::<#codec, #wire>(#value, #scope, __slots, #index, __writer) {
                    return __m::Err(__error);
                });
            }
            let write = member.item(codec, quote!(Writes), quote!(write));
            let result = hooks::encode(field, &value, |value| {
                hooks::module_encode(field, quote!(__m::in_module), &value, &quote!(__writer)).unwrap_or_else(|| quote!(#write(#value, #scope, __writer)))
            });
            quote!(if let __m::Err(__error) = (#result) {
                return __m::Err(__slots[#index].blame(__error));
            })
        });
        let slots = &self.slots;
        quote!(let __slots: &[__f::Slot] = #slots; #(#statements)* __m::Ok(()))
    }

    pub fn decode(&self) -> TokenStream {
        let statements = self.members.iter().enumerate().map(|(index, member)| {
            let (Member { field, wire, gated: codec, .. }, value, scope) = (member, local(member.field), member.scope(Some(quote!(&))));
            let (result, error) = if field.has_hooks() {
                let read = member.item(codec, quote!(Reads), quote!(read));
                let read = hooks::module_decode(field).unwrap_or_else(|| quote!(#read(#scope, __reader)));
                (hooks::decode(field, read), quote!(__slots[#index].blame(__error)))
            } else {
                (quote!(__f::read_field::<#codec, #wire>(#scope, __slots, #index, __reader)), quote!(__error))
            };
            quote!(let #value = match #result { __m::Ok(__value) => __value, __m::Err(__error) => return __m::Err(#error) };)
        });
        let (slots, value) = (&self.slots, self.constructor.construct(|field| local(field).into_token_stream()));
        quote!(let __slots: &[__f::Slot] = #slots; #(#statements)* __m::Ok(#value))
    }
}

fn slots(constructor: Constructor<'_>, members: &[Member<'_>]) -> TokenStream {
    let (owner, arm) = (&constructor.container.name, constructor.variant_name());
    let is_bare_arm = constructor.variant.is_some() && constructor.fields.style == Style::Newtype;
    let is_whole = is_bare_arm || constructor.container.is_converted;
    let members = members.iter().map(|member| {
        let name = if is_whole { "" } else { &member.field.name };
        let scalar = member.layout(quote!(SCALAR)).filter(|_| !member.field.has_hooks()).unwrap_or_else(|| quote!(0));
        quote!((#name, #scalar))
    });
    quote!(&__f::slots(#owner, #arm, [#(#members),*]))
}

impl<'a> Member<'a> {
    fn new(field: &'a Field, constructor: Constructor<'a>) -> Self {
        let (Rule { ty: rule, siblings }, wire) = (Rule::new(field, constructor.fields), hooks::wire_type(field));
        let codec = blaming(field.ty(), quote!(<#rule as __f::Rule<#wire>>::Codec));
        Self { field, gated: blaming(field.ty(), gated_for(field, &codec)), codec, rule, wire, siblings }
    }

    /// An item of one of the traits of `codec`.
    fn item(&self, codec: &TokenStream, trait_name: TokenStream, item: TokenStream) -> TokenStream {
        let wire = &self.wire;
        blaming(self.field.ty(), quote!(<#codec as __f::#trait_name<#wire>>::#item))
    }

    /// An item of `Codec`. Nothing is known of what a `with` module writes.
    fn layout(&self, item: TokenStream) -> Option<TokenStream> {
        self.field.attrs.with.is_none().then(|| self.item(&self.gated, quote!(Codec), item))
    }

    /// Not gated, so that its mistakes are reported together with those of other fields.
    fn leaf(&self) -> TokenStream {
        self.item(&self.codec, quote!(Codec), quote!(LEAF))
    }

    /// `borrow` is for locals that hold values and not references.
    fn scope(&self, borrow: Option<TokenStream>) -> TokenStream {
        if self.siblings.is_empty() {
            return quote!(__f::Scope::NONE);
        }
        let siblings = self.siblings.iter().map(|sibling| match sibling {
            Sibling::OuterLen => quote!(__outer_len),
            Sibling::Field(field) => {
                let (integer, name, value) = (as_integer(&hooks::wire_type(field)), &field.name, local(field));
                let offer = |wire| quote!(#integer::sibling(#wire, #name));
                hooks::on_wire_value(field, &quote!(#borrow #value), offer, quote!(return __m::Err(__reason.explain())))
            }
        });
        quote!(&__f::Scope::new(&[#(#siblings),*]))
    }

    fn assert_possible_integer(&self, cx: &Context<'_>, level: &Attrs) {
        let (Some(rule), leaf) = (rule::integer(level), self.leaf()) else { return };
        let (width, range, mask) = (level.width.as_ref(), level.range.as_ref(), level.mask.as_ref());
        cx.assert(&quote!(#width #range #mask).into_iter().last(), quote!(<#rule>::impossible(#leaf)));
    }

    fn assert_reachable_arms(&self, cx: &Context<'_>, level: &Attrs, constructor: Constructor<'_>) {
        let leaf = self.leaf();
        if let Some(prefix) = &level.discrim_prefix {
            let integer = as_integer(&rule::prefix_type(prefix));
            cx.assert(prefix, quote!(#integer::DOMAIN.unreachable_arm("discrim_prefix", #leaf)));
        }
        if let Some((discrim, field)) =
            level.discrim.as_ref().and_then(|name| Some((name, constructor.fields.find(name)?)))
        {
            let (integer, name) = (as_integer(&hooks::wire_type(field)), &field.name);
            let narrowing = rule::integer(&field.attrs).unwrap_or_else(|| quote!(__f::Whole));
            cx.assert(discrim, quote!(<#narrowing>::narrow(#integer::DOMAIN).unreachable_arm(#name, #leaf)));
        }
    }
}

fn as_integer(ty: &TokenStream) -> TokenStream {
    quote!(<#ty as __f::Integer>)
}

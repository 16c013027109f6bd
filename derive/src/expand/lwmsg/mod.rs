//! `LwMsg`: structs, integer enums and unions.

mod layout;
mod members;
mod message;
mod siblings;
mod spec;

use members::Members;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use spec::{FieldSpec, Sibling};
use syn::{Expr, UnOp};

use super::bounds::Direction::{Decode, Encode, Layout};
use super::bounds::Need;
use super::context::Context;
use super::fields::{Constructor, select};
use super::numbered::{self, NumberedEnum};
use crate::model::{Container, Role};
use crate::parse::ungrouped;
use crate::spans::spanned_as;

pub fn expand(container: &Container) -> TokenStream {
    let mut cx = Context::new(container, &require);
    for fields in container.field_lists() {
        for sibling in fields.values().flat_map(|field| FieldSpec::new(field, fields).siblings) {
            if let Sibling::Field(field, name, _) = sibling
                && name.nested.is_empty()
                && let wire = field.declared_wire_type()
                && cx.parameters.are_in(&wire)
            {
                cx.require(&quote!(#wire: __f::WireInteger));
            }
        }
    }
    layout::assert_sizes(&cx);
    let impls = match Constructor::of_struct(container) {
        Some(constructor) => structure(&cx, constructor),
        None if container.is_union() => union(&cx),
        None => integer(&cx),
    };
    cx.finish(impls)
}

fn require(need: Need<'_>) -> Option<TokenStream> {
    let Need { ty, field, direction, de, .. } = need;
    let spec =
        field.filter(|(field, _)| FieldSpec::is_needed(field)).map(|(field, fields)| FieldSpec::new(field, fields).ty);
    Some(match (spec, direction) {
        (None, Layout) => quote!(#ty: __f::Member),
        (None, Encode) => quote!(#ty: __f::Encode),
        (None, Decode) if need.is_indirect => quote!(__f::Plain: __f::DecodeAs<#de, #ty>),
        (None, Decode) => quote!(#ty: __f::Decode<#de>),
        (Some(spec), Layout) => quote!(#ty: __f::TakesSpec<#spec>),
        (Some(spec), Encode) => quote!(<#ty as __f::TakesSpec<#spec>>::Adapter: __f::EncodeAs<#ty>),
        (Some(spec), Decode) => quote!(<#ty as __f::TakesSpec<#spec>>::Adapter: __f::DecodeAs<#de, #ty>),
    })
}

fn structure(cx: &Context<'_>, constructor: Constructor<'_>) -> TokenStream {
    let members = Members::new(cx, constructor);
    cx.define_stub_unless(members.requirements().collect());
    let (wire_size, is_zero, destructure) = (members.wire_size(), members.is_zero(), constructor.destructure());
    let skipped: Vec<_> = constructor.fields.with_role(Role::Skipped).map(|field| &field.name).collect();
    let shape = quote!(__f::StructShape<Self, __Steps>);
    let sizes = if constructor.fields.values().any(|field| field.attrs.flexible.is_some()) {
        let shape = layout::shape_function(quote!(pointee_shape), shape);
        let pointee = cx.implement(
            Layout,
            quote!(__f::Pointee),
            quote! {
                const POINTEE_SIZE: __f::WireSize = #wire_size;
                const POINTEE_SKIPS: &'static [&'static __m::str] = &[#(#skipped),*];
                #shape
            },
        );
        let no_member = never_member(cx, quote!(EndsInFixedMember));
        quote!(#pointee #no_member)
    } else {
        let skipped =
            (!skipped.is_empty()).then(|| quote!(const SKIPPED: &'static [&'static __m::str] = &[#(#skipped),*];));
        member(cx, &wire_size, shape, skipped, quote!(#destructure #is_zero))
    };
    let description = layout::describe(cx, std::slice::from_ref(&members), &quote!(&[]));
    let message = message::expand(cx);
    let (encode, decode) = (members.encode(), members.decode());
    let estimate = members.estimate().map(|estimate| quote!(#destructure #estimate));
    let impls = encode_and_decode(cx, quote!(#destructure #encode), estimate, decode, members.explain());
    quote!(#sizes #description #message #impls)
}

fn integer(cx: &Context<'_>) -> TokenStream {
    let (container, name) = (cx.container, &cx.container.name);
    let is_negative = |expr: &Expr| matches!(ungrouped(expr), Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)));
    let has_negative = container.variants().iter().filter_map(|variant| variant.discriminant.as_ref()).any(is_negative);
    let signed = container.repr.signed || has_negative;
    let width = container.attrs.width.as_ref().map(|width| width.0).or(container.repr.width).unwrap_or(16);
    let NumberedEnum { tags, number, variant, check, .. } = NumberedEnum::new(container);
    let with_other = container.has_other().then(|| quote!(.with_other()));
    let check = container.has_other().then(|| quote!(#[inline] fn check(&self) -> __m::Result<()> { #check }));
    let integer = cx.implement(
        Layout,
        quote!(__f::WireInteger),
        quote! {
            const DOMAIN: __f::Domain = __f::Domain::listing(#name, #width, #signed, #tags) #with_other;

            #[inline]
            fn number(&self) -> __m::i128 {
                #number
            }

            #[inline]
            fn from_number(__number: __m::i128) -> __m::Option<Self> {
                #variant
            }

            #check
        },
    );
    let takes_attributes = cx.implement_generic(
        Layout,
        Some(quote!(__Spec: __f::Adapter<Self>)),
        quote!(__f::IntegerField<__Spec>),
        None,
        quote!(
            type Adapter = __Spec;
        ),
    );
    if let Some(width) = &container.attrs.width {
        cx.assert(width, quote!(<Self as __f::WireInteger>::DOMAIN.too_narrow_for_a_variant()));
    }
    let whole = quote!(<__f::Whole as __f::Adapter<Self>>);
    let member = member(
        cx,
        &quote!(#whole::WIRE_SIZE),
        quote!(__f::WholeShape<Self>),
        Some(quote!(const SCALAR: __m::usize = #width;)),
        quote!(#whole::is_zero(self)),
    );
    let encode = quote!(<__f::Whole as __f::EncodeAs<Self>>::write(self, __f::Scope::NONE, __writer));
    let estimate = Some(quote!(__f::Estimate::of(#whole::WIRE_SIZE)));
    let impls = encode_and_decode(
        cx,
        encode,
        estimate,
        quote!(<__f::Whole as __f::DecodeAs<Self>>::read(__f::Scope::NONE, __reader)),
        quote!(<__f::Whole as __f::DecodeAs<Self>>::explain(__f::Scope::NONE, __reader, __trace)),
    );
    quote!(#integer #takes_attributes #member #impls)
}

fn union(cx: &Context<'_>) -> TokenStream {
    let (container, de) = (cx.container, &cx.de);
    let arms: Vec<_> = Constructor::of_variants(container).map(|constructor| Members::new(cx, constructor)).collect();
    cx.define_stub_unless(arms.iter().flat_map(Members::requirements).collect());
    let patterns: Vec<_> = Constructor::of_variants(container).map(Constructor::pattern).collect();
    let tags = cx.tags("tag", |variant| match &variant.attrs.tag {
        Some(tag) => Some((tag.to_token_stream(), spec::as_i128(&tag.0))),
        None => Some((variant.discriminant.as_ref()?.to_token_stream(), numbered::discriminant(container, variant))),
    });
    let needs_len = container.fields().flat_map(|field| field.attrs.levels()).any(|level| level.outer_len.is_some());
    let outer = if needs_len { quote!(NeedsLen) } else { quote!(NoLen) };
    let (positions, is_zero) = (0..arms.len(), arms.iter().map(Members::is_zero));
    let shape = layout::shape_function(quote!(arms_shape), quote!(__f::ArmsShape<Self, __Steps>));
    let description = layout::describe(cx, &arms, &quote!(<Self as __f::Union>::ARMS));
    let has_layout = cx.implement(
        Layout,
        quote!(__f::HasLayout),
        quote!(
            type Shape = __f::UnionAlone<Self>;
        ),
    );
    let union = cx.implement(
        Layout,
        quote!(__f::Union),
        quote! {
            type Outer = __f::#outer;
            const ARMS: &'static [__m::Tag] = #tags;

            #[inline]
            fn arm(&self) -> __m::usize {
                match self { #(#patterns => #positions,)* }
            }

            #[inline]
            fn arm_is_zero(&self) -> __m::bool {
                match self { #(#patterns => #is_zero,)* }
            }

            #shape
        },
    );
    // A field with a mistake may be the one that says `outer_len`, so then any `len` is accepted.
    let is_sound = container.fields().all(|field| field.role() != Role::Broken);
    let outer = if is_sound { outer } else { quote!(AnyLen) };
    let spec = quote!(__f::Tagged<__Discriminator, __Len>);
    let takes_discriminator = cx.implement_generic(
        Layout,
        Some(quote!(__Discriminator: __f::Known, __Len: __f::Known)),
        quote!(__f::UnionField<#spec>),
        None,
        quote!(type Adapter = #spec; type Union = Self; type Outer = __f::#outer;),
    );
    let (assertions, encode) = (cx.generic_assertions(Layout), arms.iter().map(Members::encode));
    let encode = cx.implement(
        Encode,
        quote!(__f::EncodeArm),
        quote! {
            #[inline]
            fn encode_arm(&self, __outer_len: __f::Sibling, __writer: &mut __f::Writer<'_>) -> __m::Result<()> {
                #assertions
                match self { #(#patterns => { #encode })* }
            }
        },
    );
    let decode = select(quote!(__arm), arms.iter().map(Members::decode).map(|decode| quote!({ #decode })));
    let explain = select(quote!(__arm), arms.iter().map(Members::explain).map(|explain| quote!({ #explain })));
    let decode = cx.implement(Decode, quote!(__f::DecodeArm<#de>), quote! {
        #[inline]
        fn decode_arm(__arm: __m::usize, __outer_len: __f::Sibling, __reader: &mut __f::Reader<#de, '_>) -> __m::Result<Self> {
            #assertions
            #decode
        }

        #[inline]
        fn explain_arm(
            __arm: __m::usize, __outer_len: __f::Sibling, __reader: &mut __f::Reader<#de, '_>, __trace: &mut __f::Trace<'_, '_>
        ) -> __m::Result<()> {
            #explain
        }
    });
    let no_member = never_member(cx, quote!(HasDiscriminator));
    quote!(#union #description #has_layout #takes_discriminator #no_member #encode #decode)
}

fn member(
    cx: &Context<'_>,
    wire_size: &TokenStream,
    shape: TokenStream,
    constant: Option<TokenStream>,
    is_zero: TokenStream,
) -> TokenStream {
    let shape = layout::shape_function(quote!(lwmsg_shape), shape);
    cx.implement(
        Layout,
        quote!(__f::Member),
        quote! {
            const HAS_SHAPE: __m::bool = true;
            const WIRE_SIZE: __f::WireSize = #wire_size;
            #constant

            #[inline]
            fn is_zero(&self) -> __m::bool {
                #is_zero
            }

            #shape
        },
    )
}

/// An impl that never applies, so that the trait `reason` explains why.
fn never_member(cx: &Context<'_>, reason: TokenStream) -> TokenStream {
    let bound = spanned_as(&cx.container.ident, quote!(__f::#reason<Self>));
    cx.implement_if(Some(quote!((): #bound)), Layout, quote!(__f::Member), TokenStream::new())
}

fn encode_and_decode(
    cx: &Context<'_>,
    encode: TokenStream,
    estimate: Option<TokenStream>,
    decode: TokenStream,
    explain: TokenStream,
) -> TokenStream {
    let estimate = estimate.into_iter();
    let (de, assertions) = (&cx.de, cx.generic_assertions(Layout));
    let encode = cx.implement(
        Encode,
        quote!(__f::Encode),
        quote! {
            #[inline]
            fn encode(&self, __writer: &mut __f::Writer<'_>) -> __m::Result<()> {
                #assertions
                #encode
            }

            #(#[inline]
            fn lwmsg_estimate(&self, __depth: __f::EstimateDepth) -> __f::Estimate {
                #estimate
            })*
        },
    );
    let decode = cx.implement(
        Decode,
        quote!(__f::Decode<#de>),
        quote! {
            #[inline]
            fn decode(__reader: &mut __f::Reader<#de, '_>) -> __m::Result<Self> {
                #assertions
                #decode
            }

            #[inline]
            fn lwmsg_explain(__reader: &mut __f::Reader<#de, '_>, __trace: &mut __f::Trace<'_, '_>) -> __m::Result<()> {
                #explain
            }
        },
    );
    quote!(#encode #decode)
}

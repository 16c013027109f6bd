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

    /// A slice of core's `Field`s, which describe the layout.
    pub fn described(&self) -> TokenStream {
        let fields = self.members.iter().map(|member| {
            let (Member { field, wire, or_stub: adapter, siblings, .. }, name) =
                (member, label(self.constructor, member.field));
            if field.module().is_some() {
                let (size, is_stated) = member.stated_size().map_or((quote!(0), false), |size| (size, true));
                return quote!(__f::Field::of_module::<{ #size }>(#name, #is_stated));
            }
            let siblings = siblings.iter().map(|sibling| match sibling {
                Sibling::Field(_, name, _) => name.to_string(),
                Sibling::OuterLen => String::new(),
            });
            let converted = field.converts().then(|| quote!(.converted()));
            quote!(__f::field::<#adapter, #wire, __Steps>(#name, &[#(#siblings),*]) #converted)
        });
        quote!(&[#(#fields),*])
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
                match (by_module, member.stated_size()) {
                    (Some(write), Some(size)) => quote!(__f::write_sized(#size, __writer, |__writer| #write)),
                    (by_module, _) => by_module.unwrap_or_else(|| quote!(#write(#value, #scope, __writer))),
                }
            });
            quote!(if let __m::Err(__error) = (#result) {
                return __m::Err(__fields[#index].blame(__error));
            })
        });
        let field_infos = &self.field_infos;
        quote!(let __fields: &[__f::FieldInfo] = #field_infos; #(#statements)* __m::Ok(()))
    }

    pub fn decode(&self) -> TokenStream {
        let statements = self.members.iter().enumerate().map(|(index, member)| {
            let (value, result) = (local(member.field), self.read(member, index));
            let error = if member.field.has_hooks() { quote!(__fields[#index].blame(__error)) } else { quote!(__error) };
            quote!(let #value = match #result { __m::Ok(__value) => __value, __m::Err(__error) => return __m::Err(#error) };)
        });
        let (field_infos, value) =
            (&self.field_infos, self.constructor.construct(|field| local(field).into_token_stream()));
        quote!(let __fields: &[__f::FieldInfo] = #field_infos; #(#statements)* __m::Ok(#value))
    }

    /// A result of decoding the member at `index` from `__reader`.
    fn read(&self, member: &Member<'_>, index: usize) -> TokenStream {
        let (Member { field, wire, or_stub: adapter, .. }, scope) = (member, member.scope(Some(quote!(&))));
        if !field.has_hooks() {
            return quote!(__f::read_field::<#adapter, #wire>(#scope, __fields, #index, __reader));
        }
        let read = member.item(adapter, quote!(DecodeAs), quote!(read));
        let by_module = Module::of(field, self.constructor.container, None)
            .map(|module| module.decode(&member.spec, quote!(#scope, __reader)));
        let read = match (by_module, member.stated_size()) {
            (Some(read), Some(size)) => quote!(__f::read_sized(#size, __reader, |__reader| #read)),
            (by_module, _) => by_module.unwrap_or_else(|| quote!(#read(#scope, __reader))),
        };
        hooks::decode(field, read)
    }

    /// The body of a function that explains the fields. It decodes only those that a later field names.
    pub fn explain(&self) -> TokenStream {
        let is_named = |field: &Field| {
            let mut siblings = self.members.iter().flat_map(|member| &member.siblings);
            siblings.any(|sibling| matches!(sibling, Sibling::Field(named, ..) if named.index == field.index))
        };
        let statements = self.members.iter().enumerate().map(|(index, member)| {
            let (Member { field, wire, or_stub: adapter, .. }, name) = (member, label(self.constructor, member.field));
            let (scope, read) = (member.scope(Some(quote!(&))), self.read(member, index));
            let explain = match field.module() {
                Some(_) => quote!(__trace.field(#name, |__trace| __trace.opaque(__reader, |__reader| #read))),
                None => quote!(__f::explain_field::<#adapter, #wire>(#name, #scope, __reader, __trace)),
            };
            let value = local(field);
            match is_named(field) {
                true => quote!(let #value = __f::explain_and_decode(__reader, |__reader| { #explain; __trace.outcome() }, |__reader| #read)?;),
                false => quote!(#explain;),
            }
        });
        let field_infos =
            self.members.iter().any(|member| is_named(member.field)).then_some(&self.field_infos).into_iter();
        quote!(#(let __fields: &[__f::FieldInfo] = #field_infos;)* #(#statements)* __trace.outcome())
    }
}

fn field_infos(constructor: Constructor<'_>, members: &[Member<'_>]) -> TokenStream {
    let (owner, arm) = (&constructor.container.name, constructor.variant_name());
    let members = members.iter().map(|member| {
        let name = label(constructor, member.field);
        let scalar = member.layout(quote!(SCALAR)).filter(|_| !member.field.has_hooks()).unwrap_or_else(|| quote!(0));
        quote!((#name, #scalar))
    });
    quote!(&__f::field_infos(#owner, #arm, [#(#members),*]))
}

/// A field's name in a path. The only field of an arm or of a converted type has none.
fn label<'a>(constructor: Constructor<'_>, field: &'a Field) -> &'a str {
    let is_bare_arm = constructor.variant.is_some() && constructor.fields.style == Style::Newtype;
    if is_bare_arm || constructor.container.is_converted { "" } else { &field.name }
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
        let stated = || self.stated_size().map(|size| quote!(__f::WireSize::exactly(#size)));
        self.layout(quote!(WIRE_SIZE)).or_else(stated).unwrap_or_else(|| quote!(__f::WireSize::UNKNOWN))
    }

    fn stated_size(&self) -> Option<TokenStream> {
        self.field.attrs.size.as_ref().map(|size| size.0.to_token_stream())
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

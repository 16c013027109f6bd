//! Advice for std types that a format cannot carry.
//!
//! None of these traits is implemented. A format implements its own traits for an unsupported type on the condition
//! that `Advice` implements one of these, so that the compiler prints that trait's message.

#![allow(missing_docs, reason = "the message of each trait documents it")]

#[diagnostic::on_unimplemented(
    message = "Java has no unsigned integers, so a GPacket property cannot be a `{T}`",
    label = "unsigned",
    note = "name the signed type that the peer uses, as in `#[gpacket(via = \"{Signed}\")]`; a value that does not fit is an error",
    note = "inside an `Rc` or `Arc`, write that on the field of a newtype"
)]
pub trait NoUnsigned<T, Signed> {}

#[diagnostic::on_unimplemented(
    message = "Java has no unsigned integers, so a GPacket property cannot be a `{T}`",
    label = "unsigned",
    note = "name the signed type that the peer uses, as in `#[gpacket(via = \"std::num::NonZero<{Signed}>\")]`"
)]
pub trait NoUnsignedNonZero<T, Signed> {}

#[diagnostic::on_unimplemented(
    message = "this format has no integer like `{T}`",
    label = "needs a width that the format has",
    note = "name the type that the peer uses, as in `via = \"i64\"`; a value that does not fit is an error",
    note = "for the elements of a list write `each(via = \"i64\")`"
)]
pub trait KnownWidth<T> {}

#[diagnostic::on_unimplemented(
    message = "`{T}` is not one of this format's types",
    label = "can travel as text",
    note = "write `as_text` on the field, or `each(as_text)` for the elements of a list or the values of a map; anywhere else, on a newtype's field",
    note = "for another form write `via = \"Type\"`, with a type that converts by `From` or `TryFrom` both ways"
)]
pub trait NoText<T> {}

#[diagnostic::on_unimplemented(
    message = "a `{T}` has no one form on the wire",
    label = "needs a unit",
    note = "write `via = \"Millis\"`, with a newtype of your own that converts by `TryFrom` both ways",
    note = "the derive's documentation has that recipe for a `Duration`"
)]
pub trait OneUnit<T> {}

#[diagnostic::on_unimplemented(
    message = "LWMsg has no floating-point numbers, so a field cannot be an `{T}`",
    label = "not an LWMsg type",
    note = "write `via = \"Bits\"`, with a newtype of an integer that converts by `to_bits` and `from_bits`"
)]
pub trait NoFloat<T> {}

#[diagnostic::on_unimplemented(
    message = "this format has no maps, so one value cannot be a `{T}`",
    label = "a map",
    note = "write `pattern = \"name:{{}}\"` on the field, which makes a named field of each entry",
    note = "for a map inside another type, use a struct of your own that has such a field"
)]
pub trait NoPattern<T> {}

#[diagnostic::on_unimplemented(
    message = "LWMsg has no maps, so a field cannot be a `{T}`",
    label = "a map",
    note = "write `via = \"Entries\"`, with a struct of your own that holds a list and converts by `From` both ways"
)]
pub trait NoMap<T> {}

/// Calls `$apply!` with its own arguments, and then a trait above, generics and a type: once for each type that gets
/// advice in every format, and for each `$type` that gets `$advice` in this one, which may name a type to use instead.
macro_rules! for_each_unsupported {
    ($apply:path, $format:tt $(, $advice:ident: [$($type:ty $(=> $instead:ty)?),*])* $(,)?) => {
        $($($apply!($format, $advice $(<$instead>)?, [] $type);)*)*
        $apply!($format, NoText, [] core::net::IpAddr);
        $apply!($format, NoText, [] core::net::Ipv4Addr);
        $apply!($format, NoText, [] core::net::Ipv6Addr);
        $apply!($format, NoText, [] core::net::SocketAddr);
        $apply!($format, NoText, [] core::net::SocketAddrV4);
        $apply!($format, NoText, [] core::net::SocketAddrV6);
        $apply!($format, OneUnit, [] core::time::Duration);
        #[cfg(feature = "std")]
        $apply!($format, OneUnit, [] std::time::SystemTime);
    };
}
pub(crate) use for_each_unsupported;

/// Like `for_each_unsupported!`, for the map types.
macro_rules! for_each_unsupported_map {
    ($apply:path, $($arguments:tt),*) => {
        $apply!($($arguments,)* [K, V] alloc::collections::BTreeMap<K, V>);
        #[cfg(feature = "std")]
        $apply!($($arguments,)* [K, V, H] std::collections::HashMap<K, V, H>);
    };
}
pub(crate) use for_each_unsupported_map;

/// The type that would have to implement the traits above.
pub struct Advice;

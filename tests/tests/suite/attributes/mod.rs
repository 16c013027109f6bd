//! The attributes and std types that several formats share, compared with the bytes of plain types.

/// Derives all four formats, and what tests compare by.
macro_rules! everywhere {
    ($($item:item)*) => {$(
        #[derive(marshalry::LwMsg, marshalry::Frozen, marshalry::DanoMessage, marshalry::GPacketProps)]
        #[derive(Clone, Debug, PartialEq)]
        $item
    )*};
}

/// Asserts that in each format `$value` has the bytes of `$plain`, and reads back from them.
macro_rules! stands_for {
    ([$($format:ident),*] $value:expr, $plain:expr) => {$(
        marshalry_tests::assert_wire!($format, in_format!($format, $value), marshalry::$format::to_vec(&in_format!($format, $plain)).unwrap());
    )*};
}

/// Asserts that in each format the bytes of `$plain` fail as a `$type`, with `$text` in the error.
macro_rules! refuses {
    ([$($format:ident),*] $type:ty, $plain:expr, $text:expr) => {$(
        let bytes = marshalry::$format::to_vec(&in_format!($format, $plain)).unwrap();
        $crate::attributes::assert_invalid(marshalry::$format::from_slice::<in_format!($format: $type)>(&bytes), $text);
    )*};
}

/// Asserts that `$value` fails to encode in each format, with `$text` in the error.
macro_rules! unwritable {
    ([$($format:ident),*] $value:expr, $text:expr) => {$(
        $crate::attributes::assert_invalid(marshalry::$format::to_vec(&in_format!($format, $value)), $text);
    )*};
}

macro_rules! in_format {
    (gpacket: $type:ty) => { marshalry::gpacket::Packet<$type> };
    ($format:ident: $type:ty) => { $type };
    (gpacket, $value:expr) => { marshalry::gpacket::Packet::new(marshalry::gpacket::Dialect::OpenMq, 1, $value) };
    ($format:ident, $value:expr) => { $value };
}

mod advice;
mod conversions;
mod each_with;
mod enums;
mod left_out;
mod lenient;
mod named_fields;
mod patterns;
mod skip_default;
mod std_types;
mod tagged;

#[track_caller]
fn assert_invalid<T: std::fmt::Debug>(result: marshalry::Result<T>, text: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == marshalry::ErrorKind::InvalidValue && error.to_string().contains(text), "{error:?}");
}

everywhere! {
    struct One<T> {
        it: T,
    }
}

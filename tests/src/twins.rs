//! One record twice: with fields that take the formats' shortcuts, and with hand-written ones, which cannot.

#![allow(missing_docs)]

use std::fmt::{self, Debug};

use marshalry::{DanoMessage, Frozen, GPacketProps, dano, frozen, gpacket};

#[derive(Frozen, GPacketProps, DanoMessage, Debug)]
pub struct Id(i64);

/// Its content, on the wire and in print.
pub struct InFull<T>(T);

macro_rules! in_full {
    ($($format:ident::$Decode:ident::$decode:ident($Reader:ident),)*) => {$(
        impl<'de, T: $format::$Decode<'de>> $format::$Decode<'de> for InFull<T> {
            fn $decode(reader: &mut $format::$Reader<'de>) -> marshalry::Result<Self> {
                T::$decode(reader).map(Self)
            }

            fn missing() -> Option<Self> {
                T::missing().map(Self)
            }
        }
    )*};
}

in_full! {
    dano::Decode::decode(Reader),
    frozen::Decode::decode(Reader),
    gpacket::DecodeValue::decode_value(ValueReader),
}

impl<T: Debug> Debug for InFull<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! twins {
    ($($field:ident: $type:ty = $sample:expr,)*) => {
        pub mod quick {
            use super::*;

            #[derive(Frozen, GPacketProps, DanoMessage, Debug)]
            pub struct Twin<'a> { $($field: $type),* }

            pub fn sample() -> Twin<'static> {
                Twin { $($field: $sample),* }
            }
        }

        pub mod full {
            use super::*;

            #[derive(Frozen, GPacketProps, DanoMessage, Debug)]
            #[frozen(decode_only)]
            #[gpacket(decode_only)]
            #[dano(decode_only)]
            pub struct Twin<'a> { $(pub $field: InFull<$type>),* }
        }
    };
}

// Names and texts differ in length, and so in their padding. One changed bit makes `aa` an `ac`.
twins! {
    a: i8 = -2,
    aa: Option<i32> = Some(70_000),
    ac: Option<i32> = Some(-1),
    flag: bool = true,
    short: i16 = 300,
    double: f64 = 1.5,
    seventh: Id = Id(1 << 40),
    a_name_of_two_words: Option<f32> = Some(-0.25),
    borrowed: &'a str = "seven b",
    owned: String = "eight by".into(),
    last: Option<Box<str>> = Some("text that is longer than thirty-two bytes".into()),
}

/// Asserts that `$options` decode `$bytes` to the same value or the same error as either twin.
/// `$whole` is what the format's verbs take, in terms of `Twin`.
#[macro_export]
macro_rules! assert_twins_agree {
    ($options:expr, $whole:ty, $bytes:expr) => {{
        let (options, bytes): (_, &[u8]) = ($options, $bytes);
        let quick = {
            use $crate::twins::quick::Twin;
            format!("{:?}", options.from_slice::<$whole>(bytes))
        };
        use $crate::twins::full::Twin;
        assert_eq!(quick, format!("{:?}", options.from_slice::<$whole>(bytes)));
    }};
}

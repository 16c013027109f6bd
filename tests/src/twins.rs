//! One record twice: with fields that take the readers' fast paths, and with hand-written ones, which have none.

#![allow(missing_docs)]

use std::fmt::{self, Debug};
use std::num::NonZero;

use marshalry::{DanoMessage, Frozen, GPacketProps, dano, frozen, gpacket};

#[derive(Frozen, GPacketProps, DanoMessage, Debug)]
pub struct Id(i64);

/// Its content, on the wire and in print.
pub struct Slow<T>(T);

macro_rules! slow {
    ($($format:ident::$Decode:ident::$decode:ident($Reader:ident),)*) => {$(
        impl<'de, T: $format::$Decode<'de>> $format::$Decode<'de> for Slow<T> {
            fn $decode(reader: &mut $format::$Reader<'de>) -> marshalry::Result<Self> {
                T::$decode(reader).map(Self)
            }

            fn missing() -> Option<Self> {
                T::missing().map(Self)
            }
        }
    )*};
}

slow! {
    dano::Decode::decode(Reader),
    frozen::Decode::decode(Reader),
    gpacket::DecodeValue::decode_value(ValueReader),
}

impl<T: Debug> Debug for Slow<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! twins {
    ($($field:ident: $type:ty = $sample:expr,)*) => {
        pub mod fast {
            use super::*;

            #[derive(Frozen, GPacketProps, DanoMessage, Debug)]
            pub struct Twin<'a> { $($field: $type),* }

            pub fn sample() -> Twin<'static> {
                Twin { $($field: $sample),* }
            }
        }

        pub mod slow {
            use super::*;

            #[derive(Frozen, GPacketProps, DanoMessage, Debug)]
            #[frozen(decode_only)]
            #[gpacket(decode_only)]
            #[dano(decode_only)]
            pub struct Twin<'a> { $(pub $field: Slow<$type>),* }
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
    nonzero: NonZero<i8> = NonZero::new(1).unwrap(),
    seventh: Id = Id(1 << 40),
    a_name_of_two_words: Option<f32> = Some(-0.25),
    borrowed: &'a str = "seven b",
    empty: String = String::new(),
    owned: String = "eight by".into(),
    last: Option<Box<str>> = Some("text that is longer than thirty-two bytes".into()),
}

/// Asserts that `$options` decode `$bytes` to the same value or the same error as either twin.
/// `$whole` is what the format's `from_slice` takes, in terms of `Twin`.
#[macro_export]
macro_rules! assert_twins_agree {
    ($options:expr, $whole:ty, $bytes:expr) => {{
        let (options, bytes): (_, &[u8]) = ($options, $bytes);
        let fast = {
            use $crate::twins::fast::Twin;
            format!("{:?}", options.from_slice::<$whole>(bytes))
        };
        use $crate::twins::slow::Twin;
        assert_eq!(fast, format!("{:?}", options.from_slice::<$whole>(bytes)));
    }};
}

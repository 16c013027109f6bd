//! The attributes of named fields, which must mean the same in all three formats.

use std::fmt::Debug;

use marshalry::ErrorKind::*;
use marshalry::{DanoMessage, Frozen, GPacketProps, Result, dano, frozen, gpacket};
use marshalry_tests::kind;

/// Defines a struct whose default has the length of each field's name in that field.
macro_rules! lengths {
    ($derive:ident, $name:ident: $($field:ident)*) => {
        #[derive($derive, Debug, PartialEq)]
        struct $name { $($field: i32),* }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: stringify!($field).len() as i32),* }
            }
        }
    };
}

/// Defines the tests once, with `$key` as the attribute and `$rest` as the untyped value.
macro_rules! tests {
    ($key:ident, $derive:ident, $rest:ty, $encode:expr, $decode:expr) => {
        use super::*;
        use marshalry::$key::{Decode, Encode};

        fn bytes(value: &impl Encode) -> Result<Vec<u8>> {
            $encode(value)
        }

        /// Writes one type and reads another.
        fn convert<T: for<'de> Decode<'de> + Debug>(value: &impl Encode) -> Result<T> {
            $decode(&$key::Options::new(), &bytes(value)?)
        }

        #[test]
        fn many_names_are_looked_up_in_any_order() {
            lengths!($derive, Wide: a id key name title status created priority timestamp expiration description
                sixteen_bytes_in sixteen_bytes_in_ a_name_that_is_over_two_blocks_long);
            lengths!($derive, Mixed: sixteen_bytes_in_ created unknown a_name_that_is_over_two_blocks_long title status
                description key sixteen_bytes_in sixteen_bytes_out expiration name timestamp priority id a);
            assert_eq!(convert::<Wide>(&Mixed::default()).unwrap(), Wide::default());
        }

        #[derive($derive, Debug, Default, PartialEq, Clone, Copy)]
        struct Abc {
            a: Option<i32>,
            b: Option<i32>,
            c: Option<i32>,
        }

        const A: Abc = Abc { a: Some(1), b: None, c: None };
        const AB: Abc = Abc { b: Some(2), ..A };
        const ABC: Abc = Abc { c: Some(3), ..AB };

        #[test]
        fn rename_alias_and_rename_all() {
            #[derive($derive, Debug, PartialEq)]
            #[$key(rename_all = "SCREAMING-KEBAB-CASE")]
            struct Renamed {
                #[$key(rename = "a")]
                first: i32,
                #[$key(alias = "x", alias = "b")]
                second_one: i32,
            }
            #[derive($derive, Debug, PartialEq)]
            struct Spelled {
                a: i32,
                #[$key(rename = "SECOND-ONE")]
                b: i32,
            }
            let renamed: Renamed = convert(&ABC).unwrap();
            assert_eq!(renamed, Renamed { first: 1, second_one: 2 });
            assert_eq!(bytes(&renamed).unwrap(), bytes(&Spelled { a: 1, b: 2 }).unwrap());
        }

        #[test]
        fn missing_fields_and_defaults() {
            fn seven() -> i32 {
                7
            }
            #[derive($derive, Debug, PartialEq)]
            struct Defaults {
                #[$key(default)]
                b: i32,
                #[$key(default = "seven")]
                c: i32,
                #[$key(skip, default = "seven")]
                a: i32,
            }
            assert_eq!(convert::<Defaults>(&A).unwrap(), Defaults { b: 0, c: 7, a: 7 });

            #[derive($derive, Debug, PartialEq)]
            #[$key(default = "Self::usual")]
            struct Preset {
                a: i32,
                b: String,
            }
            impl Preset {
                fn usual() -> Self {
                    Self { a: 9, b: "preset".into() }
                }
            }
            assert_eq!(convert::<Preset>(&A).unwrap(), Preset { a: 1, b: "preset".into() });

            #[derive($derive, Debug)]
            struct Needs {
                #[$key(rename = "b")]
                r#type: i32,
            }
            let error = convert::<Needs>(&A).unwrap_err();
            assert_eq!(error.kind(), MissingField);
            assert_eq!(error.to_string(), r#"Needs.type: required field is missing, under the name "b" (at byte 0)"#);
        }

        #[test]
        fn unknown_fields_are_skipped_denied_or_kept() {
            #[derive($derive, Debug, PartialEq)]
            #[$key(deny_unknown_fields)]
            struct Strict {
                a: i32,
            }
            assert_eq!(convert::<Strict>(&A).unwrap(), Strict { a: 1 });
            let error = convert::<Strict>(&AB).unwrap_err();
            assert_eq!((error.kind(), error.path().to_string().as_str()), (UnknownField, "Strict.b"));

            #[derive($derive, Debug)]
            struct Keeps {
                a: i32,
                #[$key(flatten)]
                rest: $rest,
            }
            assert_eq!(bytes(&convert::<Keeps>(&ABC).unwrap()).unwrap(), bytes(&ABC).unwrap());
            assert_eq!(kind(bytes(&Keeps { a: 1, rest: convert(&A).unwrap() })), DuplicateField);
        }

        #[test]
        fn flattened_structs_nest_and_may_be_absent() {
            #[derive($derive, Debug, PartialEq)]
            struct Outer<T> {
                #[$key(flatten)]
                inner: T,
                a: i32,
            }
            #[derive($derive, Debug, PartialEq)]
            struct Middle {
                b: i32,
                #[$key(flatten)]
                last: Option<Box<Last>>,
            }
            #[derive($derive, Debug, PartialEq)]
            struct Wrapped(Middle);
            #[derive($derive, Debug, PartialEq)]
            struct Last {
                c: i32,
            }
            let read = |abc: Abc| convert::<Outer<Option<Wrapped>>>(&abc).map(|outer| outer.inner.map(|inner| inner.0));
            assert_eq!(read(A).unwrap(), None);
            assert_eq!(read(AB).unwrap(), Some(Middle { b: 2, last: None }));
            assert_eq!(read(ABC).unwrap(), Some(Middle { b: 2, last: Some(Box::new(Last { c: 3 })) }));
            assert_eq!(read(Abc { b: None, ..ABC }).unwrap_err().path().to_string(), "Outer.b");
            assert_eq!(convert::<Abc>(&Outer { inner: read(ABC).unwrap(), a: 1 }).unwrap(), ABC);
            assert_eq!(convert::<Wrapped>(&AB).unwrap().0.b, 2);
        }

        #[test]
        fn a_flattened_box_counts_against_the_limit() {
            #[derive($derive, Debug)]
            struct Boxed {
                #[$key(flatten)]
                abc: Box<Abc>,
            }
            let within = |max| $key::Options::new().limits(marshalry::Limits::new().max_alloc(max));
            let decode = |max| -> Result<Boxed> { $decode(&within(max), &bytes(&A)?) };
            assert_eq!(*decode(size_of::<Abc>()).unwrap().abc, A);
            assert_eq!(kind(decode(size_of::<Abc>() - 1)), LimitExceeded);
        }

        mod negated {
            use super::{ValueReader, ValueWriter};

            pub fn encode(value: &Option<i32>, writer: &mut ValueWriter<'_, '_>) -> marshalry::Result<()> {
                writer.write(&value.map(|number| -number))
            }

            pub fn decode(reader: &mut ValueReader<'_>) -> marshalry::Result<Option<i32>> {
                reader.read().map(|number: i32| Some(-number))
            }
        }

        #[test]
        fn hooks_and_newtypes() {
            fn positive(number: &Id) -> bool {
                number.0 > 0
            }
            #[derive($derive, Debug, PartialEq)]
            struct Id(i32);
            #[derive($derive, Debug, PartialEq)]
            struct Port(#[$key(via = "i32")] Option<u8>);
            #[derive($derive, Debug, PartialEq)]
            struct Hooked {
                #[$key(verify = "positive")]
                a: Id,
                b: Port,
                #[$key(with = "negated")]
                c: Option<i32>,
            }
            for (abc, hooked) in [(ABC, Hooked { a: Id(1), b: Port(Some(2)), c: Some(-3) }), (A, Hooked { a: Id(1), b: Port(None), c: None })] {
                assert_eq!(bytes(&hooked).unwrap(), bytes(&abc).unwrap());
                assert_eq!(convert::<Hooked>(&abc).unwrap(), hooked);
            }
            assert_eq!(kind(bytes(&Hooked { a: Id(0), b: Port(None), c: None })), Custom);
            assert_eq!(kind(convert::<Hooked>(&Abc { a: Some(0), ..A })), Custom);
            assert_eq!(kind(convert::<Hooked>(&Abc { b: Some(256), ..A })), InvalidValue);
        }

        #[test]
        fn names_that_differ_only_in_the_middle_are_told_apart() {
            #[derive($derive, Debug, PartialEq)]
            struct Long {
                a_long_name_1_with_an_end: Option<i8>,
                xay: Option<i8>,
                aaaaaaaa: Option<i8>,
            }
            #[derive($derive)]
            struct Other {
                a_long_name_2_with_an_end: i8,
                xby: i8,
                aaaaaaaaa: i8,
            }
            let read: Long = convert(&Other { a_long_name_2_with_an_end: 1, xby: 2, aaaaaaaaa: 3 }).unwrap();
            assert_eq!(read, Long { a_long_name_1_with_an_end: None, xay: None, aaaaaaaa: None });
        }

        #[test]
        fn a_name_from_the_wire_is_escaped_and_cut_short() {
            #[derive($derive)]
            struct Hostile {
                #[$key(rename = "\x1b[2J\n\"\u{202e}xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx")]
                name: bool,
            }
            #[derive($derive, Debug)]
            #[$key(deny_unknown_fields)]
            struct Strict {}
            let path = convert::<Strict>(&Hostile { name: true }).unwrap_err().path().to_string();
            assert_eq!(path, format!(r#"Strict["\u{{1b}}[2J\n\"\u{{202e}}{}..."]"#, "x".repeat(39)));
        }
    };
}

mod in_frozen {
    type ValueWriter<'a, 'w> = frozen::Writer<'w>;
    type ValueReader<'de> = frozen::Reader<'de>;
    tests!(frozen, Frozen, frozen::Value, frozen::to_vec, frozen::Options::from_slice);
}

mod in_dano {
    type ValueWriter<'a, 'w> = dano::Writer<'a, 'w>;
    type ValueReader<'de> = dano::Reader<'de>;
    tests!(dano, DanoMessage, dano::Message, dano::to_vec, dano::Options::from_slice);
}

mod in_gpacket {
    use gpacket::Dialect::OpenMq;
    type ValueWriter<'a, 'w> = gpacket::ValueWriter<'w>;
    type ValueReader<'de> = gpacket::ValueReader<'de>;
    tests!(gpacket, GPacketProps, gpacket::Props, |props| gpacket::props_to_vec(props, OpenMq), |options, bytes| {
        gpacket::Options::props_from_slice(options, bytes, OpenMq)
    });
}

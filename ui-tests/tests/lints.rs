//! The expansion must build silently in a strict crate. `.ci/run` also runs clippy over this file.

#![forbid(unsafe_code, unused_qualifications, unreachable_code, non_camel_case_types)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, single_use_lifetimes)]
#![deny(trivial_casts, trivial_numeric_casts, unreachable_pub, unused_lifetimes, unused_results)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, frozen, lwmsg};

/// A public struct with a private and a deprecated field.
#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, Default)]
#[frozen(default)]
pub struct Record<'a, T: Default> {
    /// No longer used.
    #[deprecated]
    pub count: i16,
    #[lwmsg(len = "count")]
    text: &'a str,
    #[lwmsg(via = "u8", range = "1..10", mask = MASK)]
    #[gpacket(via = "i32")]
    small: u16,
    #[frozen(flatten)]
    #[gpacket(flatten)]
    private: Private,
    #[lwmsg(skip)]
    #[frozen(skip)]
    #[dano(skip)]
    #[gpacket(skip)]
    never_read: T,
}

const MASK: u8 = 0x80;

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, Default)]
#[lwmsg(size = 1)]
struct Private {
    flag: bool,
}

/// A public newtype of a private type.
#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug)]
pub struct Newtype(Private);

/// A deprecated type.
#[derive(LwMsg, Frozen, Debug, Clone, Copy)]
#[repr(u8)]
#[deprecated]
pub enum Old {
    /// The only one.
    Only = 1,
}

/// An enum with a deprecated variant, and a field of a deprecated type.
#[derive(LwMsg, Frozen, DanoMessage, Debug)]
pub enum Choice {
    /// No longer sent.
    #[deprecated]
    #[lwmsg(tag = 1)]
    #[dano(what = 1)]
    Unit,
    /// With data.
    #[lwmsg(tag = MASK)]
    #[dano(what = "data")]
    Data {
        /// Its kind.
        #[allow(deprecated)]
        #[dano(skip, default = "old")]
        kind: Old,
    },
}

#[allow(deprecated)]
const fn old() -> Old {
    Old::Only
}

#[test]
fn the_strict_types_work() {
    let record = Record::<u8> { small: 1, ..Record::default() };
    assert_eq!(lwmsg::to_vec(&record).unwrap(), [0, 0, 1, 0]);
    assert_eq!(frozen::Value::from_typed(&record).unwrap()["flag"], false.into());
    assert_eq!(record.never_read, 0);
}

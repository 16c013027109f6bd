//! The law, on seeded random values of types that combine the attributes.
//!
//! A value may be refused only if `is_refused_by` says so, and may read back otherwise only as the
//! reference's exceptions, which `once_read` applies.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::net::Ipv4Addr;
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;
use marshalry::ErrorKind::{DuplicateField, InvalidValue};
use marshalry::dano::{ByteOrder, Format};
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::random::{blob, list, some, text};
use marshalry_tests::{assert_encodes_with, kind};

const FORMATS: [Format; 3] = [Format::Dano, Format::R5, Format::Haiku];

macro_rules! reversed {
    ($($module:ident: $Writer:ty, $Reader:ty;)*) => {$(
        mod $module {
            use super::*;

            pub fn encode(bytes: &[u8], writer: &mut $Writer) -> Result<()> {
                writer.write(&Wire(bytes.iter().rev().copied().collect()))
            }

            pub fn decode(reader: &mut $Reader) -> Result<Vec<u8>> {
                reader.read().map(|Wire(bytes)| bytes.into_iter().rev().collect())
            }
        }
    )*};
}

reversed! {
    in_lwmsg: lwmsg::Writer<'_>, lwmsg::Reader<'_, '_>;
    in_frozen: frozen::Writer<'_>, frozen::Reader<'_>;
    in_dano: dano::Writer<'_, '_>, dano::Reader<'_>;
    in_gpacket: gpacket::ValueWriter<'_>, gpacket::ValueReader<'_>;
}

/// Gives each field the same attributes in the three named formats; those after `;` are LWMsg's.
macro_rules! records {
    ($($(#[$own:meta])* $name:ident { $($(#[$other:meta])* [$($named:meta),* $(; $($lwmsg:meta),*)?] $field:ident: $type:ty,)* })*) => {$(
        #[derive(LwMsg, Frozen, DanoMessage, Clone, Debug, PartialEq)]
        $(#[$own])*
        struct $name {$(
            $(#[$other])*
            #[frozen($($named),*)]
            #[dano($($named),*)]
            #[lwmsg($($($lwmsg),*)?)]
            $field: $type,
        )*}
    )*};
}

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Clone, Debug, PartialEq)]
struct Wire(
    #[lwmsg(len_prefix = "u16")]
    #[frozen(bytes)]
    #[dano(bytes)]
    #[gpacket(bytes)]
    Vec<u8>,
);

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Clone, Debug, PartialEq)]
#[frozen(integer)]
#[dano(integer)]
#[gpacket(integer)]
#[repr(i8)]
enum Level {
    Off,
    #[lwmsg(other)]
    #[frozen(other)]
    #[dano(other)]
    #[gpacket(other)]
    Newer(i8),
}

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[lwmsg(via = "i16")]
#[frozen(via = "i16")]
#[dano(via = "i16")]
#[gpacket(via = "i16")]
struct Flags {
    bits: u16,
}

impl From<Flags> for i16 {
    fn from(flags: Flags) -> Self {
        flags.bits.cast_signed()
    }
}

impl From<i16> for Flags {
    fn from(bits: i16) -> Self {
        Self { bits: bits.cast_unsigned() }
    }
}

/// LWMsg has no maps.
#[derive(LwMsg)]
struct Pairs(#[lwmsg(len_prefix = "u8")] Vec<[i8; 2]>);

impl From<BTreeMap<i8, bool>> for Pairs {
    fn from(map: BTreeMap<i8, bool>) -> Self {
        Self(map.into_iter().map(|(key, flag)| [key, flag.into()]).collect())
    }
}

impl From<Pairs> for BTreeMap<i8, bool> {
    fn from(Pairs(pairs): Pairs) -> Self {
        pairs.into_iter().map(|[key, flag]| (key, flag != 0)).collect()
    }
}

fn one_byte() -> Vec<u8> {
    vec![1]
}

fn some_port() -> Option<u16> {
    Some(80)
}

records! {
    #[derive(GPacketProps)]
    Flat {
        #[gpacket(default = "one_byte", bytes)]
        [default = "one_byte", bytes; len_prefix = "u16"] defaulted_blob: Vec<u8>,
        #[gpacket(bytes)]
        [bytes; len_prefix = "u16"] optional_blob: Option<Box<[u8]>>,
        #[gpacket(default = "some_port", via = "i32")]
        [default = "some_port", via = "i32"; via = "i32"] port: Option<u16>,
        #[lwmsg(with = "in_lwmsg")]
        #[frozen(with = "in_frozen")]
        #[dano(with = "in_dano")]
        #[gpacket(with = "in_gpacket")]
        [] by_module: Vec<u8>,
        [] boxed: Box<Option<Box<Wire>>>,
        #[gpacket(flatten)]
        [flatten] group: Option<Box<Group>>,
        #[gpacket(skip_default)]
        [skip_default] shared: Arc<Option<NonZero<i8>>>,
        #[gpacket(as_text)]
        [as_text; as_text] host: Option<Ipv4Addr>,
        [] level: Level,
        [] flags: Option<Flags>,
        #[gpacket(pattern = "n:{}")]
        [pattern = "n:{}", as_text; via = "Pairs"] counts: BTreeMap<i8, bool>,
    }

    #[derive(GPacketProps)]
    Group {
        [] label: Option<String>,
        #[gpacket(default)]
        [default] wire: Option<i8>,
    }

    Lists {
        [flatten] flat: Flat,
        [default; len_prefix = "u8"] texts: Vec<String>,
        [default = "one_byte"; len_prefix = "u8"] defaulted: Vec<u8>,
        [; len_prefix = "u8"] optional: Option<Vec<i64>>,
        [via = "Vec<i16>"; via = "Vec<i16>", len_prefix = "u8"] converted: Box<[i16]>,
        [each(via = "i64"); len_prefix = "u8", each(via = "i64")] set: BTreeSet<u16>,
        [; len_prefix = "u8"] deque: VecDeque<Rc<str>>,
        [; len_prefix = "u8"] blobs: Vec<Wire>,
        [; len_prefix = "u8"] children: Vec<Lists>,
    }
}

fn flat(rng: &mut Rng) -> Flat {
    let group = |rng: &mut Rng| Box::new(Group { label: some(rng, text), wire: some(rng, |rng| rng.i8(..)) });
    Flat {
        defaulted_blob: blob(rng),
        optional_blob: some(rng, blob).map(Into::into),
        port: some(rng, |rng| rng.u16(..)),
        by_module: blob(rng),
        boxed: Box::new(some(rng, blob).map(Wire).map(Box::new)),
        group: some(rng, group),
        shared: Arc::new(NonZero::new(rng.i8(-1..2))),
        host: some(rng, |rng| rng.u32(..).into()),
        level: Some(rng.i8(-2..2)).filter(|&number| number != 0).map_or(Level::Off, Level::Newer),
        flags: some(rng, |rng| rng.i16(..).into()),
        counts: list(rng, 3, |rng| (rng.i8(..), rng.bool())).into_iter().collect(),
    }
}

fn lists(rng: &mut Rng, depth: usize) -> Lists {
    Lists {
        flat: flat(rng),
        texts: list(rng, 2, text),
        defaulted: list(rng, 9, |rng| rng.u8(..)),
        optional: some(rng, |rng| list(rng, 2, |rng| rng.i64(..))),
        converted: list(rng, 2, |rng| rng.i16(..)).into(),
        set: list(rng, 3, |rng| rng.u16(..)).into_iter().collect(),
        deque: list(rng, 2, |rng| text(rng).into()).into(),
        blobs: list(rng, 2, blob).into_iter().map(Wire).collect(),
        children: list(rng, depth, |rng| lists(rng, depth - 1)),
    }
}

impl Flat {
    fn once_read(mut self, drops_empty: bool) -> Self {
        // `None` reads back as the default.
        self.port = self.port.or_else(some_port);
        // An optional flattened struct that writes no field is `None`.
        self.group.take_if(|group| group.label.is_none() && group.wire.is_none());
        // In a message, empty under `Option` is `None`.
        self.optional_blob.take_if(|blob| drops_empty && blob.is_empty());
        self.boxed.take_if(|wire| drops_empty && wire.0.is_empty());
        self
    }
}

impl Lists {
    fn once_read(mut self, drops_empty: bool) -> Self {
        self.optional.take_if(|list| drops_empty && list.is_empty());
        let children = self.children.into_iter().map(|child| child.once_read(drops_empty)).collect();
        Self { flat: self.flat.once_read(drops_empty), children, ..self }
    }

    fn is_refused_by(&self, format: Format) -> bool {
        self.flat.defaulted_blob.is_empty()
            || self.defaulted.is_empty()
            || format == Format::R5
                && (self.flat.by_module.is_empty() || self.blobs.iter().any(|blob| blob.0.is_empty()))
            || self.children.iter().any(|child| child.is_refused_by(format))
    }
}

/// Asserts that all verbs agree on the bytes of `$value`, and that those decode to `$expected`.
macro_rules! reads_back {
    ($options:expr, $value:expr, $expected:expr) => {{
        let bytes = $options.to_vec(&$value).unwrap();
        assert_encodes_with!($options, &$value, bytes);
        marshalry_tests::assert_same(&$options.from_slice(&bytes).unwrap(), &$expected);
    }};
}

#[test]
fn whatever_encodes_reads_back_equal() {
    let mut refused = 0;
    for seed in 0..600 {
        let value = lists(&mut Rng::with_seed(seed), 2);
        reads_back!(lwmsg::Options::new(), value, value);
        reads_back!(frozen::Options::new(), value, value.clone().once_read(false));
        let packet = |flat| Packet::new(Dialect::OpenMq, 1, flat);
        reads_back!(gpacket::Options::new(), packet(value.flat.clone()), packet(value.flat.clone().once_read(false)));
        for format in FORMATS {
            let order = if format != Format::Haiku && seed % 2 == 1 { ByteOrder::Big } else { ByteOrder::Little };
            let options = dano::Options::new().format(format).byte_order(order);
            if value.is_refused_by(format) {
                assert_eq!(kind(options.to_vec(&value)), InvalidValue);
                refused += 1;
            } else {
                reads_back!(options, value, value.clone().once_read(true));
            }
        }
    }
    assert!((300..1500).contains(&refused), "the values must try both outcomes, but {refused} were refused");
}

#[derive(Frozen, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Left,
    #[frozen(other)]
    Newer(String),
}

#[derive(Frozen, Debug, PartialEq)]
#[frozen(tag = "type")]
enum Body {
    Idle,
    Keyed {
        by_number: BTreeMap<i64, Side>,
        by_flags: BTreeMap<Flags, bool>,
        by_side: BTreeMap<Side, Option<Box<Event>>>,
    },
    #[frozen(other)]
    Newer(frozen::Value),
}

#[derive(Frozen, Debug, PartialEq)]
struct Event {
    id: u8,
    #[frozen(flatten)]
    body: Option<Body>,
}

/// Sets `clashes` if a catch-all gets a name that is taken.
fn event(rng: &mut Rng, depth: usize, clashes: &mut bool) -> Event {
    let mut name = |rng: &mut Rng, taken: &str| {
        let is_taken = rng.u8(..12) == 0;
        *clashes |= is_taken;
        if is_taken { taken.to_owned() } else { format!("?{}", text(rng)) }
    };
    let mut side = |rng: &mut Rng| if rng.bool() { Side::Left } else { Side::Newer(name(rng, "Left")) };
    let body = match rng.u8(..4) {
        0 => None,
        1 => Some(Body::Idle),
        2 => {
            let entries = [("type".into(), name(rng, "Idle")), (name(rng, "id"), text(rng))];
            Some(Body::Newer(frozen::Hash::from_iter(entries).into()))
        }
        _ => {
            let (by_number, key) = ([(rng.i64(..), side(rng))].into(), side(rng));
            let by_flags = list(rng, 3, |rng| (rng.i16(..).into(), rng.bool())).into_iter().collect();
            let inner = depth.checked_sub(1).map(|depth| Box::new(event(rng, depth, clashes)));
            Some(Body::Keyed { by_number, by_flags, by_side: [(key, inner)].into() })
        }
    };
    Event { id: rng.u8(..), body }
}

#[derive(DanoMessage, Debug, PartialEq)]
enum Command {
    #[dano(what = 0)]
    Known(Group),
    #[dano(other)]
    Newer(dano::Message),
}

#[test]
fn keys_and_catch_alls_read_back_equal_or_are_refused() {
    let mut refused = 0;
    for seed in 0..600 {
        let (rng, mut clashes) = (&mut Rng::with_seed(seed), false);
        let value = event(rng, 2, &mut clashes);
        if clashes {
            assert!([InvalidValue, DuplicateField].contains(&kind(frozen::to_vec(&value))), "{value:?}");
            refused += 1;
        } else {
            reads_back!(frozen::Options::new(), value, value);
        }

        let (what, options) = (rng.u32(..3), dano::Options::new().format(FORMATS[rng.usize(..3)]));
        let mut message = dano::Message::new(what);
        message.add("label", &rng.i32(..)).unwrap();
        let (known, newer) = (Command::Known(Group { label: some(rng, text), wire: None }), Command::Newer(message));
        reads_back!(options, known, known);
        match what {
            0 => assert_eq!(kind(options.to_vec(&newer)), InvalidValue),
            _ => reads_back!(options, newer, newer),
        }
    }
    assert!((20..300).contains(&refused), "the values must try both outcomes, but {refused} were refused");
}

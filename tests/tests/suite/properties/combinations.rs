//! Types that combine the attributes.
//!
//! A value may be refused only if `is_refused_by` says so, and may read back otherwise only as the
//! reference's exceptions, which `once_read` applies.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::net::Ipv4Addr;
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

use marshalry::ErrorKind::{DuplicateField, InvalidValue};
use marshalry::dano::{ByteOrder, Format};
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::strategies::{blob, check, nested, text};
use marshalry_tests::{assert_encodes_with, kind};
use proptest::collection::{btree_map, btree_set, vec, vec_deque};
use proptest::option::of;
use proptest::prelude::*;
use proptest::sample::select;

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
        #[lwmsg(each(with = "in_lwmsg"))]
        #[frozen(each(with = "in_frozen"))]
        #[dano(each(with = "in_dano"))]
        #[gpacket(each(with = "in_gpacket"))]
        [] content_by_module: Option<Vec<u8>>,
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

    Header {
        [] count: u8,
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
        #[lwmsg(len_prefix = "u8", each(with = "in_lwmsg"))]
        #[frozen(each(with = "in_frozen"))]
        #[dano(each(with = "in_dano"))]
        [] each_by_module: Option<Vec<Vec<u8>>>,
        [] header: Header,
        [; len = "header.count"] counted: Vec<u8>,
        [; len = 4, padded] narrow: Option<String>,
        [; len = 2, padded, wide] wide: String,
        [; len_prefix = "u8"] children: Vec<Lists>,
    }
}

prop_compose! {
    fn flat()(
        (defaulted_blob, by_module, content_by_module) in (blob(), blob(), of(vec(any::<u8>(), 1..=9))),
        optional_blob in of(blob().prop_map_into()),
        (port, host, flags) in any::<(Option<u16>, Option<Ipv4Addr>, Option<i16>)>(),
        boxed in of(blob().prop_map(Wire).prop_map(Box::new)).prop_map(Box::new),
        group in of((of(text()), any::<Option<i8>>()).prop_map(|(label, wire)| Box::new(Group { label, wire }))),
        shared in (-1..2_i8).prop_map(NonZero::new).prop_map(Arc::new),
        level in (-2..2_i8).prop_map(|number| if number == 0 { Level::Off } else { Level::Newer(number) }),
        counts in btree_map(any::<i8>(), any::<bool>(), 0..=3),
    ) -> Flat {
        let flags = flags.map(Flags::from);
        Flat { defaulted_blob, optional_blob, port, by_module, content_by_module, boxed, group, shared, host, level, flags, counts }
    }
}

prop_compose! {
    fn lists(depth: usize)(
        (flat, texts) in (flat().boxed(), vec(text(), 0..=2)),
        defaulted in vec(any::<u8>(), 0..=9),
        optional in of(vec(any::<i64>(), 0..=2)),
        converted in vec(any::<i16>(), 0..=2).prop_map_into(),
        set in btree_set(any::<u16>(), 0..=3),
        deque in vec_deque(text().prop_map_into(), 0..=2),
        blobs in vec(blob().prop_map(Wire), 0..=2),
        each_by_module in of(vec(vec(any::<u8>(), 1..=9), 0..=2)),
        (counted, narrow, wide) in (vec(any::<u8>(), 0..=3), of("[^\0]|[a-z]{0,4}"), "[^\0]?|[a-zé]{2}"),
        children in nested(depth, |depth| lists(depth).boxed()),
    ) -> Lists {
        let header = Header { count: counted.len() as u8 };
        Lists { flat, texts, defaulted, optional, converted, set, deque, blobs, each_by_module, header, counted, narrow, wide, children }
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
        self.each_by_module.take_if(|list| drops_empty && list.is_empty());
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

/// Asserts that all functions agree on the bytes of `$value`, and that those decode to `$expected`.
macro_rules! reads_back {
    ($options:expr, $value:expr, $expected:expr) => {{
        let bytes = $options.to_vec(&$value).unwrap();
        assert_encodes_with!($options, &$value, bytes);
        marshalry_tests::assert_same(&$options.from_slice(&bytes).unwrap(), &$expected);
    }};
}

#[test]
fn whatever_encodes_reads_back_equal() {
    let refused = Cell::new(0);
    check((lists(2), select(&[ByteOrder::Little, ByteOrder::Big])), |(value, order)| {
        reads_back!(lwmsg::Options::new(), value, value);
        reads_back!(frozen::Options::new(), value, value.clone().once_read(false));
        let packet = |flat| Packet::new(Dialect::OpenMq, 1, flat);
        reads_back!(gpacket::Options::new(), packet(value.flat.clone()), packet(value.flat.clone().once_read(false)));
        for format in FORMATS {
            let order = if format == Format::Haiku { ByteOrder::Little } else { order };
            let options = dano::Options::new().format(format).byte_order(order);
            if value.is_refused_by(format) {
                assert_eq!(kind(options.to_vec(&value)), InvalidValue);
                refused.update(|count| count + 1);
            } else {
                reads_back!(options, value, value.clone().once_read(true));
            }
        }
    });
    assert!((100..650).contains(&refused.get()), "the values must try both outcomes, but {refused:?} were refused");
}

#[derive(Frozen, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Side {
    Left,
    #[frozen(other)]
    Newer(String),
}

#[derive(Frozen, Clone, Debug, PartialEq)]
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

#[derive(Frozen, Clone, Debug, PartialEq)]
struct Event {
    id: u8,
    #[frozen(flatten)]
    body: Option<Body>,
}

/// Mostly a name that nothing else has, and sometimes the one that is `taken`.
fn name(taken: &'static str) -> impl Strategy<Value = String> {
    prop_oneof![11 => text().prop_map(|text| format!("?{text}")), 1 => Just(taken.to_owned())]
}

fn event(depth: usize) -> BoxedStrategy<Event> {
    let side = || prop_oneof![Just(Side::Left), name("Left").prop_map(Side::Newer)];
    let newer = (name("Idle"), name("id"), text())
        .prop_map(|(tag, key, text)| Body::Newer(frozen::Hash::from_iter([("type".into(), tag), (key, text)]).into()));
    let inner = nested(depth, event).prop_map(|mut events| events.pop().map(Box::new));
    let by_flags = btree_map(any::<i16>().prop_map_into(), any::<bool>(), 0..=3);
    let keyed = (btree_map(any::<i64>(), side(), 1), by_flags, btree_map(side(), inner, 1))
        .prop_map(|(by_number, by_flags, by_side)| Body::Keyed { by_number, by_flags, by_side });
    (any::<u8>(), of(prop_oneof![Just(Body::Idle), newer, keyed])).prop_map(|(id, body)| Event { id, body }).boxed()
}

impl Event {
    /// Whether an `other` variant holds a name that is taken.
    fn clashes(&self) -> bool {
        let is_taken = |side: &Side| *side == Side::Newer("Left".into());
        match &self.body {
            Some(Body::Newer(hash)) => hash["type"].as_str() == Some("Idle") || hash.get("id").is_some(),
            Some(Body::Keyed { by_number, by_side, .. }) => {
                by_number.values().chain(by_side.keys()).any(is_taken)
                    || by_side.values().flatten().any(|inner| inner.clashes())
            }
            _ => false,
        }
    }
}

#[derive(DanoMessage, Debug, PartialEq)]
enum Command {
    #[dano(what = 0)]
    Known(Group),
    #[dano(other)]
    Newer(dano::Message),
}

#[test]
fn map_keys_and_other_variants_read_back_equal_or_are_refused() {
    let refused = Cell::new(0);
    check(event(2), |value| {
        if value.clashes() {
            assert!([InvalidValue, DuplicateField].contains(&kind(frozen::to_vec(&value))));
            refused.update(|count| count + 1);
        } else {
            reads_back!(frozen::Options::new(), value, value);
        }
    });
    assert!((5..128).contains(&refused.get()), "the values must try both outcomes, but {refused:?} were refused");
}

#[test]
fn an_other_message_reads_back_equal_unless_its_what_is_known() {
    check((0..3_u32, select(&FORMATS), any::<i32>(), of(text())), |(what, format, number, label)| {
        let (options, mut message) = (dano::Options::new().format(format), dano::Message::new(what));
        message.add("label", &number).unwrap();
        let (known, newer) = (Command::Known(Group { label, wire: None }), Command::Newer(message));
        reads_back!(options, known, known);
        match what {
            0 => assert_eq!(kind(options.to_vec(&newer)), InvalidValue),
            _ => reads_back!(options, newer, newer),
        }
    });
}

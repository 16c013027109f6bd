//! What the functions allocate. The counting allocator makes this a binary of its own.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::CString;

use allocation_counter::measure;
use marshalry::ErrorKind::{self, *};
use marshalry::gpacket::{Dialect, Packet, Props};
use marshalry::{DanoMessage, Frozen, GPacketProps, Limits, LwMsg, Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::{Case, hex};

/// Asserts that `decode` fails with `kind` and never holds `max` bytes.
#[track_caller]
fn assert_fails_within<T>(max: u64, kind: ErrorKind, decode: impl FnOnce() -> Result<T>) {
    let mut found = None;
    let used = measure(|| found = decode().err().map(|error| error.kind()));
    assert_eq!(found, Some(kind));
    assert!(used.bytes_max < max, "held {} bytes", used.bytes_max);
}

#[track_caller]
fn assert_fails_at_once<T>(kind: ErrorKind, decode: impl FnOnce() -> Result<T>) {
    assert_fails_within(64 << 10, kind, decode);
}

#[derive(LwMsg)]
struct Counted<T>(#[lwmsg(len_prefix = "u32")] T);

#[derive(Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
struct Field<T> {
    n: T,
}

#[test]
fn a_maximal_lwmsg_count_fails_at_once() {
    #[derive(LwMsg)]
    struct Wide(#[lwmsg(wide)] String);
    #[derive(LwMsg)]
    struct Odd(u64, #[lwmsg(len = "0", flexible, each(width = 3))] Vec<u32>);

    let bytes = hex("ffffffff ffffffff 0101");
    macro_rules! refuse {
        ($($type:ty),*) => {$(assert_fails_at_once(UnexpectedEnd, || lwmsg::from_slice::<$type>(&bytes));)*};
    }
    refuse!(
        String,
        &str,
        CString,
        Wide,
        Odd,
        Counted<Vec<u8>>,
        Counted<&[u8]>,
        Counted<Cow<[u8]>>,
        Counted<bytes::Bytes>
    );
    refuse!(
        Counted<Vec<u32>>,
        Counted<Box<[u128]>>,
        Counted<Vec<bool>>,
        Counted<Vec<String>>,
        Counted<Vec<Option<[u8; 4096]>>>
    );
    refuse!(Box<[u8; 16 << 20]>, Box<[u32; 1 << 20]>, Box<[Option<u8>; 1 << 20]>);
}

#[test]
fn a_maximal_frozen_count_or_length_fails_at_once() {
    use frozen::{Frame, Value, from_reader, from_slice};
    let (array, hash) = (hex("08000007 ffffffff 00000001"), hex("0c000008 ffffffff 00000004 00000001"));
    assert_fails_at_once(Malformed, || from_slice::<Value>(&array));
    assert_fails_at_once(Malformed, || from_slice::<Vec<i64>>(&array));
    assert_fails_at_once(Malformed, || from_slice::<Vec<String>>(&array));
    assert_fails_at_once(Malformed, || from_slice::<Value>(&hash));
    assert_fails_at_once(Malformed, || from_slice::<BTreeMap<String, ()>>(&hash));
    assert_fails_at_once(UnexpectedEnd, || from_slice::<String>(&hex("ffffff04 6162")));
    assert_fails_at_once(UnexpectedEnd, || from_reader::<Value>(&hex("ffffff04 6162")[..]));
    assert_fails_at_once(UnexpectedEnd, || from_reader::<Frame<Value>>(&hex("00000001 6162")[..]));
    assert_fails_at_once(Malformed, || from_reader::<Frame<Value>>(&hex("ffffffff 6162")[..]));
}

#[test]
fn a_maximal_gpacket_count_or_length_fails_at_once() {
    for section in ["7fffffff", "00000001 ffff", "00000001 00016e 0008 ffff", "00000001 00016e 0009 ffffffff"] {
        let section = hex(&format!("00000001 {section} 61"));
        assert_fails_at_once(UnexpectedEnd, || gpacket::props_from_slice::<Props>(&section, Dialect::OpenMq));
        assert_fails_at_once(UnexpectedEnd, || gpacket::props_from_slice::<Field<String>>(&section, Dialect::OpenMq));
    }
    assert_fails_at_once(UnexpectedEnd, || {
        gpacket::from_reader::<Packet<Props>>(&hex("015e0001 10000000 7fffe3c2 00")[..])
    });
    assert_fails_at_once(LimitExceeded, || {
        gpacket::from_reader::<Packet<Props>>(&hex("015e0001 7fffffff 7fffe3c2 00")[..])
    });
}

#[test]
fn a_maximal_dano_count_or_length_fails_at_once() {
    let (numbers, strings) =
        (dano::to_vec(&Field { n: [1, 2] }).unwrap(), dano::to_vec(&Field { n: ["a", "b"] }).unwrap());
    // The section's size; then the item size and count of one array, the count and total of the other.
    for (valid, words) in [(&numbers, [44, 52, 64]), (&strings, [44, 64, 68])] {
        for word in words {
            let mut bytes = valid.clone();
            bytes[word..][..4].fill(0xff);
            assert_fails_at_once(Malformed, || dano::from_slice::<dano::Message>(&bytes));
            assert_fails_at_once(Malformed, || dano::from_slice::<Field<Vec<i32>>>(&bytes));
            assert_fails_at_once(Malformed, || dano::from_slice::<Field<Vec<String>>>(&bytes));
        }
    }
    let mut empty_items = numbers;
    empty_items[52..56].fill(0);
    empty_items[64..68].fill(0xff);
    assert_fails_at_once(Malformed, || dano::from_slice::<dano::Message>(&empty_items));
    assert_fails_at_once(UnexpectedEnd, || dano::from_reader::<dano::Message>(&hex("32424f46 00000010 00")[..]));
}

#[test]
fn nested_lists_do_not_multiply_the_reservation() {
    #[derive(LwMsg)]
    struct Tree(#[lwmsg(len_prefix = "u32")] Vec<Tree>);

    const LEN: usize = 100_000;
    let mut bytes = 90_000_u32.to_be_bytes().repeat(200);
    bytes.resize(LEN, 0);
    assert_fails_within(5 * LEN as u64, LimitExceeded, || lwmsg::from_slice::<Tree>(&bytes));

    let array = |level: usize| [7 << 24 | (LEN - 8 * level - 4) as u32, (LEN / 4 - 2 * level - 2) as u32];
    let mut bytes: Vec<u8> = (0..200).flat_map(array).flat_map(u32::to_le_bytes).collect();
    bytes.resize(LEN, 0);
    assert_fails_within(5 * LEN as u64, LimitExceeded, || frozen::from_slice::<frozen::Value>(&bytes));
}

#[test]
fn cheap_elements_cannot_buy_time_or_memory() {
    #[derive(LwMsg)]
    struct Matrix(u32, #[lwmsg(len_prefix = "u32", each(len = "0"))] Vec<Vec<u8>>);
    #[derive(Frozen, DanoMessage)]
    struct Heavy {
        #[frozen(bytes)]
        #[dano(bytes)]
        data: Option<[u8; 4096]>,
    }

    assert_fails_at_once(LimitExceeded, || lwmsg::from_slice::<Counted<Vec<()>>>(&hex("ffffffff")));
    assert_fails_at_once(LimitExceeded, || lwmsg::from_slice::<Counted<Vec<()>>>(&hex("00200000")));
    assert_fails_at_once(LimitExceeded, || lwmsg::from_slice::<Matrix>(&hex("00000000 ffffffff")));
    assert_fails_within(64 << 20, LimitExceeded, || lwmsg::from_slice::<Matrix>(&hex("00000000 01000000")));
    assert_eq!(lwmsg::from_slice::<Matrix>(&hex("00000000 00001000")).unwrap().1.len(), 4096);

    let nulls = [&300_000_u32.to_be_bytes()[..], &[0; 300_000]].concat();
    assert_fails_at_once(LimitExceeded, || lwmsg::from_slice::<Counted<Vec<Option<[u8; 4096]>>>>(&nulls));
    let undefs = frozen::to_vec(&vec![(); 300_000]).unwrap();
    assert_fails_at_once(LimitExceeded, || frozen::from_slice::<Vec<Option<Heavy>>>(&undefs));
    let empties = dano::to_vec(&Field { n: vec![dano::Message::new(0); 300_000] }).unwrap();
    assert_fails_at_once(LimitExceeded, || dano::from_slice::<Field<Vec<Heavy>>>(&empties));
}

#[test]
fn max_alloc_bounds_the_untyped_values() {
    const MAX: usize = 200_000;
    // While a list grows, its old block stands beside the new one.
    const HELD: u64 = MAX as u64 * 3 / 2;
    let (limits, names) =
        (Limits::new().max_alloc(MAX), || (0..20_000).map(|number| (format!("name {number}"), number)));
    let hash = frozen::to_vec(&names().collect::<frozen::Hash>()).unwrap();
    assert_fails_within(HELD, LimitExceeded, || {
        frozen::Options::new().limits(limits).from_slice::<frozen::Value>(&hash)
    });
    assert_fails_within(HELD, LimitExceeded, || {
        frozen::Options::new().limits(limits).from_slice::<BTreeMap<String, i32>>(&hash)
    });
    let props = gpacket::props_to_vec(&names().collect::<Props>(), Dialect::Spec).unwrap();
    assert_fails_within(HELD, LimitExceeded, || {
        gpacket::Options::new().limits(limits).props_from_slice::<Props>(&props, Dialect::Spec)
    });
    let mut message = dano::Message::new(0);
    names().for_each(|(name, number)| message.add(name, &number).unwrap());
    let message = dano::to_vec(&message).unwrap();
    assert_fails_within(HELD, LimitExceeded, || {
        dano::Options::new().limits(limits).from_slice::<dano::Message>(&message)
    });
}

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq, Clone, Copy)]
struct Flat<'a> {
    number: i64,
    text: &'a str,
    #[lwmsg(len_prefix = "u8")]
    data: &'a [u8],
    #[frozen(flatten)]
    #[dano(flatten)]
    #[gpacket(flatten)]
    absent: Option<Absent>,
}

#[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq, Clone, Copy)]
struct Absent {
    flag: bool,
}

#[test]
fn a_reused_buffer_and_a_borrowed_struct_allocate_nothing() {
    macro_rules! assert_free {
        ($format:ident, $value:expr) => {{
            let (value, mut reused, mut slice) = ($value, Vec::with_capacity(1000), [0; 1000]);
            let used = measure(|| {
                $format::append(&value, &mut reused).unwrap();
                assert_eq!($format::to_slice(&value, &mut slice).unwrap(), $format::encoded_len(&value).unwrap());
                marshalry_tests::assert_same(&$format::from_slice(&reused).unwrap(), &value);
            });
            assert_eq!(used.count_total, 0);
        }};
    }
    let flat = Flat { number: 1, text: "größe", data: b"\xff", absent: None };
    assert_free!(lwmsg, flat);
    assert_free!(frozen, flat);
    assert_free!(dano, flat);
    assert_free!(dano, Field { n: [flat, flat] });
    assert_free!(gpacket, Packet::new(Dialect::OpenMq, 1, flat).with_payload(&b"payload"[..]));
}

#[test]
fn lwmsg_allocates_once_and_exactly_where_lengths_tell_the_size() {
    #[derive(LwMsg, Clone, Copy)]
    #[repr(u16)]
    enum Kind {
        File = 1,
    }
    #[derive(LwMsg)]
    struct Entry<'a> {
        count: u8,
        #[lwmsg(len = "count")]
        numbers: Vec<u32>,
        #[lwmsg(width = 2)]
        narrow: u64,
        kind: Option<Kind>,
        size: Option<u64>,
        path: &'a str,
        owner: Option<CString>,
        #[lwmsg(len_prefix = "u16")]
        label: Option<String>,
        #[lwmsg(zero_terminated)]
        groups: Vec<Option<String>>,
        next: Option<Box<Entry<'a>>>,
    }
    #[derive(LwMsg)]
    struct Listing<'a>(#[lwmsg(len_prefix = "u32")] Vec<Entry<'a>>);

    let entry = |path, next| Entry {
        count: 2,
        numbers: vec![1, 2],
        narrow: 3,
        kind: Some(Kind::File),
        size: Some(4),
        path,
        owner: None,
        label: Some("größe".into()),
        groups: vec![Some("wheel".into())],
        next,
    };
    for count in [0, 1, 500] {
        let listing = Listing((0..count).map(|_| entry("/etc", Some(Box::new(entry("", None))))).collect());
        let used = measure(|| _ = std::hint::black_box(lwmsg::to_vec(&listing).unwrap()));
        assert_eq!((used.count_total, used.bytes_total), (1, 4 + count * (57 + 53)));
    }
}

#[test]
fn an_estimate_runs_no_hook_and_follows_no_deep_chain() {
    thread_local!(static CALLS: Cell<u32> = const { Cell::new(0) });
    fn count_call(_: &String) -> Result<()> {
        CALLS.set(CALLS.get() + 1);
        Ok(())
    }
    #[derive(LwMsg)]
    struct Verified(#[lwmsg(verify = "count_call")] String);
    let bytes = lwmsg::to_vec(&Verified("ab".into())).unwrap();
    assert_eq!((CALLS.get(), bytes.capacity(), bytes), (1, 6, hex("00000002 6162")));

    #[derive(LwMsg)]
    #[lwmsg(encode_only)]
    struct Link<'a>(Option<&'a Link<'a>>);
    let chain = (0..500_000).fold(&Link(None), |next, _| Box::leak(Box::new(Link(Some(next)))));
    assert_fails_at_once(LimitExceeded, || lwmsg::to_vec(chain));
}

#[test]
fn nothing_is_reserved_for_a_list_that_is_too_long() {
    #[derive(LwMsg)]
    struct Capped<'a>(#[lwmsg(len_prefix = "u32", max_len = 16)] &'a [u8]);
    #[derive(LwMsg)]
    struct Exact<'a>(#[lwmsg(len = 16)] &'a str);
    let long = "x".repeat(1 << 20);
    assert_fails_at_once(TooLarge, || lwmsg::to_vec(&Capped(long.as_bytes())));
    assert_fails_at_once(Inconsistent, || lwmsg::to_vec(&Exact(&long)));
}

#[test]
fn a_view_allocates_nothing() {
    let bytes = Case::named("dano", "cases", "nested").bytes();
    let used = measure(|| {
        let inner: dano::View = dano::View::new(&bytes).unwrap().item("many", 2).unwrap();
        assert_eq!(inner.get::<&str>("s").unwrap(), "hi");
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn a_box_for_a_missing_field_is_charged() {
    #[derive(Frozen, DanoMessage, GPacketProps)]
    struct Large<T>(Box<Option<T>>);
    #[derive(Frozen, DanoMessage)]
    struct Empty {}
    type Rows = Field<Vec<Field<Large<[u64; 1024]>>>>;

    let (rows, limits) = (Field { n: Vec::from_iter((0..5000).map(|_| Empty {})) }, Limits::new().max_alloc(1 << 20));
    let (as_frozen, as_dano) = (frozen::to_vec(&rows).unwrap(), dano::to_vec(&rows).unwrap());
    assert_fails_within(1100 << 10, LimitExceeded, || {
        frozen::Options::new().limits(limits).from_slice::<Rows>(&as_frozen)
    });
    assert_fails_within(1100 << 10, LimitExceeded, || dano::Options::new().limits(limits).from_slice::<Rows>(&as_dano));
    let strict = gpacket::Options::new().limits(Limits::new().max_alloc(4));
    assert_fails_at_once(LimitExceeded, || strict.props_from_slice::<Field<Large<i64>>>(&[], Dialect::OpenMq));
    assert_fails_at_once(LimitExceeded, || strict.props_from_slice::<Box<Field<Option<i64>>>>(&[], Dialect::OpenMq));
}

#[test]
fn encoding_and_converting_hold_little_more_than_their_output() {
    use dano::{ByteOrder, Format, Message, Options, View};
    const BLOB: usize = 1 << 20;
    let mut message = Message::with_byte_order(0, ByteOrder::Big);
    message.add("blob", &vec![7_u8; BLOB][..]).unwrap();
    for _ in 1..128 {
        let inner = std::mem::replace(&mut message, Message::with_byte_order(0, ByteOrder::Big));
        message.add("inner", &[inner, Message::new(0)]).unwrap();
    }
    let (bytes, mut buffer) = (dano::to_vec(&message).unwrap(), vec![0; 2 * BLOB]);
    let view = View::new(&bytes).unwrap();
    let formats = [Format::Dano, Format::R5, Format::Haiku].map(|format| Options::new().format(format));
    for options in formats.into_iter().chain([Options::new().byte_order(ByteOrder::Little)]) {
        // A `Vec` that doubles holds three times its old size for a moment.
        assert!(measure(|| drop(options.to_vec(&message).unwrap())).bytes_max < 4 * BLOB as u64);
        assert_eq!(measure(|| _ = options.to_slice(&message, &mut buffer).unwrap()).count_total, 0);
        assert_eq!(measure(|| _ = options.to_slice(&view, &mut buffer).unwrap()).count_total, 0);
    }
    assert!(measure(|| message.set_format(Format::Haiku)).bytes_max < 5 * BLOB as u64);
    assert_eq!(message.byte_order(), ByteOrder::Little);
}

#[test]
fn r5_and_haiku_write_a_slice_and_read_a_view_without_allocating() {
    struct ByHand(Vec<String>);
    impl dano::Encode for ByHand {
        fn encode(&self, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
            writer.write_message(0, |fields| {
                self.0.iter().try_for_each(|name| fields.write(name, &Field { n: Some(["a", "bc"]) }))
            })
        }
    }
    let (value, mut buffer) = (ByHand((0..1000).map(|name| name.to_string()).collect()), vec![0; 200_000]);
    for options in [dano::Format::R5, dano::Format::Haiku].map(|format| dano::Options::new().format(format)) {
        let used = measure(|| {
            let len = options.to_slice(&value, &mut buffer).unwrap();
            let view = dano::View::new(&buffer[..len]).unwrap();
            assert_eq!(view.get::<Field<[&str; 2]>>("999").unwrap().n, ["a", "bc"]);
        });
        assert_eq!(used.count_total, 0);
    }
}

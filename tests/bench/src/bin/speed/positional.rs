//! LWMsg against hand-written code, speedy, wincode, binrw and deku.

use std::hint::black_box;
use std::io::Cursor;

use binrw::{BinRead, BinWrite};
use deku::{DekuContainerRead, DekuContainerWrite};
use marshalry::{LwMsg, lwmsg};
use marshalry_bench::{Race, Times};
use speedy::{BigEndian, Readable, Writable};
use wincode::config::{self, Config, Configuration};

use crate::by_hand::{Get, Put};
use crate::workloads::*;
use crate::{peers, report};

fn big_endian() -> impl Config + Copy {
    Configuration::default().with_big_endian().with_length_encoding::<wincode::len::FixIntLen<u32>>()
}

/// Adds an encoder, once it has been seen to write `expected` into a buffer of that length.
pub fn add_encoder<'a>(
    race: &mut Race<'a>,
    name: &'static str,
    expected: &[u8],
    mut encode: impl FnMut(&mut Vec<u8>) + 'a,
) {
    // A store across two pages is slow, so no contender is to be unlucky with a short buffer.
    let buffers = vec![vec![0; expected.len()]; 32];
    let mut buffer = buffers.into_iter().min_by_key(|buffer| buffer.as_ptr().addr() % 4096).unwrap();
    encode(&mut buffer);
    assert!(buffer == expected, "{name} wrote other bytes");
    race.add(name, move || encode(black_box(&mut buffer)));
}

/// Adds a decoder, once it has been seen to read `expected`.
pub fn add_decoder<'a, T: PartialEq>(
    race: &mut Race<'a>,
    name: &'static str,
    bytes: &'a [u8],
    expected: &T,
    decode: impl Fn(&'a [u8]) -> T + 'a,
) {
    assert!(decode(bytes) == *expected, "{name} read another value");
    race.add(name, move || decode(black_box(bytes)));
}

/// The bytes of speedy and wincode, which write a present flag as 01.
fn their_bytes(value: &impl Writable<BigEndian>) -> Vec<u8> {
    value.write_to_vec_with_ctx(BigEndian {}).unwrap()
}

macro_rules! encoders {
    ($value:ident, $bytes:ident) => {{
        let (mut race, theirs) = (Race::default(), their_bytes(&$value));
        add_encoder(&mut race, "append", &$bytes, |out| {
            out.clear();
            lwmsg::append(black_box(&$value), out).unwrap();
        });
        add_encoder(&mut race, "to_slice", &$bytes, |out| _ = lwmsg::to_slice(black_box(&$value), out).unwrap());
        add_encoder(&mut race, "speedy", &theirs, |out| {
            black_box(&$value).write_to_buffer_with_ctx(BigEndian {}, out).unwrap()
        });
        add_encoder(&mut race, "wincode", &theirs, |out| {
            config::serialize_into(&mut out[..], black_box(&$value), big_endian()).unwrap()
        });
        race
    }};
}

macro_rules! decoders {
    ($value:ident: $type:ty, $bytes:ident, $theirs:ident) => {{
        let mut race = Race::default();
        add_decoder(&mut race, "marshalry", &$bytes, &$value, |bytes| lwmsg::from_slice::<$type>(bytes).unwrap());
        add_decoder(&mut race, "speedy", &$theirs, &$value, |bytes| {
            <$type>::read_from_buffer_with_ctx(BigEndian {}, bytes).unwrap()
        });
        add_decoder(&mut race, "wincode", &$theirs, &$value, |bytes| {
            config::deserialize::<$type, _>(bytes, big_endian()).unwrap()
        });
        race
    }};
}

/// Runs every race of one workload. `$judge` gets the times.
macro_rules! workload {
    ($name:literal, $type:ident $(, $borrowed:ty)?: $value:expr, $judge:expr) => {{
        let (value, mut bytes): ($type, _) = ($value, Vec::new());
        value.put(&mut bytes);
        let theirs = their_bytes(&value);
        let (in_binrw, in_deku) = (peers::$type::read(&mut Cursor::new(&bytes)).unwrap(), peers::$type::from_bytes((&bytes, 0)).unwrap().1);

        let mut race = encoders!(value, bytes);
        add_encoder(&mut race, "by hand", &bytes, |out| {
            out.clear();
            black_box(&value).put(out);
        });
        add_encoder(&mut race, "binrw", &bytes, |out| black_box(&in_binrw).write(&mut Cursor::new(&mut out[..])).unwrap());
        add_encoder(&mut race, "deku", &bytes, |out| _ = black_box(&in_deku).to_slice(out).unwrap());
        add_encoder(&mut race, "memcpy", &bytes, |out| out.copy_from_slice(black_box(&bytes)));
        report(concat!($name, " encode"), race, $judge);

        let mut race = decoders!(value: $type, bytes, theirs);
        add_decoder(&mut race, "by hand", &bytes, &value, |mut bytes| $type::get(&mut bytes).unwrap());
        // What these two read has just been written back above.
        race.add("binrw", || peers::$type::read(&mut Cursor::new(black_box(&bytes[..]))).unwrap());
        race.add("deku", || peers::$type::from_bytes((black_box(&bytes), 0)).unwrap());
        add_decoder(&mut race, "memcpy", &bytes, &bytes, <[u8]>::to_vec);
        report(concat!($name, " decode"), race, $judge);
        $(
            let borrowed = <$borrowed>::get(&mut &bytes[..]).unwrap();
            let mut race = decoders!(borrowed: $borrowed, bytes, theirs);
            add_decoder(&mut race, "by hand", &bytes, &borrowed, |mut bytes| <$borrowed>::get(&mut bytes).unwrap());
            report(concat!($name, " borrow"), race, $judge);
        )?
    }};
}

/// For encoding, the slower of the two verbs.
fn ours(times: &Times) -> f64 {
    ["marshalry", "append", "to_slice"]
        .map(|name| times.best(&[name]))
        .into_iter()
        .filter(|time| time.is_finite())
        .fold(0.0, f64::max)
}

fn against_the_fastest(times: &Times) -> String {
    format!("speedy, wincode x {:.2}", ours(times) / times.best(&["speedy", "wincode"]))
}

fn against_memcpy(times: &Times) -> String {
    format!("memcpy x {:.2}", ours(times) / times.best(&["memcpy"]))
}

pub fn run() {
    let header = Header { kind: 1, flags: 2, id: 3, time: 4, len: -5, sum: 6 };
    workload!("a", Header: header, |times: &Times| format!("ns over by hand {:.2}", ours(times) - times.best(&["by hand"])));
    workload!("b", User, UserRef: user(1000), against_the_fastest);
    workload!("c", Users, UserRefs: Users { items: (1..=1000).map(user).collect() }, against_the_fastest);
    workload!("d", Numbers: Numbers { items: (0..65_536).collect() }, against_memcpy);
    bytes();
    wide();
}

fn bytes() {
    let value = Bytes { items: (0..=255).cycle().take(65_536).collect() };
    let bytes = their_bytes(&value);
    let mut race = encoders!(value, bytes);
    add_encoder(&mut race, "memcpy", &bytes, |out| {
        out[..4].copy_from_slice(&bytes[..4]);
        out[4..].copy_from_slice(black_box(&value.items));
    });
    report("e encode", race, against_memcpy);
    let mut race = decoders!(value: Bytes, bytes, bytes);
    add_decoder(&mut race, "memcpy", &bytes[4..], &value.items, <[u8]>::to_vec);
    report("e decode", race, against_memcpy);
}

fn wide() {
    #[derive(LwMsg, PartialEq)]
    struct Wide(#[lwmsg(wide)] String);

    let value = Wide(text(65_536));
    let bytes: Vec<u8> =
        65_536_u32.to_be_bytes().into_iter().chain(value.0.encode_utf16().flat_map(u16::to_be_bytes)).collect();
    let mut race = Race::default();
    add_encoder(&mut race, "encode", &bytes, |out| _ = lwmsg::to_slice(black_box(&value), out).unwrap());
    add_decoder(&mut race, "decode", &bytes, &value, |bytes| lwmsg::from_slice(bytes).unwrap());
    add_decoder(&mut race, "memcpy", &bytes, &bytes, <[u8]>::to_vec);
    report("wide string of 65,536", race, |_| String::new());
}

//! Random values of the sample types.

#![allow(missing_docs)]

use fastrand::Rng;
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{dano, gpacket};

use crate::samples::*;

pub fn some<T>(rng: &mut Rng, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    rng.bool().then(|| make(rng))
}

fn exactly<T>(rng: &mut Rng, len: usize, mut make: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    (0..len).map(|_| make(rng)).collect()
}

pub fn list<T>(rng: &mut Rng, max: usize, make: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let len = rng.usize(..=max);
    exactly(rng, len, make)
}

pub fn text(rng: &mut Rng) -> String {
    let plain = rng.bool();
    list(rng, 70, |rng| if plain { rng.alphanumeric() } else { rng.char('\x01'..) }).into_iter().collect()
}

pub fn blob(rng: &mut Rng) -> Vec<u8> {
    let max = rng.choice([2, 300]).unwrap();
    list(rng, max, |rng| rng.u8(..))
}

pub fn positional(rng: &mut Rng) -> Positional {
    let (rows, cols) = (rng.usize(..4), rng.usize(..20));
    Positional {
        offset: rng.i32(-100_000..100_000),
        mode: rng.u8(..) & 0xf0 | rng.u8(1..=3),
        rows,
        cols: cols as u8,
        cells: exactly(rng, rows, |rng| some(rng, |rng| exactly(rng, cols, |rng| rng.u64(..1 << 40)))),
        blob: some(rng, blob),
        words: list(rng, 3, text),
        raw: some(rng, |rng| std::ffi::CString::new(list(rng, 9, |rng| rng.u8(1..))).unwrap()),
        pair: [some(rng, |rng| rng.u128(..)), None],
        even: rng.u32(..) & !1,
        cache: 0,
        choice: match rng.u8(..3) {
            0 => Choice::Nothing,
            1 => Choice::Numbers(exactly(rng, cols, |rng| rng.i16(..))),
            _ => Choice::More { text: text(rng), next: Box::new(positional(rng)) },
        },
        tail: some(rng, |rng| Box::new(Tail { items: list(rng, 100, |rng| rng.u32(..)) })),
    }
}

fn group(rng: &mut Rng) -> Group {
    Group { size: rng.i8(..), weight: rng.f32() }
}

fn flat(rng: &mut Rng) -> Flat {
    Flat {
        long_number: rng.i64(..),
        a_name_of_more_than_sixteen_bytes: some(rng, |rng| rng.i16(..)),
        flag: rng.bool(),
        ratio: rng.f64(),
        text: text(rng),
        port: some(rng, |rng| rng.u16(..)),
        blob: blob(rng),
        group: some(rng, group),
    }
}

fn extras(rng: &mut Rng) -> Vec<(String, i32)> {
    list(rng, 40, |rng| (format!("extra {}", rng.u8(..)), rng.i32(..)))
}

pub fn frozen_tree(rng: &mut Rng) -> FrozenTree {
    FrozenTree {
        flat: flat(rng),
        numbers: list(rng, 40, |rng| rng.u32(..)),
        map: list(rng, 3, |rng| (text(rng), (rng.char(..), some(rng, Rng::f64)))).into_iter().collect(),
        children: list(rng, 3, |rng| match rng.u8(..3) {
            0 => Branch::Leaf,
            1 => Branch::Pair(rng.i32(..), [rng.bool(), rng.bool()]),
            _ => Branch::Tree(Box::new(frozen_tree(rng))),
        }),
        tagged: match rng.u8(..3) {
            0 => Tagged::NoData,
            1 => Tagged::Named { name: text(rng) },
            _ => Tagged::Merged(group(rng)),
        },
        rest: extras(rng).into_iter().collect(),
    }
}

pub fn dano_tree(rng: &mut Rng) -> DanoTree {
    let mut rest = dano::Message::default();
    extras(rng).iter().for_each(|(name, number)| rest.add(name, number).unwrap());
    DanoTree {
        what: rng.u32(..),
        flat: flat(rng),
        points: list(rng, 12, |rng| dano::Point { x: rng.f32(), y: rng.f32() }),
        types: list(rng, 3, text),
        blobs: list(rng, 3, blob),
        matrices: list(rng, 2, |rng| [rng.f64(), rng.f64()]),
        entry: some(rng, |rng| dano::EntryRef { device: rng.i32(..), directory: rng.i64(..), name: text(rng) }),
        children: list(rng, 2, |rng| match rng.bool() {
            true => Shape::Nothing,
            false => Shape::Tree {
                zebra: some(rng, |rng| rng.u64(..)),
                tree: Box::new(dano_tree(rng)),
                apple: dano::Color::default(),
            },
        }),
        rest,
    }
}

pub fn packet(rng: &mut Rng) -> Packet<PacketProps> {
    let props = PacketProps {
        flat: flat(rng),
        object: some(rng, blob).map(gpacket::Object),
        rest: extras(rng).into_iter().collect(),
    };
    Packet::new(rng.choice([Dialect::Spec, Dialect::OpenMq]).unwrap(), rng.u16(..), props).with_payload(blob(rng))
}

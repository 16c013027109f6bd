//! proptest's strategies for the sample types, and the runner that all property tests use.

#![allow(missing_docs)]

use std::ffi::CString;
use std::fmt::Debug;

use marshalry::gpacket::{Dialect, Packet};
use marshalry::{dano, gpacket};
use proptest::collection::{btree_map, vec};
use proptest::option::of;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::samples::*;

/// A runner with a fixed seed, so that a failure repeats on every machine.
fn runner(cases: u32) -> TestRunner {
    TestRunner::new(ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })
}

/// Runs `property` on 256 values. If it panics, this panics with the simplest value that still makes it do so.
#[track_caller]
pub fn check<T: Debug>(values: impl Strategy<Value = T>, property: impl Fn(T)) {
    let outcome = runner(256).run(&values, |value| {
        property(value);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// An endless series of values, the same each time.
pub fn examples<T: Debug>(values: impl Strategy<Value = T>) -> impl Iterator<Item = T> {
    let mut runner = runner(0);
    std::iter::repeat_with(move || values.new_tree(&mut runner).unwrap().current())
}

/// Text without NUL: half of it alphanumeric, and half of any characters.
pub fn text() -> BoxedStrategy<String> {
    prop_oneof!["[a-zA-Z0-9]{0,70}", "[^\0]{0,70}"].boxed()
}

/// Bytes: half of the time so few that they are often none.
pub fn blob() -> BoxedStrategy<Vec<u8>> {
    prop_oneof![vec(any::<u8>(), 0..=2), vec(any::<u8>(), 0..=300)].boxed()
}

/// The values of `inner` for each depth below `depth`, in a list that is empty at depth 0.
pub fn nested<T: Debug + Clone + 'static>(
    depth: usize,
    inner: impl Fn(usize) -> BoxedStrategy<T>,
) -> BoxedStrategy<Vec<T>> {
    depth.checked_sub(1).map_or(Just(Vec::new()).boxed(), |depth| vec(inner(depth), 0..=2).boxed())
}

fn choice(cols: usize, depth: usize) -> BoxedStrategy<Choice> {
    let flat = prop_oneof![Just(Choice::Nothing), vec(any::<i16>(), cols).prop_map(Choice::Numbers)];
    let Some(depth) = depth.checked_sub(1) else { return flat.boxed() };
    let more = (text(), positional(depth)).prop_map(|(text, next)| Choice::More { text, next: Box::new(next) });
    prop_oneof![2 => flat, 1 => more].boxed()
}

prop_compose! {
    fn positional_with(rows: usize, cols: usize, depth: usize)(
        offset in -100_000..100_000,
        mode in (any::<u8>(), 1..=3_u8).prop_map(|(high, low)| high & 0xf0 | low),
        cells in vec(of(vec(0..1_u64 << 40, cols)), rows),
        blob in of(blob()),
        words in vec(text(), 0..=3),
        raw in of(vec(1_u8.., 0..=9).prop_map(|bytes| CString::new(bytes).unwrap())),
        pair in any::<[Option<u128>; 2]>(),
        even in any::<u32>().prop_map(|number| number & !1),
        choice in choice(cols, depth),
        tail in of(vec(any::<u32>(), 0..=100).prop_map(|items| Box::new(Tail { items }))),
    ) -> Positional {
        Positional { offset, mode, rows, cols: cols as u8, cells, blob, words, raw, pair, even, cache: 0, choice, tail }
    }
}

pub fn positional(depth: usize) -> BoxedStrategy<Positional> {
    (0..4_usize, 0..20_usize).prop_flat_map(move |(rows, cols)| positional_with(rows, cols, depth)).boxed()
}

fn group() -> impl Strategy<Value = Group> {
    any::<(i8, f32)>().prop_map(|(size, weight)| Group { size, weight })
}

prop_compose! {
    fn flat()(
        (long_number, a_name_of_more_than_sixteen_bytes, flag, ratio, port) in any::<(i64, Option<i16>, bool, f64, Option<u16>)>(),
        (text, blob, group) in (text(), blob(), of(group())),
    ) -> Flat {
        Flat { long_number, a_name_of_more_than_sixteen_bytes, flag, ratio, text, port, blob, group }
    }
}

/// Fields that no sample type has a name for. There can be enough to make a map build its index.
fn extras() -> impl Strategy<Value = Vec<(String, i32)>> {
    vec((any::<u8>().prop_map(|number| format!("extra {number}")), any::<i32>()), 0..=40)
}

fn branch(depth: usize) -> BoxedStrategy<Branch> {
    let pair = any::<(i32, [bool; 2])>().prop_map(|(number, flags)| Branch::Pair(number, flags));
    prop_oneof![Just(Branch::Leaf), pair, frozen_tree(depth).prop_map(|tree| Branch::Tree(Box::new(tree)))].boxed()
}

pub fn frozen_tree(depth: usize) -> BoxedStrategy<FrozenTree> {
    let tagged = prop_oneof![
        Just(Tagged::NoData),
        text().prop_map(|name| Tagged::Named { name }),
        group().prop_map(Tagged::Merged)
    ];
    let map = btree_map(text(), any::<(char, Option<f64>)>(), 0..=3);
    (flat(), vec(any::<u32>(), 0..=40), map, nested(depth, branch), tagged, extras())
        .prop_map(|(flat, numbers, map, children, tagged, rest)| FrozenTree {
            flat,
            numbers,
            map,
            children,
            tagged,
            rest: rest.into_iter().collect(),
        })
        .boxed()
}

fn shape(depth: usize) -> BoxedStrategy<Shape> {
    let tree = (any::<Option<u64>>(), dano_tree(depth)).prop_map(|(zebra, tree)| Shape::Tree {
        zebra,
        tree: Box::new(tree),
        apple: dano::Color::default(),
    });
    prop_oneof![Just(Shape::Nothing), tree].boxed()
}

prop_compose! {
    fn unboxed_dano_tree(depth: usize)(
        (what, flat) in (any::<u32>(), flat()),
        points in vec(any::<(f32, f32)>().prop_map(|(x, y)| dano::Point { x, y }), 0..=12),
        (types, blobs) in (vec(text(), 0..=3), vec(blob(), 0..=3)),
        matrices in vec(any::<[f64; 2]>(), 0..=2),
        entry in of((any::<(i32, i64)>(), text())),
        (children, extras) in (nested(depth, shape), extras()),
    ) -> DanoTree {
        let entry = entry.map(|((device, directory), name)| dano::EntryRef { device, directory, name });
        let mut rest = dano::Message::default();
        extras.iter().for_each(|(name, number)| rest.add(name, number).unwrap());
        DanoTree { what, flat, points, types, blobs, matrices, entry, children, rest }
    }
}

pub fn dano_tree(depth: usize) -> BoxedStrategy<DanoTree> {
    unboxed_dano_tree(depth).boxed()
}

prop_compose! {
    pub fn packet()(
        dialect in prop_oneof![Just(Dialect::Spec), Just(Dialect::OpenMq)],
        (packet_type, flat, object, extras, payload) in (any::<u16>(), flat(), of(blob()), extras(), blob()),
    ) -> Packet<PacketProps> {
        let props = PacketProps { flat, object: object.map(gpacket::Object), rest: extras.into_iter().collect() };
        Packet::new(dialect, packet_type, props).with_payload(payload)
    }
}

//! Frozen values and frames: untyped, derived, from a stream and across a wrap.

#![no_main]

use marshalry::frozen::{self, Envelope, Frame, Raw, Value};
use marshalry_fuzz::rewrite;
use marshalry_tests::assert_twins_agree;
use marshalry_tests::samples::{Branch, FrozenTree, Group, Tagged};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    assert_twins_agree!(frozen::Options::new(), Twin, input);
    let untyped = rewrite!(frozen, Value, input).map(|value| format!("{value:#}"));
    assert_eq!(rewrite!(frozen, Raw, input).is_some(), untyped.is_some());
    let derived = [
        rewrite!(frozen, FrozenTree, input).is_some(),
        rewrite!(frozen, Vec<Option<Branch>>, input).is_some(),
        rewrite!(frozen, Tagged, input).is_some(),
        rewrite!(frozen, Group, input).is_some(),
    ];
    assert!(untyped.is_some() || !derived.contains(&true), "a derived type took malformed input");

    rewrite!(frozen, Frame<Envelope<Raw>>, input);
    let is_frame = rewrite!(frozen, Frame<Value>, input).is_some();
    assert_eq!(matches!(frozen::from_reader::<Frame<Value>>(input), Ok(Some(_))), is_frame);
    let (front, back) = input.split_at(input.len() / 3);
    assert_eq!(frozen::take_from_slices::<Frame<Value>>(front, back, &mut Vec::new()).is_ok(), is_frame);
});

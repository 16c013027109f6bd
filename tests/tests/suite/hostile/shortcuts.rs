//! A shortcut must accept nothing that the full reader refuses, and read nothing differently.

use marshalry::gpacket::{Dialect, Packet};
use marshalry::{Limits, dano, frozen, gpacket};
use marshalry_tests::assert_twins_agree;
use marshalry_tests::twins::quick::sample;

/// Calls `compare` on `bytes` with each bit flipped and each byte zeroed, and under each small `max_alloc`.
fn vary(mut bytes: Vec<u8>, compare: impl Fn(&[u8], Limits)) {
    (0..64).for_each(|max| compare(&bytes, Limits::new().max_alloc(max)));
    for index in 0..bytes.len() {
        let original = bytes[index];
        for changed in (0..8).map(|bit| original ^ 1 << bit).chain([0, original]) {
            bytes[index] = changed;
            compare(&bytes, Limits::new());
        }
    }
}

#[test]
fn frozen() {
    vary(frozen::to_vec(&sample()).unwrap(), |bytes, limits| {
        assert_twins_agree!(frozen::Options::new().limits(limits), Twin, bytes);
    });
}

#[test]
fn gpacket() {
    for dialect in [Dialect::Spec, Dialect::OpenMq] {
        vary(gpacket::to_vec(&Packet::new(dialect, 1, sample())).unwrap(), |bytes, limits| {
            assert_twins_agree!(gpacket::Options::new().limits(limits), Packet<Twin>, bytes);
        });
    }
}

#[test]
fn dano() {
    let little = dano::to_vec(&sample()).unwrap();
    let big = dano::Options::new().byte_order(dano::ByteOrder::Big).to_vec(&sample()).unwrap();
    // The order changes after the first field.
    let mixed = [&big[..72], &little[72..]].concat();
    for bytes in [little, big, mixed] {
        vary(bytes, |bytes, limits| assert_twins_agree!(dano::Options::new().limits(limits), Twin, bytes));
    }
}

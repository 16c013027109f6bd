//! A fast reader must accept nothing that the slow one refuses, and read nothing differently.

use marshalry::dano::{ByteOrder, Code, Format, Message};
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, ErrorKind, Limits, dano, frozen, gpacket};
use marshalry_tests::assert_twins_agree;
use marshalry_tests::twins::fast::{Twin, sample};

/// Calls `compare` on `bytes` with each bit flipped, each byte zeroed or lowered, and each four bytes reversed, and under each small
/// `max_alloc`.
fn vary(mut bytes: Vec<u8>, compare: impl Fn(&[u8], Limits)) {
    (0..64).for_each(|max| compare(&bytes, Limits::new().max_alloc(max)));
    for index in 0..bytes.len() {
        let original = bytes[index];
        for changed in (0..8).map(|bit| original ^ 1 << bit).chain([0, original.wrapping_sub(1), original]) {
            bytes[index] = changed;
            compare(&bytes, Limits::new());
        }
        let mut reversed = bytes.clone();
        reversed[index..bytes.len().min(index + 4)].reverse();
        compare(&reversed, Limits::new());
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

/// `value` in each format and byte order.
fn in_every_format(value: &impl dano::Encode) -> Vec<Vec<u8>> {
    let formats = [Format::Dano, Format::R5, Format::Haiku].map(|format| dano::Options::new().format(format));
    let big_endian = formats[..2].iter().map(|options| options.byte_order(ByteOrder::Big));
    formats.into_iter().chain(big_endian).map(|options| options.to_vec(value).unwrap()).collect()
}

/// A Haiku message whose first field is unknown, and covers the bytes of all the others.
fn with_overlapping_fields() -> Vec<u8> {
    #[derive(DanoMessage)]
    struct Covered<'a> {
        x: u8,
        #[dano(flatten)]
        twin: Twin<'a>,
    }

    let mut bytes = dano::Options::new().format(Format::Haiku).to_vec(&Covered { x: 0, twin: sample() }).unwrap();
    let area_len = u32::from_le_bytes(bytes[36..40].try_into().unwrap());
    // The field's size is its header's fourth word, and its name takes two bytes.
    bytes[68 + 12..][..4].copy_from_slice(&(area_len - 2).to_le_bytes());
    assert!(dano::from_slice::<Twin>(&bytes).unwrap_err().to_string().contains("fields overlap"));
    bytes
}

#[test]
fn message_fields() {
    let mut inputs = in_every_format(&sample());
    // In this one the byte order changes after the first field.
    inputs.push([&inputs[3][..72], &inputs[0][72..]].concat());
    // In these a number's field has two items.
    let mut doubled = Message::from_typed(&sample()).unwrap();
    doubled.add("short", &1_i16).unwrap();
    inputs.extend(in_every_format(&doubled));
    inputs.push(with_overlapping_fields());
    for bytes in inputs {
        vary(bytes, |bytes, limits| assert_twins_agree!(dano::Options::new().limits(limits), Twin, bytes));
    }
}

/// Both twins open and close a message by the fast paths. The check of a message that is given as bytes uses none.
#[test]
fn message_headers_and_ends() {
    #[derive(DanoMessage, Debug)]
    struct Outer {
        inner: Option<Empty>,
    }

    #[derive(DanoMessage, Debug)]
    struct Empty {}

    let mut inputs = in_every_format(&Outer { inner: Some(Empty {}) });
    let (little, big) = (inputs[0].clone(), inputs[3].clone());
    let index = little.len() - 24;
    // These have a little-endian index and end in a big-endian message, and another section in place of the index.
    inputs.push([&big[..index], &little[index..]].concat());
    inputs.extend([b"aDAF", b"nEDD"].map(|code| [&little[..index], code, &little[index + 4..]].concat()));
    for bytes in inputs {
        vary(bytes, |bytes, _| {
            let fast = dano::from_slice::<Outer>(bytes).map(drop);
            let slow = Message::new(0).add_as("m", Code::MSGG, bytes);
            match (fast, slow) {
                (Ok(()), slow) => slow.unwrap(),
                (Err(fast), Ok(())) => assert_eq!(fast.kind(), ErrorKind::TypeMismatch),
                (Err(_), Err(_)) => {}
            }
        });
    }
}

#[test]
fn an_r5_field_without_the_valid_bit_is_reported_as_that() {
    let mut bytes = dano::Options::new().format(Format::R5).to_vec(&sample()).unwrap();
    // The header has 17 bytes and the first field 9, so these are the flags of the second.
    bytes[17 + 9] &= !1;
    assert!(dano::from_slice::<Twin>(&bytes).unwrap_err().to_string().contains("lacks the valid bit"));
}

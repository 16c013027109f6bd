//! A fast reader must accept nothing that the slow one refuses, and read nothing differently.

use marshalry::dano::{ByteOrder, Code, Format, Message};
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, ErrorKind, Limits, dano, frozen, gpacket};
use marshalry_tests::assert_twins_agree;
use marshalry_tests::twins::fast::{Twin, sample};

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

/// `value` in each format and byte order.
fn in_every_format(value: &impl dano::Encode) -> Vec<Vec<u8>> {
    let formats = [Format::Dano, Format::R5, Format::Haiku].map(|format| dano::Options::new().format(format));
    let big_endian = formats[..2].iter().map(|options| options.byte_order(ByteOrder::Big));
    formats.into_iter().chain(big_endian).map(|options| options.to_vec(value).unwrap()).collect()
}

#[test]
fn message_fields() {
    let mut inputs = in_every_format(&sample());
    // In this one the byte order changes after the first field.
    inputs.push([&inputs[3][..72], &inputs[0][72..]].concat());
    for bytes in inputs {
        vary(bytes, |bytes, limits| assert_twins_agree!(dano::Options::new().limits(limits), Twin, bytes));
    }
}

/// Both twins open and close a message by the fast paths. The check of a message that is given as bytes uses none.
#[test]
fn message_headers_and_ends() {
    #[derive(DanoMessage, Debug)]
    struct Outer<'a> {
        inner: Twin<'a>,
    }

    for bytes in in_every_format(&Outer { inner: sample() }) {
        vary(bytes, |bytes, _| {
            let fast = dano::from_slice::<Outer>(bytes).map(drop).map_err(|error| error.kind());
            let slow = Message::new(0).add_as("m", Code::MSGG, bytes).map_err(|error| error.kind());
            match (fast, slow) {
                // A struct skips the unknown fields without comparing their names.
                (Ok(()), slow) => assert!(matches!(slow, Ok(()) | Err(ErrorKind::DuplicateField)), "{slow:?}"),
                (Err(fast), Ok(())) => assert!(![ErrorKind::Malformed, ErrorKind::UnexpectedEnd].contains(&fast)),
                (Err(_), Err(_)) => {}
            }
        });
    }
}

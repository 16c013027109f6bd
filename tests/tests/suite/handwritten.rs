//! Hand-written impls that write too little or too much, or go on after an error.

use marshalry::ErrorKind::*;
use marshalry::dano::{Format, Message};
use marshalry::gpacket::{Dialect, Packet, Props};
use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::{assert_encodes, assert_encodes_with, assert_fails, hex, kind};

const FORMATS: [Format; 3] = [Format::Dano, Format::R5, Format::Haiku];

/// Defines a type whose encoder is the same expression in each of the formats.
macro_rules! encoder {
    ($name:ident($content:ty) for $($format:ident)+: |$this:ident, $writer:ident| $body:expr) => {
        struct $name($content);
        $(encoder!(@$format $name, $this, $writer, $body);)+
    };
    (@gpacket $name:ident, $this:ident, $writer:ident, $body:expr) => {
        impl gpacket::EncodeValue for $name {
            fn encode_value(&self, $writer: &mut gpacket::ValueWriter<'_>) -> Result<()> {
                let $this = &self.0;
                $body
            }
        }
    };
    (@dano $name:ident, $this:ident, $writer:ident, $body:expr) => {
        impl dano::Encode for $name {
            fn encode(&self, $writer: &mut dano::Writer<'_, '_>) -> Result<()> {
                let $this = &self.0;
                $body
            }
        }
    };
    (@$format:ident $name:ident, $this:ident, $writer:ident, $body:expr) => {
        impl $format::Encode for $name {
            fn encode(&self, $writer: &mut $format::Writer<'_>) -> Result<()> {
                let $this = &self.0;
                $body
            }
        }
    };
}

#[derive(Frozen, GPacketProps, DanoMessage)]
struct Two<A, B> {
    a: A,
    b: B,
}

fn packet<P>(props: P) -> Packet<P> {
    Packet::new(Dialect::OpenMq, 1, props)
}

encoder!(Calls(usize) for frozen gpacket dano: |count, writer| (0..*count).try_for_each(|_| writer.write("text")));

#[test]
fn one_value_takes_exactly_one_write() {
    let text = "Two.a: encoder wrote 0 values for one; it must make exactly one call on its writer (at byte 16)";
    assert_fails(frozen::to_vec(&Two { a: Calls(0), b: Calls(2) }), Inconsistent, text);
    for calls in [0, 2] {
        let errors = [
            kind(frozen::to_vec(&Calls(calls))),
            kind(frozen::encoded_len(&[Calls(calls), Calls(2 - calls)])),
            kind(frozen::to_vec(&(1, Some(Box::new(Calls(calls)))))),
            kind(frozen::to_vec(&std::collections::BTreeMap::from([("key", Calls(calls))]))),
            kind(frozen::to_vec(&frozen::Frame(Calls(calls)))),
            kind(gpacket::to_vec(&packet(Two { a: Calls(calls), b: Calls(2 - calls) }))),
            kind(gpacket::encoded_len(&packet(Two { a: 1, b: Some(Calls(calls)) }))),
        ];
        assert_eq!(errors, [Inconsistent; 7]);
        assert_eq!(kind(dano::to_vec(&Two { a: [Calls(1), Calls(calls)], b: 1 })), InvalidValue);
    }
    assert_eq!(kind(dano::to_vec(&Two { a: Calls(2), b: 1 })), InvalidValue);
}

#[test]
fn a_module_makes_exactly_one_write_too() {
    mod silent {
        pub fn encode<W>(_: &i32, _: &mut W) -> super::Result<()> {
            Ok(())
        }
    }
    #[derive(Frozen, GPacketProps)]
    #[frozen(encode_only)]
    #[gpacket(encode_only)]
    struct Silent {
        #[frozen(with = "silent")]
        #[gpacket(with = "silent")]
        n: i32,
    }
    assert_eq!(
        [kind(frozen::to_vec(&Silent { n: 1 })), kind(gpacket::to_vec(&packet(Silent { n: 1 })))],
        [Inconsistent; 2]
    );
}

fn refuse<T>(_: &T) -> bool {
    false
}

/// Fails after writing more than its stand-in takes, and more than a writer's scratch holds.
#[derive(LwMsg, Frozen, DanoMessage)]
struct FailsLate {
    long: String,
    #[lwmsg(verify = "refuse")]
    #[frozen(verify = "refuse")]
    #[dano(verify = "refuse")]
    last: i32,
}

fn fails_late() -> FailsLate {
    FailsLate { long: "x".repeat(300), last: 0 }
}

#[test]
fn a_failed_write_leaves_nothing_behind() {
    encoder!(Recovers(()) for lwmsg frozen dano: |_none, writer| writer.write(&fails_late()).or_else(|_| writer.write(&7)));
    encoder!(RecoversText(()) for gpacket dano: |_none, writer| writer.write(&"\0".repeat(40_000)).or_else(|_| writer.write(&7)));

    assert_encodes!(lwmsg, &Recovers(()), hex("00000007"));
    assert_encodes!(frozen, &Two { a: [Recovers(())], b: 1 }, frozen::to_vec(&Two { a: [7], b: 1 }).unwrap());
    assert_encodes!(
        gpacket,
        &packet(Two { a: RecoversText(()), b: 1 }),
        gpacket::to_vec(&packet(Two { a: 7, b: 1 })).unwrap()
    );
    for options in FORMATS.map(|format| dano::Options::new().format(format)) {
        let expected = options.to_vec(&Two { a: 7, b: [7] }).unwrap();
        assert_encodes_with!(options, &Two { a: Recovers(()), b: [Recovers(())] }, expected);
        assert_encodes_with!(options, &Two { a: RecoversText(()), b: [RecoversText(())] }, expected);
    }
}

#[test]
fn a_failed_field_is_left_out() {
    encoder!(Lenient(()) for dano: |_none, writer| writer.write_message(0, |fields| {
        fields.write("a", "text with a\0NUL in it, and long enough").unwrap_err();
        fields.write("list", &[fails_late()]).unwrap_err();
        fields.write("a", &1).and_then(|()| fields.write("b", &2))
    }));
    impl frozen::Encode for Lenient {
        fn encode(&self, writer: &mut frozen::Writer<'_>) -> Result<()> {
            writer.write_hash(|hash| {
                hash.write("list", &[fails_late()]).unwrap_err();
                hash.write("a", &1).and_then(|()| hash.write("b", &2))
            })
        }
    }
    impl gpacket::Encode for Lenient {
        fn encode(&self, writer: &mut gpacket::Writer<'_>) -> Result<()> {
            writer.property("long", &"x".repeat(70_000)).unwrap_err();
            gpacket::Encode::encode(&Two { a: 1, b: "x".repeat(70_000) }, writer).unwrap_err();
            writer.write(&Props::from([("a", 1), ("b", 2)]))
        }
    }
    let two = Two { a: 1, b: 2 };
    assert_encodes!(frozen, &Lenient(()), frozen::to_vec(&two).unwrap());
    assert_encodes!(gpacket, &packet(Lenient(())), gpacket::to_vec(&packet(&two)).unwrap());
    for options in FORMATS.map(|format| dano::Options::new().format(format)) {
        assert_encodes_with!(options, &Lenient(()), options.to_vec(&two).unwrap());
    }
}

#[test]
fn an_error_ignored_past_the_writer_cannot_give_half_a_value() {
    encoder!(Swallows(()) for dano: |_none, writer| dano::Encode::encode(&fails_late(), writer).or(Ok(())));
    for options in FORMATS.map(|format| dano::Options::new().format(format)) {
        assert_eq!(kind(options.to_vec(&Swallows(()))), Inconsistent);
        assert_eq!(kind(options.to_vec(&Two { a: Swallows(()), b: 1 })), Inconsistent);
        assert_eq!(kind(options.to_vec(&Two { a: 1, b: vec![Swallows(())] })), Inconsistent);
    }
}

#[test]
fn to_slice_never_gives_the_buffers_old_bytes() {
    #[derive(LwMsg)]
    struct Run(#[lwmsg(range = "0..=5")] u32, u64, u64);
    encoder!(Fallback(bool) for lwmsg: |is_direct, writer| {
        let first = if *is_direct { lwmsg::Encode::encode(&Run(9, 0, 0), writer) } else { writer.write(&Run(9, 0, 0)) };
        first.or_else(|_| writer.write(&0xaabb_ccdd_u32))
    });
    let mut buffer = *b"SECRETSECRET";
    assert_eq!(kind(lwmsg::to_slice(&Fallback(true), &mut buffer)), BufferTooSmall);
    assert_eq!(lwmsg::to_slice(&Fallback(false), &mut buffer).unwrap(), 4);
    assert_eq!(buffer[..4], hex("aabbccdd"));
}

#[test]
fn every_verb_refuses_a_repeated_name() {
    encoder!(Names(Vec<usize>) for dano: |names, writer| {
        writer.write_message(0, |fields| names.iter().try_for_each(|name| fields.write(name.to_string(), &1)))
    });
    for options in FORMATS.map(|format| dano::Options::new().format(format)) {
        for count in [1, 15, 300, 5000] {
            let unique = Names((0..count).collect());
            let bytes = options.to_vec(&unique).unwrap();
            assert_eq!(dano::from_slice::<Message>(&bytes).unwrap().len(), count);
            assert_encodes_with!(options, &unique, bytes);
            for repeated in [0, count - 1] {
                let twice = Names((0..count).chain([repeated]).collect());
                for error in [options.to_vec(&twice).unwrap_err(), options.encoded_len(&twice).unwrap_err()] {
                    assert_eq!((error.kind(), error.path().to_string()), (DuplicateField, repeated.to_string()));
                }
            }
        }
    }
}

#[test]
fn more_than_4_gib_is_too_large() {
    #[derive(DanoMessage, LwMsg)]
    #[dano(encode_only)]
    #[lwmsg(encode_only)]
    struct Blobs<'a> {
        #[lwmsg(len_prefix = "u32", each(len_prefix = "u32"))]
        blobs: Vec<&'a [u8]>,
        #[lwmsg(len_prefix = "u8")]
        tail: Vec<i64>,
    }
    let blob = vec![0; 8 << 20];
    for tail in [0, 24, 25, 26] {
        let value = Blobs { blobs: vec![&blob; 600], tail: vec![0; tail] };
        for options in FORMATS.map(|format| dano::Options::new().format(format)) {
            assert_eq!(
                [kind(options.encoded_len(&value)), kind(options.to_slice(&value, &mut [0; 64]))],
                [TooLarge; 2]
            );
        }
        let len = usize::try_from(600 * (4 + (8_u64 << 20)) + 5 + 8 * tail as u64);
        assert_eq!(lwmsg::encoded_len(&value).map_err(|error| error.kind()), len.map_err(|_| TooLarge));
    }
    assert_eq!(kind(frozen::encoded_len(&vec![(&blob[..],); 600])), TooLarge);
}

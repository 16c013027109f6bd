//! Every valid vector, cut at every byte and changed at every byte.

use marshalry::ErrorKind::UnexpectedEnd;
use marshalry::gpacket::{Packet, Props};
use marshalry::lwmsg::Context;
use marshalry::{Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::peer::pipe_holding;
use marshalry_tests::samples::{DanoTree, FrozenTree, PacketProps};
use marshalry_tests::{Case, with_lwmsg_type};

/// `decoders` runs each decoder and gives their results; the first accepts `bytes`.
fn abuse(case: &Case, decoders: impl Fn(&[u8]) -> Vec<Result<()>>) {
    let mut bytes = case.bytes();
    decoders(&bytes).swap_remove(0).unwrap();
    for len in 0..bytes.len() {
        for result in decoders(&bytes[..len]) {
            assert_eq!(result.unwrap_err().kind(), UnexpectedEnd, "{} cut to {len}", case.name());
        }
    }
    for index in 0..bytes.len() {
        let original = bytes[index];
        for changed in [0, 0xff, original ^ 0x01, original ^ 0x08, original ^ 0x80, original.wrapping_sub(1)] {
            bytes[index] = changed;
            for error in decoders(&bytes).into_iter().filter_map(Result::err) {
                assert!(error.offset().is_some_and(|offset| offset <= bytes.len()), "{}: {error}", case.name());
            }
        }
        bytes[index] = original;
    }
}

#[test]
fn lwmsg() {
    for case in Case::all("lwmsg", "accept") {
        with_lwmsg_type!(case.text("type"), T => abuse(&case, |bytes| {
            if case.name() != "fds" {
                return vec![lwmsg::from_slice::<T>(bytes).map(drop)];
            }
            let mut context = Context::new();
            (0..3).for_each(|_| context.push_descriptor(pipe_holding("")));
            vec![lwmsg::decode_with::<T>(bytes, &mut context).map(drop)]
        }), assert_eq!(case.name(), "aliased_ring"));
    }
}

#[test]
fn frozen() {
    use frozen::{Envelope, Frame, Raw, Value, from_slice};
    for case in Case::all("frozen", "accept") {
        abuse(&case, |bytes| match case.text("kind") {
            "frame" => {
                vec![from_slice::<Frame<Value>>(bytes).map(drop), from_slice::<Frame<Envelope<Raw>>>(bytes).map(drop)]
            }
            _ => vec![from_slice::<Value>(bytes).map(drop), from_slice::<FrozenTree>(bytes).map(drop)],
        });
    }
}

#[test]
fn gpacket() {
    for case in Case::all("gpacket", "accept") {
        abuse(&case, |bytes| {
            vec![
                gpacket::from_slice::<Packet<Props>>(bytes).map(drop),
                gpacket::from_slice::<Packet<PacketProps>>(bytes).map(drop),
            ]
        });
    }
}

#[test]
fn dano() {
    for case in Case::all("dano", "cases").into_iter().filter(|case| case.text("expect") == "ok") {
        abuse(&case, |bytes| {
            let rewritten =
                dano::from_slice::<dano::Message>(bytes).map(|message| drop(dano::to_vec(&message).unwrap()));
            vec![
                rewritten,
                dano::View::new(bytes).map(|view| drop(view.to_string())),
                dano::from_slice::<DanoTree>(bytes).map(drop),
            ]
        });
    }
}

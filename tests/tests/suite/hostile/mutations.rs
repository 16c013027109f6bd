//! Every valid vector, cut at every byte and changed at every byte. What then decodes must also be written back.

use marshalry::ErrorKind::UnexpectedEnd;
use marshalry::gpacket::{Packet, Props};
use marshalry::lwmsg::Context;
use marshalry::{Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::peer::pipe_holding;
use marshalry_tests::samples::{DanoTree, FrozenTree, PacketProps};
use marshalry_tests::strategies::{dano_tree, examples};
use marshalry_tests::{Case, with_lwmsg_type};

/// Cuts and changes the first `reach` bytes. `decoders` runs each decoder and gives their results; the first
/// accepts `bytes`.
pub fn abuse(name: &str, mut bytes: Vec<u8>, reach: usize, decoders: impl Fn(&[u8]) -> Vec<Result<()>>) {
    decoders(&bytes).swap_remove(0).unwrap();
    for len in (0..bytes.len().min(reach)).chain(bytes.len().checked_sub(1)) {
        for result in decoders(&bytes[..len]) {
            assert_eq!(result.unwrap_err().kind(), UnexpectedEnd, "{name} cut to {len}");
        }
    }
    for index in 0..bytes.len().min(reach) {
        let original = bytes[index];
        for changed in [0, 0xff, original ^ 0x01, original ^ 0x08, original ^ 0x80, original.wrapping_sub(1)] {
            bytes[index] = changed;
            for error in decoders(&bytes).into_iter().filter_map(Result::err) {
                assert!(error.offset().is_some_and(|offset| offset <= bytes.len()), "{name}: {error}");
            }
        }
        bytes[index] = original;
    }
}

fn abuse_case(case: &Case, decoders: impl Fn(&[u8]) -> Vec<Result<()>>) {
    abuse(case.name(), case.bytes(), usize::MAX, decoders);
}

/// Decodes `$bytes` as a `$type`. What decodes must encode, and read back the same: in print, since NaN is not equal.
macro_rules! rewrites {
    ($format:ident, $type:ty, $bytes:expr) => {
        $format::from_slice::<$type>($bytes).map(|value| {
            let bytes = $format::to_vec(&value).unwrap();
            assert_eq!(format!("{:?}", $format::from_slice::<$type>(&bytes).unwrap()), format!("{value:?}"));
        })
    };
}

pub fn message_decoders(bytes: &[u8]) -> Vec<Result<()>> {
    let rewritten = dano::from_slice::<dano::Message>(bytes).map(|message| {
        assert_eq!(dano::from_slice::<dano::Message>(&dano::to_vec(&message).unwrap()).unwrap(), message);
    });
    let derived = dano::from_slice::<DanoTree>(bytes).map(drop);
    vec![rewritten, dano::View::new(bytes).map(|view| drop(view.to_string())), derived]
}

#[test]
fn lwmsg() {
    for case in Case::all("lwmsg", "accept") {
        with_lwmsg_type!(case.text("type"), T => abuse_case(&case, |bytes| {
            // A handle reads back as the other side's.
            if matches!(case.text("type"), "Handles" | "KeyIn" | "KeyOut" | "RegSetValue") {
                return vec![lwmsg::from_slice::<T>(bytes).map(drop)];
            } else if case.name() != "fds" {
                return vec![rewrites!(lwmsg, T, bytes)];
            }
            let mut context = Context::new();
            (0..3).for_each(|_| context.push_descriptor(pipe_holding("")));
            vec![lwmsg::decode_with::<T>(bytes, &mut context).map(drop)]
        }), assert_eq!(case.name(), "aliased_ring"));
    }
}

#[test]
fn frozen() {
    use frozen::{Envelope, Frame, Raw, Value};
    for case in Case::all("frozen", "accept") {
        abuse_case(&case, |bytes| match case.text("kind") {
            "frame" => {
                vec![rewrites!(frozen, Frame<Value>, bytes), rewrites!(frozen, Frame<Envelope<Raw>>, bytes)]
            }
            _ => vec![rewrites!(frozen, Value, bytes), rewrites!(frozen, FrozenTree, bytes)],
        });
    }
}

#[test]
fn gpacket() {
    for case in Case::all("gpacket", "accept") {
        abuse_case(&case, |bytes| {
            vec![rewrites!(gpacket, Packet<Props>, bytes), rewrites!(gpacket, Packet<PacketProps>, bytes)]
        });
    }
}

#[test]
fn dano() {
    let cases = [Case::all("dano", "cases"), Case::all("r5-haiku", "cases")].concat();
    for case in cases.iter().filter(|case| case.text("expect") == "ok") {
        abuse_case(case, message_decoders);
    }
}

#[test]
fn derived_messages() {
    let tree = examples(dano_tree(0)).find(|tree| tree.entry.is_some() && !tree.flat.blob.is_empty()).unwrap();
    for format in [dano::Format::Dano, dano::Format::R5, dano::Format::Haiku] {
        let options = dano::Options::new().format(format);
        let bytes = options.to_vec(&DanoTree { blobs: vec![vec![1]], children: vec![], ..tree.clone() }).unwrap();
        abuse("a derived type", bytes, usize::MAX, |bytes| {
            vec![dano::from_slice::<DanoTree>(bytes).map(|tree| {
                let again = options.to_vec(&tree).unwrap();
                assert_eq!(options.to_vec(&dano::from_slice::<DanoTree>(&again).unwrap()).unwrap(), again);
            })]
        });
    }
}

//! Frames, envelopes and the circular buffer.

use std::time::{Duration, UNIX_EPOCH};

use marshalry::ErrorKind::*;
use marshalry::frozen::{self, Envelope, EnvelopeKeys, Frame, Hash, Raw, Timeval, Value};
use marshalry_tests::{Case, kind};

#[test]
fn a_frame_may_wrap_at_any_byte() {
    let bytes = Case::named("frozen", "accept", "frame_diameter_binary_details_first").bytes();
    let frame: Frame<Value> = frozen::from_slice(&bytes).unwrap();
    for wrap in 0..=bytes.len() {
        let mut ring = vec![0xaa; bytes.len() + 3];
        let (first, second) = ring.split_at_mut(wrap);
        assert_eq!(frozen::to_slices(&frame, first, second).unwrap(), bytes.len());
        assert_eq!(ring, [&bytes[..], &[0xaa; 3]].concat());

        let ((first, second), joined) = (ring.split_at(wrap), &mut Vec::new());
        let (envelope, len) = frozen::take_from_slices::<Frame<Envelope<Raw>>>(first, second, joined).unwrap();
        assert_eq!((envelope.0.details.decode::<Value>().unwrap(), len), (frame.0["details"].clone(), bytes.len()));

        if let Some((first, second)) = ring[..bytes.len() - 1].split_at_mut_checked(wrap) {
            assert_eq!(kind(frozen::take_from_slices::<Frame<Value>>(first, second, joined)), UnexpectedEnd);
            assert_eq!(kind(frozen::to_slices(&frame, first, second)), BufferTooSmall);
        }
    }
}

#[test]
fn a_reply_crosses_the_contexts_and_keeps_the_keys() {
    #[derive(Debug)]
    struct Terse;
    impl EnvelopeKeys for Terse {
        const MESSAGE: &str = "m";
        const DETAILS: &str = "d";
    }
    let mut request = Envelope::<_, Terse>::with_keys("PING", Hash::new());
    (request.sender_context, request.context) = (Some(1.into()), Some("theirs".into()));
    let reply = Value::from_typed(&request.reply("PONG", Hash::new())).unwrap();
    assert_eq!(reply.to_string(), r#"{"sender_context": "theirs", "context": 1, "m": "PONG", "d": {}}"#);
    assert_eq!(reply.to_typed::<Envelope<Hash, Terse>>().unwrap().message, "PONG");
    assert_eq!(kind(reply.to_typed::<Envelope<Hash>>()), MissingField);
}

#[test]
fn frames_and_details_must_be_hashes() {
    assert_eq!(kind(frozen::to_vec(&Frame(vec![Hash::new()]))), TypeMismatch);
    assert_eq!(kind(frozen::encoded_len(&Envelope::new("M", ()))), TypeMismatch);
    let scalar_details = Value::from(Hash::from_iter([("message", "M"), ("details", "text")]));
    assert_eq!(kind(scalar_details.to_typed::<Envelope<Value>>()), TypeMismatch);

    let bytes = Case::named("frozen", "accept", "frame_minimal").bytes();
    assert_eq!(frozen::to_vec(&frozen::from_slice::<Frame<Envelope<Raw>>>(&bytes).unwrap()).unwrap(), bytes);
}

#[test]
fn a_sent_time_is_a_real_time() {
    let before_1970 = UNIX_EPOCH - Duration::from_millis(1500);
    assert_eq!(Timeval::from(before_1970), Timeval { seconds: -2, microseconds: 500_000 });
    assert_eq!(Timeval::from(before_1970).to_system_time(), Some(before_1970));
    assert_eq!(kind(frozen::to_vec(&Timeval { seconds: 0, microseconds: 1_000_000 })), InvalidValue);
    assert_eq!(kind(Value::from(4).to_typed::<frozen::TraceLevel>()), InvalidValue);
}

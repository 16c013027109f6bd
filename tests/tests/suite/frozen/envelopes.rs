//! What an envelope keeps, and details that its name selects.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use marshalry::ErrorKind::*;
use marshalry::frozen::{self, Envelope, Frame, Hash, Options, Timeval, Value};
use marshalry::{Frozen, Limits, Result};
use marshalry_tests::kind;
use serde_json::json;

#[derive(Frozen, Clone, Debug, PartialEq)]
struct Answer {
    found: bool,
}

#[derive(Frozen, Clone, Debug, PartialEq)]
enum Details {
    #[frozen(message = "PING")]
    Ping,
    #[frozen(message = "LOOKUP", alias = "FIND")]
    Lookup { number: String },
    #[frozen(message = "LOOKUP-DONE")]
    Done(Answer),
    #[frozen(other)]
    Other(String, Hash),
}

fn value(json: serde_json::Value) -> Value {
    serde_json::from_value(json).unwrap()
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn unknown_keys_are_written_back_but_not_copied_to_a_reply() -> Result<()> {
    let sent = parsed(r#"{"message": "M", "details": {}, "sctx": 7, "route": ["a"]}"#);
    let mut envelope: Envelope<Hash> = sent.to_typed()?;
    assert_eq!(frozen::to_vec(&envelope)?, frozen::to_vec(&sent)?);
    assert!(envelope.reply("R", Hash::new()).rest.is_empty());
    envelope.rest.insert("sender", "me");
    assert_eq!(kind(frozen::to_vec(&envelope)), DuplicateField);

    let large = frozen::to_vec(&value(json!({ "message": "M", "details": {}, "x": "x".repeat(9000) })))?;
    assert_eq!(
        kind(Options::new().limits(Limits::new().max_alloc(5000)).from_slice::<Envelope<Hash>>(&large)),
        LimitExceeded
    );
    Ok(())
}

#[test]
fn the_name_selects_the_details_in_any_order_of_keys() -> Result<()> {
    for (name, fields, details) in [
        ("PING", "{}", Details::Ping),
        ("LOOKUP", r#"{"number": "1"}"#, Details::Lookup { number: "1".into() }),
        ("LOOKUP-DONE", r#"{"found": true}"#, Details::Done(Answer { found: true })),
        ("NEW", r#"{"a": 1}"#, Details::Other("NEW".into(), Hash::from([("a", 1)]))),
    ] {
        let read: Envelope<Box<Details>> =
            parsed(&format!(r#"{{"details": {fields}, "message": "{name}"}}"#)).to_typed()?;
        assert_eq!(*read.details, details);
        let expected = parsed(&format!(r#"{{"message": "{name}", "details": {fields}}}"#));
        assert_eq!(frozen::to_vec(&Envelope::of(&details))?, frozen::to_vec(&expected)?);
    }
    Ok(())
}

#[test]
fn a_name_that_disagrees_with_the_details_is_refused() {
    #[derive(Frozen, Debug)]
    enum Only {
        #[frozen(message = "PING")]
        Ping,
    }

    let other = |name: &str| Details::Other(name.into(), Hash::new());
    assert!(frozen::to_vec(&Envelope::new("FIND", Details::Lookup { number: "1".into() })).is_ok());
    assert_eq!(kind(frozen::to_vec(&Envelope::new("LOOKUP", Details::Ping))), Inconsistent);
    assert_eq!(kind(frozen::to_vec(&Envelope::new("A", other("B")))), Inconsistent);
    assert_eq!(kind(frozen::to_vec(&Envelope::of(other("PING")))), InvalidValue);
    assert_eq!([kind(frozen::to_vec(&Details::Ping)), kind(value(json!({})).to_typed::<Details>())], [TypeMismatch; 2]);
    assert_eq!(kind(value(json!({ "message": "X", "details": {} })).to_typed::<Envelope<Only>>()), UnknownVariant);
}

#[test]
fn a_frame_that_does_not_decode_still_has_a_length() -> Result<()> {
    let ring = [frozen::to_vec(&Frame(Hash::from([("details", Hash::new())])))?, vec![9; 5]].concat();
    for split in 0..ring.len() {
        assert_eq!(frozen::frame_len(&ring[..split], &ring[split..])?, 32);
    }
    assert_eq!([3, 31].map(|len| kind(frozen::frame_len(&ring[..len], &[]))), [UnexpectedEnd; 2]);
    Ok(())
}

#[test]
fn a_timeval_converts_to_a_system_time() -> Result<()> {
    let time = SystemTime::try_from(Timeval { seconds: -2, microseconds: 500_000 })?;
    assert_eq!(time, UNIX_EPOCH - Duration::from_millis(1500));
    assert_eq!(kind(SystemTime::try_from(Timeval { seconds: 0, microseconds: 1_000_000 })), InvalidValue);
    Ok(())
}

#[test]
fn a_value_deserializes_unless_frozen_cannot_hold_it() {
    assert_eq!(
        parsed(r#"{"b": [1, -2, 0.5, null], "a": true}"#).to_string(),
        r#"{"b": [1, -2, 0.5, undef], "a": true}"#
    );
    assert!(serde_json::from_value::<Value>(json!(u64::MAX)).is_err());
}

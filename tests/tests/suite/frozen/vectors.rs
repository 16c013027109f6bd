//! The specification's examples, and the bytes of an independent model.

use marshalry::ErrorKind::*;
use marshalry::Frozen;
use marshalry::frozen::{self, Envelope, Frame, Hash, Raw, Timeval, TraceLevel, Value};
use marshalry_tests::{Case, assert_encodes, assert_fails, assert_wire, hex, items, kind};
use serde_json::Value as Json;

fn value(json: &Json) -> Value {
    let (tag, content) = json.as_object().unwrap().iter().next().unwrap();
    let text = content.as_str().unwrap_or_default();
    match tag.as_str() {
        "undef" => Value::Undef,
        "bool" => content.as_bool().into(),
        "int" => text.parse::<i64>().unwrap().into(),
        "double" => f64::from_bits(u64::from_str_radix(text, 16).unwrap()).into(),
        "str" => text.into(),
        "bytes" => Value::String(hex(text)),
        "array" => items(content).map(value).collect(),
        _ => items(content)
            .map(|pair| (value(&pair[0]).as_bytes().unwrap().to_vec(), value(&pair[1])))
            .collect::<Hash>()
            .into(),
    }
}

#[test]
fn every_accept_case_holds_in_both_directions() {
    for case in Case::all("frozen", "accept") {
        let (listed, bytes, canonical) = (value(&case.0["value"]), case.bytes(), case.canonical_bytes());
        let decoded = if case.text("kind") == "frame" {
            assert_encodes!(frozen, &Frame(&listed), canonical);
            let Frame(decoded) = frozen::from_slice::<Frame<Value>>(&bytes).unwrap();
            assert_encodes!(frozen, &Frame(&decoded), canonical);
            decoded
        } else {
            assert_encodes!(frozen, &listed, canonical);
            let decoded: Value = frozen::from_slice(&bytes).unwrap();
            assert_encodes!(frozen, &decoded, canonical);
            decoded
        };
        // As text, since a NaN does not equal itself and order does not count for equality.
        assert_eq!(decoded.to_string(), listed.to_string(), "{}", case.name());
    }
}

#[test]
fn every_frame_gives_equal_values_through_an_envelope() {
    for case in Case::all("frozen", "accept").into_iter().filter(|case| case.text("kind") == "frame") {
        let mut listed = value(&case.0["value"]);
        let envelope = frozen::from_slice::<Frame<Envelope<Value>>>(&case.bytes()).unwrap().0;
        assert_eq!(Some(envelope.message.as_str()), listed["message"].as_str());
        assert_eq!(envelope.details, listed["details"]);
        if envelope.context.is_none() {
            listed.as_hash_mut().unwrap().remove("context");
        }
        assert_eq!(Value::from_typed(&envelope).unwrap(), listed);
    }
    let bytes = Case::named("frozen", "accept", "frame_rest_request_all_members").bytes();
    let request = frozen::from_slice::<Frame<Envelope<Raw>>>(&bytes).unwrap().0;
    assert_eq!((request.sender.as_deref(), request.trace_level), (Some("REST-SERVER"), Some(TraceLevel::Debug)));
    assert_eq!(request.sent, Some(Timeval { seconds: 1_700_000_000, microseconds: 123_456 }));
    assert_eq!(request.details.decode::<Value>().unwrap()["rest"]["remote_port"], 50412.into());
}

#[test]
fn every_malformed_case_fails_with_a_fitting_kind() {
    #[derive(Frozen, Debug)]
    struct Skips {}

    for case in Case::all("frozen", "malformed") {
        let bytes = case.bytes();
        let found = match (case.text("kind"), case.name()) {
            (_, "frame_empty_envelope") => kind(frozen::from_slice::<Frame<Envelope<Value>>>(&bytes)),
            ("frame", _) => kind(frozen::from_slice::<Frame<Value>>(&bytes)),
            _ => {
                // The same fault under a key that is only skipped.
                let len = (12 + bytes.len() as u32) | 8 << 24;
                let skipped = [&len.to_le_bytes()[..], &hex("01000000 0100000478000000"), &bytes].concat();
                assert!(frozen::from_slice::<Skips>(&skipped).is_err() && frozen::from_slice::<Raw>(&bytes).is_err());
                kind(frozen::from_slice::<Value>(&bytes))
            }
        };
        let expected = match case.name() {
            "short_header" | "double_truncated" | "string_missing_padding" | "string_overruns" | "frame_truncated" => {
                UnexpectedEnd
            }
            "type_0" | "type_9" => UnknownType,
            "frame_not_hash" => TypeMismatch,
            "frame_empty_envelope" => MissingField,
            _ => Malformed,
        };
        assert_eq!(found, expected, "{}", case.name());
    }
    let bytes = Case::named("frozen", "malformed", "child_overruns_parent").bytes();
    assert_fails(frozen::from_slice::<Value>(&bytes), Malformed, "[0][0]: element needs 8 bytes, 4 left (at byte 16)");
}

#[test]
fn the_specifications_array_and_hash_hold_through_derived_types() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Outer<'a>(char, (&'a str, f64));
    assert_wire!(frozen, Outer('X', ("Y", 3.5)), Case::named("frozen", "accept", "nested_array").bytes());

    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(rename_all = "UPPERCASE")]
    struct This {
        this1: That,
    }
    #[derive(Frozen, Debug, PartialEq)]
    struct That {
        #[frozen(rename = "THAT1")]
        that: Empty,
    }
    #[derive(Frozen, Debug, PartialEq)]
    struct Empty;
    assert_wire!(frozen, This { this1: That { that: Empty } }, Case::named("frozen", "accept", "nested_hash").bytes());
}

#[test]
fn a_flattened_value_loses_nothing() {
    #[derive(Frozen)]
    struct Known<'a> {
        sender: &'a str,
        sender_context: u32,
        #[frozen(flatten)]
        rest: Value,
    }
    let bytes = Case::named("frozen", "accept", "frame_rest_request_all_members").bytes();
    let known: Frame<Known> = frozen::from_slice(&bytes).unwrap();
    assert_eq!(known.0.rest.as_hash().unwrap().len(), 5);
    assert_encodes!(frozen, &known, bytes);
}

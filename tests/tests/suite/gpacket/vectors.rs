//! Packets that Open MQ's own class wrote, odd ones, and the specification's diagram.

use marshalry::ErrorKind::*;
use marshalry::gpacket::{self, Dialect, Flags, Object, Packet, Props, RawProps, Text, Value};
use marshalry_tests::{Case, assert_encodes, assert_fails, assert_wire, hex, items};
use serde_json::Value as Json;

pub(super) fn value(kind: &str, json: &Json) -> Value {
    let (text, number) = (json.as_str().unwrap_or_default(), json.as_i64().unwrap_or_default());
    match kind {
        "BOOLEAN" => json.as_bool().unwrap().into(),
        "BYTE" => (number as i8).into(),
        "SHORT" => (number as i16).into(),
        "INTEGER" => (number as i32).into(),
        "LONG" => text.parse::<i64>().unwrap().into(),
        "FLOAT" => f32::from_bits(u32::from_str_radix(text, 16).unwrap()).into(),
        "DOUBLE" => f64::from_bits(u64::from_str_radix(text, 16).unwrap()).into(),
        "OBJECT" => Object(hex(text)).into(),
        _ if json.is_array() => {
            Text::from_utf16(&items(json).map(|unit| unit.as_u64().unwrap() as u16).collect::<Vec<_>>()).into()
        }
        _ => text.into(),
    }
}

#[test]
fn every_accept_case_holds_in_both_directions() {
    for case in Case::all("gpacket", "accept") {
        let listed = Packet {
            dialect: Dialect::OpenMq,
            packet_type: case.0["type"].as_u64().unwrap() as u16,
            timestamp: case.text("timestamp").parse().unwrap(),
            sequence: case.text("sequence").parse::<i64>().unwrap() as u64,
            flags: Flags::from_bits(case.0["flags"].as_u64().unwrap() as u32).unwrap(),
            props: items(&case.0["props"])
                .map(|it| (it[0].as_str().unwrap(), value(it[1].as_str().unwrap(), &it[2])))
                .collect::<Props>(),
            payload: hex(case.text("payload_hex")),
        };
        let mut bytes = case.bytes();
        let decoded: Packet<Props> = gpacket::from_slice(&bytes).unwrap();
        // As text, since a NaN does not equal itself and order does not count for equality.
        assert_eq!(format!("{decoded:?}"), format!("{listed:?}"));
        if case.name() == "empty_property_section" {
            let options = gpacket::Options::new().empty_section(true);
            assert_eq!(options.to_vec(&listed).unwrap(), bytes);
            assert_eq!(options.props_to_vec(&listed.props, listed.dialect).unwrap(), bytes[36..]);
            (bytes[7], bytes[15]) = (36, 0);
            bytes.truncate(36);
        }
        assert_encodes!(gpacket, &listed, bytes);
        assert_encodes!(gpacket, &decoded, bytes);
        assert_encodes!(gpacket, &gpacket::from_slice::<Packet<RawProps, &[u8]>>(&bytes).unwrap(), bytes);
    }
}

#[test]
fn every_odd_case_has_its_verdict() {
    for case in Case::all("gpacket", "odd") {
        let expected = match case.name() {
            "magic_first" => Ok("{}"),
            "bad_magic" => Err(WrongFormat),
            "version_351" | "property_version_2" => Err(UnsupportedVersion),
            "truncated_header" | "truncated_payload" => Err(UnexpectedEnd),
            "size_negative" | "size_smaller_than_contents" | "property_size_negative" | "property_size_4" => {
                Err(Malformed)
            }
            "count_negative"
            | "count_too_high"
            | "bytes_after_last_property"
            | "empty_name"
            | "object_16_bit_length" => Err(Malformed),
            "duplicate_name" => Ok(r#"{"a": STRING "two"}"#),
            "unknown_type_10" => Err(UnknownType),
            "boolean_2" => Ok(r#"{"b": BOOLEAN true}"#),
            "nan_with_payload" => Ok(r#"{"f": FLOAT NaN, "d": DOUBLE NaN}"#),
            "utf_raw_nul" => Ok(r#"{"s": STRING "a\0b"}"#),
            "utf_four_byte" => Ok(r#"{"s": STRING "😀"}"#),
            "utf_overlong" | "utf_cut_short" => Err(InvalidText),
            "object_exact_length" => Ok(r#"{"o": OBJECT <9 bytes: ac ed 00 05 74 00 02 68 69>}"#),
            "object_not_serialization" => Ok(r#"{"o": OBJECT <4 bytes: 01 02 03 04>}"#),
            other => panic!("no verdict for {other}"),
        };
        let found = gpacket::from_slice::<Packet<Props>>(&case.bytes()).map(|packet| packet.props.to_string());
        assert_eq!(found.as_deref().map_err(|error| error.kind()), expected, "{}", case.name());
        let skipped = gpacket::from_slice::<Packet<()>>(&case.bytes());
        assert_eq!(skipped.err().map(|error| error.kind()), expected.err(), "{}", case.name());
    }
}

#[test]
fn nan_is_written_as_java_writes_it() {
    let odd: Packet<Props> = gpacket::from_slice(&Case::named("gpacket", "odd", "nan_with_payload").bytes()).unwrap();
    assert_eq!(
        gpacket::props_to_vec(&odd.props, odd.dialect).unwrap(),
        Case::named("gpacket", "accept", "nan_canonicalised").bytes()[36..]
    );
}

#[test]
fn each_fault_has_its_own_words() {
    let decode = |name| gpacket::from_slice::<Packet<Props>>(&Case::named("gpacket", "odd", name).bytes());
    assert_fails(
        decode("bad_magic"),
        WrongFormat,
        "not a GPacket: the magic 7fffe3c2 is at neither byte 0 nor byte 8 (at byte 0)",
    );
    assert_fails(decode("version_351"), UnsupportedVersion, "packet version is 351, not 350 (at byte 0)");
    assert_fails(
        decode("size_smaller_than_contents"),
        Malformed,
        "property size is 17, but the packet size leaves 0 (at byte 12)",
    );
    assert_fails(decode("unknown_type_10"), UnknownType, "a: type code 10 is not defined (at byte 47)");
}

#[test]
fn the_spec_dialect_follows_the_diagram() {
    let bytes = hex("7fffe3c2 015e 0102 00000040 0000001a 1112131415161718 2122232425262728 84000001
                     00000001 00000002  0001 6f 0009 0002 aced  0001 6e 0004 000003e8  6869");
    let packet = Packet {
        timestamp: 0x1112_1314_1516_1718,
        sequence: 0x2122_2324_2526_2728,
        flags: Flags::A | Flags::a | Flags::f,
        ..Packet::new(
            Dialect::Spec,
            0x0102,
            Props::from_iter([("o", Value::from(Object(hex("aced")))), ("n", 1000.into())]),
        )
    };
    assert_wire!(gpacket, packet.clone().with_payload(&b"hi"[..]), bytes);

    // Forwarding in the other dialect rewrites the OBJECT's length.
    let forwarded = Packet { dialect: Dialect::OpenMq, ..gpacket::from_slice::<Packet<RawProps>>(&bytes).unwrap() };
    assert_eq!(
        gpacket::from_slice::<Packet<Props>>(&gpacket::to_vec(&forwarded).unwrap()).unwrap().props,
        packet.props
    );
}

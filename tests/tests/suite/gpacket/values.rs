//! Text, lengths and names at their edges.

use std::borrow::Cow;

use marshalry::ErrorKind::*;
use marshalry::GPacketProps;
use marshalry::gpacket::{self, Dialect, Object, Packet, Props, Text, Value};
use marshalry_tests::{Case, assert_encodes, hex, kind};

#[derive(GPacketProps, Debug, PartialEq)]
struct One<T> {
    s: T,
}

fn accepted(name: &str) -> Vec<u8> {
    Case::named("gpacket", "accept", name).bytes().split_off(36)
}

#[test]
fn text_is_borrowed_where_both_forms_agree() {
    let (agreeing, differing) = (accepted("string_width_boundaries"), accepted("string_supplementary"));
    let read = |bytes| gpacket::props_from_slice::<One<Cow<str>>>(bytes, Dialect::OpenMq).unwrap().s;
    assert!(matches!(read(&agreeing), Cow::Borrowed("\u{1}\u{7f}\u{80}\u{7ff}\u{800}\u{d7ff}\u{e000}\u{ffff}")));
    assert_eq!(read(&differing), "😀\u{10000}\u{10ffff}");
    assert_eq!(kind(gpacket::props_from_slice::<One<&str>>(&differing, Dialect::OpenMq)), InvalidText);
}

#[test]
fn only_text_keeps_a_lone_surrogate() {
    let bytes = hex("00000001 00000001 000173 0008 0004 61eda080");
    assert_eq!(kind(gpacket::props_from_slice::<One<String>>(&bytes, Dialect::OpenMq)), InvalidText);
    let text = gpacket::props_from_slice::<One<Text>>(&bytes, Dialect::OpenMq).unwrap().s;
    assert_eq!((text.to_utf16(), text.as_str(), text.to_string()), (vec![0x61, 0xd800], None, "a\u{fffd}".to_owned()));
}

#[test]
fn derived_names_are_modified_utf8_too() {
    #[derive(GPacketProps, Debug, PartialEq)]
    struct Names {
        #[gpacket(rename = "🔑")]
        key: i32,
        #[gpacket(rename = "a\0")]
        nul: i32,
        名前: i32,
        größe: i32,
    }
    let bytes = Case::named("gpacket", "accept", "names_non_ascii").bytes();
    let packet: Packet<Names> = gpacket::from_slice(&bytes).unwrap();
    assert_eq!(packet.props, Names { key: 4, nul: 3, 名前: 2, größe: 1 });
    assert_encodes!(gpacket, &packet, bytes);
}

#[test]
fn what_does_not_fit_fails_to_encode() {
    let encode = |name: &str, value: Value, dialect| gpacket::props_to_vec(&Props::from_iter([(name, value)]), dialect);
    for (piece, most) in [("x", 65_535), ("€", 21_845), ("\0", 32_767), ("😀", 10_922)] {
        assert!(encode("s", piece.repeat(most).into(), Dialect::OpenMq).is_ok());
        assert_eq!(kind(encode("s", piece.repeat(most + 1).into(), Dialect::OpenMq)), TooLarge);
        assert_eq!(kind(encode(&piece.repeat(most + 1), true.into(), Dialect::OpenMq)), TooLarge);
    }
    let object = |len| Value::from(Object(vec![0; len]));
    assert!(encode("o", object(65_535), Dialect::Spec).is_ok() && encode("o", object(65_536), Dialect::OpenMq).is_ok());
    assert_eq!(kind(encode("o", object(65_536), Dialect::Spec)), TooLarge);
    assert_eq!(kind(encode("", true.into(), Dialect::OpenMq)), InvalidValue);
}

#[test]
fn no_properties_make_no_section() {
    assert_encodes!(
        gpacket,
        &Packet::new(Dialect::OpenMq, 0, One { s: None::<i32> }),
        Case::named("gpacket", "accept", "header_only").bytes()
    );
    assert_eq!(gpacket::props_from_slice::<One<Option<i32>>>(&[], Dialect::Spec).unwrap(), One { s: None });
}

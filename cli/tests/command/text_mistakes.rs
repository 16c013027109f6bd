//! `from-json` on text with a mistake.

use crate::support::{Folder, assert_has, run};

/// A document whose `entry` starts in line 2.
fn document(entry: &str) -> String {
    format!("{{\"version\": 1, \"messages\": [\r\n{entry}]}}")
}

/// A document whose `field` is line 3, and lies in `outer[1]`.
fn with_field(field: &str) -> String {
    let outer = r#"{"name": "outer", "type": "MSGG", "values": [{}, {"fields": ["#;
    document(&format!("{{\"format\": \"r5\", \"fields\": [{outer}\n{field}]}}]}}]}}"))
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, parts: &[&str]) {
    let folder = Folder::with(&[("in", text.as_ref()), ("out", b"old")]);
    assert_has(&folder.run(&["from-json", "in", "out"]).error(1), parts);
    assert_eq!((folder.read("out"), folder.names().len()), (b"old".to_vec(), 2));
}

#[test]
fn a_mistake_in_a_field_has_its_line_column_and_path() {
    for (rest, column, problem) in [
        (r#""type": "BYTE", "value": 128"#, 40, ": expected an integer from -128 to 127, found 128"),
        (r#""type": "LONG", "values": [1, 1.5]"#, 45, "[1]: expected an integer"),
        (r#""type": "LLNG", "value": 9.007199254740993e15"#, 40, ": expected an integer"),
        (r#""type": "FLOT", "value": 1e39"#, 40, ": expected a number that a 32-bit float can hold"),
        (r#""type": "FLOT", "value": "NaN(0x1)""#, 40, ": expected a number"),
        (r#""type": "RECT", "value": [1, 2, 3]"#, 40, ": this type takes 4 numbers, not 3"),
        (r#""type": "CSTR", "value": 5"#, 40, ": expected a string, found 5"),
        (r#""type": "CSTR", "value": "a\u0000""#, 40, ": text cannot have a NUL"),
        (r#""type": "RAWT", "value": {"hex": "abc"}"#, 48, ": a hexadecimal digit is missing"),
        (r#""type": "RAWT", "value": {"hex": ""}"#, 40, ": R5 cannot hold an item of no bytes"),
        (r#""type": "int32", "value": 1"#, 23, ": expected a code of four ASCII characters"),
        (r#""type": "LONG", "valeu": 1"#, 31, ": the key \"valeu\" is unknown here; expected \"name\", \"type\""),
        (r#""type": "LONG", "type": "LONG""#, 31, ": the key \"type\" stands twice"),
        (r#""type": "LONG""#, 1, ": a field needs either \"value\""),
        (r#""value": 1"#, 1, ": \"type\" is missing"),
        (r#""type": "LONG", "values": [1, 2,]"#, 47, ": JSON allows no comma before a closing bracket"),
        (r#""type": "LONG", "values": [1, NaN]"#, 45, "[1]: NaN and Infinity need quotes"),
        (r#""type": "LONG" // old"#, 30, ": JSON has no comments"),
    ] {
        let expected = format!("in: line 3, column {column}: outer[1].é{problem}");
        assert_refused(with_field(&format!("{{\"name\": \"é\", {rest}}}")), &[&expected]);
    }
    let field = r#"{"name": "a.b", "type": "BOOL", "value": true}"#;
    assert_refused(
        with_field(&format!("{field},\n{field}")),
        &["line 4, column 1: outer[1][\"a.b\"]: this name stands twice"],
    );
    assert_refused(with_field(&field.replace("a.b", &"a".repeat(256))), &["line 3, column 1", "name of 256 bytes"]);
}

#[test]
fn what_a_format_cannot_hold_is_refused() {
    for (entry, problem) in [
        (r#"{"format": "haiku", "byte_order": "big"}"#, "always little-endian"),
        (r#"{"format": "haiku", "delivery": "01"}"#, "delivery data does not suit"),
        (r#"{"format": "r5", "delivery": "03"}"#, "delivery data does not suit"),
        (r#"{"format": "dano", "sections": [{"code": "DDEn", "hex": ""}]}"#, "a code that Dano uses itself"),
        (
            r#"{"format": "dano", "fields": [{"name": "m", "type": "MSGG", "value": {"hex": "00000000"}}]}"#,
            "m: not a BMessage",
        ),
        (r#"{"format": "frozen", "frame": true, "value": 1}"#, "HASH"),
        (r#"{"format": "frozen", "value": {"hash": [{"key": "k", "value": [0, {}]}]}}"#, "k[1]: a value needs one of"),
        (r#"{"format": "gpacket", "type": 1, "flags": "Az"}"#, "the letters of flags"),
        (
            r#"{"format": "gpacket", "type": 1, "properties": [{"name": "S", "type": "INT", "value": 1}]}"#,
            "S: expected \"BOOLEAN\"",
        ),
        (r#"{"format": "frozen", "value": 1e16}"#, "expected an integer"),
        (r#"{"format": "handshake", "hex": "00"}"#, "neither one packet of a link's handshake"),
        (r#"{"format": "r5", "fields": [{"name": "a", "type": "LONG", "values": []}]}"#, "a: a message cannot hold"),
        (r#"{"format": "xml"}"#, "expected \"haiku\", \"r5\""),
    ] {
        assert_refused(document(entry), &["line 2, column ", problem]);
    }
}

#[test]
fn other_texts_are_named_for_what_they_are() {
    assert_refused("", &["the text is empty"]);
    assert_refused(r#"{"version": 2, "new": 1}"#, &["column 13: expected version 1"]);
    assert_refused(r#"{"offset":0,"format":"dano"}"#, &["use `to-json`"]);
    assert_refused(document(""), &["there is no message"]);
    assert_refused(b"{\n\"\xe9\"", &["line 2, column 2: the byte 0xe9 is not UTF-8"]);
    assert_refused("[".repeat(100_000), &["nested too deeply"]);
    let deep = r#""fields": [{"name": "m", "type": "MSGG", "value": {"#.repeat(128) + &"}}]".repeat(128);
    assert_refused(document(&format!("{{\"format\": \"haiku\", {deep}}}")), &["over 128 levels"]);
    assert_has(&run(&["from-json", "--at", "4", "-", "-"], b"").error(2), &["takes no --at"]);
}

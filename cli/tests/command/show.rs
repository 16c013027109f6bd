//! `show` on whole messages, as text and as JSON.

use serde_json::{Value as Json, json};

use crate::samples::{self, CONTROLS, bytes_of, cases, message};
use crate::support::{Folder, assert_has, json_lines, listed, places, run};

#[test]
fn a_message_is_a_tree_or_a_line() {
    let bytes = message("dano", "one_int32");
    assert_eq!(
        run(&["show", "-"], &bytes).text(),
        "Dano message, 96 bytes at offset 0\nbyte order: Little\n0x1 {\n    \"n\": 'LONG' -2,\n}\n"
    );
    assert_eq!(
        run(&["show", "--json", "-"], &bytes).text().trim_end(),
        r#"{"offset":0,"format":"dano","value":{"what":1,"fields":{"n":{"code":"LONG","items":[-2]}}}}"#
    );
}

/// Runs all the cases as one stream, and checks where each is found.
fn listed_in_a_row(cases: &[Json], before: &[u8], format: impl Fn(&Json) -> &str) -> Vec<Json> {
    let (mut stream, mut expected) = (before.to_vec(), Vec::new());
    for case in cases {
        expected.push((stream.len(), format(case)));
        stream.extend(bytes_of(case));
    }
    let lines = listed(&stream);
    assert_eq!(places(&lines), expected);
    lines
}

#[test]
fn every_bmessage_vector_has_its_fields() {
    let cases = samples::messages("ok");
    for (case, line) in cases.iter().zip(listed_in_a_row(&cases, &[], |case| case["format"].as_str().unwrap())) {
        assert_eq!(listed(&bytes_of(case))[0]["value"], line["value"]);
        assert_eq!(line["value"]["what"], case["message"]["what"]);
        let fields = case["message"]["fields"].as_array().unwrap();
        assert_eq!(line["value"]["fields"].as_object().unwrap().len(), fields.len());
        for field in fields.iter().filter(|field| field["type"] == "LONG") {
            let values = field["items"].as_array().unwrap().iter().map(|item| item["value"].clone());
            assert_eq!(line["value"]["fields"][field["name"].as_str().unwrap()]["items"], Json::from_iter(values));
        }
    }
}

#[test]
fn every_gpacket_and_frozen_vector_is_recognised_alone_and_in_a_row() {
    for format in ["gpacket", "frozen"] {
        let cases = cases(format, "accept");
        for (case, line) in cases.iter().zip(listed_in_a_row(&cases, &[], |_| format)) {
            assert_eq!(listed(&bytes_of(case))[0]["value"], line["value"], "{}", case["name"]);
        }
    }
    let frame = samples::named("frozen", "accept", "frame_minimal");
    assert_has(&run(&["show", "-"], &frame).text(), &["Frozen frame, ", "\"message\": "]);
}

#[test]
fn a_brokers_link_shows_what_java_saw() {
    let cases = cases("gpacket-broker", "packets");
    for (case, line) in cases.iter().zip(listed_in_a_row(&cases, &samples::handshake(), |_| "gpacket")) {
        assert_eq!((&line["packet_type"], &line["flags"]), (&case["type"], &case["flags"]));
        assert_eq!(line["timestamp"].to_string(), case["timestamp"].as_str().unwrap());
        for property in case["props"].as_array().unwrap() {
            let value = &line["value"][property["name"].as_str().unwrap()];
            match property["type"].as_str().unwrap() {
                "LONG" => assert_eq!(json!(value.to_string()), property["value"]),
                "OBJECT" => assert_eq!(value[0], 0xac),
                _ => assert_eq!(value, &property["value"]),
            }
        }
    }
    let text = run(&["show", "-"], &samples::link()).text();
    assert_has(&text, &["(link handshake, 251 bytes from byte 0)", "GPacket, 1365 bytes at offset 1579"]);
}

#[test]
fn a_port_mapper_and_a_second_handshake_are_passed_over() {
    let (mapper, link) = (b"101\n101 a 5.1.3\ncluster tcp CLUSTER 7677\n.\n", samples::link());
    let lines = listed(&[&mapper[..], &link, b"101\n", &link].concat());
    assert_eq!((lines.len(), places(&lines)[0].0), (2 * samples::broker_packets().len(), mapper.len() + 1579));
}

#[test]
fn at_picks_one_message() {
    let link = samples::link();
    let third = &listed(&link)[2];
    for offset in ["4309", "0x10d5"] {
        assert_eq!(
            json_lines(&run(&["show", "--json", "--at", offset, "-"], &link).text()),
            std::slice::from_ref(third)
        );
    }
    // The version of a property section looks like a Frozen UNDEF.
    let empty_section = samples::named("gpacket", "accept", "empty_property_section");
    assert_has(&run(&["show", "--at", "36", "-"], &empty_section[..40]).error(1), &["no message starts at offset 36"]);
    assert_has(&run(&["show", "--at", "4310", "-"], &link).error(1), &["no message starts at offset 4310"]);
    assert_has(&run(&["show", "--at", &u64::MAX.to_string(), "-"], &link).error(1), &["the file ends at"]);

    let elements = ["true", "integer_1000"].map(|name| samples::named("frozen", "accept", name)).concat();
    assert_eq!(run(&["show", "--at", "4", "-"], &elements).text(), "Frozen element, 12 bytes at offset 4\n1000\n");
}

#[test]
fn several_files_are_named_and_a_bad_one_stops_no_other() {
    let bytes = message("haiku", "one_int32");
    let folder = Folder::with(&[("one", &bytes), ("text", b"hello\n"), ("two", &bytes)]);
    let (stdout, stderr) = folder.run(&["show", "one", "text", "missing", "two"]).failed(1);
    assert_has(&stdout, &["==> one <==\nHaiku message", "==> two <==\nHaiku message"]);
    assert_has(&stderr, &["text: no BMessage", "cannot read missing"]);
    let lines = json_lines(&folder.run(&["show", "--json", "one", "two"]).text());
    assert_eq!([&lines[0]["file"], &lines[1]["file"]], ["one", "two"]);
}

#[test]
fn names_and_text_stay_text() {
    for bytes in [samples::awkward_dano(), samples::awkward_frozen(), samples::awkward_gpacket()] {
        for arguments in [&["show", "-"][..], &["show", "--json", "-"], &["struct", "-"]] {
            let text = run(arguments, &bytes).text();
            assert!(text.contains("compile_error") && !text.contains(CONTROLS), "{text}");
        }
    }
    let name = String::from_iter(CONTROLS) + "é😀";
    assert_eq!(listed(&samples::hash(&[(&name, name.as_str().into())]))[0]["value"], json!({ &name: name }));
    assert!(!Folder::with(&[]).run(&["show", &name]).error(1).contains(CONTROLS));
}

#[test]
fn a_matrix_is_numbers_and_full_cuts_nothing() {
    let matrix = [1.0, 0.0, 0.0, 1.0, 0.0, -7.5_f64].map(f64::to_le_bytes);
    let bytes = samples::built(1, |message| {
        message.add_as("matrix", b"DBLE", &matrix.as_flattened())?;
        message.add("blob", &&[7_u8; 30][..])?;
        message.add("in", &marshalry::dano::View::new(&samples::message("haiku", "one_int32"))?)
    });
    let (usual, full) = (run(&["show", "-"], &bytes).text(), run(&["show", "--full", "-"], &bytes).text());
    assert_has(&usual, &["'DBLE' (1.0, 0.0, 0.0, 1.0, 0.0, -7.5),", "07 ..>", "'MSGG' (Haiku) 0x1 {\n        \"n\""]);
    assert_has(&full, &[&format!("<30 bytes:{}>", " 07".repeat(30))]);
}

#[test]
fn a_packet_has_its_types_name_and_with_full_its_payload() {
    for case in cases("gpacket-broker", "packets") {
        let text = run(&["show", "--full", "-"], &bytes_of(&case)).text();
        assert_has(&text, &[&format!("type: {} ({})\n", case["type"], case["type_name"].as_str().unwrap())]);
        assert_has(&text.replace(' ', ""), &[case["payload_hex"].as_str().unwrap()]);
    }
}

#[test]
fn different_names_get_different_json_keys() {
    let names: [&[u8]; 3] = [b"\xff", br"\xff", br"\xff\?"];
    let hash = marshalry::frozen::to_vec(&marshalry::frozen::Hash::from_iter(names.into_iter().zip(1..))).unwrap();
    assert_eq!(listed(&hash)[0]["value"], json!({ r"\xff\?\?": 1, r"\xff": 2, r"\xff\?": 3 }));
    let message = samples::built(1, |message| names.iter().try_for_each(|name| message.add(name, &1)));
    assert_eq!(listed(&message)[0]["value"]["fields"].as_object().unwrap().len(), 3);
}

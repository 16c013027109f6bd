//! Messages laid out by the rules that reproduce real files.

use marshalry::DanoMessage;
use marshalry::ErrorKind::*;
use marshalry::dano::{self, Message, View};
use marshalry_tests::{Case, assert_encodes, assert_fails, kind};

use super::{assert_listed, assert_message, vector};

#[derive(DanoMessage, Debug)]
struct Skips {}

fn cases(expect: &str) -> impl Iterator<Item = Case> {
    Case::all("dano", "cases").into_iter().filter(move |case| case.text("expect") == expect)
}

#[test]
fn every_ok_case_holds_in_both_directions() {
    for case in cases("ok") {
        let bytes = case.bytes();
        assert_listed(&bytes, &case.0["message"]);
        dano::from_slice::<Skips>(&bytes).unwrap();
        assert_encodes!(dano, &View::new(&bytes).unwrap(), bytes);
        let mut message: Message = dano::from_slice(&bytes).unwrap();
        if case.name() != "arrays_of_one" {
            assert_encodes!(dano, &message, bytes);
        }
        message.clear_sections();
        assert_encodes!(dano, &message, case.canonical_bytes());
    }
}

#[test]
fn every_error_case_is_refused_by_every_decoder() {
    for case in cases("error") {
        let expected = match case.name() {
            "short_header" | "truncated" => UnexpectedEnd,
            _ => Malformed,
        };
        let bytes = case.bytes();
        let viewed = View::new(&bytes).and_then(|view| view.get::<Vec<View>>("m"));
        assert_eq!(
            [kind(dano::from_slice::<Message>(&bytes)), kind(dano::from_slice::<Skips>(&bytes)), kind(viewed)],
            [expected; 3],
            "{}",
            case.name()
        );
    }
    let text = "strings[1]: item that starts at 24 of 72 bytes cannot end at 22 (at byte 156)";
    assert_fails(dano::from_slice::<Message>(&vector("endpoints_backwards")), Malformed, text);
}

/// The verdicts that `docs/dano.md` gives.
#[test]
fn every_either_case_has_its_verdict() {
    #[derive(DanoMessage, Debug)]
    struct Own {
        a: Option<i32>,
    }
    for case in cases("either") {
        let expected = match case.name() {
            "no_end_section" => [Some(Malformed); 3],
            "index_unsorted" => [None, None, Some(Malformed)],
            "offset_table_wrong" => [None; 3],
            "duplicate_name" => [Some(DuplicateField), Some(DuplicateField), Some(Malformed)],
            other => panic!("no verdict for {other}"),
        };
        let bytes = case.bytes();
        let message =
            dano::from_slice::<Message>(&bytes).inspect(|message| assert_message(message, &case.0["message"]));
        let errors = [message.err(), dano::from_slice::<Own>(&bytes).err(), View::new(&bytes).err()];
        assert_eq!(errors.map(|error| error.map(|error| error.kind())), expected, "{}", case.name());
    }
    // A derived type minds only its own names.
    dano::from_slice::<Skips>(&vector("duplicate_name")).unwrap();
}

#[test]
fn another_magic_is_another_format() {
    let text = "not a BMessage: it starts with 'IMSG', which is the magic of neither Dano, R5 nor Haiku (at byte 0)";
    assert_fails(dano::from_reader::<Message>(&[b"IMSG", &vector("nested")[..]].concat()[..]), WrongFormat, text);
}

#[test]
fn a_message_may_sit_anywhere_in_another_file() {
    let bytes = vector("nested");
    for shift in 0..8 {
        let file = [&vec![0xee; shift][..], &bytes, b"more"].concat();
        let (view, rest) = dano::take_from_slice::<View>(&file[shift..]).unwrap();
        assert_eq!((view.item::<View>("many", 2).unwrap().get::<&str>("s").unwrap(), rest), ("hi", &b"more"[..]));
    }
}

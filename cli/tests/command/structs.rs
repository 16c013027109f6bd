//! The text that `struct` prints. `compiled` runs it.

use marshalry::{dano, frozen};

use crate::samples::{self, archive, built, envelope, hash, message, packet};
use crate::support::{assert_has, run, source_for, source_with};

fn numbers(names: &str) -> Vec<u8> {
    built(b"PREF", |message| names.split(' ').try_for_each(|name| message.add(name, &1)))
}

fn field_names(source: &str) -> String {
    let names = source.lines().filter_map(|line| Some(line.strip_prefix("    pub ")?.split_once(':')?.0));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn one_message_makes_a_struct_and_a_function() {
    let expected = "\
// Unknown fields are dropped: these types skip any field that the samples lack, and saving loses it.
// `marshalry struct --lossless` prints types that keep them.

use marshalry::{DanoMessage, dano};

#[derive(DanoMessage, Clone, Debug, PartialEq)]
#[dano(what = 0x1)]
pub struct Sample {
    pub n: i32,
}

/// Decodes the message that `bytes` start with.
pub fn decode(bytes: &[u8]) -> marshalry::Result<Sample> {
    dano::take_from_slice(bytes).map(|(sample, _rest)| sample)
}
";
    assert_eq!(source_for(&[message("dano", "one_int32")]), expected);
}

#[test]
fn a_field_that_some_lack_is_optional_and_in_its_place() {
    let source = source_for(&["a z", "y z", "a m y z", "first a z"].map(numbers));
    assert_eq!(field_names(&source), "first a m y z");
    assert_has(&source, &["pub a: Option<i32>,", "pub z: i32,"]);
}

#[test]
fn of_orders_that_disagree_the_first_holds() {
    assert_eq!(field_names(&source_for(&["a b c", "c b a", "c d"].map(numbers))), "a b c d");
}

#[test]
fn types_and_counts_that_differ_are_widened() {
    let (one, two) = (built(1, |message| message.add("n", &1)), built(1, |message| message.add("n", &[1, 2])));
    assert_has(&source_for(&[one.clone(), two]), &["pub n: Vec<i32>,"]);
    assert_has(&source_for(&[one, built(1, |message| message.add("n", "one"))]), &["pub rest: dano::Message,"]);
    assert_has(&source_for(&[packet(1, &[("I", 1.into())]), packet(1, &[("I", "a".into())])]), &["i: gpacket::Value,"]);
    assert_has(&source_for(&[hash(&[("n", 1.into())]), hash(&[("n", None::<i64>.into())])]), &["pub n: Option<i64>,"]);
}

#[test]
fn several_codes_or_packet_types_become_an_enum() {
    let source = source_for(&[numbers("a"), dano::to_vec(&dano::Message::new(b"QUIT")).unwrap()]);
    assert_has(&source, &["pub enum Sample {", "#[dano(what = \"PREF\")]\n    Pref {\n        a: i32,", "    Quit,"]);
    let source = source_for(&[samples::link()]);
    assert_eq!(source.matches("packet_type = ").count(), 22);
    assert_has(&source, &["#[gpacket(packet_type = 33)]\n    Type33,", "#[gpacket(other)]"]);
    let one = run(&["struct", "--at", "1579", "-"], &samples::link()).text();
    assert_has(&one, &["#[gpacket(packet_type = 46)]\npub struct Sample {"]);
}

#[test]
fn a_long_id_makes_a_pattern() {
    let source = source_for(&[samples::link()]);
    assert_has(&source, &["pattern = \"CUID-DCT:{}\")]\n        cuid_dct: BTreeMap<u64, i32>,", "\"{}:prefetch\""]);
    assert!(!source.contains("28439204"));
    let names = ["id:7", "id:7000000", "sha256", "id:007"];
    let source = source_for(&[packet(1, &names.map(|name| (name, 1.into())))]);
    assert_eq!(field_names(&source), "id sha256 id_007");
}

#[test]
fn formats_that_no_type_shares_are_refused() {
    let mixed = [message("dano", "empty"), packet(1, &[])].concat();
    assert_has(&run(&["struct", "-"], &mixed).error(1), &["both a Dano message and a GPacket"]);
}

#[test]
fn classes_and_message_names_select_variants() {
    let objects = [archive(1, &["Pen"], "width"), archive(1, &["soft brush", "Tool"], "blur"), archive(1, &[], "n")];
    let source = source_for(&[built(1, |message| message.add("tool", &objects))]);
    let pen =
        "#[dano(tag = \"class\")]\npub enum Tool {\n    #[dano(what = 0x1)]\n    Pen {\n        width: i32,\n    },";
    assert_has(&source, &[pen, "#[dano(rename = \"soft brush\", what = 0x1)]", "#[dano(default, what = 0x1)]"]);
    assert!(!source.contains("Option"));

    let source = source_for(&[envelope("LOOK-UP", &[("number", "5".into())]), envelope("DONE", &[])]);
    let look_up = "#[frozen(message = \"LOOK-UP\")]\n    LookUp {\n        number: String,";
    assert_has(&source, &[look_up, "Result<frozen::Frame<frozen::Envelope<Sample>>>"]);
}

#[test]
fn lists_are_parallel_only_if_every_sample_agrees() {
    let lists =
        |xs: usize, ys: usize| built(1, |it| it.add("x", &vec![1; xs]).and_then(|()| it.add("y", &vec![1; ys])));
    let is_parallel = |flags, files: &[Vec<u8>]| source_with(flags, files).contains("#[dano(parallel)]");
    assert!(is_parallel(&["--lossless"], &[lists(2, 2), lists(0, 0), lists(3, 3)]));
    assert!(!is_parallel(&["--lossless"], &[lists(2, 3), lists(3, 2)]));
    assert!(!is_parallel(&["--lossless"], &[lists(2, 2), lists(1, 0)]));
    assert!(!is_parallel(&[], &[lists(2, 2)]));
}

#[test]
fn a_name_that_fits_several_patterns_does_not_multiply_the_output() {
    let level = |inner: frozen::Value, _| {
        let patterns = ["100000_1_1", "1_100000_1", "1_1_100000"].map(|name| (name, frozen::Hash::new().into()));
        frozen::Hash::from_iter(patterns.into_iter().chain([("1_1_1", inner)])).into()
    };
    let source = source_for(&[frozen::to_vec(&(0..8).fold(frozen::Hash::new().into(), level)).unwrap()]);
    assert_eq!(source.matches("BTreeMap<u64, frozen::Value>").count(), 3);
}

#[test]
fn lossless_types_refuse_bytes_after_the_message_unless_the_samples_had_them() {
    let one = message("dano", "one_int32");
    assert_has(&source_with(&["--lossless"], std::slice::from_ref(&one)), &["    dano::from_slice(bytes)\n"]);
    assert_has(&source_with(&["--lossless"], &[one.repeat(2)]), &["take_from_slice", "without any bytes around it"]);
}

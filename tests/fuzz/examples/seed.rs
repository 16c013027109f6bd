//! Fills `corpus/` from the vectors and from a sample of each derived type.

use std::fs;

use marshalry::dano::Format;
use marshalry::{dano, frozen, gpacket, lwmsg};
use marshalry_tests::peer::{failure, piece, reply};
use marshalry_tests::strategies::{self, examples};
use marshalry_tests::{Case, hex, items, twins, vectors};

fn save(target: &str, inputs: impl IntoIterator<Item = Vec<u8>>) {
    let folder = format!("{}/corpus/{target}", env!("CARGO_MANIFEST_DIR"));
    fs::create_dir_all(&folder).unwrap();
    for (number, input) in inputs.into_iter().enumerate() {
        fs::write(format!("{folder}/seed-{number}"), input).unwrap();
    }
}

fn cases(file: &str, lists: &[&str]) -> Vec<Case> {
    lists.iter().flat_map(|list| Case::all(file, list)).collect()
}

/// All that one side sent in a transcript.
fn sent((transcript, side): (&str, &str)) -> Vec<u8> {
    let transcripts = vectors("lwmsg-transcripts");
    let packets = items(&transcripts[transcript]).filter(|packet| packet["from"] == side);
    packets.flat_map(|packet| Case(packet.clone()).bytes()).collect()
}

fn main() {
    let typed = |case: &Case| [case.text("type").as_bytes(), b" ", &case.bytes()].concat();
    let derived = examples(strategies::positional(2)).take(40).flat_map(|value| lwmsg::to_vec(&value));
    save("lwmsg", cases("lwmsg", &["accept", "reject"]).iter().map(typed).chain(derived));

    let derived = examples(strategies::frozen_tree(2)).take(40).flat_map(|tree| frozen::to_vec(&tree));
    let derived = derived.chain(frozen::to_vec(&twins::fast::sample()));
    save("frozen", cases("frozen", &["accept", "malformed"]).iter().map(Case::bytes).chain(derived));

    let twin = gpacket::Packet::new(gpacket::Dialect::OpenMq, 1, twins::fast::sample());
    let derived = examples(strategies::packet())
        .take(40)
        .flat_map(|packet| gpacket::to_vec(&packet))
        .chain(gpacket::to_vec(&twin));
    save("gpacket", cases("gpacket", &["accept", "odd"]).iter().map(Case::bytes).chain(derived));

    let messages =
        Vec::from_iter(cases("dano", &["cases"]).iter().chain(&cases("r5-haiku", &["cases"])).map(Case::bytes));
    for (target, format) in [("dano", Format::Dano), ("r5", Format::R5), ("haiku", Format::Haiku)] {
        let options = dano::Options::new().format(format);
        // R5 refuses the trees that hold an empty item.
        let trees = examples(strategies::dano_tree(2)).take(40).flat_map(|tree| options.to_vec(&tree));
        let own = messages.iter().filter(|bytes| Format::of(bytes) == Some(format)).cloned();
        save(target, own.chain(trees).chain(options.to_vec(&twins::fast::sample())));
    }
    let files = messages.windows(2).map(|pair| [b"IMSG", &pair[0][..], b"1BOF", &pair[1]].concat());
    save("find", files.chain(messages.iter().cloned()));

    let stored = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../vectors/text-form")).unwrap();
    save("json", stored.map(|file| fs::read(file.unwrap().path()).unwrap()).chain(messages.iter().cloned()));

    let c_file = |name| fs::read_to_string(format!("{}/../vectors/c/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let [header, shared, tables] = ["include/ipc/numbers.h", "shared.c", "tables.c"].map(c_file);
    let (macros, rest) = tables.split_at(tables.find("static").unwrap());
    let each_table = rest.split("\n\n").map(|table| [&header, &shared, macros, table].concat());
    save("from_c", each_table.chain([[&header[..], &shared, &tables].concat()]).map(String::into_bytes));

    let sides =
        ["packets", "packets_blocking_client"].map(|transcript| [(transcript, "client"), (transcript, "server")]);
    let greeting = hex("00000013 0303 00 00002000 0000000000000000");
    let unfinished =
        [failure(0, 4), reply(1, 7, "")].map(|next| [&greeting[..], &piece(1, 4, 0, 11, &[0]), &next].concat());
    save("connection", sides.into_iter().flatten().map(sent).chain(unfinished));
}

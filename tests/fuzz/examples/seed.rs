//! Fills `corpus/` from the vectors and from a sample of each derived type.

use std::fs;

use fastrand::Rng;
use marshalry::{dano, frozen, gpacket, lwmsg};
use marshalry_tests::{Case, items, random, twins, vectors};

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

fn samples(encode: impl Fn(&mut Rng) -> marshalry::Result<Vec<u8>>) -> impl Iterator<Item = Vec<u8>> {
    (0..40).map(move |seed| encode(&mut Rng::with_seed(seed)).unwrap())
}

/// All that one side sent in a transcript.
fn sent((transcript, side): (&str, &str)) -> Vec<u8> {
    let transcripts = vectors("lwmsg-transcripts");
    let packets = items(&transcripts[transcript]).filter(|packet| packet["from"] == side);
    packets.flat_map(|packet| Case(packet.clone()).bytes()).collect()
}

fn main() {
    let typed = |case: &Case| [case.text("type").as_bytes(), b" ", &case.bytes()].concat();
    let derived = samples(|rng| lwmsg::to_vec(&random::positional(rng)));
    save("lwmsg", cases("lwmsg", &["accept", "reject"]).iter().map(typed).chain(derived));

    let derived =
        samples(|rng| frozen::to_vec(&random::frozen_tree(rng))).chain(frozen::to_vec(&twins::quick::sample()));
    save("frozen", cases("frozen", &["accept", "malformed"]).iter().map(Case::bytes).chain(derived));

    let twin = gpacket::Packet::new(gpacket::Dialect::OpenMq, 1, twins::quick::sample());
    let derived = samples(|rng| gpacket::to_vec(&random::packet(rng))).chain(gpacket::to_vec(&twin));
    save("gpacket", cases("gpacket", &["accept", "odd"]).iter().map(Case::bytes).chain(derived));

    let derived = samples(|rng| dano::to_vec(&random::dano_tree(rng))).chain(dano::to_vec(&twins::quick::sample()));
    save("dano", cases("dano", &["cases"]).iter().map(Case::bytes).chain(derived));

    let sides =
        ["packets", "packets_blocking_client"].map(|transcript| [(transcript, "client"), (transcript, "server")]);
    save("connection", sides.into_iter().flatten().map(sent));
}

//! Records inside records, with short lists and optional parts, as real BMessages have them.

use fastrand::Rng;
use marshalry::{DanoMessage, Frozen, dano, frozen};
use marshalry_bench::Race;
use zerompk::{FromMessagePack, ToMessagePack};

use crate::named::MESSAGE_FORMATS;
use crate::text::{NAMES, pool};

macro_rules! records {
    ($($name:ident $fields:tt)*) => {$(
        #[derive(Frozen, DanoMessage, ToMessagePack, FromMessagePack, PartialEq)]
        #[msgpack(map)]
        struct $name $fields
    )*};
}

records! {
    Drawing { title: String, version: i32, shapes: Vec<Shape> }
    Shape { name: String, id: i32, visible: bool, points: Vec<f64>, paths: Vec<i32>, style: Option<Style> }
    Style { color: u32, width: f64, label: String }
}

fn shape(rng: &mut Rng) -> Shape {
    Shape {
        name: NAMES.text(rng),
        id: rng.i32(0..100_000),
        visible: rng.bool(),
        points: (0..rng.u8(1..=11)).map(|_| rng.f64() * 64.0).collect(),
        paths: (0..rng.u8(1..=11)).map(|_| rng.i32(0..300)).collect(),
        style: rng.bool().then(|| Style { color: rng.u32(..), width: rng.f64(), label: NAMES.text(rng) }),
    }
}

pub fn run() {
    races("nested", 128);
    // One value lets the processor learn every branch, which helps zerompk most.
    races("nested, one value,", 1);
}

fn races(workload: &str, count: usize) {
    let values = pool(count, |rng| Drawing {
        title: NAMES.text(rng),
        version: rng.i32(1..10),
        shapes: (0..rng.u8(20..=30)).map(|_| shape(rng)).collect(),
    });

    let mut race = Race::default();
    let theirs = race.add_encoder_over("zerompk", &values, |value| zerompk::to_msgpack_vec(value).unwrap());
    let frozen = race.add_encoder_over("frozen", &values, |value| frozen::to_vec(value).unwrap());
    let messages = MESSAGE_FORMATS.map(|(name, format)| {
        race.add_encoder_over(name, &values, move |value| dano::Options::new().format(format).to_vec(value).unwrap())
    });
    race.report(&format!("{workload} to_vec"));

    let mut race = Race::default();
    race.add_decoder_over("zerompk", &theirs, &values, |bytes| zerompk::from_msgpack(bytes).unwrap());
    race.add_decoder_over("frozen", &frozen, &values, |bytes| frozen::from_slice(bytes).unwrap());
    for ((name, _), messages) in MESSAGE_FORMATS.into_iter().zip(&messages) {
        race.add_decoder_over(name, messages, &values, |bytes| dano::from_slice(bytes).unwrap());
    }
    race.report(&format!("{workload} decode"));
}

//! Real material: the packets of two brokers, and icons where `MARSHALRY_CORPORA` lists their folders.

use std::{env, fs};

use marshalry::dano::{self, Format, Message};
use marshalry::gpacket::{self, Packet, Props};
use marshalry_bench::Race;

use crate::icon::Icon;

fn packets() -> Vec<Vec<u8>> {
    let capture: serde_json::Value =
        serde_json::from_str(include_str!("../../../../vectors/gpacket-broker.json")).unwrap();
    let bytes =
        |hex: &str| (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect();
    capture["packets"].as_array().unwrap().iter().map(|packet| bytes(packet["hex"].as_str().unwrap())).collect()
}

fn icons() -> Vec<Vec<u8>> {
    let folders =
        env::var_os("MARSHALRY_CORPORA").map_or_else(Vec::new, |folders| env::split_paths(&folders).collect());
    let paths = folders.into_iter().flat_map(|folder| fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.file_name().unwrap().to_string_lossy().contains("icon_"))
        .map(|path| fs::read(path).unwrap())
        .collect()
}

fn race<T>(workload: &str, inputs: &[Vec<u8>], decode: impl Fn(&[u8]) -> T, encode: impl Fn(&T) -> Vec<u8>) {
    let values = Vec::from_iter(inputs.iter().map(|bytes| decode(bytes)));
    let mut race = Race::default();
    race.add_over("copy", inputs, Vec::clone);
    race.add_over("decode", inputs, |bytes| decode(bytes));
    assert!(race.add_encoder_over("to_vec", &values, encode) == inputs);
    race.report(&format!("{workload} of {} bytes", inputs.iter().map(Vec::len).sum::<usize>() / inputs.len()));
}

/// A derived type writes only its own fields, so its bytes are checked by reading them back.
fn race_derived(format: Format, files: &[Vec<u8>]) {
    let (inputs, values): (Vec<_>, Vec<Icon>) =
        files.iter().filter_map(|file| Some((file.clone(), dano::from_slice(file).ok()?))).unzip();
    let mut race = Race::default();
    race.add_over("copy", &inputs, Vec::clone);
    race.add_decoder_over("decode", &inputs, &values, |bytes| dano::from_slice(bytes).unwrap());
    let saved =
        race.add_encoder_over("to_vec", &values, |icon| dano::Options::new().format(format).to_vec(icon).unwrap());
    assert!(saved.iter().zip(&values).all(|(bytes, icon)| dano::from_slice::<Icon>(bytes).unwrap() == *icon));
    race.report(&format!("real {format} icons, {} derived", inputs.len()));
}

pub fn run() {
    race(
        "real packets",
        &packets(),
        |bytes| gpacket::from_slice::<Packet<Props>>(bytes).unwrap(),
        |packet| gpacket::to_vec(packet).unwrap(),
    );
    for format in [Format::Dano, Format::Haiku, Format::R5] {
        let icons: Vec<_> = icons().into_iter().filter(|icon| Format::of(icon) == Some(format)).collect();
        if !icons.is_empty() {
            race(
                &format!("real {format} icons"),
                &icons,
                |bytes| dano::from_slice::<Message>(bytes).unwrap(),
                |icon| dano::to_vec(icon).unwrap(),
            );
            race_derived(format, &icons);
        }
    }
}

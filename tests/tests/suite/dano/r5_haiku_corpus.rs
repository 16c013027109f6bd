//! Real messages from BeOS R5 and Haiku systems. They may not be copied, so `MARSHALRY_R5_HAIKU_CORPUS` names
//! their folder.

use std::path::PathBuf;

use marshalry::DanoMessage;
use marshalry::dano::{self, ByteOrder, Format, Message, Options, View};
use marshalry_tests::{assert_encodes, assert_encodes_with};

use super::corpus::Icon;
use crate::hostile::mutations::{abuse, message_decoders};

fn folder() -> PathBuf {
    std::env::var_os("MARSHALRY_R5_HAIKU_CORPUS").expect("MARSHALRY_R5_HAIKU_CORPUS names the corpus folder").into()
}

fn files() -> Vec<(String, Vec<u8>)> {
    let paths = std::fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "bmsg"));
    let files: Vec<_> =
        paths.map(|path| (path.file_name().unwrap().to_str().unwrap().into(), std::fs::read(path).unwrap())).collect();
    assert_eq!(files.len(), 25);
    files
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_is_rewritten_and_converts_there_and_back() {
    for (name, bytes) in files() {
        let message: Message = dano::from_slice(&bytes).unwrap();
        assert_eq!(message.format(), if name.starts_with("r5") { Format::R5 } else { Format::Haiku });
        let back = Options::new().format(message.format()).byte_order(message.byte_order());
        assert_encodes!(dano, &message, bytes);
        assert_encodes_with!(back, &message, bytes);
        for format in [Format::Dano, Format::R5, Format::Haiku] {
            let there: Message = dano::from_slice(&Options::new().format(format).to_vec(&message).unwrap()).unwrap();
            assert_eq!((there.format(), there.to_string()), (format, message.to_string()), "{name}");
            assert_eq!(
                there == message,
                message.is_empty() || format != Format::Haiku || message.byte_order() == ByteOrder::Little
            );
            assert_eq!(dano::from_slice::<Message>(&back.to_vec(&there).unwrap()).unwrap(), message, "{name}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_can_be_cut_and_changed_anywhere() {
    for (name, bytes) in files() {
        // Past this, the large ones hold only more of the same.
        abuse(&name, bytes, 1000, message_decoders);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn an_icon_and_a_settings_file_hold_through_derived_structs() {
    #[derive(DanoMessage)]
    struct Locale {
        language: Vec<String>,
        #[dano(flatten)]
        rest: Message,
    }
    let (haiku, read) = (Options::new().format(Format::Haiku), |name| std::fs::read(folder().join(name)).unwrap());
    let bytes = read("haiku_locale_settings.bmsg");
    let locale: Locale = dano::from_slice(&bytes).unwrap();
    assert_eq!(locale.language, ["en"]);
    assert_eq!(
        dano::from_slice::<Message>(&haiku.to_vec(&locale).unwrap()).unwrap(),
        dano::from_slice(&bytes).unwrap()
    );

    let bytes = read("haiku_icon_flag.bmsg");
    assert_encodes_with!(haiku, &dano::from_slice::<Icon>(&bytes).unwrap(), bytes);
    let as_r5 = Options::new().format(Format::R5).to_vec(&View::new(&bytes).unwrap()).unwrap();
    assert_encodes_with!(haiku, &dano::from_slice::<Icon>(&as_r5).unwrap(), bytes);
}

//! What a message keeps when it changes its format, its byte order or its parent.

use std::collections::BTreeMap;

use marshalry::ErrorKind::{InvalidText, Malformed};
use marshalry::dano::{self, ByteOrder, Format, Message, Options, View};
use marshalry::{DanoMessage, Result};
use marshalry_tests::{assert_fails, kind};

const HAIKU: Options = Options::new().format(Format::Haiku);
const R5: Options = Options::new().format(Format::R5);

#[derive(DanoMessage, Debug)]
struct Named {
    name: String,
}

#[test]
fn a_message_from_a_type_takes_the_format_of_its_parent() -> Result<()> {
    let named = Named { name: "a".into() };
    let read_as_dano: Message = dano::from_slice(&dano::to_vec(&named)?)?;
    let mut parent = Message::new(0);
    parent.set_format(Format::Haiku);
    parent.add("child", &Message::from_typed(&named)?)?;
    parent.add("child", &Message::from_typed(&read_as_dano)?)?;
    let formats = Vec::from_iter(parent.find("child").unwrap().iter().flat_map(Format::of));
    assert_eq!(formats, [Format::Haiku, Format::Dano]);
    Ok(())
}

#[test]
fn items_of_bytes_change_their_byte_order_as_they_are() -> Result<()> {
    for code in [b"ICON", b"MICN", b"MIME", b"TEXT", b"PATN", b"CLRB", b"GRYB", b"MNOB"] {
        let mut big = Message::with_byte_order(1, ByteOrder::Big);
        big.add_as("x", code, &[1_u8, 2, 3, 0][..])?;
        assert_eq!(View::new(&HAIKU.to_vec(&big)?)?.find("x").unwrap().bytes(0), Some(&[1, 2, 3, 0][..]));
    }
    Ok(())
}

#[test]
fn the_flag_of_a_scripting_message_crosses_between_r5_and_haiku() -> Result<()> {
    let mut r5 = R5.to_vec(&Named { name: "a".into() })?;
    r5[16] |= 8;
    for haiku in [HAIKU.to_vec(&View::new(&r5)?)?, HAIKU.to_vec(&dano::from_slice::<Message>(&r5)?)?] {
        assert_eq!(haiku[8..36], [&[0x21, 0, 0, 0][..], &[0xff; 24]].concat());
        assert_eq!(R5.to_vec(&View::new(&haiku)?)?[16], 9);
    }
    Ok(())
}

#[test]
fn a_field_that_haiku_takes_as_not_valid_is_refused() -> Result<()> {
    let mut bytes = HAIKU.to_vec(&Named { name: "a".into() })?;
    bytes[68] &= !1;
    assert_eq!([kind(View::new(&bytes)), kind(dano::from_slice::<Message>(&bytes))], [Malformed; 2]);
    assert_fails(
        dano::from_slice::<Named>(&bytes),
        Malformed,
        "Named.name: field's flags lack the valid bit, so Haiku would not find it (at byte 68)",
    );
    Ok(())
}

#[test]
fn a_name_with_a_nul_fits_no_pattern() -> Result<()> {
    #[derive(DanoMessage, Debug)]
    struct Map {
        #[dano(pattern = "x{}")]
        map: BTreeMap<String, i32>,
    }

    for options in [Options::new(), R5, HAIKU] {
        let mut bytes = options.to_vec(&Map { map: [("a?b".into(), 1)].into() })?;
        let at = bytes.windows(3).position(|name| name == b"a?b").unwrap();
        bytes[at + 1] = 0;
        assert_eq!(kind(dano::from_slice::<Map>(&bytes)), InvalidText);
    }
    Ok(())
}

//! Choosing a format, editing a message in its own, and finding messages in a file.

use marshalry::ErrorKind::*;
use marshalry::dano::{self, ByteOrder, Code, Format, Message, Options, View};
use marshalry::{DanoMessage, Result};
use marshalry_tests::{assert_encodes, assert_encodes_with, kind};

use super::{sibling, vector};

fn read(format: &str, name: &str) -> Message {
    dano::from_slice(&sibling(format, name)).unwrap()
}

/// The format of a message and of each one in it.
fn formats(bytes: &[u8]) -> Vec<Format> {
    let view = View::new(bytes).unwrap();
    let nested = view.fields().filter(|field| field.code() == Code::MSGG).flat_map(|field| field.iter());
    [view.format()].into_iter().chain(nested.flat_map(formats)).collect()
}

#[derive(DanoMessage, Debug)]
struct Holder<T> {
    held: T,
}

#[test]
fn a_format_that_is_asked_for_reaches_every_nested_message() {
    let (mixed, bytes) = (read("haiku", "nested_r5_and_dano"), sibling("haiku", "nested_r5_and_dano"));
    assert_eq!(
        formats(&dano::to_vec(&Holder { held: &mixed }).unwrap()),
        [Format::Dano, Format::Haiku, Format::R5, Format::Dano]
    );
    for format in [Format::Dano, Format::R5, Format::Haiku] {
        let (options, mut converted) = (Options::new().format(format), mixed.clone());
        converted.set_format(format);
        assert_eq!((converted.format(), &converted), (format, &mixed));
        let held = options.to_vec(&Holder { held: [&mixed; 2] }).unwrap();
        assert_eq!(formats(&held), [format; 7]);
        assert_encodes_with!(options, &Holder { held: [View::new(&bytes).unwrap(); 2] }, held);
        assert_encodes!(dano, &converted, options.to_vec(&mixed).unwrap());
    }
}

#[test]
fn a_new_message_takes_its_parents_format_and_others_keep_theirs() {
    let (mut new, mut parent) = (Message::new(1), read("haiku", "empty"));
    new.add("grandchild", &Message::new(2)).unwrap();
    parent.add("new", &new).unwrap();
    parent.add("derived", &Holder { held: 1 }).unwrap();
    parent.add("read", &read("r5", "empty")).unwrap();
    assert_eq!(formats(&dano::to_vec(&parent).unwrap()), [[Format::Haiku; 4].as_slice(), &[Format::R5]].concat());
}

#[test]
fn haiku_is_little_endian() {
    let mut big = read("r5", "big_endian_maxi_nested");
    let (printed, bytes) = (big.to_string(), Options::new().format(Format::Haiku).to_vec(&big).unwrap());
    assert_eq!(View::new(&bytes).unwrap().to_string(), printed);
    big.set_format(Format::Haiku);
    assert_eq!((big.byte_order(), &big), (ByteOrder::Little, &dano::from_slice(&bytes).unwrap()));

    let forced = Options::new().byte_order(ByteOrder::Big);
    assert_eq!(kind(forced.to_vec(&big)), InvalidValue);
    assert_eq!(kind(forced.to_vec(&read("r5", "nested_haiku_child"))), InvalidValue);
    assert_eq!(kind(forced.format(Format::Haiku).to_vec(&Holder { held: 1 })), InvalidValue);
    assert_eq!(formats(&forced.format(Format::R5).to_vec(&big).unwrap())[0], Format::R5);
}

#[test]
fn what_a_format_cannot_hold_fails_to_encode() {
    let (mut long_name, empty_item) = (read("haiku", "name_len_0_and_300"), read("haiku", "empty_item"));
    assert_eq!(kind(Options::new().format(Format::R5).to_vec(&empty_item)), InvalidValue);
    assert_eq!(kind(Options::new().format(Format::Dano).to_vec(&Holder { held: &long_name })), TooLarge);
    assert_eq!(kind(long_name.add("n".repeat(65_535), &1)), TooLarge);

    long_name.set_format(Format::R5);
    assert_eq!((long_name.format(), kind(dano::to_vec(&long_name))), (Format::R5, TooLarge));
    let name = long_name.fields().last().unwrap().name().to_vec();
    assert!(long_name.remove(name));
    assert_eq!(formats(&dano::to_vec(&long_name).unwrap()), [Format::R5]);
}

#[test]
fn counting_finds_a_nul_where_writing_does() {
    #[derive(DanoMessage)]
    #[dano(encode_only)]
    struct Note {
        a_name_of_more_than_thirty_two_bytes: &'static str,
    }
    let note = Note { a_name_of_more_than_thirty_two_bytes: "a\0" };
    // The header, the field's own, and its name.
    for (format, offset) in [(Format::Haiku, 68 + 24 + 37), (Format::R5, 17 + 7 + 36)] {
        let options = Options::new().format(format);
        for error in [options.to_vec(&note).unwrap_err(), options.encoded_len(&note).unwrap_err()] {
            assert_eq!((error.kind(), error.offset()), (InvalidText, Some(offset)));
        }
    }
}

#[test]
fn delivery_data_stays_in_its_format() {
    for (format, name) in [("r5", "target_and_reply"), ("haiku", "target_reply_specifier")] {
        let (mut message, bytes) = (read(format, name), sibling(format, name));
        let own = Options::new().format(message.format());
        assert_encodes_with!(own, &message, bytes);
        let crossed: Message =
            dano::from_slice(&Options::new().format(Format::Dano).to_vec(&message).unwrap()).unwrap();
        message.clear_sections();
        let (words, plain) =
            if format == "r5" { (16..17, vec![1]) } else { (8..36, [&[1, 0, 0, 0][..], &[0xff; 24]].concat()) };
        for undelivered in [&message, &crossed] {
            assert_eq!(
                (undelivered, &own.to_vec(undelivered).unwrap()[words.clone()]),
                (&read(format, name), &plain[..])
            );
        }
    }
    let swapped = Options::new().byte_order(ByteOrder::Big).to_vec(&read("r5", "target_and_reply")).unwrap();
    assert_eq!(swapped[16..37], [7, 0, 0, 0, 7, 0, 0, 0, 41, 0, 0, 0, 9, 0, 0, 1, 44, 0, 0, 0, 1]);
}

#[test]
fn an_edit_changes_nothing_else() {
    for (format, name) in
        [("r5", "maxi_int32"), ("r5", "variable_int32"), ("haiku", "variable_int32"), ("haiku", "renamed_field")]
    {
        let (mut message, before) = (read(format, name), sibling(format, name));
        let field = message.fields().next().unwrap();
        let (name, mut numbers) = (field.name().to_vec(), field.get::<Vec<i32>>().unwrap());
        numbers[0] ^= 0x40;
        message.replace(name, &numbers).unwrap();
        let after = dano::to_vec(&message).unwrap();
        assert_eq!((after.len(), before.iter().zip(&after).filter(|(old, new)| old != new).count()), (before.len(), 1));
    }
    for name in ["dirty_padding", "fixed_string", "maxi_nested", "target_and_reply"] {
        let (mut message, before) = (read("r5", name), sibling("r5", name));
        message.add("added", "text").unwrap();
        assert_eq!(dano::to_vec(&message).unwrap()[12..before.len() - 1], before[12..before.len() - 1]);
        message.remove("added");
        assert_encodes!(dano, &message, before);
    }
}

#[test]
fn an_edited_colour_keeps_haikus_type_code() -> Result<()> {
    let mut message = read("haiku", "interface_types");
    let color: dano::Color = message.get("color")?;
    message.replace("color", &color)?;
    assert_encodes!(dano, &message, sibling("haiku", "interface_types"));

    message.add("color", &color)?;
    message.add("new", &color)?;
    assert_eq!(["color", "new"].map(|name| message.find(name).unwrap().code()), [Code::RGBB, Code::RGBC]);
    assert_eq!(kind(message.add_as("color", Code::RGBC, &color)), TypeMismatch);
    Ok(())
}

#[test]
fn an_added_item_leaves_the_others_their_padding() -> Result<()> {
    let (mut message, before) = (read("r5", "dirty_padding"), sibling("r5", "dirty_padding"));
    let field = View::new(&before)?.fields().next().unwrap();
    let first = field.bytes(0).unwrap().as_ptr().addr() - before.as_ptr().addr();
    let with_padding = &before[first..][..(field.bytes(0).unwrap().len() + 4).next_multiple_of(8) - 4];
    assert!(with_padding[field.bytes(0).unwrap().len()..].iter().any(|&byte| byte != 0));
    // This also takes the field past what a mini one holds.
    message.add(field.name(), &"x".repeat(300))?;
    let after = dano::to_vec(&message)?;
    assert!(after.windows(with_padding.len()).any(|window| window == with_padding));
    assert_eq!(View::new(&after)?.item::<&str>(field.name(), field.len())?.len(), 300);

    let mut fixed = read("r5", "fixed_string");
    let name = fixed.fields().next().unwrap().name().to_vec();
    fixed.add(&name, "of another length")?;
    assert_eq!(View::new(&dano::to_vec(&fixed)?)?.item::<&str>(name, 1)?, "of another length");
    Ok(())
}

#[test]
fn a_stream_may_mix_formats() {
    let messages = [
        sibling("r5", "empty"),
        sibling("haiku", "nested"),
        vector("nested"),
        sibling("r5", "big_endian"),
        sibling("r5", "empty"),
    ];
    let joined = messages.concat();
    let (mut stream, mut buffer, mut codec) = (&joined[..], bytes::BytesMut::new(), dano::Codec::<Message>::new());
    for bytes in &messages {
        let expected = dano::from_slice::<Message>(bytes).unwrap();
        assert_eq!(dano::from_reader(&mut stream).unwrap().as_ref(), Some(&expected));
        for (index, byte) in bytes.iter().enumerate() {
            buffer.extend_from_slice(&[*byte]);
            let decoded = tokio_util::codec::Decoder::decode(&mut codec, &mut buffer).unwrap();
            assert_eq!(decoded.as_ref(), Some(&expected).filter(|_| index + 1 == bytes.len()));
        }
        (1..bytes.len()).for_each(|len| assert_eq!(kind(dano::from_reader::<Message>(&bytes[..len])), UnexpectedEnd));
    }
    assert!(stream.is_empty());
}

fn offsets(file: &[u8]) -> Vec<usize> {
    dano::find(file).map(|(offset, _)| offset).collect()
}

#[test]
fn find_gives_the_outermost_whole_messages() {
    let (haiku, r5, dano) = (sibling("haiku", "nested"), sibling("r5", "mini_nested"), vector("nested"));
    let file = [b"IMSG", &haiku[..], b"1BOF2BOFHMF", &r5, &dano, b"FOB1"].concat();
    assert_eq!(offsets(&file), [4, 15 + haiku.len(), 15 + haiku.len() + r5.len()]);
    assert_eq!((offsets(b""), offsets(b"HMF1")), (vec![], vec![]));

    let inner = View::new(&r5).unwrap().fields().find(|field| field.code() == Code::MSGG).unwrap().bytes(0).unwrap();
    assert_eq!(offsets(&r5[..r5.len() - 1])[0], inner.as_ptr().addr() - r5.as_ptr().addr());
}

#[test]
fn false_starts_that_share_their_fields_hide_no_message() {
    // Each field holds a header whose fields are all those that follow: 2 × 10^9 steps, if each were taken.
    const STARTS: usize = 65_000;
    let real = sibling("haiku", "nested");
    let mut file = Vec::new();
    for start in 0..STARTS {
        let size = 25 * (STARTS - start) + real.len() + 25 * 100 - 8;
        file.extend([b"\x0fTWAR\x11\x01n1BOF\0\0\0\0", &(size as u32).to_le_bytes()[..], b"\0\0\0\0\x01"].concat());
    }
    let at = file.len();
    file.extend([&real[..], &[0; 25 * 100]].concat());
    assert_eq!(offsets(&file), [at]);
}

#[test]
fn overlapping_haiku_fields_buy_nothing() {
    let mut message = read("haiku", "empty");
    message.add("a", &[7_u8; 1000][..]).unwrap();
    message.add("b", &1).unwrap();
    let mut bytes = dano::to_vec(&message).unwrap();
    bytes.copy_within(68..92, 92);
    let error = View::new(&bytes).unwrap_err();
    assert!(error.kind() == Malformed && error.to_string().contains("overlap"), "{error}");
}

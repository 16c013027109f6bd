//! A fast writer must write what the slow one does, and refuse the same values.

use marshalry::dano::{ByteOrder, Code, Format};
use marshalry::gpacket::Dialect;
use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, Result, dano, frozen, gpacket, lwmsg};

/// Texts of each length at which some path changes: plain, and with a special character first, inside or last.
fn texts() -> impl Iterator<Item = String> {
    let lengths =
        (0..=70_usize).chain([127, 128, 129, 243, 244, 247, 248, 251, 252, 255, 256, 1024, 1025, 65_535, 65_536]);
    lengths.flat_map(|len| {
        let places = [0, len / 2, len].into_iter();
        let special = places.flat_map(move |at| ["\0", "é", "𝄞"].map(|it| "x".repeat(at) + it + &"x".repeat(len - at)));
        special.chain(["x".repeat(len)])
    })
}

/// The bytes that `append` writes when it starts with so much capacity, or its error.
fn appended(capacity: usize, append: impl Fn(&mut Vec<u8>) -> Result<()>) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::with_capacity(capacity);
    append(&mut bytes).map(|()| bytes).map_err(|error| error.to_string())
}

/// Where the output is full, a text takes the slow path. Capacities from 0 up make it full at each field in turn.
fn assert_same_at_every_capacity(append: impl Fn(&mut Vec<u8>) -> Result<()>) {
    let fast = appended(1 << 18, &append);
    for capacity in (0..120).step_by(3) {
        assert_eq!(appended(capacity, &append), fast, "with a capacity of {capacity}");
    }
}

#[derive(LwMsg, Frozen, GPacketProps)]
struct Texts<'a> {
    text: &'a str,
}

#[derive(LwMsg)]
struct Optional<'a>(Option<&'a str>);

#[derive(LwMsg)]
struct Counted<'a>(#[lwmsg(len_prefix = "u32")] &'a str);

#[test]
fn lwmsg_text() {
    for text in texts() {
        assert_same_at_every_capacity(|bytes| lwmsg::append(&Texts { text: &text }, bytes));
        assert_same_at_every_capacity(|bytes| lwmsg::append(&Optional(Some(&text)), bytes));
        assert_same_at_every_capacity(|bytes| lwmsg::append(&Counted(&text), bytes));
        assert_eq!(lwmsg::to_vec(&Texts { text: &text }).is_err(), text.contains('\0'));
    }
}

#[test]
fn frozen_text() {
    texts().for_each(|text| assert_same_at_every_capacity(|bytes| frozen::append(&Texts { text: &text }, bytes)));
    let too_long = "x".repeat(1 << 24);
    assert!(appended(1 << 25, |bytes| frozen::append(&too_long, bytes)).is_err());
}

#[test]
fn gpacket_text() {
    for text in texts() {
        let packet = gpacket::Packet::new(Dialect::OpenMq, 1, Texts { text: &text });
        assert_same_at_every_capacity(|bytes| gpacket::append(&packet, bytes));
    }
}

#[derive(DanoMessage)]
#[dano(what = 7)]
struct Fields<'a> {
    number: i32,
    #[dano(type_code = "RAWT")]
    varying_number: i16,
    text: &'a str,
    #[dano(type_code = "LONG")]
    fixed_text: &'a str,
    last: Option<i64>,
}

/// One item, through `write_item`, which has no fast path.
struct Item(Code, Vec<u8>);

impl dano::Encode for Item {
    fn encode(&self, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
        writer.write_item(self.0, &self.1)
    }
}

/// The same fields with names that are known only at run time, so that the message is closed by the slow path too.
struct ByHand<'a>(&'a Fields<'a>);

impl dano::Encode for ByHand<'_> {
    fn encode(&self, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
        let (Self(fields), order) = (self, writer.byte_order());
        let number = |code, little: &[u8]| match order {
            ByteOrder::Little => Item(code, little.to_vec()),
            ByteOrder::Big => Item(code, little.iter().rev().copied().collect()),
        };
        let text = |code, text: &str| Item(code, [text.as_bytes(), &[0]].concat());
        writer.write_message(7, |message| {
            message.write("number", &number(Code::LONG, &fields.number.to_le_bytes()))?;
            message.write("varying_number", &number(Code::RAWT, &fields.varying_number.to_le_bytes()))?;
            message.write("text", &text(Code::CSTR, fields.text))?;
            message.write("fixed_text", &text(Code::LONG, fields.fixed_text))?;
            message.write("last", &fields.last.map(|last| number(Code::LLNG, &last.to_le_bytes())))
        })
    }
}

#[test]
fn message_fields() {
    let formats = [Format::Dano, Format::R5, Format::Haiku].map(|format| dano::Options::new().format(format));
    let big_endian = formats[..2].iter().map(|options| options.byte_order(ByteOrder::Big));
    for options in formats.into_iter().chain(big_endian) {
        for text in texts().filter(|text| text.len() < 2000) {
            let last = (text.len() % 2 == 0).then_some(-2);
            let fields = Fields { number: 0x0102_0304, varying_number: 0x0506, text: &text, fixed_text: "abc", last };
            let expected = options.to_vec(&ByHand(&fields)).ok().filter(|_| !text.contains('\0'));
            assert_eq!(options.to_vec(&fields).ok(), expected, "{options:?} with {text:?}");
            assert_same_at_every_capacity(|bytes| options.append(&fields, bytes));
        }
    }
}

#[derive(DanoMessage)]
struct Sparse {
    numbers: Vec<i32>,
    id: u8,
    note: Option<String>,
    children: Vec<Sparse>,
    weights: Vec<f64>,
}

impl Sparse {
    /// Each bit of `present` stands for one of the fields that can be left out.
    fn new(present: u8) -> Self {
        let has = |bit: u8| present >> bit & 1 == 1;
        Self {
            numbers: Vec::from_iter((0..70).filter(|_| has(0))),
            id: present,
            note: has(1).then(|| "note".into()),
            children: Vec::from_iter([0, 1, 2, 3, 8, 11].into_iter().filter(|_| has(2)).map(Self::new)),
            weights: Vec::from_iter(has(3).then_some(0.5)),
        }
    }
}

/// In a `Vec`, Haiku's table gets entries for the fields that may be absent. In a slice it does not.
#[test]
fn messages_with_absent_fields() -> Result<()> {
    for format in [Format::Dano, Format::R5, Format::Haiku] {
        let options = dano::Options::new().format(format);
        for value in (0..16).map(Sparse::new) {
            let mut slice = vec![0; options.encoded_len(&value)?];
            assert_eq!(options.to_slice(&value, &mut slice)?, slice.len());
            assert_eq!(options.to_vec(&value)?, slice, "{format} with {:04b}", value.id);
            assert_same_at_every_capacity(|bytes| options.append(&value, bytes));
        }
    }
    Ok(())
}

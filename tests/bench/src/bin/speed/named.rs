//! The named formats against MessagePack with named fields.

use std::hint::black_box;

use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, Frozen, GPacketProps, dano, frozen, gpacket};
use marshalry_bench::{Race, Times};
use serde::{Deserialize, Serialize};

use crate::positional::{add_decoder, add_encoder};
use crate::report;
use crate::workloads::text;

macro_rules! records {
    ($($item:item)*) => {$(
        #[derive(Frozen, DanoMessage, GPacketProps, Serialize, Deserialize, Clone, PartialEq)]
        $item
    )*};
}

records! {
    struct Record<S> { id: i64, timestamp: i64, status: i32, count: i32, enabled: bool, name: S, title: S, description: S }
    struct Reversed<S> { description: S, title: S, name: S, enabled: bool, count: i32, status: i32, timestamp: i64, id: i64 }
}

#[derive(Frozen, DanoMessage, Serialize, Deserialize, Clone, PartialEq)]
struct List<T> {
    items: Vec<T>,
}

fn record<'a, S: From<&'a str>>(text: &'a str) -> Record<S> {
    let [name, title, description] = [12, 24, 36].map(|len| text[..len].into());
    Record {
        id: 1 << 40,
        timestamp: 1_700_000_000_000,
        status: 200,
        count: 70_000,
        enabled: true,
        name,
        title,
        description,
    }
}

fn against_rmp(times: &Times) -> String {
    format!("rmp-serde x {:.2}", times.best(&["marshalry"]) / times.best(&["rmp-serde"]))
}

/// `$whole` makes what the format's verbs take from a value.
macro_rules! races {
    ($name:expr, $format:ident, $whole:path, $owned:expr, $borrowed:expr) => {{
        let (owned, borrowed) = ($owned, $borrowed);
        let (whole, whole_borrowed) = ($whole(owned.clone()), $whole(borrowed.clone()));
        let (bytes, theirs) = ($format::to_vec(&whole).unwrap(), rmp_serde::to_vec_named(&owned).unwrap());

        let mut race = Race::default();
        add_encoder(&mut race, "marshalry", &bytes, |out| {
            out.clear();
            $format::append(black_box(&whole), out).unwrap();
        });
        add_encoder(&mut race, "rmp-serde", &theirs, |out| {
            out.clear();
            rmp_serde::encode::write_named(out, black_box(&owned)).unwrap();
        });
        report(&format!("{} encode", $name), race, against_rmp);

        let mut race = Race::default();
        add_decoder(&mut race, "marshalry", &bytes, &whole, |bytes| $format::from_slice(bytes).unwrap());
        add_decoder(&mut race, "rmp-serde", &theirs, &owned, |bytes| rmp_serde::from_slice(bytes).unwrap());
        report(&format!("{} decode", $name), race, against_rmp);

        let mut race = Race::default();
        add_decoder(&mut race, "marshalry", &bytes, &whole_borrowed, |bytes| $format::from_slice(bytes).unwrap());
        add_decoder(&mut race, "rmp-serde", &theirs, &borrowed, |bytes| rmp_serde::from_slice(bytes).unwrap());
        report(&format!("{} borrow", $name), race, against_rmp);
    }};
}

macro_rules! flat {
    ($format:ident, $whole:path, $text:expr) => {{
        races!(concat!("m ", stringify!($format)), $format, $whole, record::<String>($text), record::<&str>($text));

        let Record { id, timestamp, status, count, enabled, name, title, description } = record::<&str>($text);
        let reversed =
            $format::to_vec(&$whole(Reversed { description, title, name, enabled, count, status, timestamp, id }))
                .unwrap();
        let value = $whole(record::<&str>($text));
        let (declared, mut race) = ($format::to_vec(&value).unwrap(), Race::default());
        for (name, bytes) in [("declared", &declared), ("reversed", &reversed)] {
            add_decoder(&mut race, name, bytes, &value, |bytes| $format::from_slice(bytes).unwrap());
        }
        let judge = |times: &Times| format!("declared x {:.2}", times.best(&["reversed"]) / times.best(&["declared"]));
        report(concat!("m ", stringify!($format), " reversed"), race, judge);
    }};
}

macro_rules! nested {
    ($format:ident, $text:expr) => {{
        let (owned, borrowed) =
            (List { items: vec![record::<String>($text); 1000] }, List { items: vec![record::<&str>($text); 1000] });
        races!(concat!("1000 m ", stringify!($format)), $format, std::convert::identity, owned, borrowed);

        let numbers = List { items: Vec::from_iter(0..65_536_i32) };
        let (bytes, mut race) = ($format::to_vec(&numbers).unwrap(), Race::default());
        add_encoder(&mut race, "encode", &bytes, |out| _ = $format::to_slice(black_box(&numbers), out).unwrap());
        add_decoder(&mut race, "decode", &bytes, &numbers, |bytes| $format::from_slice(bytes).unwrap());
        add_decoder(&mut race, "memcpy", &bytes, &bytes, <[u8]>::to_vec);
        report(concat!("65,536 i32 ", stringify!($format)), race, |_| String::new());
    }};
}

/// The verbs of `dano`, in one of its other formats.
macro_rules! in_format {
    ($module:ident, $format:ident) => {
        mod $module {
            pub use marshalry::dano::from_slice;
            use marshalry::dano::{Encode, Format, Options};

            pub fn append(value: &impl Encode, bytes: &mut Vec<u8>) -> marshalry::Result<()> {
                Options::new().format(Format::$format).append(value, bytes)
            }

            pub fn to_vec(value: &impl Encode) -> marshalry::Result<Vec<u8>> {
                Options::new().format(Format::$format).to_vec(value)
            }
        }
    };
}
in_format!(haiku, Haiku);
in_format!(r5, R5);

/// Races the three BMessage formats against each other.
fn formats(text: &str) {
    use dano::Format::{Dano, Haiku, R5};
    let (owned, borrowed) = (&record::<String>(text), record::<&str>(text));
    let messages = [("dano", Dano), ("haiku", Haiku), ("r5", R5)].map(|(name, format)| {
        let options = dano::Options::new().format(format);
        (name, options, options.to_vec(owned).unwrap())
    });
    let [mut encode, mut decode, mut borrow] = [(); 3].map(|()| Race::default());
    for (name, options, bytes) in &messages {
        add_encoder(&mut encode, name, bytes, move |out| {
            out.clear();
            options.append(black_box(owned), out).unwrap();
        });
        add_decoder(&mut decode, name, bytes, owned, |bytes| dano::from_slice(bytes).unwrap());
        add_decoder(&mut borrow, name, bytes, &borrowed, |bytes| dano::from_slice(bytes).unwrap());
    }
    for (work, race) in [("encode", encode), ("decode", decode), ("borrow", borrow)] {
        report(&format!("m formats {work}"), race, |times| {
            let [haiku, r5] = ["haiku", "r5"].map(|name| times.best(&[name]) / times.best(&["dano"]));
            format!("dano x {haiku:.2}, x {r5:.2}")
        });
    }
}

fn packet<P>(props: P) -> Packet<P> {
    Packet::new(Dialect::OpenMq, 1, props)
}

pub fn run() {
    let text = &text(36);
    flat!(frozen, std::convert::identity, text);
    flat!(gpacket, packet, text);
    flat!(dano, std::convert::identity, text);
    flat!(haiku, std::convert::identity, text);
    flat!(r5, std::convert::identity, text);
    formats(text);
    nested!(frozen, text);
    nested!(dano, text);
}

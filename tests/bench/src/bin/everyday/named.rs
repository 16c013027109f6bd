//! The named formats against zerompk with named fields.

use marshalry::dano::Format;
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, Frozen, GPacketProps, dano, frozen, gpacket};
use marshalry_bench::Race;
use zerompk::{FromMessagePack, ToMessagePack};

use crate::text::{KINDS, POOL, pool};

pub const MESSAGE_FORMATS: [(&str, Format); 3] = [("dano", Format::Dano), ("haiku", Format::Haiku), ("r5", Format::R5)];

macro_rules! records {
    ($($name:ident $(<$lifetime:lifetime>)?: $text:ty;)*) => {$(
        #[derive(Frozen, DanoMessage, GPacketProps, ToMessagePack, FromMessagePack, Clone, PartialEq)]
        #[msgpack(map)]
        struct $name $(<$lifetime>)? { id: i64, status: i32, created: i64, active: bool, name: $text, city: $text, comment: $text }
    )*};
}

records! {
    Owned: String;
    Borrowed<'a>: &'a str;
}

pub fn packet<P>(props: P) -> Packet<P> {
    Packet::new(Dialect::OpenMq, 1, props)
}

/// The same records in each format.
pub struct Encoded {
    pub theirs: Vec<Vec<u8>>,
    pub frozen: Vec<Vec<u8>>,
    pub gpacket: Vec<Vec<u8>>,
    pub messages: [Vec<Vec<u8>>; 3],
}

impl Encoded {
    /// Races the decoders of `T`, once each has been seen to read the `expected` values.
    pub fn race<'de, T>(&'de self, workload: &str, expected: &[T])
    where
        T: FromMessagePack<'de> + frozen::Decode<'de> + gpacket::Decode<'de> + dano::Decode<'de> + PartialEq,
    {
        let mut race = Race::default();
        race.add_decoder_over("zerompk", &self.theirs, expected, |bytes| zerompk::from_msgpack::<T>(bytes).unwrap());
        race.add_decoder_over("frozen", &self.frozen, expected, |bytes| frozen::from_slice::<T>(bytes).unwrap());
        race.add_decoder_over("gpacket", &self.gpacket, expected, |bytes| {
            gpacket::from_slice::<Packet<T, &[u8]>>(bytes).unwrap().props
        });
        for ((name, _), messages) in MESSAGE_FORMATS.into_iter().zip(&self.messages) {
            race.add_decoder_over(name, messages, expected, |bytes| dano::from_slice::<T>(bytes).unwrap());
        }
        race.report(workload);
    }
}

pub fn run() {
    for kind in KINDS {
        let values = pool(POOL, |rng| Owned {
            id: rng.i64(..1 << 48),
            status: rng.i32(200..600),
            created: 1_700_000_000_000 + rng.i64(0..1 << 30),
            active: rng.bool(),
            name: kind.text(rng),
            city: kind.text(rng),
            comment: kind.text(rng),
        });
        let packets: Vec<_> = values.iter().cloned().map(packet).collect();

        let mut race = Race::default();
        let encoded = Encoded {
            theirs: race.add_encoder_over("zerompk", &values, |value| zerompk::to_msgpack_vec(value).unwrap()),
            frozen: race.add_encoder_over("frozen", &values, |value| frozen::to_vec(value).unwrap()),
            gpacket: race.add_encoder_over("gpacket", &packets, |packet| gpacket::to_vec(packet).unwrap()),
            messages: MESSAGE_FORMATS.map(|(name, format)| {
                race.add_encoder_over(name, &values, move |value| {
                    dano::Options::new().format(format).to_vec(value).unwrap()
                })
            }),
        };
        race.report(&format!("named {} to_vec", kind.name));

        encoded.race(&format!("named {} decode", kind.name), &values);
        let borrow = |&Owned { id, status, created, active, ref name, ref city, ref comment }| Borrowed {
            id,
            status,
            created,
            active,
            name,
            city,
            comment,
        };
        encoded.race(&format!("named {} borrow", kind.name), &Vec::from_iter(values.iter().map(borrow)));
    }
}

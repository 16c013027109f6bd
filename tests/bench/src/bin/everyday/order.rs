//! Fields in a random order of each message's own, as Java and Perl send them: derived, and untyped against rmpv.

use fastrand::Rng;
use marshalry::gpacket::{Packet, Props};
use marshalry::{DanoMessage, Frozen, GPacketProps, dano, frozen, gpacket};
use marshalry_bench::Race;
use zerompk::{FromMessagePack, ToMessagePack};

use crate::named::{Encoded, MESSAGE_FORMATS, packet};
use crate::text::{KINDS, pool};

trait Random {
    fn random(rng: &mut Rng) -> Self;
}

impl Random for i64 {
    fn random(rng: &mut Rng) -> Self {
        -rng.i64(1 << 33..)
    }
}

impl Random for i32 {
    fn random(rng: &mut Rng) -> Self {
        rng.i32(-100_000..128)
    }
}

impl Random for bool {
    fn random(rng: &mut Rng) -> Self {
        rng.bool()
    }
}

impl Random for String {
    fn random(rng: &mut Rng) -> Self {
        KINDS[3].text(rng)
    }
}

/// Each record has the fields of those before it, and its own.
macro_rules! records {
    ([$($earlier:tt)*]) => {};
    ([$($earlier:tt)*] $name:ident { $($own:tt)* } $($more:tt)*) => {
        records!(@one $name $($earlier)* $($own)*);
        records!([$($earlier)* $($own)*] $($more)*);
    };
    (@one $name:ident $($field:ident: $type:ident,)*) => {
        #[derive(Frozen, DanoMessage, GPacketProps, ToMessagePack, FromMessagePack, PartialEq)]
        #[msgpack(map)]
        struct $name { $($field: $type),* }

        impl Random for $name {
            fn random(rng: &mut Rng) -> Self {
                Self { $($field: Random::random(rng)),* }
            }
        }
    };
}

records! { []
    Eight {
    time: i64, address_user: i32, id_address: String, queue_level: i32, address_reason: bool, kind_queue: i64,
    kind_target: String, id_user: i32,
    }
    Thirty {
    host: i64, name_total: i32, target_session: String, timeout_time: i32, count_host: bool, priority: i64,
    limit: String, session_label: i32, consumer_target: i64, status_broker: i32, queue_offset: String,
    owner_token: i32, count_group: bool, total_index: i64, user: String, address_state: i32, user_broker: i64,
    name: i32, session_broker: String, host_target: i32, offset_total: bool, topic_host: i64,
    }
    Hundred {
    broker: String, limit_kind: i32, host_offset: i64, sender_time: i32, target_version: String, target_count: i32,
    consumer_total: bool, topic_label: i64, limit_label: String, offset_id: i32, token_name: i64, time_port: i32,
    offset_version: String, status_total: i32, priority_name: bool, port_name: i64, limit_version: String,
    token_flags: i32, flags_token: i64, count_name: i32, time_label: String, queue_total: i32, token: bool,
    session: i64, count_token: String, queue_timeout: i32, state: i64, group_timeout: i32, queue_size: String,
    level: i32, flags_total: bool, state_status: i64, time_broker: String, total_version: i32, broker_index: i64,
    broker_host: i32, kind_level: String, address: i32, consumer_session: bool, queue_host: i64,
    version_index: String, offset_queue: i32, index: i64, topic: i32, consumer_level: String, port_id: i32,
    size_owner: bool, label_topic: i64, name_broker: String, size: i32, time_limit: i64, address_port: i32,
    time_id: String, reason_port: i32, topic_total: bool, session_port: i64, token_id: String, host_state: i32,
    consumer_priority: i64, status: i32, target_label: String, limit_level: i32, session_size: bool, id: i64,
    target_state: String, flags_host: i32, version_target: i64, host_session: i32, sender: String,
    priority_token: i32,
    }
}

/// Puts the fields of the record at `index` into an order that depends only on that.
fn shuffled<T>(index: usize, fields: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut fields = Vec::from_iter(fields);
    Rng::with_seed(index as u64).shuffle(&mut fields);
    fields
}

fn encoded<T: ToMessagePack + frozen::Encode + gpacket::Encode + dano::Encode>(values: &[T]) -> Encoded {
    let each = |encode: &dyn Fn(usize, &T) -> Vec<u8>| {
        values.iter().enumerate().map(|(index, value)| encode(index, value)).collect()
    };
    Encoded {
        theirs: each(&|index, value| {
            let (map, mut bytes) =
                (rmpv::decode::read_value(&mut &zerompk::to_msgpack_vec(value).unwrap()[..]).unwrap(), Vec::new());
            rmpv::encode::write_value(&mut bytes, &rmpv::Value::Map(shuffled(index, map.as_map().unwrap().clone())))
                .unwrap();
            bytes
        }),
        frozen: each(&|index, value| {
            let hash: frozen::Hash = frozen::from_slice(&frozen::to_vec(value).unwrap()).unwrap();
            frozen::to_vec(&frozen::Hash::from_iter(shuffled(index, hash))).unwrap()
        }),
        gpacket: each(&|index, value| {
            let untyped: Packet<Props> = gpacket::from_slice(&gpacket::to_vec(&packet(value)).unwrap()).unwrap();
            gpacket::to_vec(&packet(Props::from_iter(shuffled(index, untyped.props)))).unwrap()
        }),
        messages: MESSAGE_FORMATS.map(|(_, format)| {
            each(&|index, value| {
                let (bytes, mut message) = (dano::to_vec(value).unwrap(), dano::Message::new(0));
                shuffled(index, dano::View::new(&bytes).unwrap().fields())
                    .iter()
                    .for_each(|field| message.add(field.name(), field).unwrap());
                dano::Options::new().format(format).to_vec(&message).unwrap()
            })
        }),
    }
}

fn untyped(encoded: &Encoded, fields: usize) {
    let (mut race, lens) = (Race::default(), vec![fields; encoded.theirs.len()]);
    race.add_decoder_over("rmpv", &encoded.theirs, &lens, |mut bytes| {
        rmpv::decode::read_value(&mut bytes).unwrap().as_map().unwrap().len()
    });
    race.add_decoder_over("frozen", &encoded.frozen, &lens, |bytes| {
        frozen::from_slice::<frozen::Value>(bytes).unwrap().as_hash().unwrap().len()
    });
    race.add_decoder_over("gpacket", &encoded.gpacket, &lens, |bytes| {
        gpacket::from_slice::<Packet<Props>>(bytes).unwrap().props.len()
    });
    for ((name, _), messages) in MESSAGE_FORMATS.into_iter().zip(&encoded.messages) {
        race.add_decoder_over(name, messages, &lens, |bytes| dano::from_slice::<dano::Message>(bytes).unwrap().len());
    }
    race.report(&format!("untyped {fields}"));
}

pub fn run() {
    let (eight, thirty, hundred) = (pool(2000, Eight::random), pool(500, Thirty::random), pool(160, Hundred::random));
    encoded(&eight).race("order 8", &eight);
    encoded(&thirty).race("order 30", &thirty);
    encoded(&hundred).race("order 100", &hundred);
    untyped(&encoded(&thirty), 30);
}

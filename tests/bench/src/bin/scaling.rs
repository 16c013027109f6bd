//! How time and memory grow from 10,000 to 100,000 fields, keys or items. Linear growth is 10.

use marshalry::gpacket::{Dialect, Packet, Props};
use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, dano, frozen, gpacket, lwmsg};
use marshalry_bench::{Race, is_selected};

#[derive(LwMsg, Frozen, DanoMessage)]
struct Items {
    #[lwmsg(len_prefix = "u32")]
    items: Vec<String>,
}

#[derive(Frozen, DanoMessage, GPacketProps)]
struct Flattened<T> {
    known: Option<i32>,
    #[frozen(flatten)]
    #[dano(flatten)]
    #[gpacket(flatten)]
    rest: T,
}

/// In no particular order.
fn names(count: u32) -> impl Iterator<Item = (String, i32)> {
    (0..count).map(|number| (format!("key {:08x}", number.wrapping_mul(0x9e37_79b9)), 7))
}

fn items(count: u32) -> Items {
    Items { items: names(count).map(|(name, _)| name).collect() }
}

fn hash(count: u32) -> frozen::Hash {
    names(count).collect()
}

fn packet(count: u32) -> Packet<Props> {
    Packet::new(Dialect::OpenMq, 1, names(count).collect())
}

fn message(count: u32) -> dano::Message {
    let mut message = dano::Message::new(0);
    names(count).for_each(|(name, value)| message.add(name, &value).unwrap());
    message
}

/// Prints the growth of decoding what `$make` makes as a `$type`, and of encoding that again.
macro_rules! grow {
    ($($name:literal: $format:ident, $make:ident, $type:ty;)*) => {$(
        if is_selected($name) {
            let inputs = [10_000, 100_000].map(|count| $format::to_vec(&$make(count)).unwrap());
            let values = inputs.each_ref().map(|bytes| $format::from_slice::<$type>(bytes).unwrap());
            let [small, large] = inputs.each_ref().map(|bytes| allocation_counter::measure(|| drop($format::from_slice::<$type>(bytes))).bytes_max);
            let mut race = Race::default();
            for (bytes, value) in inputs.iter().zip(&values) {
                assert!($format::to_vec(value).unwrap() == *bytes);
                race.add("decode", || $format::from_slice::<$type>(bytes).unwrap());
                let mut buffer = bytes.clone();
                race.add("encode", move || $format::to_slice(value, &mut buffer).unwrap());
            }
            let times = race.run().0;
            let memory = if large == 0 { "none".into() } else { format!("x {:.1}", large as f64 / small as f64) };
            println!("{:24} decode x {:4.1}   encode x {:4.1}   memory {memory}", $name, times[2].1 / times[0].1, times[3].1 / times[1].1);
        }
    )*};
}

fn main() {
    grow! {
        "lwmsg items": lwmsg, items, Items;
        "frozen items": frozen, items, Items;
        "frozen items, untyped": frozen, items, frozen::Value;
        "frozen keys, untyped": frozen, hash, frozen::Value;
        "frozen keys, flattened": frozen, hash, Flattened<frozen::Value>;
        "gpacket untyped": gpacket, packet, Packet<Props>;
        "gpacket flattened": gpacket, packet, Packet<Flattened<Props>>;
        "dano items": dano, items, Items;
        "dano items, untyped": dano, items, dano::Message;
        "dano fields, untyped": dano, message, dano::Message;
        "dano fields, flattened": dano, message, Flattened<dano::Message>;
        "dano fields, view": dano, message, dano::View;
    }
}

use marshalry::{DanoMessage, Frozen, GPacketProps};

#[derive(Frozen, DanoMessage, GPacketProps)]
#[frozen(rename_all = "camelCase")]
struct Message {
    broker_id: i32,
    #[dano(rename = "broker_id")]
    #[gpacket(alias = "broker_id")]
    broker_id_: i32,
}

#[derive(Frozen)]
#[frozen(tag = "kind", rename_all = "lowercase")]
enum Tagged {
    Ab { kind: i32 },
    AB,
}

fn main() {}

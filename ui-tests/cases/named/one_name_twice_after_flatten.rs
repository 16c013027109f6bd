use marshalry::{DanoMessage, Frozen, GPacketProps};

#[derive(Frozen, DanoMessage, GPacketProps)]
struct Address {
    host: String,
}

#[derive(Frozen, DanoMessage, GPacketProps)]
struct Goodbye {
    #[frozen(rename = "host")]
    #[dano(alias = "host")]
    name: String,
    #[frozen(flatten)]
    #[dano(flatten)]
    #[gpacket(flatten)]
    from: Option<Address>,
    #[gpacket(flatten)]
    to: Address,
}

fn main() {}

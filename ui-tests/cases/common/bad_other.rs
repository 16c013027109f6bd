use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

#[derive(LwMsg)]
#[repr(u8)]
enum KeepsNothing {
    X,
    #[lwmsg(other)]
    Y,
}

#[derive(LwMsg)]
#[repr(u8)]
enum OtherWidth {
    X,
    #[lwmsg(other)]
    Y(u16),
}

#[derive(LwMsg)]
enum OpenUnion {
    #[lwmsg(tag = 1)]
    X(u8),
    #[lwmsg(other)]
    Y(u8),
}

#[derive(LwMsg)]
#[repr(u8)]
enum Kind {
    X,
    #[lwmsg(other)]
    Y(u8),
}

#[derive(LwMsg)]
enum Union {
    #[lwmsg(tag = 0)]
    X(u8),
}

#[derive(LwMsg)]
struct Selects {
    kind: Kind,
    #[lwmsg(discrim = "kind")]
    body: Union,
    #[lwmsg(discrim_prefix = "Kind")]
    prefixed: Union,
}

#[derive(DanoMessage)]
enum NoMessage {
    #[dano(other)]
    X,
}

#[derive(DanoMessage)]
enum NotAMessage {
    #[dano(other)]
    X(u32),
}

#[derive(Frozen)]
enum Twice {
    #[frozen(other)]
    X(String),
    #[frozen(other)]
    Y(String),
}

#[derive(Frozen)]
#[frozen(tag = "type")]
enum OnlyTheName {
    #[frozen(other)]
    X(String),
}

#[derive(GPacketProps)]
enum NoType {
    #[gpacket(other)]
    X(marshalry::gpacket::Props),
}

fn main() {}

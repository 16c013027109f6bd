use marshalry::{DanoMessage, Frozen, GPacketProps};

#[derive(DanoMessage)]
#[repr(i32)]
enum Unsaid {
    Left = 1,
}

#[derive(Frozen)]
#[frozen(integer)]
enum NoRepr {
    Left,
}

#[derive(GPacketProps)]
#[gpacket(integer)]
#[repr(u8)]
enum Unsigned {
    Left,
}

#[derive(Frozen)]
#[frozen(integer)]
#[repr(u8)]
enum WithData {
    #[frozen(rename = "l")]
    Left,
    Right(u8),
}

#[derive(DanoMessage)]
enum UnnamedValue {
    #[dano(what = "TEXT")]
    X(String),
}

fn main() {}

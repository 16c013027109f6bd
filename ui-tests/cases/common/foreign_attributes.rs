use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};

const N: usize = 3;

#[derive(LwMsg)]
#[lwmsg(magic = b"AB")]
struct FromBinrw {
    #[lwmsg(bits = 3)]
    n: u8,
    #[lwmsg(count = n)]
    counted: Vec<u8>,
    #[lwmsg(len = "N")]
    quoted: Vec<u8>,
    #[lwmsg(len = self.e)]
    of_self: Vec<u8>,
    #[lwmsg(assert(e > 1), map = |x: u8| x + 1)]
    e: u8,
}

#[derive(LwMsg)]
#[repr(u8)]
enum FromDeku {
    A,
    #[lwmsg(id = 1)]
    B,
}

#[derive(Frozen)]
#[frozen(rename_all_fields = "camelCase", untagged)]
enum FromSerde {
    X {
        #[frozen(serialize_with = "f", skip_serializing_if = "Option::is_none")]
        a_b: Option<u8>,
    },
}

#[derive(GPacketProps)]
#[gpacket(transparent)]
struct Transparent(i32);

#[derive(DanoMessage)]
enum Nameless {
    #[dano(colour)]
    X,
}

fn main() {}

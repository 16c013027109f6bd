use marshalry::LwMsg;

#[derive(LwMsg)]
enum Keys {
    #[lwmsg(tag = 0)]
    Ids(#[lwmsg(outer_len)] Vec<u32>),
}

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Lookup {
    kind: u8,
    #[lwmsg(discrim = "kind")]
    keys: Keys,
    #[lwmsg(discrim = "kind", len = 3)]
    body: Body,
    #[lwmsg(outer_len)]
    ids: Vec<u32>,
}

fn main() {}

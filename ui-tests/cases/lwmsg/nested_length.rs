use marshalry::LwMsg;

#[derive(LwMsg)]
struct Header {
    count: u16,
    kind: u8,
    name: String,
    #[lwmsg(skip)]
    cached: u8,
}

#[derive(LwMsg)]
enum Key {
    #[lwmsg(tag = 256)]
    Id(u8),
}

#[derive(LwMsg)]
struct Misspelled(Header, #[lwmsg(len = "0.cuont")] Vec<u8>);

#[derive(LwMsg)]
struct NoInteger(Header, #[lwmsg(len = "0.name")] Vec<u8>);

#[derive(LwMsg)]
struct Skipped(Header, #[lwmsg(len = "0.cached")] Vec<u8>);

#[derive(LwMsg)]
struct Unreachable(Header, #[lwmsg(discrim = "0.kind")] Key);

#[derive(LwMsg)]
struct Later {
    #[lwmsg(len = "header.count")]
    ids: Vec<u8>,
    header: Header,
    #[lwmsg(len = self.header.count)]
    more: Vec<u8>,
}

fn main() {}

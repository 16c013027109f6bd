use marshalry::LwMsg;

#[derive(LwMsg)]
#[lwmsg(size = 8)]
struct Header {
    kind: u8,
    #[lwmsg(width = 3)]
    len: u32,
    id: [u8; 6],
}

#[derive(LwMsg)]
#[lwmsg(size = 8)]
struct Named<'a> {
    name: &'a str,
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
struct Reply {
    count: u32,
    #[lwmsg(flexible, len = "count")]
    items: Vec<u32>,
    checksum: u32,
}

#[derive(LwMsg)]
struct Nullable(#[lwmsg(flexible)] Option<String>);

#[derive(LwMsg)]
struct Static(#[lwmsg(flexible, len = 3)] Vec<u8>);

fn main() {}

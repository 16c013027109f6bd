use marshalry::LwMsg;

type Port = u16;

#[derive(LwMsg)]
#[lwmsg(size = 4)]
struct Swapped {
    to: Port,
    #[lwmsg(offset = 0)]
    from: Port,
}

#[derive(LwMsg)]
struct Shifted {
    id: u32,
    parent: Option<u32>,
    #[lwmsg(offset = 8)]
    flags: u8,
}

#[derive(LwMsg)]
enum Arm {
    #[lwmsg(tag = 1)]
    Pair(u8, #[lwmsg(offset = 2)] u8),
}

#[derive(LwMsg)]
struct Skipped(#[lwmsg(skip, offset = 0)] u8);

fn main() {}

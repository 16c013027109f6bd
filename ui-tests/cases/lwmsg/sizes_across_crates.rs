use marshalry::LwMsg;
use marshalry_tests::lwmsg::{Capped, Point, Strings};

#[derive(LwMsg)]
#[lwmsg(size = 8)]
struct Size(Point, u8);

#[derive(LwMsg)]
#[lwmsg(max_size = 12)]
struct MaxSize(Option<Box<Capped>>);

#[derive(LwMsg)]
struct Offset {
    strings: Strings,
    #[lwmsg(offset = 7)]
    last: u8,
}

fn main() {}

use marshalry::LwMsg;

type Numbers = Option<Vec<u32>>;

#[derive(LwMsg)]
struct Reply {
    numbers: Numbers,
    #[lwmsg(len = 2)]
    rows: Vec<Vec<u8>>,
    #[lwmsg(max_len = 8)]
    capped: Vec<u8>,
}

fn main() {}

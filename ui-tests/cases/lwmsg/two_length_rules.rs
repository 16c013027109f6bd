use marshalry::LwMsg;

#[derive(LwMsg)]
struct Reply {
    count: u32,
    #[lwmsg(len = "count", zero_terminated)]
    data: Vec<u8>,
}

fn main() {}

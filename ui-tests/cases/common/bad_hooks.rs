use marshalry::LwMsg;

fn count(_: &i32) -> usize {
    0
}

#[derive(LwMsg)]
struct Message {
    #[lwmsg(via = "u32")]
    name: String,
    #[lwmsg(verify = "count")]
    number: i32,
}

fn main() {}

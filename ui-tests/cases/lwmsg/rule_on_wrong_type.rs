use marshalry::LwMsg;

#[derive(LwMsg)]
struct Reply {
    count: u32,
    #[lwmsg(len = "count")]
    number: Option<u32>,
    #[lwmsg(len = "count")]
    array: [u8; 4],
    #[lwmsg(width = 3)]
    text: String,
    #[lwmsg(len = "count", wide)]
    names: Vec<String>,
    #[lwmsg(local_for = "sender")]
    id: u32,
}

fn main() {}

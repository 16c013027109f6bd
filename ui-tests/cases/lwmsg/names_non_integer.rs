use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Reply {
    count: String,
    kind: Option<u8>,
    #[lwmsg(len = "count")]
    data: Vec<u8>,
    #[lwmsg(discrim = "kind")]
    body: Body,
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Reply {
    #[lwmsg(len = "count")]
    data: Vec<u8>,
    #[lwmsg(discrim = "kind")]
    body: Body,
    count: u32,
    kind: u8,
}

fn main() {}

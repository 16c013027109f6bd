use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Reply {
    count: u32,
    kind: u8,
    #[lwmsg(len = "cuont")]
    data: Vec<u8>,
    #[lwmsg(discrim = "selector")]
    body: Body,
    #[lwmsg(len = "16")]
    guid: Vec<u8>,
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Reply {
    #[lwmsg(len = "data")]
    data: Vec<u8>,
    #[lwmsg(discrim = "body")]
    body: Body,
}

fn main() {}

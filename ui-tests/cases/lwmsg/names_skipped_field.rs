use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Reply {
    #[lwmsg(skip)]
    number: u32,
    #[lwmsg(len = "number")]
    data: Vec<u8>,
    #[lwmsg(discrim = "number")]
    body: Body,
}

fn main() {}

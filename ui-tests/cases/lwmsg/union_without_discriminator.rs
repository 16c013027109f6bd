use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Reply {
    body: Body,
    #[lwmsg(len = 2)]
    bodies: Vec<Option<Body>>,
}

fn main() {}

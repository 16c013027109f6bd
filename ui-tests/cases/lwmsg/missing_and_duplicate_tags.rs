use marshalry::LwMsg;

const FIRST: u8 = 1;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
    #[lwmsg(tag = 1)]
    Text(String),
    #[lwmsg(tag = FIRST)]
    Flag(bool),
    Nothing,
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 300)]
    Number(u32),
}

#[derive(LwMsg)]
#[repr(u16)]
enum Kind {
    Only = 1,
}

type Byte = u8;

#[derive(LwMsg)]
struct Reply {
    byte: Byte,
    kind: Kind,
    #[lwmsg(range = "0..=9")]
    digit: u32,
    #[lwmsg(discrim = "byte")]
    first: Body,
    #[lwmsg(len = 1, each(discrim = "kind"))]
    second: Vec<Body>,
    #[lwmsg(discrim = "digit")]
    third: Body,
    #[lwmsg(discrim_prefix = "i8")]
    fourth: Body,
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
#[lwmsg(max_size = 64)]
struct TooLong {
    id: u32,
    #[lwmsg(max_len = 64)]
    name: String,
}

type Name = Option<String>;

#[derive(LwMsg)]
struct User {
    uid: u32,
    name: Name,
}

#[derive(LwMsg)]
#[lwmsg(max_size = 512)]
struct Unbounded {
    flag: Option<u8>,
    user: Box<User>,
}

#[derive(LwMsg)]
#[lwmsg(max_size = 512)]
struct Recursive {
    next: Option<Box<Recursive>>,
}

#[derive(LwMsg)]
#[lwmsg(max_size = 512)]
enum Protocol {
    #[lwmsg(tag = 0)]
    Ping,
    #[lwmsg(tag = 1)]
    Say { text: String },
}

#[derive(LwMsg)]
#[lwmsg(max_size = 3, via = "u32")]
#[derive(Clone)]
struct Converted(u32);

impl From<u32> for Converted {
    fn from(number: u32) -> Self {
        Self(number)
    }
}

impl From<Converted> for u32 {
    fn from(converted: Converted) -> Self {
        converted.0
    }
}

fn main() {}

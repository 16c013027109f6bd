use std::net::IpAddr;
use std::time::Duration;

use marshalry::{DanoMessage, Frozen, LwMsg};

#[derive(Frozen)]
struct WholeList {
    #[frozen(via = "Vec<u32>")]
    sizes: Vec<usize>,
}

#[derive(LwMsg)]
struct NoText {
    #[lwmsg(as_text)]
    timeout: Duration,
}

#[derive(DanoMessage)]
struct NoList {
    #[dano(each(as_text))]
    host: IpAddr,
}

#[derive(Frozen)]
struct Twice {
    #[frozen(as_text, via = "String")]
    host: IpAddr,
    #[frozen(via = "Vec<u8>", each(via = "u32"))]
    bytes: Box<[u8]>,
}

#[derive(Frozen, Clone)]
#[frozen(via = "u8", rename_all = "lowercase")]
struct Whole {
    #[frozen(skip)]
    bits: u8,
}

fn small(n: u8) -> bool {
    n < 9
}

#[derive(Frozen)]
struct ByValue {
    #[frozen(verify = "small")]
    n: u8,
}

fn main() {}

use marshalry::{Frozen, LwMsg};

#[derive(LwMsg)]
struct Lists {
    #[lwmsg(skip())]
    called: u8,
    #[lwmsg(width(3))]
    listed: u32,
    #[lwmsg(+)]
    sign: u8,
}

#[derive(Frozen)]
#[frozen(bound(encode = "", encode = ""))]
struct Values {
    #[frozen(rename =)]
    missing: i32,
    #[frozen(rename = #[cfg(unix)] "a")]
    conditional: i32,
    #[frozen("name", defualt)]
    stray: i32,
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
struct Numbers {
    #[lwmsg(width = 0)]
    none: u32,
    #[lwmsg(width = 5)]
    wider: u32,
    #[lwmsg(range = "10..=5")]
    empty: u8,
    #[lwmsg(range = "0..=300")]
    beyond: Option<u8>,
    #[lwmsg(width = 1, range = "-200..")]
    narrowed: i32,
    #[lwmsg(mask = 0x100)]
    masked: u8,
}

fn main() {}

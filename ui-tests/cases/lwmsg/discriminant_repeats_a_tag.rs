#[derive(marshalry::LwMsg)]
#[repr(u8)]
enum Key {
    #[lwmsg(tag = 2)]
    Name(String) = 1,
    Id(u32) = 2,
    Implicit(u8),
}

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
#[repr(C, packed)]
struct Packed {
    name: String,
}

fn main() {}

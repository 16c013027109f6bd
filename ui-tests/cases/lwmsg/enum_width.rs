use marshalry::LwMsg;

#[derive(LwMsg)]
enum Color {
    Red,
}

#[derive(LwMsg)]
#[repr(C)]
enum Platform {
    Dependent,
}

#[derive(LwMsg)]
#[lwmsg(width = 1)]
enum Narrow {
    Large = 300,
}

fn main() {}

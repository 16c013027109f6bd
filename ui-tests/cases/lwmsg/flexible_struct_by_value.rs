use marshalry::LwMsg;

#[derive(LwMsg)]
struct Open {
    #[lwmsg(flexible, zero_terminated)]
    items: Vec<u32>,
}

type Alias = Open;

#[derive(LwMsg)]
struct Holder {
    member: Alias,
    array: [Open; 2],
    #[lwmsg(len = 2)]
    list: Vec<Open>,
    fine: Box<Open>,
}

fn main() {}

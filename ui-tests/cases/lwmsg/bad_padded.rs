use marshalry::LwMsg;

#[derive(LwMsg)]
struct Lengths {
    count: u8,
    #[lwmsg(padded)]
    none: String,
    #[lwmsg(len = "count", padded)]
    varying: String,
    #[lwmsg(len = 8, padded, max_len = 7)]
    capped: String,
}

#[derive(LwMsg)]
struct NoText(#[lwmsg(len = 8, padded)] Option<Vec<u8>>);

fn main() {}

use marshalry::LwMsg;

#[derive(LwMsg)]
struct Reply {
    kind: u8,
    #[lwmsg(discrim = "kind")]
    body: String,
}

fn main() {}

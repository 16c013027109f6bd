use marshalry::LwMsg;

#[derive(LwMsg)]
#[lwmsg(tag = 40000)]
struct TooLarge;

#[derive(LwMsg)]
#[lwmsg(tag = -1)]
struct Reserved;

#[derive(LwMsg)]
#[lwmsg(tag = "open")]
struct Quoted;

#[derive(LwMsg)]
#[lwmsg(reply = "Result<Quoted, Reserved>")]
struct Untagged;

#[derive(LwMsg)]
#[lwmsg(tag = 1)]
#[repr(u8)]
enum Whole {
    One,
}

#[derive(LwMsg)]
enum Arms {
    #[lwmsg(tag = 1, reply = "Quoted")]
    One,
}

fn send(_: impl marshalry::lwmsg::TypedRequest) {}

fn main() {
    send(Untagged);
}

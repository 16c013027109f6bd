use marshalry::LwMsg;

#[derive(LwMsg)]
struct Plain(u32);

#[derive(LwMsg)]
#[lwmsg(tag = 1)]
struct Done;

#[derive(LwMsg)]
#[lwmsg(tag = 1)]
struct Failure(u32);

#[derive(LwMsg)]
#[lwmsg(tag = 2)]
struct Borrowed<'a>(&'a str);

#[derive(LwMsg)]
#[lwmsg(tag = 3, encode_only)]
struct Unreadable;

#[derive(LwMsg)]
#[lwmsg(tag = 10, reply = "Plain")]
struct WantsNoMessage;

#[derive(LwMsg)]
#[lwmsg(tag = 11, reply = "Result<Done, Plain>")]
struct WantsHalfAMessage;

#[derive(LwMsg)]
#[lwmsg(tag = 12, reply = "Result<Done, Failure>")]
struct WantsOneTagTwice;

#[derive(LwMsg)]
#[lwmsg(tag = 13, reply = "Borrowed<'a>")]
struct WantsABorrower<'a>(&'a str);

#[derive(LwMsg)]
#[lwmsg(tag = 14, reply = "Unreadable")]
struct WantsTheUnreadable;

#[derive(LwMsg)]
#[lwmsg(tag = 15, reply = "()")]
struct WantsNothing;

#[derive(LwMsg)]
#[lwmsg(tag = 16, reply = 17)]
struct WantsANumber;

fn send(_: impl marshalry::lwmsg::TypedRequest) {}

fn main() {
    send(WantsANumber);
    send(WantsNoMessage);
    send(Done);
}

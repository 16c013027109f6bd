use marshalry::{Frozen, LwMsg, frozen, lwmsg};

#[derive(LwMsg)]
#[lwmsg(size = 4)]
struct Faulty {
    #[lwmsg(len = "cuont")]
    first: Vec<u8>,
    count: u32,
    #[lwmsg(len = "later")]
    second: Vec<u8>,
    later: u8,
    third: Vec<u8>,
}

#[derive(LwMsg)]
enum Untagged {
    Names(#[lwmsg(outer_lne)] Vec<String>),
}

#[derive(LwMsg)]
enum NoWidth {
    Only,
}

#[derive(LwMsg)]
struct User {
    faulty: Faulty,
    kind: NoWidth,
    #[lwmsg(discrim = "kind", len = 1)]
    untagged: Untagged,
}

#[derive(Frozen)]
struct Renamed {
    #[frozen(renam = "x")]
    number: i32,
}

fn main() {
    let user: User = lwmsg::from_slice(&[]).unwrap();
    lwmsg::to_vec(&user).unwrap();
    frozen::to_vec(&Renamed { number: 1 }).unwrap();
}

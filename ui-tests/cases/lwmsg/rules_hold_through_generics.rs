use marshalry::LwMsg;

#[derive(LwMsg)]
struct Open {
    #[lwmsg(flexible, zero_terminated)]
    items: Vec<u32>,
}

#[derive(LwMsg)]
enum Body {
    #[lwmsg(tag = 1)]
    Number(u32),
}

#[derive(LwMsg)]
struct Wrapper<T>(T);

#[derive(LwMsg)]
struct Holder {
    flexible: Wrapper<Open>,
    union: Wrapper<Body>,
}

fn main() {}

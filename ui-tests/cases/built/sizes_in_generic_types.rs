use marshalry::{LwMsg, lwmsg};

#[derive(LwMsg)]
#[lwmsg(size = 4)]
struct Size<T>(T, T);

#[derive(LwMsg)]
#[lwmsg(max_size = 4)]
struct MaxSize<T> {
    value: Option<T>,
}

#[derive(LwMsg)]
struct Offset<const N: usize> {
    head: [u8; N],
    #[lwmsg(offset = 4)]
    tail: u8,
}

fn main() {
    let _ = lwmsg::to_vec(&Size(1_u16, 2));
    let _ = lwmsg::to_vec(&Size(1_u8, 2));
    let _ = lwmsg::to_vec(&MaxSize { value: Some(1_u32) });
    let _ = lwmsg::to_vec(&Offset { head: [0; 3], tail: 0 });
}

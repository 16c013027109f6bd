use marshalry::Frozen;
use marshalry::frozen::{Envelope, Hash};

#[derive(Frozen)]
enum Details {
    #[frozen(message = "PING")]
    Ping,
    #[frozen(message = "PING")]
    Again,
    Unnamed,
    #[frozen(message = "PAIR")]
    Pair(i32, i32),
    #[frozen(other)]
    Other(Hash),
}

fn main() {
    Envelope::of(Hash::new());
}

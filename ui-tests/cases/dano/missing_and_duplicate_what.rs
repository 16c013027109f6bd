use marshalry::DanoMessage;

const OPEN: u32 = u32::from_be_bytes(*b"open");

#[derive(DanoMessage)]
enum Command {
    #[dano(what = "open")]
    Open,
    #[dano(what = OPEN)]
    Reopen,
    Close,
}

#[derive(DanoMessage)]
#[dano(what = "PREF")]
struct Twice {
    #[dano(what)]
    what: u32,
}

fn main() {}

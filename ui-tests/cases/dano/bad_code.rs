use marshalry::DanoMessage;

#[derive(DanoMessage)]
#[dano(what = "PREFS")]
struct Message {
    #[dano(type_code = "MIM")]
    mime: String,
}

#[derive(DanoMessage)]
struct Holder {
    #[dano(what)]
    what: String,
}

fn main() {}

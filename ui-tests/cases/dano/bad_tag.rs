use marshalry::DanoMessage;

#[derive(DanoMessage)]
#[dano(tag = "class")]
enum Named {
    #[dano(default)]
    First { class: String },
    #[dano(default, rename = "First")]
    Second,
    #[dano(other)]
    Other(String),
}

#[derive(DanoMessage)]
#[dano(tag = "type", integer)]
enum NoRepr {
    #[dano(rename = "a")]
    A { x: i32 },
}

#[derive(DanoMessage)]
#[dano(what = "ENUM")]
enum NoTag {
    #[dano(what = "QUIT", default)]
    Quit,
}

fn main() {}

use marshalry::DanoMessage;
use marshalry::dano::Message;

#[derive(DanoMessage)]
struct Column {
    name: String,
}

#[derive(DanoMessage)]
struct Clashes {
    name: String,
    #[dano(parallel)]
    columns: Vec<Column>,
}

#[derive(DanoMessage)]
struct WithList {
    widths: Vec<f32>,
}

#[derive(DanoMessage)]
struct WithRest {
    #[dano(flatten)]
    rest: Message,
}

#[derive(DanoMessage)]
struct NotOneItem {
    #[dano(parallel)]
    lists: Vec<WithList>,
    #[dano(parallel)]
    rests: Vec<WithRest>,
}

#[derive(DanoMessage)]
struct NoStructs {
    #[dano(parallel)]
    numbers: Vec<i32>,
}

#[derive(DanoMessage)]
struct Renamed {
    #[dano(parallel, rename = "c")]
    columns: Vec<Column>,
}

fn main() {}

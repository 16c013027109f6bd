use marshalry::DanoMessage;

type Row = Vec<f64>;

#[derive(DanoMessage)]
struct Message {
    rows: Option<Vec<Row>>,
    holes: Vec<Option<i32>>,
    #[dano(packed)]
    fine: Vec<[f64; 6]>,
}

fn main() {}

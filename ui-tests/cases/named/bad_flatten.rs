use marshalry::Frozen;

#[derive(Frozen)]
struct Scalar {
    #[frozen(flatten)]
    number: i32,
}

#[derive(Frozen)]
struct TwoRests {
    #[frozen(flatten)]
    first: marshalry::frozen::Value,
    #[frozen(flatten)]
    second: marshalry::frozen::Hash,
}

fn main() {}

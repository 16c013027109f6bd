use marshalry::Frozen;

#[derive(Frozen)]
#[frozen(deny_unknown_fields)]
struct Strict {
    #[frozen(flatten)]
    rest: marshalry::frozen::Value,
}

#[derive(Frozen)]
struct Outer {
    #[frozen(flatten)]
    strict: Strict,
}

fn main() {}

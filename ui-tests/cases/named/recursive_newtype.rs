use marshalry::{DanoMessage, GPacketProps};

#[derive(DanoMessage)]
struct Tree(Vec<Tree>);

#[derive(DanoMessage)]
struct Forest(Option<Vec<Branch>>);

#[derive(DanoMessage)]
struct Branch(Box<Forest>);

#[derive(GPacketProps)]
struct Natural(Option<Box<Natural>>);

fn main() {}

//! Newtypes that hold themselves, directly or through each other.

use marshalry::{DanoMessage, Frozen, LwMsg, dano, frozen};
use marshalry_tests::assert_wire;

#[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
struct Even(Option<Box<Odd>>);

#[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
struct Odd(Box<Even>);

#[derive(LwMsg, Frozen, Debug, PartialEq)]
struct Forest(#[lwmsg(len_prefix = "u8")] Vec<Tree>);

#[derive(LwMsg, Frozen, Debug, PartialEq)]
struct Tree(Box<Forest>);

#[derive(DanoMessage, Debug, PartialEq)]
struct Children(Vec<Node>);

#[derive(DanoMessage, Debug, PartialEq)]
struct Node {
    children: Children,
    even: Even,
}

#[test]
fn newtypes_may_hold_each_other() {
    assert_wire!(lwmsg, Even(Some(Box::new(Odd(Box::new(Even(None)))))), [0xff, 0]);
    assert_wire!(frozen, Even(None), frozen::to_vec(&()).unwrap());

    let forest = Forest(vec![Tree(Box::new(Forest(vec![])))]);
    assert_wire!(lwmsg, forest, [1, 0]);
    assert_wire!(frozen, forest, frozen::to_vec(&[[0; 0]]).unwrap());

    let (leaf, mut message) = (Node { children: Children(vec![]), even: Even(None) }, dano::Message::new(0));
    message.add("children", &dano::Message::new(0)).unwrap();
    assert_wire!(dano, Node { children: Children(vec![leaf]), even: Even(None) }, dano::to_vec(&message).unwrap());
}

#[test]
fn input_cannot_lead_round_them_for_ever() {
    let number = frozen::to_vec(&1).unwrap();
    assert_eq!(frozen::from_slice::<Even>(&number).unwrap_err().kind(), marshalry::ErrorKind::LimitExceeded);
}

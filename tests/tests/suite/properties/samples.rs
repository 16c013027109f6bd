//! The sample types, through every function and through the untyped values.

use marshalry::gpacket::{Packet, Props};
use marshalry::{dano, frozen, gpacket, lwmsg};
use marshalry_tests::assert_wire;
use marshalry_tests::samples::{DanoTree, FrozenTree, PacketProps, Shape};
use marshalry_tests::strategies::{check, dano_tree, frozen_tree, packet, positional};
use proptest::prelude::*;
use proptest::sample::Index;

/// The draws for `shuffled`.
fn order() -> impl Strategy<Value = Vec<Index>> {
    proptest::collection::vec(any::<Index>(), 0..60)
}

/// Swaps each item with the one that its draw picks.
fn shuffled<T>(order: &[Index], items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    let len = items.len();
    (0..len).zip(order).for_each(|(position, draw)| items.swap(position, draw.index(len)));
    items
}

#[test]
fn lwmsg_values_survive_every_function() {
    check(positional(2), |value| {
        assert_wire!(lwmsg, value, lwmsg::to_vec(&value).unwrap());
    });
}

#[test]
fn frozen_derived_and_untyped_agree_in_any_order() {
    check((frozen_tree(2), order()), |(tree, order)| {
        let hash: frozen::Hash = frozen::from_slice(&frozen::to_vec(&tree).unwrap()).unwrap();
        assert_wire!(frozen, tree, frozen::to_vec(&hash).unwrap());
        assert_eq!(hash.get("longNumber"), Some(&tree.flat.long_number.into()));
        let reordered: frozen::Hash = shuffled(&order, hash).into_iter().collect();
        assert_eq!(frozen::Value::from(reordered).to_typed::<FrozenTree>().unwrap(), tree);
    });
}

#[test]
fn gpacket_derived_and_untyped_agree_in_any_order() {
    check((packet(), order()), |(packet, order)| {
        let untyped: Packet<Props> = gpacket::from_slice(&gpacket::to_vec(&packet).unwrap()).unwrap();
        assert_wire!(gpacket, packet, gpacket::to_vec(&untyped).unwrap());
        assert_eq!(untyped.props.get("text").unwrap().as_str(), Some(packet.props.flat.text.as_str()));
        let reordered: Props = shuffled(&order, untyped.props.clone()).into_iter().collect();
        assert_eq!(
            gpacket::from_slice::<Packet<PacketProps>>(&gpacket::to_vec(&untyped.with_props(reordered)).unwrap())
                .unwrap(),
            packet
        );
    });
}

#[test]
fn dano_derived_and_untyped_agree_in_any_order() {
    check((dano_tree(2), order()), |(tree, order)| {
        let bytes = dano::to_vec(&tree).unwrap();
        let message: dano::Message = dano::from_slice(&bytes).unwrap();
        assert_wire!(dano, tree, dano::to_vec(&message).unwrap());
        assert_eq!(dano::View::new(&bytes).unwrap().get::<Vec<Shape>>("children").unwrap(), tree.children);

        let big = dano::Options::new().byte_order(dano::ByteOrder::Big);
        assert_eq!(big.to_vec(&tree).unwrap(), big.to_vec(&message).unwrap());
        assert_eq!(dano::to_vec(&dano::from_slice::<DanoTree>(&big.to_vec(&tree).unwrap()).unwrap()).unwrap(), bytes);

        let mut reordered = dano::Message::new(message.what());
        for field in shuffled(&order, message.fields()) {
            reordered.add(field.name(), &field).unwrap();
        }
        assert_eq!(dano::from_slice::<DanoTree>(&dano::to_vec(&reordered).unwrap()).unwrap(), tree);
    });
}

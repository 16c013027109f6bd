//! The ordered map inside the untyped values, against a `Vec`.

use marshalry::frozen::{Hash, Value};
use marshalry_tests::strategies::check;
use proptest::collection::vec;
use proptest::prelude::*;

#[derive(Clone, Copy, Debug)]
enum Step {
    Insert(u8),
    Remove(u8),
    RemoveFirst,
    RemoveLast,
}

/// Steps that mostly insert, then steps that mostly remove, so that the map passes the size at which it is indexed.
fn steps() -> impl Strategy<Value = Vec<Step>> {
    let phase = |inserts: u32| {
        let (insert, remove) = ((0..100_u8).prop_map(Step::Insert), (0..100_u8).prop_map(Step::Remove));
        vec(
            prop_oneof![inserts => insert, 3 => remove, 1 => Just(Step::RemoveFirst), 1 => Just(Step::RemoveLast)],
            0..120,
        )
    };
    [phase(40), phase(1), phase(40)].prop_map(|phases| phases.concat())
}

#[test]
fn a_map_keeps_its_order_through_any_insertions_and_removals() {
    check(steps(), |steps| {
        let (mut hash, mut model) = (Hash::new(), Vec::<(Vec<u8>, Value)>::new());
        for (number, step) in (0_i64..).zip(steps) {
            let name = match step {
                Step::Insert(name) | Step::Remove(name) => vec![name],
                Step::RemoveFirst => model.first().map(|(name, _)| name.clone()).unwrap_or_default(),
                Step::RemoveLast => model.last().map(|(name, _)| name.clone()).unwrap_or_default(),
            };
            match (step, model.iter().position(|(known, _)| *known == name)) {
                (Step::Insert(_), None) => {
                    assert_eq!(hash.insert(name.clone(), number), None);
                    model.push((name, number.into()));
                }
                (Step::Insert(_), Some(position)) => {
                    assert_eq!(
                        hash.insert(name, number),
                        Some(std::mem::replace(&mut model[position].1, number.into()))
                    );
                }
                (_, position) => assert_eq!(hash.remove(&name), position.map(|position| model.remove(position).1)),
            }
            assert_eq!((hash.len(), hash.iter().len()), (model.len(), model.len()));
            assert!(hash.iter().rev().eq(model.iter().rev().map(|(name, value)| (&name[..], value))));
        }
        assert!(model.iter().all(|(name, value)| hash.get(name) == Some(value)));
        assert_eq!(Vec::from_iter(hash), model);
    });
}

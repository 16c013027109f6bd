//! Shared pointers, deques, sets, `NonZero` and map keys.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};
use std::num::NonZero;
use std::rc::Rc;
use std::sync::Arc;

use marshalry::ErrorKind::LimitExceeded;
use marshalry::{DanoMessage, Frozen, Limits, LwMsg, dano, frozen, lwmsg};
use marshalry_tests::kind;

use super::One;

macro_rules! lists {
    ($($name:ident: $list:ty;)*) => {$(
        #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
        struct $name {
            #[lwmsg(len_prefix = "u8", each(width = 3))]
            list: $list,
        }
    )*};
}

lists! {
    InVec: Vec<i32>;
    InDeque: VecDeque<i32>;
    InTree: BTreeSet<i32>;
    InTable: HashSet<i32>;
    InRc: Rc<[i32]>;
    InArc: Arc<[i32]>;
}

#[test]
fn shared_pointers_are_their_content() {
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Rc::new(7) }, One { it: 7 });
    stands_for!([lwmsg, frozen, dano, gpacket] Arc::new(One { it: Some(Arc::new(7)) }), One { it: Some(7) });
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Rc::<str>::from("é") }, One { it: "é" });
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Arc::<str>::from("é") }, One { it: "é" });
}

#[test]
fn shared_pointers_count_against_the_limits() {
    #[derive(LwMsg, Frozen, Debug)]
    struct Chain(Option<Rc<Chain>>);

    assert_eq!(kind(lwmsg::from_slice::<Chain>(&[0xff; 1 << 16])), LimitExceeded);
    assert_eq!(kind(frozen::from_slice::<Chain>(&frozen::to_vec(&1).unwrap())), LimitExceeded);
    let options = |max_alloc| lwmsg::Options::new().limits(Limits::new().max_alloc(max_alloc));
    assert!(options(8).from_slice::<Box<u64>>(&[0; 8]).is_ok());
    assert_eq!(kind(options(8).from_slice::<Arc<u64>>(&[0; 8])), LimitExceeded);
    assert!(options(8).from_slice::<InVec>(&[2, 0, 0, 1, 0, 0, 2]).is_ok());
    assert_eq!(kind(options(8).from_slice::<InTree>(&[2, 0, 0, 1, 0, 0, 2])), LimitExceeded);
}

#[test]
fn deques_and_sets_are_lists() {
    for numbers in [&[][..], &[1], &[-5, 1, 9]] {
        let plain = || InVec { list: numbers.to_vec() };
        // Pushed at the front, so that the deque is in two pieces.
        let mut list: VecDeque<_> = numbers.iter().skip(1).copied().collect();
        numbers.iter().take(1).for_each(|&first| list.push_front(first));
        stands_for!([lwmsg, frozen, dano] InDeque { list: list.clone() }, plain());
        stands_for!([lwmsg, frozen, dano] InTree { list: numbers.iter().copied().collect() }, plain());
        stands_for!([lwmsg, frozen, dano] InRc { list: numbers.into() }, plain());
        stands_for!([lwmsg, frozen, dano] InArc { list: numbers.into() }, plain());
        let list: HashSet<_> = numbers.iter().copied().collect();
        stands_for!([lwmsg, frozen, dano] InTable { list: list.clone() }, InVec { list: list.iter().copied().collect() });
    }
    refuses!([lwmsg, frozen, dano] InTree, InVec { list: vec![1, 2, 1] }, "list[2]: a set cannot hold this element twice");
    refuses!([lwmsg, frozen, dano] InTable, InVec { list: vec![1, 1] }, "list[1]: a set cannot hold this element twice");
}

#[test]
fn a_deque_of_bytes_can_be_a_blob() {
    #[derive(Frozen, DanoMessage, Debug, PartialEq)]
    struct Blob(
        #[frozen(bytes)]
        #[dano(bytes)]
        VecDeque<u8>,
    );

    let mut bytes = VecDeque::from([2, 3]);
    bytes.push_front(1);
    stands_for!([frozen, dano] One { it: Blob(bytes.clone()) }, One { it: &[1u8, 2, 3][..] });
}

#[test]
fn nonzero_is_its_integer_without_zero() {
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: NonZero::new(-3i16).unwrap() }, One { it: -3i16 });
    stands_for!([lwmsg, frozen, dano] One { it: [NonZero::<u64>::MIN; 3] }, One { it: [1u64; 3] });
    refuses!([lwmsg, frozen, dano, gpacket] One<NonZero<i32>>, One { it: 0 }, "One.it: 0 is not a valid `NonZero");
    refuses!([lwmsg, frozen, dano, gpacket] One<Option<NonZero<i8>>>, One { it: Some(0i8) }, "0 is not a valid");
}

#[test]
fn frozen_keys_may_be_numbers_newtypes_and_enums() {
    macro_rules! keys {
        ($($item:item)*) => {$(#[derive(Frozen, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)] $item)*};
    }
    keys! {
        struct Port(u16);
        struct Host(#[frozen(as_text)] std::net::Ipv4Addr);
        #[frozen(rename_all = "lowercase")]
        enum Side { Left, #[frozen(other)] Newer(String) }
        #[frozen(integer)]
        #[repr(u8)]
        enum Level { High = 9 }
    }
    fn map<K: Ord>(key: K) -> BTreeMap<K, bool> {
        [(key, true)].into()
    }
    stands_for!([frozen] map(i128::MIN), map(i128::MIN.to_string()));
    stands_for!([frozen] map(Port(80)), map("80"));
    stands_for!([frozen] map(Host([10, 0, 0, 1].into())), map("10.0.0.1"));
    stands_for!([frozen] map(Side::Left), map("left"));
    stands_for!([frozen] map(Side::Newer("up".into())), map("up"));
    stands_for!([frozen] map(Level::High), map("9"));
    unwritable!([frozen] map(Side::Newer("left".into())), "would read back as `Left`");
    for key in ["080", "+80", "65536", ""] {
        refuses!([frozen] BTreeMap<Port, bool>, map(key), "is not a plain decimal `u16`");
    }
}

#[test]
fn a_message_converts_to_and_from_a_type() {
    let message = dano::Message::from_typed(&One { it: 7 }).unwrap();
    assert_eq!((message.get::<i32>("it").unwrap(), message.to_typed().unwrap()), (7, One { it: 7 }));
}

//! An attribute's value means the same with and without quotes, and from a `macro_rules!` fragment.

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, lwmsg};
use marshalry_tests::assert_wire;

use super::names;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Level(u8);

#[derive(LwMsg)]
struct Doubled<T>(T, T);

impl From<Level> for Doubled<u8> {
    fn from(level: Level) -> Self {
        Self(level.0, level.0)
    }
}

impl From<Doubled<u8>> for Level {
    fn from(doubled: Doubled<u8>) -> Self {
        Self(doubled.0)
    }
}

impl From<Level> for [Doubled<u8>; 1] {
    fn from(level: Level) -> Self {
        [level.into()]
    }
}

impl From<[Doubled<u8>; 1]> for Level {
    fn from([doubled]: [Doubled<u8>; 1]) -> Self {
        doubled.into()
    }
}

#[test]
fn a_generic_type_needs_no_quotes() {
    macro_rules! levels {
        ($type:ty) => {
            #[derive(LwMsg, Debug, PartialEq)]
            struct Levels(
                #[lwmsg(via = "Doubled<u8>")] Level,
                #[lwmsg(via = Doubled<u8>)] Level,
                #[lwmsg(via = Doubled::<u8>)] Level,
                #[lwmsg(via = [Doubled<u8>; 1])] Level,
                #[lwmsg(via = $type)] Level,
            );
        };
    }
    levels!(Doubled<u8>);
    assert_wire!(lwmsg, Levels(Level(1), Level(2), Level(3), Level(4), Level(5)), [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]);
}

#[test]
fn widths_and_ranges_may_have_quotes_or_none() {
    #[derive(LwMsg, Debug, PartialEq)]
    #[lwmsg(crate = marshalry)]
    struct Narrow(#[lwmsg(width = "1", range = -2..=5)] i32, #[lwmsg(width = 2, range = "..7")] i32);

    assert_wire!(lwmsg, Narrow(-2, 6), [0xfe, 0, 6]);
    assert!(lwmsg::to_vec(&Narrow(-3, 6)).is_err());
    assert!(lwmsg::to_vec(&Narrow(5, 7)).is_err());
}

#[test]
fn a_case_may_stand_in_a_list() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug)]
    #[frozen(rename_all = "camelCase")]
    #[dano(rename_all(camelCase))]
    #[gpacket(rename_all(camelCase))]
    struct Record {
        two_words: i32,
    }
    assert_eq!(names(&Record { two_words: 1 }), ["twoWords"]);
}

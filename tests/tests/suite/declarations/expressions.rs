//! Expressions and types in attributes mean what Rust makes of them.

use std::collections::BTreeMap;

use marshalry::gpacket::TypedProps;
use marshalry::lwmsg::{TypedMessage, TypedRequest};
use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, dano, frozen, lwmsg};
use marshalry_tests::{assert_wire, hex};

fn what(value: &impl dano::Encode) -> u32 {
    dano::Message::from_typed(value).unwrap().what().0
}

#[test]
fn a_fragment_of_a_macro_keeps_its_grouping() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Signed<const N: i32>;

    macro_rules! family {
        ($base:expr, $two:expr, $minus:expr, $block:expr) => {
            #[derive(LwMsg, DanoMessage, GPacketProps)]
            #[lwmsg(tag = $base + 1)]
            #[dano(what = 1 + $base)]
            #[gpacket(packet_type = $base + 1)]
            struct Reply {}

            #[derive(LwMsg, Frozen, Debug, PartialEq)]
            #[frozen(integer)]
            #[repr(i8)]
            enum Kind {
                Reply = $base + 1,
                Next,
                Negative = $minus.pow(2),
                #[lwmsg(other)]
                #[frozen(other)]
                Other(i8),
            }

            #[derive(LwMsg, Debug, PartialEq)]
            #[repr(u8)]
            enum Arm {
                #[lwmsg(tag = $two * 2)]
                Tagged(u8) = 0,
                Counted(u8) = $two * 3,
            }

            #[derive(LwMsg, DanoMessage, Debug, PartialEq)]
            #[lwmsg(size = $two * 2 + 5)]
            struct Sized {
                #[lwmsg(range = $two * 2..=$two * 2)]
                #[dano(type_code = $two * 2)]
                ranged: u8,
                #[lwmsg(mask = $two * 2)]
                masked: u8,
                array: [u8; $two * 2],
                #[lwmsg(len = $two * 2 - 1, padded)]
                text: String,
            }

            #[derive(LwMsg, Debug, PartialEq)]
            struct Lists {
                #[lwmsg(len = $two * 2)]
                fixed: Vec<u8>,
                #[lwmsg(len_prefix = "u8", max_len = $two * 2)]
                capped: Vec<u8>,
                #[lwmsg(len = $two * 2 - 2, each(discrim_prefix = "u8"))]
                arms: Vec<Arm>,
                arguments: Signed<$block>,
            }
        };
    }
    family!(1 << 4, 1 + 1, -3_i8, { 1 + 1 });

    assert_eq!((Reply::TAG, what(&Reply {}), Reply {}.packet_type()), (17, 17, 17));
    for (kind, number) in [(Kind::Reply, 17), (Kind::Next, 18), (Kind::Negative, 9), (Kind::Other(32), 32)] {
        assert_wire!(lwmsg, kind, [number]);
        assert_wire!(frozen, kind, frozen::to_vec(&number).unwrap());
    }
    let sized = Sized { ranged: 4, masked: 4, array: [1; 4], text: "a".into() };
    assert_wire!(lwmsg, sized, hex("04 04 01010101 610000"));
    assert_eq!(dano::Message::from_typed(&sized).unwrap().find("ranged").unwrap().code().0, 4);
    assert!(lwmsg::to_vec(&Sized { ranged: 3, ..sized }).is_err());
    let lists =
        Lists { fixed: vec![1; 4], capped: vec![2; 4], arms: vec![Arm::Tagged(0), Arm::Counted(0)], arguments: Signed };
    assert_wire!(lwmsg, lists, hex("01010101 04 02020202 0400 0600"));
}

#[test]
fn a_code_may_be_any_integer_expression() {
    const SHIFT: u32 = 31;
    const SIGNED: i32 = -2;

    #[derive(DanoMessage)]
    enum Codes {
        #[dano(what = 1 << 8)]
        Shifted,
        #[dano(what = 1 << SHIFT | 1)]
        High,
        #[dano(what = !0 - 4)]
        Inverted,
        #[dano(what = -1)]
        Negative,
        #[dano(what = -2 - 1)]
        Difference,
        #[dano(what = SIGNED)]
        Signed,
    }

    let codes = [Codes::Shifted, Codes::High, Codes::Inverted, Codes::Negative, Codes::Difference, Codes::Signed];
    assert_eq!(codes.map(|code| what(&code)), [0x100, 0x8000_0001, 0xffff_fffb, 0xffff_ffff, 0xffff_fffd, 0xffff_fffe]);
}

#[test]
fn a_type_with_a_comma_needs_no_quotes() {
    #[derive(LwMsg)]
    #[lwmsg(reply = Result<Done, Failed>, tag = 1)]
    struct Ask;

    #[derive(LwMsg)]
    #[lwmsg(tag = 2)]
    struct Done;

    #[derive(LwMsg)]
    #[lwmsg(tag = 3)]
    struct Failed;

    fn two<const A: usize, const B: usize>() -> usize {
        A + B
    }

    #[derive(Frozen, Debug, PartialEq)]
    struct Headers {
        #[frozen(via = BTreeMap<String, i32>, rename = "h")]
        map: BTreeMap<String, i32>,
        #[frozen(default = two::<1, 1>, skip)]
        count: usize,
    }

    let _: <Ask as TypedRequest>::Reply = Ok::<Done, Failed>(Done);
    let expected = frozen::to_vec(&BTreeMap::from([("h", BTreeMap::from([("a", 1)]))])).unwrap();
    assert_wire!(frozen, Headers { map: [("a".into(), 1)].into(), count: 2 }, expected);
}

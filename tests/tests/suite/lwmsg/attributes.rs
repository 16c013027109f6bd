//! What the vectors do not reach. Expected bytes are laid out by hand from the format's rules.

use std::borrow::Cow;
use std::ffi::CString;

use marshalry::ErrorKind::*;
use marshalry::{Error, LwMsg, lwmsg};
use marshalry_tests::{assert_fails, assert_wire, hex, kind};

#[derive(LwMsg, Debug, PartialEq)]
enum Arm {
    #[lwmsg(tag = 1)]
    Small(u8),
    #[lwmsg(tag = BIG)]
    Big {
        count: u8,
        #[lwmsg(len = "count")]
        items: Vec<u16>,
    },
}

const BIG: u16 = 300;

#[test]
fn a_count_or_discriminator_that_disagrees_fails_to_encode() {
    #[derive(LwMsg)]
    struct Both {
        count: u8,
        kind: u16,
        #[lwmsg(len = "count")]
        data: Option<Vec<u8>>,
        #[lwmsg(discrim = "kind")]
        arm: Arm,
    }
    let both = |count, kind, data| Both { count, kind, data, arm: Arm::Small(9) };
    assert_fails(
        lwmsg::to_vec(&both(3, 1, Some(vec![1]))),
        Inconsistent,
        "Both.data: has 1 element, but `count` is 3 (at byte 4)",
    );
    assert_fails(
        lwmsg::to_vec(&both(3, 300, None)),
        Inconsistent,
        "Both.arm: holds `Small`, whose tag is 1, but `kind` is 300 (at byte 4)",
    );
    assert_eq!(lwmsg::to_vec(&both(3, 1, None)).unwrap(), hex("03 0001 00 09"));

    let mut reused = vec![7];
    assert!(lwmsg::append(&both(1, 2, Some(vec![0])), &mut reused).is_err());
    assert_eq!(reused, [7]);
}

#[test]
fn a_prefix_stands_where_c_has_its_count_or_tag_member() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Data(#[lwmsg(len_prefix = "u32")] Option<Vec<u16>>);
    // The vectors `counted`, `counted_null` and `counted_null_with_nonzero_count`.
    assert_wire!(lwmsg, Data(Some(vec![1, 0, 513])), hex("00000003ff000100000201"));
    assert_wire!(lwmsg, Data(None), hex("0000000000"));
    assert_eq!(lwmsg::from_slice::<Data>(&hex("0000000500")).unwrap(), Data(None));

    #[derive(LwMsg, Debug, PartialEq)]
    struct Arms(#[lwmsg(len_prefix = "u8", each(discrim_prefix = "u16"))] Vec<Arm>);
    assert_wire!(
        lwmsg,
        Arms(vec![Arm::Small(5), Arm::Big { count: 1, items: vec![6] }]),
        hex("02 0001 05 012c 01 0006")
    );
    assert_eq!(kind(lwmsg::to_vec(&Arms((0..=255).map(Arm::Small).collect()))), TooLarge);
}

#[test]
fn widths_ranges_and_masks_are_checked_both_ways() {
    #[derive(LwMsg, Debug, PartialEq, Clone, Copy)]
    #[lwmsg(width = 3)]
    enum Level {
        Low = -1,
        High = 70_000,
    }

    #[derive(LwMsg, Debug, PartialEq, Clone, Copy)]
    #[lwmsg(size = 34)]
    struct Numbers {
        #[lwmsg(width = 3)]
        narrow: i32,
        #[lwmsg(range = "-5..5")]
        across_zero: i8,
        #[lwmsg(width = 4)]
        flag: bool,
        #[lwmsg(range = "1..")]
        huge: u128,
        #[lwmsg(each(width = 3))]
        pair: [u32; 2],
        level: Level,
        #[lwmsg(mask = 0x81)]
        bits: i8,
    }
    let good = Numbers {
        narrow: -2,
        across_zero: -5,
        flag: true,
        huge: u128::MAX,
        pair: [1, 0xff_ffff],
        level: Level::Low,
        bits: -127,
    };
    let bytes = hex("fffffe fb 00000001 ffffffffffffffffffffffffffffffff 000001ffffff ffffff 81");
    assert_wire!(lwmsg, good, bytes);
    assert_eq!(lwmsg::to_vec(&Level::High).unwrap(), hex("011170"));

    assert_fails(
        lwmsg::to_vec(&Numbers { narrow: 1 << 23, ..good }),
        InvalidValue,
        "Numbers.narrow: 8388608 does not fit in 3 bytes (at byte 0)",
    );
    for bad in [
        Numbers { across_zero: 5, ..good },
        Numbers { huge: 0, ..good },
        Numbers { pair: [0, 1 << 24], ..good },
        Numbers { bits: 2, ..good },
    ] {
        assert_eq!(kind(lwmsg::to_vec(&bad)), InvalidValue);
    }
    for (at, byte) in [(3, 0xfa), (6, 1), (32, 0), (33, 0x40)] {
        let mut bad = bytes.clone();
        bad[at] = byte;
        assert_eq!(kind(lwmsg::from_slice::<Numbers>(&bad)), InvalidValue);
    }
}

#[test]
fn text_and_bytes_are_borrowed() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Borrowing<'a> {
        name: &'a str,
        #[lwmsg(len = 2)]
        exact: Cow<'a, str>,
        #[lwmsg(len_prefix = "u8")]
        data: Cow<'a, [u8]>,
        #[lwmsg(len = 1)]
        numbers: Cow<'a, [u16]>,
    }
    let bytes = hex("00000002 6869 6100 01 09 0102");
    assert_wire!(
        lwmsg,
        Borrowing { name: "hi", exact: "a\0".into(), data: vec![9].into(), numbers: vec![258].into() },
        bytes
    );
    let value: Borrowing = lwmsg::from_slice(&bytes).unwrap();
    assert!(std::ptr::eq(value.name.as_bytes(), &bytes[4..6]));
    assert!(matches!((value.exact, value.data), (Cow::Borrowed(_), Cow::Borrowed(_))));
}

#[test]
fn a_zero_cannot_be_inside_what_zero_terminates() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Terminated<T>(#[lwmsg(zero_terminated)] Vec<T>);
    #[derive(LwMsg, Debug, PartialEq)]
    struct Pair(u8, [Option<u8>; 1]);
    #[derive(LwMsg, Debug, PartialEq)]
    struct Wide(#[lwmsg(wide)] String);

    let text = "Terminated.0[1]: element is zero, which would end this zero-terminated list (at byte 0)";
    assert_fails(lwmsg::to_vec(&Terminated(vec![1_u32, 0])), InvalidValue, text);
    assert_fails(lwmsg::from_slice::<Terminated<u8>>(&hex("00000002 0100")), InvalidValue, text);
    assert_eq!(kind(lwmsg::to_vec(&Terminated(vec![Pair(0, [None])]))), InvalidValue);
    assert_wire!(lwmsg, Terminated(vec![Pair(0, [Some(0)])]), hex("00000001 00ff00"));
    assert_wire!(lwmsg, Terminated(vec![Box::new(0_u8)]), hex("00000001 00"));
    assert_wire!(lwmsg, Terminated(vec![String::new()]), hex("00000001 00000000"));

    assert_eq!(kind(lwmsg::to_vec("a\0b")), InvalidText);
    assert_eq!(kind(lwmsg::to_vec(&Wide("é\0".into()))), InvalidText);
    assert_eq!(kind(lwmsg::from_slice::<Wide>(&hex("00000002 0041 0000"))), InvalidText);
    assert_eq!(kind(lwmsg::from_slice::<CString>(&hex("00000001 00"))), InvalidText);
}

#[test]
fn max_len_holds_both_ways() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Short(#[lwmsg(wide, max_len = 2)] String);
    assert_wire!(lwmsg, Short("😀".into()), hex("00000002 d83dde00"));
    assert_fails(
        lwmsg::to_vec(&Short("a😀".into())),
        TooLarge,
        "Short.0: has 3 units, but `max_len` allows 2 (at byte 0)",
    );
    assert_eq!(kind(lwmsg::from_slice::<Short>(&hex("00000003 006100620063"))), TooLarge);
}

#[test]
fn attributes_pass_through_aliases_options_and_boxes() {
    type Name = Option<Box<String>>;
    type Count = u8;

    #[derive(LwMsg, Debug, PartialEq)]
    struct Aliased {
        count: Count,
        #[lwmsg(wide, len = "count")]
        name: Name,
        #[lwmsg(via = "u32", width = 3)]
        port: Option<u16>,
    }
    assert_wire!(
        lwmsg,
        Aliased { count: 1, name: Some(Box::new("A".into())), port: Some(80) },
        hex("01 ff0041 ff000050")
    );
    let text = "Aliased.port: this `u32` does not convert to `u16`: out of range integral type conversion attempted (at byte 2)";
    assert_fails(lwmsg::from_slice::<Aliased>(&hex("01 00 ff010000")), InvalidValue, text);
}

#[test]
fn hooks_raise_their_own_errors() {
    fn not_root(name: &str) -> Result<(), String> {
        if name == "root" { Err(format!("{name} may not log in")) } else { Ok(()) }
    }
    fn small(number: &u8) -> marshalry::Result<()> {
        if *number < 10 { Ok(()) } else { Err(Error::new(TooLarge, "too many")) }
    }
    #[derive(LwMsg, Debug)]
    struct Login {
        #[lwmsg(verify = "small")]
        tries: u8,
        #[lwmsg(verify = "not_root")]
        name: String,
    }
    let text = "Login.name: root may not log in (at byte 1)";
    assert_fails(lwmsg::to_vec(&Login { tries: 0, name: "root".into() }), Custom, text);
    assert_fails(lwmsg::from_slice::<Login>(&hex("00 00000004 726f6f74")), Custom, text);
    assert_fails(lwmsg::from_slice::<Login>(&[10]), TooLarge, "Login.tries: too many (at byte 0)");
}

#[test]
fn one_direction_asks_only_for_that_direction() {
    #[derive(LwMsg)]
    #[lwmsg(encode_only)]
    struct Sent<'a>(#[lwmsg(len = 2)] &'a [u16], &'a u8, #[lwmsg(wide)] &'a str);
    #[derive(LwMsg)]
    #[lwmsg(decode_only)]
    struct Received(u32);

    let bytes = lwmsg::to_vec(&Sent(&[1, 2], &3, "A")).unwrap();
    assert_eq!(bytes, hex("00010002 03 000000010041"));
    assert_eq!(lwmsg::take_from_slice::<Received>(&bytes).unwrap().0.0, 0x0001_0002);
}

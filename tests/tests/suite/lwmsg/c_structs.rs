//! What C structs are like: a count or tag in a header, text in a buffer, and tags that are an enum's numbers.

use std::ffi::CString;

use marshalry::ErrorKind::{Inconsistent, InvalidText, InvalidValue, TooLarge, UnexpectedEnd, UnknownVariant};
use marshalry::LwMsg;
use marshalry::lwmsg::{self, Member};
use marshalry_tests::{assert_fails, assert_wire, hex, kind};

#[derive(LwMsg, Debug, PartialEq)]
#[repr(u8)]
enum Kind {
    Name = 1,
    Id = 2,
    Unused = 9,
}

#[derive(LwMsg, Debug, PartialEq)]
struct Header {
    r#type: Kind,
    #[lwmsg(via = "u16")]
    count: usize,
    sizes: Box<Sizes>,
}

#[derive(LwMsg, Clone, Copy, Debug, PartialEq)]
#[repr(C, packed)]
struct Sizes(u8, i16);

#[derive(LwMsg, Debug, PartialEq)]
#[repr(u8)]
enum Key {
    Name(String) = Kind::Name as u8,
    #[lwmsg(tag = 2)]
    Id(u16) = 7,
}

#[derive(LwMsg, Debug, PartialEq)]
struct Listing {
    header: Header,
    #[lwmsg(discrim = "header.type")]
    key: Key,
    #[lwmsg(len = header.count, each(len = "header.sizes.1"))]
    rows: Vec<Vec<u8>>,
}

fn listing(r#type: Kind, count: usize) -> Listing {
    Listing { header: Header { r#type, count, sizes: Box::new(Sizes(0, 2)) }, key: Key::Id(5), rows: vec![vec![8, 9]] }
}

#[test]
fn a_length_or_tag_may_lie_in_an_earlier_struct() {
    assert_wire!(lwmsg, listing(Kind::Id, 1), hex("02 0001 00 0002  0005  0809"));
    assert_fails(
        lwmsg::to_vec(&listing(Kind::Id, 2)),
        Inconsistent,
        "Listing.rows: has 1 element, but `header.count` is 2 (at byte 8)",
    );
    assert_fails(
        lwmsg::to_vec(&listing(Kind::Name, 1)),
        Inconsistent,
        "Listing.key: holds `Id`, whose tag is 2, but `header.type` is 1 (at byte 6)",
    );
    assert_eq!(kind(lwmsg::from_slice::<Listing>(&hex("09 0001 00 0002  0005  0809"))), UnknownVariant);
    assert_eq!(kind(lwmsg::from_slice::<Listing>(&hex("02 0001 00 ffff  0005  0809"))), InvalidValue);
}

#[test]
fn a_nested_length_works_in_generic_types_and_arms() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Head<T> {
        count: u8,
        extra: T,
    }

    #[derive(LwMsg, Debug, PartialEq)]
    enum Body<'a, T> {
        #[lwmsg(tag = 1)]
        Text(Head<T>, #[lwmsg(len = "0.count")] &'a str),
    }

    #[derive(LwMsg, Debug, PartialEq)]
    struct Whole<'a>(#[lwmsg(discrim_prefix = "u8")] Body<'a, u8>);

    assert_wire!(lwmsg, Whole(Body::Text(Head { count: 2, extra: 7 }, "ab")), hex("01 02 07 6162"));
}

#[test]
fn an_unquoted_field_of_a_constant_is_still_a_fixed_length() {
    const SIZES: (usize,) = (2,);

    #[derive(LwMsg, Debug, PartialEq)]
    struct Fixed(#[lwmsg(len = SIZES.0)] Vec<u8>);

    assert_wire!(lwmsg, Fixed(vec![1, 2]), [1, 2]);
}

#[test]
fn a_discriminant_is_the_tag_unless_one_is_given() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Prefixed(#[lwmsg(discrim_prefix = "u8")] Key);

    assert_wire!(lwmsg, Prefixed(Key::Name("a".into())), hex("01 00000001 61"));
    assert_wire!(lwmsg, Prefixed(Key::Id(3)), hex("02 0003"));
}

#[derive(LwMsg, Debug, PartialEq)]
#[lwmsg(size = 10)]
struct Names<'a> {
    #[lwmsg(len = 4, padded)]
    narrow: &'a str,
    #[lwmsg(len = 3, padded, wide)]
    wide: String,
}

fn names<'a>(narrow: &'a str, wide: &str) -> Names<'a> {
    Names { narrow, wide: wide.into() }
}

#[test]
fn padded_text_is_filled_with_zeros_and_ends_at_the_first() {
    assert_wire!(lwmsg, names("é", "é"), hex("c3a90000 00e9 0000 0000"));
    assert_wire!(lwmsg, names("", ""), [0; 10]);
    assert_wire!(lwmsg, names("abcd", "a𝄞"), hex("61626364 0061 d834 dd1e"));
    // What follows the zero is neither UTF-8 nor UTF-16.
    assert_eq!(lwmsg::from_slice::<Names>(&hex("6100ff62 0062 0000 d834")).unwrap(), names("a", "b"));
    assert_eq!(kind(lwmsg::from_slice::<Names>(&hex("ff000000 0000 0000 0000"))), InvalidText);
    assert_eq!(kind(lwmsg::from_slice::<Names>(&hex("00000000 d834 0000 0000"))), InvalidText);
    assert_eq!(kind(lwmsg::from_slice::<Names>(&[0; 9])), UnexpectedEnd);
    assert_eq!(Names::SIZE, Some(10));
}

#[test]
fn padded_text_that_would_not_read_back_is_refused() {
    assert_fails(
        lwmsg::to_vec(&names("abcde", "")),
        TooLarge,
        "Names.narrow: has 5 bytes, but `len` allows 4 (at byte 0)",
    );
    assert_fails(lwmsg::to_vec(&names("", "𝄞𝄞")), TooLarge, "Names.wide: has 4 units, but `len` allows 3 (at byte 4)");
    assert_eq!([names("a\0", ""), names("", "\0")].map(|names| kind(lwmsg::to_vec(&names))), [InvalidText; 2]);
}

#[test]
fn padded_passes_through_options_and_lists() {
    #[derive(LwMsg, Debug, PartialEq)]
    struct Many {
        #[lwmsg(len = 2, padded)]
        raw: Option<CString>,
        #[lwmsg(zero_terminated, each(len = 2, padded))]
        list: Vec<Box<str>>,
    }

    let many = |text: &str| Many { raw: Some(c"\xff".into()), list: vec![text.into()] };
    assert_wire!(lwmsg, many("a"), hex("ff ff00 00000001 6100"));
    // C would take a buffer of zeros for the end of the list.
    assert_eq!(kind(lwmsg::to_vec(&many(""))), InvalidValue);
}

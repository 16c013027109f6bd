//! Types that come from macros and `cfg`, and those of unusual size or layout.

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg};
use marshalry_tests::{assert_wire, hex};

use super::{names, survives};

#[test]
fn names_types_and_attributes_may_be_passed_in() {
    macro_rules! record {
        ($name:ident, $count:ident: $count_type:ty, $field:ident: $type:ty, $len:literal, $wire:expr, $(#[$attribute:meta])*) => {
            #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
            struct $name<T> {
                $count: $count_type,
                #[lwmsg(len = $len)]
                $(#[$attribute])*
                $field: $type,
                #[lwmsg(len = $count)]
                #[frozen(rename = $wire)]
                #[dano(rename = $wire)]
                #[gpacket(rename = $wire)]
                again: String,
                last: T,
            }
        };
    }
    record!(Made, size: T, text: Option<String>, "size", "more", #[lwmsg(wide)]);
    let made = Made { size: 1_i8, text: Some("a".into()), again: "b".into(), last: 2 };
    assert_eq!(names(&made), ["size", "text", "more", "last"]);
    assert_wire!(lwmsg, made, hex("01 ff0061 62 02"));
    survives!(made);

    macro_rules! enums {
        ($repr:ty, $tag:expr, $width:literal) => {
            #[derive(LwMsg, Debug, PartialEq)]
            #[repr($repr)]
            enum Kind {
                Only = $tag,
            }
            #[derive(LwMsg, Debug, PartialEq)]
            enum Union {
                #[lwmsg(tag = $tag)]
                Only(#[lwmsg(width = $width)] u32),
            }
        };
    }
    enums!(u16, 1 + 2, 3);
    #[derive(LwMsg, Debug, PartialEq)]
    struct Both(Kind, #[lwmsg(discrim = "0")] Union);
    assert_wire!(lwmsg, Both(Kind::Only, Union::Only(4)), hex("0003 000004"));
}

#[test]
fn cfg_and_cfg_attr() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Configured {
        #[cfg(false)]
        gone: NoSuchType,
        #[cfg_attr(true, lwmsg(width = 1), frozen(rename = "x"), dano(rename = "x"), gpacket(rename = "x"))]
        #[cfg_attr(false, lwmsg(nonsense))]
        kept: i32,
    }
    assert_eq!(names(&Configured { kept: 1 }), ["x"]);
    assert_wire!(lwmsg, Configured { kept: 1 }, [1]);

    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    enum Variants {
        #[cfg(false)]
        #[lwmsg(tag = 1)]
        #[dano(what = 1)]
        Gone(NoSuchType),
        #[lwmsg(tag = 1)]
        #[dano(what = 1)]
        Kept,
    }
    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    struct Holder {
        #[lwmsg(discrim_prefix = "u8")]
        choice: Variants,
    }
    survives!(Holder { choice: Variants::Kept }, lwmsg, frozen, dano);
}

#[test]
fn packed_unit_and_empty_structs() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq, Clone, Copy)]
    #[repr(C, packed)]
    #[lwmsg(size = 13)]
    struct Packed {
        a: i8,
        b: i64,
        c: Inner,
    }
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq, Clone, Copy)]
    #[repr(C, packed(2))]
    struct Inner(i32);
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Unit;
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Braces {}
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Parentheses();

    survives!(Packed { a: 1, b: 2, c: Inner(3) });
    survives!(Unit);
    survives!(Braces {});
    survives!(Parentheses());
}

#[test]
fn two_hundred_fields() {
    macro_rules! wide {
        ($($field:ident)*) => {
            #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
            #[lwmsg(size = 800)]
            struct Wide { $($field: i32),* }
            let mut numbers = 0..;
            let wide = Wide { $($field: numbers.next().unwrap()),* };
            assert_eq!(names(&wide), [$(stringify!($field)),*]);
            assert_wire!(lwmsg, wide, (0..200).flat_map(i32::to_be_bytes).collect::<Vec<_>>());
            survives!(wide);
        };
    }
    wide! {
        f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 f25 f26
        f27 f28 f29 f30 f31 f32 f33 f34 f35 f36 f37 f38 f39 f40 f41 f42 f43 f44 f45 f46 f47 f48 f49 f50 f51
        f52 f53 f54 f55 f56 f57 f58 f59 f60 f61 f62 f63 f64 f65 f66 f67 f68 f69 f70 f71 f72 f73 f74 f75 f76
        f77 f78 f79 f80 f81 f82 f83 f84 f85 f86 f87 f88 f89 f90 f91 f92 f93 f94 f95 f96 f97 f98 f99 f100
        f101 f102 f103 f104 f105 f106 f107 f108 f109 f110 f111 f112 f113 f114 f115 f116 f117 f118 f119 f120
        f121 f122 f123 f124 f125 f126 f127 f128 f129 f130 f131 f132 f133 f134 f135 f136 f137 f138 f139 f140
        f141 f142 f143 f144 f145 f146 f147 f148 f149 f150 f151 f152 f153 f154 f155 f156 f157 f158 f159 f160
        f161 f162 f163 f164 f165 f166 f167 f168 f169 f170 f171 f172 f173 f174 f175 f176 f177 f178 f179 f180
        f181 f182 f183 f184 f185 f186 f187 f188 f189 f190 f191 f192 f193 f194 f195 f196 f197 f198 f199
    }
}

//! What the compile errors advise, where no other test shows that it does what they say.

use std::collections::BTreeMap;
use std::net::{IpAddr, SocketAddr};
use std::num::NonZero;
use std::sync::Arc;

use marshalry::{DanoMessage, Frozen, GPacketProps, LwMsg, dano, frozen, gpacket, lwmsg};

use super::One;

#[test]
fn lwmsg_advice_holds() {
    const N: usize = 2;

    fn check(value: &u8) -> bool {
        *value < 9
    }

    #[derive(LwMsg, Debug, PartialEq)]
    struct Advised {
        #[lwmsg(range = "7..=7")]
        magic: u8,
        #[lwmsg(verify = "check")]
        count: u8,
        #[lwmsg(len = "count")]
        counted: Vec<u8>,
        #[lwmsg(len = N)]
        constant: Vec<u8>,
    }

    stands_for!([lwmsg] Advised { magic: 7, count: 1, counted: vec![3], constant: vec![4, 5] }, [7u8, 1, 3, 4, 5]);
    assert!(lwmsg::from_slice::<Advised>(&[8, 0, 4, 5]).is_err());
}

#[test]
fn renaming_advice_holds() {
    #[derive(Frozen)]
    enum OnEachVariant {
        #[frozen(rename_all = "camelCase")]
        TheVariant { a_b: u8 },
    }

    #[derive(DanoMessage)]
    #[dano(rename_all = "camelCase")]
    enum OnTheEnum {
        #[dano(what = "TEXT")]
        X { a_b: String },
    }

    let value = frozen::Value::from_typed(&OnEachVariant::TheVariant { a_b: 1 }).unwrap();
    assert_eq!(value.to_string(), r#"{"TheVariant": {"aB": 1}}"#);
    let message = dano::Message::from_typed(&OnTheEnum::X { a_b: "t".into() }).unwrap();
    assert_eq!(message.to_string(), r#"'TEXT' {"aB": 'CSTR' "t"}"#);
}

#[test]
fn a_verify_function_may_take_what_the_field_derefs_to() {
    fn is_short(text: &str) -> bool {
        text.len() < 3
    }

    fn is_ascii(text: impl AsRef<str>) -> bool {
        text.as_ref().is_ascii()
    }

    #[derive(Frozen, Debug, PartialEq)]
    struct Short(#[frozen(verify = "is_short")] String, #[frozen(verify = "is_ascii")] String);

    stands_for!([frozen] One { it: Short("a".into(), "b".into()) }, One { it: ["a", "b"] });
    assert!(frozen::to_vec(&Short("abc".into(), "b".into())).is_err());
    assert!(frozen::to_vec(&Short("a".into(), "é".into())).is_err());
}

#[test]
fn advice_for_unfit_types_holds() {
    /// Gives each field the same attribute in all four formats.
    macro_rules! advised {
        ($($name:ident { $([$($attribute:meta),*] $field:ident: $type:ty,)* })*) => {$(everywhere! {
            struct $name {$(
                #[lwmsg($($attribute),*)] #[frozen($($attribute),*)] #[dano($($attribute),*)] #[gpacket($($attribute),*)]
                $field: $type,
            )*}
        })*};
    }

    everywhere! {
        struct Port(#[gpacket(via = "i32")] #[lwmsg(via = "i32")] #[frozen(via = "i32")] #[dano(via = "i32")] u16);
    }

    advised! {
        Advised {
            [via = "i64"] size: usize,
            [via = "i64"] huge: i128,
            [via = "std::num::NonZeroI32"] id: NonZero<u64>,
            [] port: Arc<Port>,
            [as_text] letter: char,
            [as_text] peer: Option<SocketAddr>,
        }

        Plain {
            [] size: i64,
            [] huge: i64,
            [] id: i32,
            [] port: i32,
            [] letter: String,
            [] peer: Option<String>,
        }
    }

    let (id, port, peer) = (NonZero::new(3).unwrap(), Arc::new(Port(4)), "[::1]:5");
    stands_for!(
        [lwmsg, frozen, dano, gpacket]
        Advised { size: 1, huge: -2, id, port: port.clone(), letter: 'é', peer: peer.parse().ok() },
        Plain { size: 1, huge: -2, id: 3, port: 4, letter: "é".into(), peer: Some(peer.into()) }
    );

    #[derive(DanoMessage, Debug, PartialEq)]
    struct Lists {
        #[dano(each(via = "i64"))]
        sizes: Vec<usize>,
        #[dano(each(as_text))]
        hosts: Vec<IpAddr>,
        #[dano(pattern = "name:{}")]
        by_name: BTreeMap<String, u8>,
    }

    #[derive(DanoMessage, Debug, PartialEq)]
    struct Inner {
        #[dano(pattern = "{}")]
        map: BTreeMap<String, u8>,
    }

    stands_for!([dano] One { it: Some(Inner { map: [("it".into(), 1)].into() }) }, One { it: One { it: 1_u8 } });

    let lists = Lists { sizes: vec![1], hosts: vec![[0; 4].into()], by_name: [("a".into(), 2)].into() };
    let message = dano::Message::from_typed(&lists).unwrap();
    assert_eq!(message.get::<Vec<i64>>("sizes").unwrap(), [1]);
    assert_eq!(message.get::<&str>("hosts").unwrap(), "0.0.0.0");
    assert_eq!(message.get::<u8>("name:a").unwrap(), 2);
}

#[test]
fn advice_for_floats_in_lwmsg_holds() {
    #[derive(LwMsg)]
    struct Bits(u32);

    impl From<f32> for Bits {
        fn from(number: f32) -> Self {
            Self(number.to_bits())
        }
    }

    impl From<Bits> for f32 {
        fn from(Bits(bits): Bits) -> Self {
            Self::from_bits(bits)
        }
    }

    #[derive(LwMsg, Debug, PartialEq)]
    struct Ratio(#[lwmsg(via = "Bits")] f32);

    stands_for!([lwmsg] Ratio(1.0), [0x3f_u8, 0x80, 0, 0]);
}

#[test]
fn the_answers_to_other_crates_habits_hold() {
    // `id`, `id_type`, `until`, `calc`, `bits` and `cond`.
    #[derive(LwMsg, Debug, PartialEq)]
    #[repr(u8)]
    enum Mode {
        Read = 1,
    }

    #[derive(LwMsg, Debug, PartialEq)]
    enum Arm {
        #[lwmsg(tag = 7)]
        Only(Option<Mode>),
    }

    #[derive(LwMsg, Debug, PartialEq)]
    struct Positional {
        #[lwmsg(discrim_prefix = "u8")]
        arm: Arm,
        #[lwmsg(zero_terminated)]
        ended: Vec<u8>,
        #[lwmsg(len_prefix = "u32")]
        counted: Vec<u8>,
        #[lwmsg(width = 3, mask = 0x0f)]
        flags: u32,
    }

    let positional = Positional { arm: Arm::Only(Some(Mode::Read)), ended: vec![2], counted: vec![3], flags: 4 };
    stands_for!([lwmsg] positional, [7u8, 0xff, 1, 0, 0, 0, 1, 2, 0, 0, 0, 1, 3, 0, 0, 4]);

    // `content`, `magic`, and `id` on a Frozen variant.
    #[derive(Frozen, Debug, PartialEq)]
    #[frozen(tag = "key")]
    enum Adjacent {
        #[frozen(rename = "ping")]
        Ping { data: u32 },
    }

    #[derive(Frozen)]
    struct Spelled {
        key: &'static str,
        data: u32,
    }

    stands_for!([frozen] Adjacent::Ping { data: 1 }, Spelled { key: "ping", data: 1 });

    // `transparent`, `ignore` and `borrow`.
    everywhere! {
        struct Name<'a>(&'a str);
        struct Skipping<'a> {
            it: Name<'a>,
            #[lwmsg(skip)] #[frozen(skip)] #[dano(skip)] #[gpacket(skip)]
            ignored: i8,
        }
    }
    stands_for!([lwmsg, frozen, dano, gpacket] Skipping { it: Name("a"), ignored: 0 }, One { it: "a" });

    // `magic`, and `id` on a variant, where a header carries them.
    #[derive(DanoMessage, GPacketProps)]
    enum Selected {
        #[dano(what = "CODE")]
        #[gpacket(packet_type = 37)]
        Only,
    }

    assert_eq!(dano::Message::from_typed(&Selected::Only).unwrap().to_string(), "'CODE' {}");
    let packet = gpacket::Packet::of(gpacket::Dialect::OpenMq, Selected::Only);
    assert_eq!(gpacket::to_vec(&packet).unwrap()[2..4], [0, 37]);
}

#[test]
fn untagged_can_be_written_by_hand() {
    #[derive(Debug, PartialEq)]
    enum Either {
        Number(i32),
        Text(String),
    }

    impl<'de> frozen::Decode<'de> for Either {
        fn decode(reader: &mut frozen::Reader<'de>) -> marshalry::Result<Self> {
            reader.read().map(Self::Number).or_else(|_| reader.read().map(Self::Text))
        }
    }

    impl<'de> dano::Decode<'de> for Either {
        fn decode(reader: &mut dano::Reader<'de>) -> marshalry::Result<Self> {
            reader.read().map(Self::Number).or_else(|_| reader.read().map(Self::Text))
        }
    }

    impl<'de> gpacket::DecodeValue<'de> for Either {
        fn decode_value(reader: &mut gpacket::ValueReader<'de>) -> marshalry::Result<Self> {
            reader.read().map(Self::Number).or_else(|_| reader.read().map(Self::Text))
        }
    }

    #[derive(Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Two<A, B> {
        a: A,
        b: B,
    }

    let (plain, read) = (Two { a: "x", b: 1 }, Two { a: Either::Text("x".into()), b: Either::Number(1) });
    assert_eq!(frozen::from_slice::<Two<_, _>>(&frozen::to_vec(&plain).unwrap()).unwrap(), read);
    assert_eq!(dano::from_slice::<Two<_, _>>(&dano::to_vec(&plain).unwrap()).unwrap(), read);
    assert_eq!(gpacket::Props::from_typed(&plain).unwrap().to_typed::<Two<_, _>>().unwrap(), read);
}

#[test]
fn advice_on_where_an_attribute_goes_holds() {
    use marshalry::lwmsg::Handle;

    #[derive(LwMsg, Debug, PartialEq)]
    struct Digit(#[lwmsg(range = "0..=9")] u8);

    #[derive(LwMsg, Debug, PartialEq)]
    struct Counted {
        #[lwmsg(via = "u32", width = 1)]
        count: usize,
        #[lwmsg(len = "count")]
        digits: Vec<Digit>,
    }

    stands_for!([lwmsg] Counted { count: 1, digits: vec![Digit(9)] }, [1_u8, 9]);
    assert!(lwmsg::from_slice::<Counted>(&[1, 10]).is_err());

    #[derive(LwMsg)]
    struct Theirs(#[lwmsg(len = 1, each(local_for = "receiver"))] Vec<Handle<()>>);

    assert_eq!(lwmsg::to_vec(&Theirs(vec![Handle::remote(7)])).unwrap(), [2, 0, 0, 0, 7]);
    assert!(lwmsg::to_vec(&Theirs(vec![Handle::local(7)])).is_err());

    #[derive(GPacketProps)]
    enum Link {
        #[gpacket(packet_type = 1)]
        Only {
            #[gpacket(flatten)]
            common: One<i8>,
        },
    }

    let props = gpacket::Props::from_typed(&Link::Only { common: One { it: 1 } }).unwrap();
    assert_eq!(props.to_string(), r#"{"it": BYTE 1}"#);
}

#[test]
fn an_optional_element_in_a_named_field_and_a_wider_signed_type_work() {
    #[derive(marshalry::DanoMessage, Clone, Debug, PartialEq)]
    struct Slot {
        value: Option<i32>,
    }

    #[derive(marshalry::GPacketProps, Clone, Debug, PartialEq)]
    struct Session {
        #[gpacket(via = "i64")]
        it: u32,
    }

    let slots = super::One { it: vec![Slot { value: None }, Slot { value: Some(1) }] };
    let message = marshalry::dano::Message::from_typed(&slots).unwrap();
    assert_eq!((message.find("it").unwrap().len(), message.to_typed().unwrap()), (2, slots));
    stands_for!([gpacket] Session { it: u32::MAX }, super::One { it: i64::from(u32::MAX) });
}

//! `as_text`, `each(..)` and `via` on a whole type.

use std::collections::BTreeSet;
use std::fmt;
use std::net::{IpAddr, Ipv4Addr};
use std::str::FromStr;
use std::sync::Arc;

use marshalry::ErrorKind::LimitExceeded;
use marshalry::{DanoMessage, Frozen, Limits, LwMsg, frozen};
use marshalry_tests::kind;

use super::One;

everywhere! {
    struct Texts<T> {
        #[lwmsg(as_text)] #[frozen(as_text)] #[dano(as_text)] #[gpacket(as_text)]
        it: Option<T>,
    }

    #[lwmsg(via = "i32")] #[frozen(via = "i32")] #[dano(via = "i32")] #[gpacket(via = "i32")]
    enum Parity { Even, Odd }

    #[lwmsg(via = "One<i32>")] #[frozen(via = "One<i32>")] #[dano(via = "One<i32>")] #[gpacket(via = "One<i32>")]
    struct Doubled { twice: i64 }
}

impl From<Parity> for i32 {
    fn from(parity: Parity) -> Self {
        parity as Self
    }
}

impl TryFrom<i32> for Parity {
    type Error = &'static str;

    fn try_from(number: i32) -> Result<Self, Self::Error> {
        [Self::Even, Self::Odd].get(number as usize).cloned().ok_or("neither")
    }
}

impl From<One<i32>> for Doubled {
    fn from(One { it }: One<i32>) -> Self {
        Self { twice: 2 * i64::from(it) }
    }
}

impl From<Doubled> for One<i32> {
    fn from(Doubled { twice }: Doubled) -> Self {
        Self { it: (twice / 2) as i32 }
    }
}

#[test]
fn as_text_is_a_string() {
    stands_for!([lwmsg, frozen, dano, gpacket] Texts { it: "::1".parse::<IpAddr>().ok() }, One { it: Some("::1") });
    stands_for!([lwmsg, frozen, dano, gpacket] Texts::<IpAddr> { it: None }, One { it: None::<String> });
    let text = r#"Texts.it: "1.2" is not a valid `core::net::ip_addr::IpAddr`"#;
    refuses!([lwmsg, frozen, dano, gpacket] Texts<IpAddr>, One { it: Some("1.2") }, text);

    #[derive(Frozen, Debug)]
    struct Host(#[frozen(as_text)] IpAddr);

    refuses!([frozen] Host, "1.2", "IpAddr`: invalid IP address syntax");
}

#[test]
fn text_that_would_not_read_back_is_refused() {
    struct Odd(fmt::Result);

    impl fmt::Display for Odd {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0
        }
    }

    impl FromStr for Odd {
        type Err = ();

        fn from_str(_: &str) -> Result<Self, ()> {
            Err(())
        }
    }

    unwritable!([lwmsg, frozen, dano, gpacket] Texts { it: Some(Odd(Err(fmt::Error))) }, "has no text");
    unwritable!([lwmsg, frozen, dano, gpacket] Texts { it: Some(Odd(Ok(()))) }, r#""" is not a valid"#);
}

#[test]
fn a_type_states_its_conversion_once() {
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Some(Parity::Odd) }, One { it: Some(1) });
    stands_for!([lwmsg, frozen, dano] One { it: [Parity::Odd, Parity::Even] }, One { it: [1, 0] });
    stands_for!([lwmsg, frozen, dano, gpacket] Doubled { twice: 8 }, One { it: 4 });
    refuses!([lwmsg, frozen, dano, gpacket] One<Parity>, One { it: 2 }, "Parity`: neither");
}

#[test]
fn each_converts_the_elements() {
    #[derive(LwMsg, Frozen, DanoMessage, Debug, PartialEq)]
    struct Typed<T: Ord> {
        #[lwmsg(len_prefix = "u8", each(via = "u32", width = 3))]
        #[frozen(each(via = "u32"))]
        #[dano(each(via = "u32"))]
        sizes: Option<Vec<usize>>,
        #[lwmsg(len_prefix = "u8", each(as_text))]
        #[frozen(each(as_text))]
        #[dano(each(as_text))]
        hosts: BTreeSet<T>,
        #[lwmsg(each(via = "u32"))]
        #[frozen(each(via = "u32"))]
        #[dano(each(via = "u32"))]
        pair: [Ipv4Addr; 2],
    }

    #[derive(LwMsg, Frozen, DanoMessage)]
    struct Plain {
        #[lwmsg(len_prefix = "u8", each(width = 3))]
        sizes: Option<Vec<u32>>,
        #[lwmsg(len_prefix = "u8")]
        hosts: Vec<&'static str>,
        pair: [u32; 2],
    }

    let typed =
        |size| Typed { sizes: Some(vec![1, size]), hosts: [Ipv4Addr::LOCALHOST].into(), pair: [7.into(), 8.into()] };
    let plain = |hosts| Plain { sizes: Some(vec![1, 2]), hosts, pair: [7, 8] };
    stands_for!([lwmsg, frozen, dano] typed(2), plain(vec!["127.0.0.1"]));
    refuses!([lwmsg, frozen, dano] Typed<Ipv4Addr>, plain(vec!["1.1.1.1", "x"]), r#"Typed.hosts[1]: "x" is not a valid"#);
    refuses!([lwmsg, frozen, dano] Typed<u8>, plain(vec!["1", "01"]), "Typed.hosts[1]: a set cannot hold");
    #[cfg(target_pointer_width = "64")]
    {
        unwritable!([lwmsg, frozen, dano] typed(usize::MAX), "Typed.sizes[1]: this `usize` does not convert to `u32`");
    }
}

#[test]
fn each_nests_and_is_charged() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Grid(#[frozen(each(each(via = "u8")))] Vec<Vec<u128>>);

    stands_for!([frozen] Grid(vec![vec![1], vec![]]), vec![vec![1], vec![]]);
    let (bytes, options) =
        (frozen::to_vec(&vec![vec![1; 100]]).unwrap(), frozen::Options::new().limits(Limits::new().max_alloc(1000)));
    assert!(options.from_slice::<Vec<Vec<u8>>>(&bytes).is_ok());
    assert_eq!(kind(options.from_slice::<Grid>(&bytes)), LimitExceeded);
}

#[test]
fn via_converts_a_whole_arc() {
    #[derive(Frozen, Debug, PartialEq)]
    struct Shared(#[frozen(via = "Whole")] Arc<u8>);

    #[derive(Frozen)]
    struct Whole(String);

    impl From<Arc<u8>> for Whole {
        fn from(number: Arc<u8>) -> Self {
            Self("x".repeat((*number).into()))
        }
    }

    impl From<Whole> for Arc<u8> {
        fn from(Whole(text): Whole) -> Self {
            Self::new(text.len() as u8)
        }
    }

    stands_for!([frozen] Shared(Arc::new(2)), "xx");
}

//! `skip_default`.

use marshalry::{DanoMessage, Frozen, GPacketProps};

use super::One;

fn some_port() -> Option<i32> {
    Some(80)
}

#[derive(Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
struct Flag<T> {
    #[frozen(skip_default)]
    #[dano(skip_default)]
    #[gpacket(skip_default)]
    it: T,
}

#[derive(Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
struct Port {
    #[frozen(skip_default, default = "some_port")]
    #[dano(skip_default, default = "some_port")]
    #[gpacket(skip_default, default = "some_port")]
    it: Option<i32>,
}

#[derive(Frozen, DanoMessage, Debug, PartialEq)]
#[frozen(default)]
#[dano(default)]
struct Settings {
    #[frozen(skip_default)]
    #[dano(skip_default)]
    it: Vec<i32>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { it: vec![1] }
    }
}

const NOTHING: One<Option<i8>> = One { it: None };

#[test]
fn a_default_is_left_out_and_reads_back() {
    stands_for!([frozen, dano, gpacket] Flag { it: false }, NOTHING);
    stands_for!([frozen, dano, gpacket] Flag { it: true }, One { it: true });
    stands_for!([frozen, dano, gpacket] Port { it: Some(80) }, NOTHING);
    stands_for!([frozen, dano, gpacket] Port { it: Some(0) }, One { it: 0 });
    stands_for!([frozen, dano] Settings::default(), NOTHING);
    stands_for!([frozen, dano] Settings { it: vec![2] }, One { it: [2] });
}

#[test]
fn an_absent_value_never_reads_back_as_the_default() {
    stands_for!([frozen] Port { it: None }, One { it: () });
    unwritable!([dano, gpacket] Port { it: None }, "Port.it: the format can only leave this value out");
    unwritable!([dano] Settings { it: vec![] }, "Settings.it: the format can only leave this value out");
}

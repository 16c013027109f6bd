//! `integer` and `other`.

use marshalry::dano::Message;
use marshalry::frozen::{Hash, Value};
use marshalry::{DanoMessage, Frozen, LwMsg};

use super::One;

const BASE: i16 = -2;

everywhere! {
    #[frozen(integer)] #[dano(integer)] #[gpacket(integer)]
    #[repr(i16)]
    enum Closed { Low = BASE, Next }

    #[frozen(integer)] #[dano(integer)] #[gpacket(integer)]
    #[repr(i16)]
    enum Open {
        First,
        Low = BASE - 1,
        #[lwmsg(other)] #[frozen(other)] #[dano(other)] #[gpacket(other)]
        Newer(i16),
        Next,
    }
}

#[test]
fn an_integer_enum_is_its_repr_checked() {
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Closed::Next }, One { it: -1i16 });
    stands_for!([lwmsg, frozen, dano] One { it: [Closed::Low, Closed::Next] }, One { it: [-2i16, -1] });
    refuses!([lwmsg, frozen, dano, gpacket] One<Closed>, One { it: 5i16 }, "One.it: 5 is not a valid `Closed`");
}

#[test]
fn other_keeps_an_unknown_number() {
    for (open, number) in
        [(Open::First, 0i16), (Open::Low, -3), (Open::Newer(-2), -2), (Open::Next, -1), (Open::Newer(77), 77)]
    {
        stands_for!([lwmsg, frozen, dano, gpacket] One { it: open.clone() }, One { it: number });
    }
    unwritable!([lwmsg, frozen, dano, gpacket] One { it: Open::Newer(-1) }, "holds -1, which would read back as `Next`");
}

#[test]
fn other_keeps_within_the_width() {
    #[derive(LwMsg, Debug, PartialEq)]
    #[lwmsg(width = 1)]
    #[repr(u32)]
    enum Narrow {
        Zero,
        #[lwmsg(other)]
        Newer(u32),
    }

    stands_for!([lwmsg] [Narrow::Zero, Narrow::Newer(255)], [0u8, 255]);
    unwritable!([lwmsg] Narrow::Newer(256), "256 does not fit in 1 byte");
}

#[test]
fn other_keeps_an_unknown_name() {
    #[derive(Frozen, Debug, PartialEq)]
    enum Kind<T> {
        #[frozen(other)]
        Newer(Value),
        #[frozen(alias = "old")]
        Known,
        Data(T),
    }

    #[derive(Frozen, Debug, PartialEq)]
    enum Name {
        Known,
        #[frozen(other)]
        Newer(String),
    }

    stands_for!([frozen] [Name::Known, Name::Newer("Newer".into())], ["Known", "Newer"]);
    unwritable!([frozen] Name::Newer("Known".into()), "would read back as `Known`");
    let hash = |key| Value::from(Hash::from_iter([(key, 1)]));
    stands_for!([frozen] [Kind::Known, Kind::Data(1), Kind::Newer(hash("More"))], ["Known".into(), hash("Data"), hash("More")]);
    unwritable!([frozen] Kind::<u8>::Newer("old".into()), "would read back as `Known`");
    unwritable!([frozen] Kind::<u8>::Newer(hash("Data")), "would read back as `Data`");
    unwritable!([frozen] Kind::<u8>::Newer(1.into()), "a STRING or a one-key HASH");
}

#[test]
fn other_keeps_an_unknown_message() {
    #[derive(DanoMessage, Debug, PartialEq)]
    enum Command {
        #[dano(other)]
        Newer(Message),
        #[dano(what = "QUIT")]
        Quit,
    }

    let mut newer = Message::new(b"ZOOM");
    newer.add("by", &2.5f32).unwrap();
    stands_for!([dano] Command::Newer(newer.clone()), newer.clone());
    stands_for!([dano] One { it: vec![Command::Quit, Command::Newer(newer.clone())] }, One { it: vec![Message::new(b"QUIT"), newer.clone()] });
    unwritable!([dano] Command::Newer(Message::new(b"QUIT")), "would read back as `Quit`");
}

#[test]
fn a_variant_with_empty_brackets_has_its_number() {
    everywhere! {
        #[frozen(integer)] #[dano(integer)] #[gpacket(integer)]
        #[repr(i32)]
        enum Empty {
            Round(),
            Curly {},
        }
    }
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Empty::Round() }, One { it: 0 });
    stands_for!([lwmsg, frozen, dano, gpacket] One { it: Empty::Curly {} }, One { it: 1 });
}

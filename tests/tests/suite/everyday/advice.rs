//! What the compile errors advise, where no other test shows that it does what they say.

use marshalry::{DanoMessage, Frozen, LwMsg, dano, frozen, lwmsg};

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

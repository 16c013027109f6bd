//! What Java and Perl send without a thought: a name twice, and UNDEF for a member that is unset.

use std::collections::BTreeSet;

use marshalry::ErrorKind::{InvalidValue, TypeMismatch};
use marshalry::frozen::{Envelope, Hash, Raw, Value};
use marshalry::gpacket::Dialect::OpenMq;
use marshalry::{Frozen, GPacketProps, Result, frozen, gpacket};
use marshalry_tests::{assert_fails, hex, kind};

#[derive(Frozen, GPacketProps, Debug, PartialEq)]
struct Status {
    s: i32,
}

#[derive(Frozen, Debug)]
struct Loose<T>(#[frozen(coerce)] T);

#[test]
fn only_the_last_value_of_a_property_needs_the_right_type() {
    let (text, number) = ("0001 73 0008 0001 61", "0001 73 0004 000000c8");
    let read = |a, b| gpacket::props_from_slice::<Status>(&hex(&format!("00000001 00000002 {a} {b}")), OpenMq);
    assert_eq!(read(text, number).unwrap(), Status { s: 200 });
    assert_eq!(kind(read(number, text)), TypeMismatch);
    assert!(read("0001 73 0008 0001 ff", number).is_err());
}

#[test]
fn undef_stands_for_a_default_unless_the_type_has_a_null() -> Result<()> {
    #[derive(Frozen, Debug, PartialEq)]
    struct Unset {
        #[frozen(default)]
        list: Vec<i32>,
        #[frozen(default = "seven")]
        optional: Option<i32>,
    }
    fn seven() -> Option<i32> {
        Some(7)
    }

    let undefs = Value::from(Hash::from_iter(["list", "optional", "s"].map(|key| (key, Value::Undef))));
    assert_eq!(undefs.to_typed::<Unset>()?, Unset { list: vec![], optional: None });
    assert_eq!(kind(undefs.to_typed::<Status>()), TypeMismatch);
    Ok(())
}

#[test]
fn raw_details_are_coerced_as_their_envelope_is() -> Result<()> {
    let bytes = frozen::to_vec(&Envelope::new("M", Hash::from_iter([("s", "80")])))?;
    assert_eq!(frozen::from_slice::<Loose<Envelope<Raw>>>(&bytes)?.0.details.decode::<Status>()?, Status { s: 80 });
    assert_eq!(kind(frozen::from_slice::<Envelope<Raw>>(&bytes)?.details.decode::<Status>()), TypeMismatch);
    Ok(())
}

#[test]
fn a_coerced_bool_is_named_in_its_error() {
    assert_fails(
        Value::from("true").to_typed::<Loose<bool>>(),
        InvalidValue,
        r#""true" is not a valid bool; only 0, 1 and "" are (at byte 0)"#,
    );
}

#[test]
fn a_set_whose_elements_would_read_back_alike_is_refused() -> Result<()> {
    assert_eq!(kind(frozen::to_vec(&BTreeSet::from([None, Some(None::<i32>)]))), InvalidValue);
    assert_eq!(kind(frozen::encoded_len(&BTreeSet::from([(1, None), (1, Some(()))]))), InvalidValue);
    let sound = (BTreeSet::from([None, Some(Some(1))]), Some(None::<i32>));
    assert_eq!(frozen::from_slice::<(BTreeSet<_>, Option<i32>)>(&frozen::to_vec(&sound)?)?, (sound.0, None));
    Ok(())
}

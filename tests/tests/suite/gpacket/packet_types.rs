//! `packet_type`, on structs and enums.

use marshalry::ErrorKind::*;
use marshalry::GPacketProps;
use marshalry::gpacket::{self, Dialect, Options, Packet, Props, RawProps};
use marshalry_tests::{assert_fails, assert_wire, hex};

const STATUS: u16 = 34;

#[derive(GPacketProps, Clone, Debug, PartialEq)]
#[gpacket(packet_type = STATUS)]
struct Status {
    code: i32,
}

#[derive(GPacketProps, Clone, Debug, PartialEq)]
#[gpacket(rename_all = "UPPERCASE")]
enum Any<'a, P> {
    #[gpacket(other)]
    Other(u16, RawProps<'a>),
    #[gpacket(packet_type = 33)]
    Ping,
    #[gpacket(packet_type = STATUS)]
    Status(Box<Status>),
    #[gpacket(packet_type = 35)]
    Generic(P),
    #[gpacket(packet_type = 36)]
    Named { n: &'a str },
}

#[derive(GPacketProps, Debug, PartialEq)]
struct Wrapped(Status);

#[derive(GPacketProps, Debug, PartialEq)]
enum Closed {
    #[gpacket(packet_type = 33)]
    Ping,
}

fn bytes(packet_type: u16, props: impl gpacket::Encode) -> Vec<u8> {
    gpacket::to_vec(&Packet::new(Dialect::OpenMq, packet_type, props)).unwrap()
}

fn of<P: gpacket::TypedProps>(props: P) -> Packet<P> {
    Packet::of(Dialect::OpenMq, props)
}

#[test]
fn the_header_selects_the_variant() {
    let code = Props::from_iter([("code", 200)]);
    assert_wire!(gpacket, of(Any::<()>::Ping), bytes(33, ()));
    assert_wire!(gpacket, of(Status { code: 200 }), bytes(34, &code));
    assert_wire!(gpacket, of(Any::<()>::Status(Box::new(Status { code: 200 }))), bytes(34, &code));
    assert_wire!(gpacket, of(Any::Generic(code.clone())), bytes(35, &code));
    let named: Any<'_, ()> = Any::Named { n: "q" };
    assert_wire!(gpacket, of(named.clone()), bytes(36, Props::from_iter([("N", "q")])));

    let unknown = bytes(99, &code);
    let raw = gpacket::from_slice::<Packet<RawProps>>(&unknown).unwrap().props;
    assert_wire!(gpacket, of(Any::<()>::Other(99, raw)), unknown);
    assert_eq!(raw.decode::<Any<()>>().unwrap(), Any::Other(99, raw));
    let text = "Closed: packet type is 99, which selects no variant (at byte 36)";
    assert_fails(gpacket::from_slice::<Packet<Closed>>(&unknown), UnknownVariant, text);
    let text = "Any.Other: the `other` variant holds 33, which would read back as `Ping`";
    assert!(gpacket::to_vec(&of(Any::<()>::Other(33, raw))).unwrap_err().to_string().starts_with(text));
}

#[test]
fn a_type_that_disagrees_is_refused_both_ways() {
    let text = "Status: expected a packet of type 34, found 7 (at byte 36)";
    assert_fails(gpacket::from_slice::<Packet<Status>>(&bytes(7, Props::from_iter([("code", 1)]))), TypeMismatch, text);
    assert_fails(gpacket::from_slice::<Packet<Wrapped>>(&bytes(7, ())), TypeMismatch, text);
    assert_eq!(of(Wrapped(Status { code: 1 })).packet_type, 34);
    for error in [
        gpacket::to_vec(&Packet::new(Dialect::OpenMq, 7, Wrapped(Status { code: 1 }))).unwrap_err(),
        gpacket::to_vec(&Packet::new(Dialect::OpenMq, 7, &Status { code: 1 })).unwrap_err(),
        gpacket::to_vec(&Packet::new(Dialect::OpenMq, 7, Closed::Ping)).unwrap_err(),
    ] {
        assert!(error.kind() == Inconsistent && error.to_string().contains("`packet_type` is 7"), "{error}");
    }
}

#[test]
fn without_a_header_a_struct_decodes_and_an_enum_does_not() {
    #[derive(Debug)]
    struct Wrapper;

    impl<'de> gpacket::Decode<'de> for Wrapper {
        fn decode(reader: &mut gpacket::Reader<'de>) -> marshalry::Result<Self> {
            reader.read().map(|Closed::Ping| Self)
        }
    }

    let props = Props::from_typed(&Status { code: 3 }).unwrap();
    assert_eq!((props.to_string(), props.to_typed().unwrap()), (r#"{"code": INTEGER 3}"#.into(), Status { code: 3 }));
    let error = props.to_typed::<Wrapper>().unwrap_err();
    assert!(error.to_string().contains("selected by a packet's header, and there is none here"), "{error}");
}

#[test]
fn an_empty_bare_section_is_one_that_a_broker_reads() {
    let section = hex("0000000100000000");
    assert_eq!(gpacket::props_to_vec(&(), Dialect::OpenMq).unwrap(), section);
    assert_eq!(gpacket::props_to_vec(&(), Dialect::Spec).unwrap(), [0; 0]);
    assert_eq!(Options::new().empty_section(false).props_to_vec(&(), Dialect::OpenMq).unwrap(), [0; 0]);
    for bytes in [&section[..], &[]] {
        assert!(gpacket::props_from_slice::<Props>(bytes, Dialect::OpenMq).unwrap().is_empty());
    }
}

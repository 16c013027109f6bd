//! Packets in both dialects: untyped, derived and from a stream.

#![no_main]

use marshalry::gpacket::{self, Dialect, Packet, Props, RawProps};
use marshalry_fuzz::{accepted, rewrite};
use marshalry_tests::assert_twins_agree;
use marshalry_tests::samples::{Group, PacketProps};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    assert_twins_agree!(gpacket::Options::new(), Packet<Twin>, input);
    let untyped = rewrite!(gpacket, Packet<Props>, input).map(|packet| format!("{:#}", packet.props));
    let derived =
        [rewrite!(gpacket, Packet<PacketProps>, input).is_some(), rewrite!(gpacket, Packet<Group>, input).is_some()];
    assert!(untyped.is_some() || !derived.contains(&true), "a derived type took malformed input");
    assert_eq!(matches!(gpacket::from_reader::<Packet<Props>>(input), Ok(Some(_))), untyped.is_some());
    if let Ok((packet, _)) = gpacket::take_from_slice::<Packet<RawProps, &[u8]>>(input) {
        assert_eq!(packet.props.decode::<Props>().is_ok(), untyped.is_some());
    }
    for dialect in [Dialect::Spec, Dialect::OpenMq] {
        accepted(gpacket::props_from_slice::<PacketProps>(input, dialect), input);
    }
});

//! The broker cluster's packets, through flat derived structs and through a flattened address.

use marshalry::ErrorKind::TypeMismatch;
use marshalry::GPacketProps;
use marshalry::gpacket::{self, Decode, Dialect, Encode, Object, Packet, Props};
use marshalry_tests::{Case, assert_encodes, assert_fails};

macro_rules! props {
    ($($name:ident { $($(#[$attribute:meta])* $field:ident $($wire:literal)?: $type:ty),* $(,)? })*) => {$(
        #[derive(GPacketProps, Debug, PartialEq)]
        #[gpacket(rename_all = "camelCase")]
        struct $name { $($(#[$attribute])* $(#[gpacket(rename = $wire)])? $field: $type),* }
    )*};
}

props! {
    PingReply { status "S": i32 }
    Lock { id "I": String, shared "SH": bool, time "TS": i64, request "X": i64 }
    Goodbye {
        instance_name: String, ha "HA": bool, port: i32, request_takeover: bool, broker_session: i64,
        store_session: i64, broker_id "brokerID": String, host: String,
    }
    Heartbeat {
        to_broker_session: i64, to_broker_id "toBrokerID": String, broker_session: i64, broker_id "brokerID": String,
        broker_address: String, protocol_version: i32,
    }
    MessageData {
        #[gpacket(flatten)] computed: Props, deleted "D": bool, count "C": i32, ha "HA": bool, port: i32,
        redelivered: bool, broker_session: i64, instance_name: String, host: String,
    }
    DeadMessageAck {
        count "C": i32, message_broker_session: i64, ha "HA": bool, request "X": i64, port: i32, kind "T": i32,
        reason "REASON": i32, exception "JMS_SUN_DMQ_UNDELIVERED_EXCEPTION": Option<Object>, broker_session: i64,
        comment "JMS_SUN_DMQ_UNDELIVERED_COMMENT": Option<String>, instance_name: String, host: String,
    }
    UpdateDestination { kind "DT": i32, name "N": String, modified "M": bool }
    Destination { queue: bool, max_bytes "max_bytes": i64, name: String, r#type: i32, use_dmq "useDMQ": bool, max_messages "max_messages": i32 }
    Address {
        ha "HA": bool, instance_name: String, host: String, #[gpacket(via = "i32")] port: u16,
        broker_id "brokerID": Option<String>, broker_session: Option<i64>, store_session: Option<i64>,
    }
    Addressed { #[gpacket(flatten)] rest: Props, #[gpacket(flatten)] address: Option<Address> }
}

/// The names have been matched and the types checked, so the same bytes mean the listed values.
fn rewritten<P: Encode + for<'de> Decode<'de>>(bytes: &[u8]) -> Packet<P> {
    let packet: Packet<P> = gpacket::from_slice(bytes).unwrap();
    assert_encodes!(gpacket, &packet, bytes);
    packet
}

#[test]
fn every_cluster_case_holds_through_a_flat_struct() {
    for case in Case::all("gpacket", "accept") {
        let bytes = case.bytes();
        match case.name().strip_prefix("cluster_") {
            None => {}
            Some("ping_reply") => assert_eq!(rewritten::<PingReply>(&bytes).props.status, 200),
            Some("lock") => assert_eq!(rewritten::<Lock>(&bytes).props.id, "queue:orders"),
            Some("goodbye") => assert_eq!(rewritten::<Goodbye>(&bytes).props.store_session, 3_100_200_300_400_500_601),
            Some("heartbeat") => assert_eq!(rewritten::<Heartbeat>(&bytes).props.protocol_version, 400),
            Some("message_data") => {
                assert_eq!(
                    rewritten::<MessageData>(&bytes).props.computed.to_string(),
                    r#"{"CUID-DCT:6033445566778899001": INTEGER 0}"#
                );
            }
            Some("dead_message_ack") => {
                assert_eq!(rewritten::<DeadMessageAck>(&bytes).props.exception.unwrap().0.len(), 512)
            }
            Some("update_destination") => {
                let payload = rewritten::<UpdateDestination>(&bytes).payload;
                let destination: Destination = gpacket::props_from_slice(&payload, Dialect::OpenMq).unwrap();
                assert_eq!((destination.name.as_str(), destination.max_messages), ("orders", 100_000));
                assert_eq!(gpacket::props_to_vec(&destination, Dialect::OpenMq).unwrap(), payload);
            }
            Some(other) => panic!("no struct for {other}"),
        }
    }
}

#[test]
fn a_flattened_address_gives_equal_values() {
    for name in ["cluster_goodbye", "cluster_message_data", "cluster_dead_message_ack", "cluster_lock"] {
        let section =
            gpacket::from_slice::<Packet<Props>>(&Case::named("gpacket", "accept", name).bytes()).unwrap().props;
        let addressed: Addressed =
            gpacket::props_from_slice(&gpacket::props_to_vec(&section, Dialect::OpenMq).unwrap(), Dialect::OpenMq)
                .unwrap();
        let address = addressed.address.as_ref();
        assert_eq!(address.map(|address| address.host.as_str()), section.get("host").and_then(|host| host.as_str()));
        assert_eq!(address.map(|address| address.port), (name != "cluster_lock").then_some(7676));
        assert!(addressed.rest.get("host").is_none());
        let rewritten = gpacket::props_to_vec(&addressed, Dialect::OpenMq).unwrap();
        assert_eq!(gpacket::props_from_slice::<Props>(&rewritten, Dialect::OpenMq).unwrap(), section);
    }
}

#[test]
fn a_property_of_the_wrong_type_is_named_with_both_types() {
    props!(Wrong { id "I": i64 });
    let text = r#"Wrong.id: expected LONG, found STRING, under the name "I" (at byte 51)"#;
    assert_fails(
        gpacket::from_slice::<Packet<Wrong>>(&Case::named("gpacket", "accept", "cluster_lock").bytes()),
        TypeMismatch,
        text,
    );
}

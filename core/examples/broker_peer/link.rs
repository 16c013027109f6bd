//! The packets of a link between two Open MQ brokers.

use std::collections::BTreeMap;

use marshalry::GPacketProps;
use marshalry::gpacket::Props;

#[derive(GPacketProps, Clone, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Link {
    #[gpacket(packet_type = 1)]
    Message {
        #[gpacket(flatten)] sender: Address,
        #[gpacket(rename = "C")] consumers: i32,
        #[gpacket(rename = "D")] wants_ack: bool,
        #[gpacket(skip_default)] redelivered: bool,
        #[gpacket(pattern = "CUID-DCT:{}")] deliveries: BTreeMap<i64, i32>,
    },
    #[gpacket(packet_type = 3)]
    Ack {
        #[gpacket(rename = "T")] kind: AckKind,
        #[gpacket(flatten)] sender: Address,
        #[gpacket(flatten)] rest: Props,
    },
    #[gpacket(packet_type = 5)]
    NewInterest {
        #[gpacket(flatten)] sender: Address,
        #[gpacket(rename = "C")] consumers: i32,
        #[gpacket(pattern = "{}:prefetch")] prefetch: BTreeMap<i64, i32>,
    },
    #[gpacket(packet_type = 11)]
    Lock {
        #[gpacket(rename = "I")] name: String,
        #[gpacket(rename = "SH")] shared: bool,
        #[gpacket(rename = "TS")] timestamp: i64,
        #[gpacket(rename = "X")] request: i64,
    },
    #[gpacket(packet_type = 12)]
    LockReply {
        #[gpacket(rename = "I")] name: String,
        #[gpacket(rename = "S")] status: i32,
        #[gpacket(rename = "X")] request: i64,
    },
    #[gpacket(packet_type = 33)]
    Ping,
    #[gpacket(packet_type = 34)]
    PingReply { #[gpacket(rename = "S")] status: i32 },
    #[gpacket(packet_type = 37)]
    Goodbye(Address),
    #[gpacket(packet_type = 38)]
    GoodbyeReply { #[gpacket(rename = "S")] status: i32 },
    #[gpacket(other)]
    Other(u16, Props),
}

#[derive(GPacketProps, Clone, Debug, PartialEq)]
#[gpacket(rename_all = "camelCase")]
pub struct Address {
    pub instance_name: String,
    #[gpacket(rename = "HA")]
    pub highly_available: bool,
    #[gpacket(via = "i32")]
    pub port: u16,
    pub broker_session: i64,
    pub host: String,
}

#[derive(GPacketProps, Clone, Copy, Debug, PartialEq)]
#[gpacket(integer)]
#[repr(i32)]
pub enum AckKind {
    Ignored = 1,
    Delivered,
    Consumed,
    Dead = 5,
    #[gpacket(other)]
    Other(i32),
}

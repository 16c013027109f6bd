//! GPacket, the packet of Open MQ's broker cluster: a header, typed properties and a payload.
//!
//! **There are two dialects.** Real brokers refuse packets laid out as the specification draws
//! them, so a writer names its [`Dialect`] and a reader detects it. To talk to a broker use
//! [`Dialect::OpenMq`].
//!
//! [`#[derive(GPacketProps)]`](crate::GPacketProps) has the reference of types and attributes. [`to_vec`] and
//! [`from_slice`] work on a whole [`Packet`].
//!
//! ```
//! use marshalry::GPacketProps;
//! use marshalry::gpacket::{self, Dialect, Packet, Props};
//!
//! #[derive(GPacketProps, Debug, PartialEq)]
//! enum Link {
//!     #[gpacket(packet_type = 33)]
//!     Ping,
//!     #[gpacket(packet_type = 34)]
//!     PingReply {
//!         #[gpacket(rename = "S")]
//!         status: i32,
//!     },
//!     #[gpacket(other)]
//!     Other(u16, Props),
//! }
//!
//! let bytes = gpacket::to_vec(&Packet::of(Dialect::OpenMq, Link::PingReply { status: 200 }))?;
//!
//! let packet: Packet<Link> = gpacket::from_slice(&bytes)?;
//! assert_eq!((packet.packet_type, packet.props), (34, Link::PingReply { status: 200 }));
//! # Ok::<(), marshalry::Error>(())
//! ```

mod api;
pub(crate) mod derived;
pub(crate) mod message;
mod reader;
pub(crate) mod record;
mod traits;
mod types;
pub(crate) mod untyped;
mod wire;
mod writer;

pub use reader::{Reader, ValueReader};
pub use traits::{Decode, DecodeValue, Encode, EncodeValue};
pub use writer::{ValueWriter, Writer};

pub use self::api::*;
pub use self::message::packet::{DecodePacket, EncodePacket, Packet};
pub use self::message::packet_type::TypedProps;
#[cfg(feature = "std")]
pub use self::message::stamper::Stamper;
pub use self::types::byte_array::ByteArray;
pub use self::types::text::Text;
pub use self::types::values::Object;
pub use self::untyped::props::{Props, Value};
pub use self::untyped::raw::RawProps;
pub use self::wire::flags::Flags;
pub use self::wire::header::Dialect;
pub use self::wire::kind::Kind;

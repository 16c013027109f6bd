//! GPacket, the packet of Open MQ's broker cluster: a header, typed properties and a payload.
//!
//! **There are two dialects.** Real brokers refuse packets laid out as the specification draws
//! them, so a writer names its [`Dialect`] and a reader detects it. To talk to a broker use
//! [`Dialect::OpenMq`].
//!
//! [`#[derive(GPacketProps)]`](crate::GPacketProps) has the reference of types and attributes. The
//! verbs work on a whole [`Packet`].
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

pub(crate) mod derived;
mod flags;
mod header;
mod kind;
mod mutf8;
mod packet;
mod props;
mod raw;
mod reader;
mod record;
#[cfg(feature = "serde")]
mod serialize;
mod sets;
#[cfg(feature = "std")]
mod stamper;
mod text;
mod traits;
mod typed;
mod values;
mod verbs;
mod writer;

pub use flags::Flags;
pub use header::Dialect;
pub use kind::Kind;
pub use packet::{DecodePacket, EncodePacket, Packet};
pub use props::{Props, Value};
pub use raw::RawProps;
pub use reader::{Reader, ValueReader};
#[cfg(feature = "std")]
pub use stamper::Stamper;
pub use text::Text;
pub use traits::{Decode, DecodeValue, Encode, EncodeValue};
pub use typed::TypedProps;
pub use values::Object;
pub use verbs::*;
pub use writer::{ValueWriter, Writer};

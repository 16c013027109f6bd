//! A whole packet: the header around the properties, and the payload.

pub(crate) mod packet;
pub(crate) mod packet_type;
#[cfg(feature = "std")]
pub(crate) mod stamper;

//! The type that a connection's requests decode to.

use crate::Result;
use crate::error::error;
use crate::lwmsg::wire::{DecodeArm, EncodeArm, NoLen, Union};
use crate::lwmsg::{DecodeMessage, EncodeMessage, Reader, Writer};

/// The messages of a [`Connection`](super::Connection): a union that derives `LwMsg`, whose tags are
/// the message tags.
///
/// It must own its data and have no `outer_len`. Tags are 16 bits, and -1 is reserved.
///
/// `()` is the protocol of a client that makes only typed calls. It takes no requests: the connection
/// fails each with [`Status::UNIMPLEMENTED`](super::Status::UNIMPLEMENTED) by itself.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an LWMsg protocol",
    note = "derive `LwMsg` for an enum that owns its data, with `#[lwmsg(tag = ..)]` on each variant",
    note = "a client that makes only typed calls has the protocol `()`"
)]
pub trait Protocol: EncodeMessage + Sized {
    #[doc(hidden)]
    const TAKES_REQUESTS: bool = true;

    #[doc(hidden)]
    fn decode_variant(tag: i16, reader: &mut Reader<'_, '_>) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<P: Union<Outer = NoLen> + EncodeArm + for<'de> DecodeArm<'de>> Protocol for P {
    fn decode_variant(tag: i16, reader: &mut Reader<'_, '_>) -> Result<Self> {
        Self::decode_payload(tag, reader)
    }
}

impl Protocol for () {
    const TAKES_REQUESTS: bool = false;

    fn decode_variant(tag: i16, _: &mut Reader<'_, '_>) -> Result<Self> {
        Err(error!(UnknownVariant, "message has tag {tag}, but the protocol `()` has no messages"))
    }
}

/// This exists so that `()` can be a protocol. It has no tag, so sending it fails.
#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl EncodeMessage for () {
    fn message_tag(&self) -> Result<i16> {
        Err(error!(InvalidValue, "`()` is no message; send a struct that has `#[lwmsg(tag = ..)]`"))
    }

    fn encode_payload(&self, _: &mut Writer<'_>) -> Result<()> {
        Ok(())
    }
}

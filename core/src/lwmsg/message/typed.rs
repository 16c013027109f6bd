//! Typed messages: the tag that a value travels under, and the reply that a request gets.

use core::any::type_name;

use crate::diagnostics::const_error::ConstError;
use crate::error::error;
use crate::lwmsg::wire::{DecodeArm, EncodeArm, NoLen, Sibling, Union, read_arm};
use crate::lwmsg::{Decode, Encode, Reader, Writer};
use crate::{Error, Result};

/// The tag of a message that is only a status.
pub(crate) const NO_TAG: i16 = -1;

/// A struct that is a message by itself. `#[derive(LwMsg)]` implements it for `#[lwmsg(tag = ..)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an LWMsg message",
    note = "derive `LwMsg` for a struct, with `#[lwmsg(tag = ..)]` on it"
)]
pub trait TypedMessage {
    /// The tag that it travels under.
    const TAG: i16;
}

/// A message that knows its reply. `#[derive(LwMsg)]` implements it for `#[lwmsg(tag = .., reply = "..")]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an LWMsg request",
    note = "derive `LwMsg` for a struct, with `#[lwmsg(tag = .., reply = \"Type\")]` on it and no `decode_only`",
    note = "a variant of the connection's protocol is sent with `call` or `start`"
)]
pub trait TypedRequest: EncodeMessage {
    /// What the peer answers with.
    type Reply: DecodeMessage;

    #[doc(hidden)]
    const AMBIGUITY: ConstError = Self::Reply::AMBIGUITY;
}

/// What can be sent under a tag: a [`TypedMessage`], a union, or a `Result` of two messages.
///
/// It comes with `#[derive(LwMsg)]`, and is not to be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be sent as an LWMsg message",
    note = "send a struct with `#[lwmsg(tag = ..)]`, a union, or a `Result` of two such structs"
)]
pub trait EncodeMessage {
    #[doc(hidden)]
    fn message_tag(&self) -> Result<i16>;

    #[doc(hidden)]
    fn encode_payload(&self, writer: &mut Writer<'_>) -> Result<()>;
}

/// What can be a reply: a [`TypedMessage`], a union, or a `Result` of two messages. It owns its data.
///
/// It comes with `#[derive(LwMsg)]`, and is not to be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an LWMsg reply",
    label = "not a reply",
    note = "a reply is a struct with `#[lwmsg(tag = ..)]`, a union, or a `Result` of two such structs",
    note = "it must own its data, and have no `encode_only` or `outer_len`"
)]
pub trait DecodeMessage: Sized {
    #[doc(hidden)]
    const AMBIGUITY: ConstError = ConstError::NONE;

    #[doc(hidden)]
    fn decode_payload(tag: i16, reader: &mut Reader<'_, '_>) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<U: Union<Outer = NoLen> + EncodeArm> EncodeMessage for U {
    fn message_tag(&self) -> Result<i16> {
        let (arm, tag) = U::ARMS[self.arm()];
        checked_tag(arm, tag)
    }

    fn encode_payload(&self, writer: &mut Writer<'_>) -> Result<()> {
        self.encode_arm(Sibling::NONE, writer)
    }
}

#[diagnostic::do_not_recommend]
impl<U: Union<Outer = NoLen> + for<'de> DecodeArm<'de>> DecodeMessage for U {
    fn decode_payload(tag: i16, reader: &mut Reader<'_, '_>) -> Result<Self> {
        read_arm(Sibling { name: "tag", value: tag.into() }, Sibling::NONE, reader)
    }
}

#[diagnostic::do_not_recommend]
impl<T: TypedMessage + Encode, E: TypedMessage + Encode> EncodeMessage for Result<T, E> {
    fn message_tag(&self) -> Result<i16> {
        let (name, tag) = if self.is_ok() { (type_name::<T>(), T::TAG) } else { (type_name::<E>(), E::TAG) };
        checked_tag(name, tag.into())
    }

    fn encode_payload(&self, writer: &mut Writer<'_>) -> Result<()> {
        match self {
            Ok(success) => success.encode(writer),
            Err(failure) => failure.encode(writer),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: TypedMessage + DecodeMessage, E: TypedMessage + DecodeMessage> DecodeMessage for Result<T, E> {
    // `NO_TAG` stands in for a tag whose own mistake has been reported.
    const AMBIGUITY: ConstError = match T::TAG == E::TAG && T::TAG != NO_TAG {
        true => ConstError::new("both sides of this `Result` have the tag ")
            .number(T::TAG as i128)
            .text(", so a decoder could not tell them apart; give each its own"),
        false => ConstError::NONE,
    };

    fn decode_payload(tag: i16, reader: &mut Reader<'_, '_>) -> Result<Self> {
        match tag {
            _ if tag == T::TAG => T::decode_payload(tag, reader).map(Ok),
            _ if tag == E::TAG => E::decode_payload(tag, reader).map(Err),
            _ => Err(unexpected::<Self>(tag, format_args!("{} or {}", T::TAG, E::TAG))),
        }
    }
}

const fn as_message_tag(tag: i128) -> Option<i16> {
    if tag as i16 as i128 == tag && tag as i16 != NO_TAG { Some(tag as i16) } else { None }
}

fn checked_tag(name: &str, tag: i128) -> Result<i16> {
    as_message_tag(tag).ok_or_else(|| {
        error!(InvalidValue, "`{name}` cannot be a message: its tag must fit in 16 signed bits and not be -1")
    })
}

#[cold]
fn unexpected<M>(tag: i16, expected: impl core::fmt::Display) -> Error {
    error!(UnknownVariant, "message has tag {tag}, not the {expected} of `{}`", type_name::<M>())
}

/// A struct's `tag`, or a stand-in if [`invalid_message_tag`] finds fault with it.
pub const fn message_tag(tag: i128) -> i16 {
    if let Some(tag) = as_message_tag(tag) { tag } else { NO_TAG }
}

/// Finds whether a struct's `tag` cannot travel in a packet.
pub const fn invalid_message_tag(tag: i128) -> ConstError {
    match as_message_tag(tag) {
        Some(_) => ConstError::NONE,
        None => {
            ConstError::new("a message's tag must fit in 16 signed bits and not be -1, but this one is ").number(tag)
        }
    }
}

/// Reads a struct that came under `tag`.
pub fn read_message<'de, M: TypedMessage + Decode<'de>>(tag: i16, reader: &mut Reader<'de, '_>) -> Result<M> {
    if tag == M::TAG { M::decode(reader) } else { Err(unexpected::<M>(tag, M::TAG)) }
}

/// Stands for the reply type of a request whose `reply` has a mistake that has been reported.
pub enum BrokenReply {}

#[diagnostic::do_not_recommend]
impl DecodeMessage for BrokenReply {
    fn decode_payload(tag: i16, _: &mut Reader<'_, '_>) -> Result<Self> {
        Err(unexpected::<Self>(tag, NO_TAG))
    }
}

//! The packets of the connection protocol. Each starts with its length, type and fragment bits.

use alloc::vec::Vec;
use std::os::fd::OwnedFd;

use byteorder::BigEndian;

use super::status::Status;
use crate::Result;
use crate::cursor::input::{Input, length};
use crate::cursor::scalar::Scalar;
use crate::error::error;
use crate::lwmsg::message::typed::NO_TAG;

pub(super) const PREFIX_LEN: usize = 6;
/// The prefix and a [`Head`], which every piece of a message repeats.
pub(super) const PIECE_HEAD_LEN: usize = 15;
pub(super) const MIN_PACKET: u32 = 20;
/// The most that Linux passes in one send.
pub(super) const MAX_DESCRIPTORS: usize = 253;

const MESSAGE: u8 = 1;
const CONNECT: u8 = 2;
const ACCEPT: u8 = 3;
const SHUTDOWN: u8 = 5;

const FIRST: u8 = 1;
const LAST: u8 = 2;

/// Which end of a connection this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Client,
    Server,
}

/// What a message is, apart from its payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Head {
    pub flags: u8,
    pub status: Status,
    pub call: u16,
    pub tag: i16,
}

impl Head {
    pub const REQUEST: u8 = 0;
    pub const CONTROL: u8 = 1;
    pub const SYNTHETIC: u8 = 2;
    pub const REPLY: u8 = 4;

    /// The number of the call that this message answers, if it is a reply.
    pub fn answered_call(self) -> Option<u16> {
        (self.flags & (Self::CONTROL | Self::REPLY) == Self::REPLY).then_some(self.call)
    }

    /// The head of a message that is only a status.
    pub fn status(flags: u8, status: Status, call: u16) -> Self {
        Self { flags, status, call, tag: NO_TAG }
    }
}

/// A value that is ready to be sent as a request or a reply.
pub(super) struct Encoded {
    pub tag: i16,
    pub payload: Vec<u8>,
    pub descriptors: Vec<OwnedFd>,
}

/// A whole message from the peer, with the descriptors that came with its own packets and no others.
#[derive(Debug)]
pub(super) struct Received {
    pub head: Head,
    pub payload: Vec<u8>,
    pub descriptors: Vec<OwnedFd>,
}

pub(super) enum Packet<'a> {
    Greeting { from: Role, max_packet: u32, cookie: [u8; 8] },
    Piece { head: Head, first: bool, last: bool, payload: &'a [u8] },
    Shutdown(Status),
}

impl<'a> Packet<'a> {
    /// The length of the packet that starts with `prefix`.
    pub fn stated_len(prefix: &[u8], max_packet: u32) -> Result<usize> {
        match Input(prefix).big_endian::<u32, 4>("packet length")? {
            len if len > max_packet => {
                Err(error!(LimitExceeded, "packet of {len} bytes is over the {max_packet} of `max_packet`"))
            }
            len if length(len) < PREFIX_LEN => Err(error!(Malformed, "packet length {len} is less than its header")),
            len => Ok(length(len)),
        }
    }

    /// Whether the packet that starts with `prefix` is the first piece of a message.
    pub fn starts_a_message(prefix: &[u8]) -> bool {
        matches!(prefix, [_, _, _, _, MESSAGE, fragment, ..] if fragment & FIRST != 0)
    }

    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let mut input = Input(bytes);
        let &[.., kind, fragment] = input.array::<PREFIX_LEN>("packet")?;
        let packet = match kind {
            CONNECT | ACCEPT => {
                // The greeting's options are skipped: they only offer a pipe as proof of identity, for lack of
                // credentials.
                input.take(1, "greeting")?;
                let from = if kind == CONNECT { Role::Client } else { Role::Server };
                Self::Greeting { from, max_packet: input.big_endian("greeting")?, cookie: *input.array("greeting")? }
            }
            MESSAGE => {
                let head = Head {
                    flags: input.big_endian("message flags")?,
                    status: Status(input.big_endian("message status")?),
                    call: input.big_endian("call number")?,
                    tag: input.big_endian("message tag")?,
                };
                return Ok(Self::Piece {
                    head,
                    first: fragment & FIRST != 0,
                    last: fragment & LAST != 0,
                    payload: input.0,
                });
            }
            SHUTDOWN => Self::Shutdown(Status(input.big_endian("shutdown reason")?)),
            other => return Err(error!(UnknownType, "packet type {other} is not defined")),
        };
        match input.0.len() {
            0 => Ok(packet),
            extra => Err(error!(Malformed, "packet of type {kind} is {extra} bytes too long")),
        }
    }

    pub fn to_vec(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.append_to(&mut bytes);
        bytes
    }

    /// Appends the packet. A piece's payload must fit in one.
    fn append_to(&self, bytes: &mut Vec<u8>) {
        let mut packet = |kind, fragment, parts: &[&[u8]]| {
            let len = PREFIX_LEN + parts.iter().map(|part| part.len()).sum::<usize>();
            bytes.extend_from_slice(&(len as u32).to_bytes::<BigEndian>());
            bytes.extend_from_slice(&[kind, fragment]);
            parts.iter().for_each(|part| bytes.extend_from_slice(part));
        };
        match *self {
            Self::Greeting { from, max_packet, cookie } => {
                let kind = if from == Role::Client { CONNECT } else { ACCEPT };
                packet(kind, FIRST | LAST, &[&[0], &max_packet.to_bytes::<BigEndian>(), &cookie])
            }
            Self::Piece { head: Head { flags, status, call, tag }, first, last, payload } => {
                let fragment = if first { FIRST } else { 0 } | if last { LAST } else { 0 };
                packet(
                    MESSAGE,
                    fragment,
                    &[
                        &[flags],
                        &status.0.to_bytes::<BigEndian>(),
                        &call.to_bytes::<BigEndian>(),
                        &tag.to_bytes::<BigEndian>(),
                        payload,
                    ],
                )
            }
            Self::Shutdown(reason) => packet(SHUTDOWN, FIRST | LAST, &[&reason.0.to_bytes::<BigEndian>()]),
        }
    }
}

/// Cuts a message into packets. An exact fit adds no empty piece, which would put C out of step.
pub(super) fn cut_into_packets(head: Head, payload: &[u8], max_packet: u32) -> Vec<u8> {
    let capacity = length(max_packet) - PIECE_HEAD_LEN;
    let count = payload.len().div_ceil(capacity).max(1);
    let mut bytes = Vec::with_capacity(payload.len() + count * PIECE_HEAD_LEN);
    for index in 0..count {
        let remaining = &payload[index * capacity..];
        let payload = &remaining[..remaining.len().min(capacity)];
        Packet::Piece { head, first: index == 0, last: index + 1 == count, payload }.append_to(&mut bytes);
    }
    bytes
}

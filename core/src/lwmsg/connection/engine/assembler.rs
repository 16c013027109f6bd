//! Puts packets together from bytes, and messages from packets.

use alloc::vec::Vec;
use core::mem::take;
use std::os::fd::OwnedFd;

use super::backlog::Backlog;
use crate::cursor::input::length;
use crate::error::error;
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::{Head, PIECE_HEAD_LEN, PREFIX_LEN, Packet, Received, Role};
use crate::lwmsg::connection::status::Status;
use crate::{Error, Result};

/// The buffer grows by at most this much for each read, so that a false length allocates nothing.
const MAX_READ: usize = 16 << 10;

pub(super) enum Assembled {
    /// The bytes complete nothing.
    Nothing,
    Greeting {
        from: Role,
        max_packet: u32,
    },
    Message(Received),
    /// The peer closed between messages.
    End,
}

/// The packet and the message that have partly arrived. They are kept here, so that a timeout loses nothing.
#[derive(Default)]
pub(super) struct Assembler {
    /// The first `filled` bytes are the current packet's.
    buffer: Vec<u8>,
    filled: usize,
    /// The current packet's length, once its prefix has come.
    stated_len: Option<usize>,
    head: Option<Head>,
    pieces: usize,
    payload: Vec<u8>,
    descriptors: Vec<OwnedFd>,
    /// How many of the `descriptors` came before the current packet.
    earlier_descriptors: usize,
    /// The call whose reply the peer left unfinished, until it is known whether another reply takes its place.
    unanswered_call: Option<u16>,
}

impl Assembler {
    /// The buffer for the next read. It never reaches past the current packet: that ties descriptors to their message,
    /// and leaves the socket readable while a message is unread. Only SHUTDOWN is shorter than a piece's head, and
    /// nothing follows that.
    pub fn capacity(&mut self) -> (&mut [u8], &mut Vec<OwnedFd>) {
        let end = self.stated_len.unwrap_or(PIECE_HEAD_LEN).min(self.filled + MAX_READ);
        if self.buffer.len() < end {
            self.buffer.resize(end, 0);
        }
        (&mut self.buffer[self.filled..end], &mut self.descriptors)
    }

    /// Takes the `count` bytes that were just read, where 0 is the end of the stream. What waits in the `backlog`
    /// counts against the limits too.
    pub fn advance(&mut self, count: usize, options: &ConnectionOptions, backlog: &Backlog) -> Result<Assembled> {
        self.filled += count;
        if self.stated_len.is_none() && self.filled >= PREFIX_LEN {
            self.stated_len = Some(Packet::stated_len(&self.buffer, options.max_packet)?);
            if Packet::starts_a_message(&self.buffer) {
                self.drop_unfinished_message();
            }
        }
        if !self.descriptors.is_empty() && backlog.held_descriptors + self.descriptors.len() > options.max_descriptors {
            return Err(error!(
                LimitExceeded,
                "peer sent more than the {} descriptors of `max_descriptors`", options.max_descriptors
            ));
        }
        if count == 0 {
            return self.end();
        }
        let Some(len) = self.stated_len.take_if(|len| *len <= self.filled) else { return Ok(Assembled::Nothing) };
        let buffer = take(&mut self.buffer);
        self.filled = 0;
        let assembled = self.accept(Packet::parse(&buffer[..len]).map_err(Error::in_whole_message)?, options, backlog);
        self.earlier_descriptors = self.descriptors.len();
        self.buffer = buffer;
        assembled
    }

    /// A failure for the call whose reply was left unfinished, if the peer went on to something else. It is the one that
    /// C sends itself, so that the caller does not wait for ever.
    pub fn take_failure(&mut self) -> Option<Received> {
        let call = self.unanswered_call.take_if(|_| self.filled == 0)?;
        let head = Head::status(Head::REPLY | Head::SYNTHETIC, Status::MALFORMED, call);
        Some(Received { head, payload: Vec::new(), descriptors: Vec::new() })
    }

    /// When C fails to encode a long message, it sends no last piece and starts the next message.
    fn drop_unfinished_message(&mut self) {
        if let Some(head) = self.head.take() {
            (self.pieces, self.payload, self.unanswered_call) = (0, Vec::new(), head.answered_call());
            self.descriptors.drain(..self.earlier_descriptors);
        }
    }

    fn end(&self) -> Result<Assembled> {
        if self.filled == 0 && self.head.is_none() {
            return Ok(Assembled::End);
        }
        Err(error!(UnexpectedEnd, "peer closed the connection in the middle of a message"))
    }

    fn accept(&mut self, packet: Packet<'_>, options: &ConnectionOptions, backlog: &Backlog) -> Result<Assembled> {
        match packet {
            Packet::Greeting { from, max_packet, .. } => {
                self.descriptors.clear();
                Ok(Assembled::Greeting { from, max_packet })
            }
            Packet::Shutdown(Status::PEER_CLOSE) => self.end(),
            Packet::Shutdown(reason) => Err(error!(Closed, "peer ended the connection with status {reason}")),
            Packet::Piece { head, last, payload, .. } => {
                self.unanswered_call.take_if(|call| head.answered_call() == Some(*call));
                self.add_piece(head, payload, options, backlog)?;
                if !last {
                    return Ok(Assembled::Nothing);
                }
                (self.head, self.pieces) = (None, 0);
                let (payload, descriptors) = (take(&mut self.payload), take(&mut self.descriptors));
                Ok(Assembled::Message(Received { head, payload, descriptors }))
            }
        }
    }

    fn add_piece(&mut self, head: Head, payload: &[u8], options: &ConnectionOptions, backlog: &Backlog) -> Result<()> {
        let max = options.limits.max_message;
        // Empty and tiny pieces are legal, so their number is limited too.
        let max_pieces = 1024 + max / (length(options.max_packet) - PIECE_HEAD_LEN).min(1024);
        self.pieces += 1;
        if *self.head.get_or_insert(head) != head {
            Err(error!(Malformed, "pieces of two messages are interleaved"))
        } else if payload.len() > max - self.payload.len() {
            Err(error!(LimitExceeded, "message is over the {max} bytes of `Limits::max_message`"))
        } else if self.pieces > max_pieces {
            Err(error!(
                LimitExceeded,
                "message has over {max_pieces} pieces, the most that `Limits::max_message` allows"
            ))
        } else {
            let len = self.payload.len() + payload.len();
            if len > self.payload.capacity() {
                // The capacity doubles as a `Vec`'s does, but stops at the limit.
                let max_capacity = backlog.capacity_for_arrival(len, &options.limits)?;
                let capacity = self.payload.capacity().saturating_mul(2).min(max_capacity).max(len);
                self.payload.reserve_exact(capacity - self.payload.len());
            }
            self.payload.extend_from_slice(payload);
            Ok(())
        }
    }
}

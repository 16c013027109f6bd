//! Puts packets together from bytes, and messages from packets.

use alloc::vec::Vec;
use core::mem::take;
use std::os::fd::OwnedFd;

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

    /// Takes the `count` bytes that were just read, where 0 is the end of the stream. `held` is how many descriptors
    /// wait in earlier messages.
    pub fn advance(&mut self, count: usize, options: &ConnectionOptions, held: usize) -> Result<Assembled> {
        if !self.descriptors.is_empty() && held + self.descriptors.len() > options.max_descriptors {
            return Err(error!(
                LimitExceeded,
                "peer sent more than the {} descriptors of `max_descriptors`", options.max_descriptors
            ));
        }
        if count == 0 {
            return self.end();
        }
        self.filled += count;
        if self.stated_len.is_none() && self.filled >= PREFIX_LEN {
            self.stated_len = Some(Packet::stated_len(&self.buffer, options.max_packet)?);
        }
        let Some(len) = self.stated_len.take_if(|len| *len <= self.filled) else { return Ok(Assembled::Nothing) };
        let buffer = take(&mut self.buffer);
        self.filled = 0;
        let assembled = self.accept(Packet::parse(&buffer[..len]).map_err(Error::in_whole_message)?, options);
        self.buffer = buffer;
        assembled
    }

    fn end(&self) -> Result<Assembled> {
        if self.filled == 0 && self.head.is_none() {
            return Ok(Assembled::End);
        }
        Err(error!(UnexpectedEnd, "peer closed the connection in the middle of a message"))
    }

    fn accept(&mut self, packet: Packet<'_>, options: &ConnectionOptions) -> Result<Assembled> {
        match packet {
            Packet::Greeting { from, max_packet, .. } => {
                self.descriptors.clear();
                Ok(Assembled::Greeting { from, max_packet })
            }
            Packet::Shutdown(Status::PEER_CLOSE) => self.end(),
            Packet::Shutdown(reason) => Err(error!(Closed, "peer ended the connection with status {reason}")),
            Packet::Piece { head, last, payload, .. } => {
                self.add_piece(head, payload, options)?;
                if !last {
                    return Ok(Assembled::Nothing);
                }
                let Self { payload, descriptors, .. } = take(self);
                Ok(Assembled::Message(Received { head, payload, descriptors }))
            }
        }
    }

    fn add_piece(&mut self, head: Head, payload: &[u8], options: &ConnectionOptions) -> Result<()> {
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
            self.payload.extend_from_slice(payload);
            Ok(())
        }
    }
}

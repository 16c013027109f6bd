//! Puts packets together from bytes, and messages from packets.

use alloc::vec::Vec;
use core::mem::take;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;

use super::packet::{Head, PIECE_HEAD_LEN, PREFIX_LEN, Packet, Role};
use super::{ConnectionOptions, Status, socket};
use crate::cursor::input::length;
use crate::error::error;
use crate::{Error, Result};

/// A whole message, with the descriptors that came with its own packets and no others.
#[derive(Debug)]
pub(super) struct Message {
    pub head: Head,
    pub payload: Vec<u8>,
    pub descriptors: Vec<OwnedFd>,
}

pub(super) enum Event {
    /// The socket has nothing yet.
    Idle,
    /// Some bytes came that complete nothing.
    Progress,
    Greeting {
        from: Role,
        max_packet: u32,
    },
    Message(Message),
    /// The peer closed between messages.
    End,
}

/// Keeps whatever has half arrived, so that a timeout loses nothing.
#[derive(Debug, Default)]
pub(super) struct Assembler {
    packet: Vec<u8>,
    head: Option<Head>,
    pieces: usize,
    payload: Vec<u8>,
    descriptors: Vec<OwnedFd>,
}

impl Assembler {
    /// Reads once, and never past the current packet: that is what ties descriptors to it.
    /// `held` is how many descriptors wait in earlier messages.
    pub fn step(&mut self, stream: &UnixStream, options: &ConnectionOptions, held: usize) -> Result<Event> {
        let had = self.packet.len();
        let wanted = self.packet_len(options)?;
        // It grows as bytes arrive, not as the length claims.
        self.packet.resize(wanted.min(had + (16 << 10)), 0);
        let received = socket::receive(stream, &mut self.packet[had..], &mut self.descriptors)?;
        self.packet.truncate(had + received.unwrap_or(0));
        if held + self.descriptors.len() > options.max_descriptors {
            return Err(error!(
                LimitExceeded,
                "peer sent more than the {} descriptors of `max_descriptors`", options.max_descriptors
            ));
        }
        match received {
            None => Ok(Event::Idle),
            Some(0) => self.end(),
            Some(_) if self.packet.len() < self.packet_len(options)? => Ok(Event::Progress),
            Some(_) => {
                let mut packet = take(&mut self.packet);
                let event = self.accept(Packet::parse(&packet).map_err(Error::in_whole_message)?, options);
                packet.clear();
                self.packet = packet;
                event
            }
        }
    }

    /// As far as is known yet.
    fn packet_len(&self, options: &ConnectionOptions) -> Result<usize> {
        if self.packet.len() < PREFIX_LEN {
            Ok(PREFIX_LEN)
        } else {
            Packet::stated_len(&self.packet, options.max_packet)
        }
    }

    fn end(&self) -> Result<Event> {
        if self.packet.is_empty() && self.head.is_none() {
            return Ok(Event::End);
        }
        Err(error!(UnexpectedEnd, "peer closed the connection in the middle of a message"))
    }

    fn accept(&mut self, packet: Packet<'_>, options: &ConnectionOptions) -> Result<Event> {
        match packet {
            Packet::Greeting { from, max_packet, .. } => {
                self.descriptors.clear();
                Ok(Event::Greeting { from, max_packet })
            }
            Packet::Shutdown(Status::PEER_CLOSE) => self.end(),
            Packet::Shutdown(reason) => Err(error!(Closed, "peer ended the connection with status {reason}")),
            Packet::Piece { head, last, payload, .. } => {
                self.add_piece(head, payload, options)?;
                if !last {
                    return Ok(Event::Progress);
                }
                let Self { payload, descriptors, .. } = take(self);
                Ok(Event::Message(Message { head, payload, descriptors }))
            }
        }
    }

    fn add_piece(&mut self, head: Head, payload: &[u8], options: &ConnectionOptions) -> Result<()> {
        let max = options.limits.max_message;
        // Empty and tiny pieces are legal, and must not go on for ever.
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

//! A connection's messages as bytes: the handshake, sending, and waiting.

use core::hash::BuildHasher;
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;

use super::assembler::{Assembler, Event};
use super::calls::Calls;
use super::packet::{self, Head, MIN_PACKET, Packet, Role};
use super::socket::{self, Deadline};
use super::{ConnectionOptions, Status};
use crate::error::error;
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Open,
    /// The peer sends no more. It may still read.
    PeerEnded,
    Closed,
}

#[derive(Debug)]
pub(super) struct Link {
    pub stream: UnixStream,
    /// With the `max_packet` that both ends agreed on.
    pub options: ConnectionOptions,
    pub calls: Calls,
    assembler: Assembler,
    state: State,
}

impl Link {
    pub fn open(stream: UnixStream, role: Role, options: ConnectionOptions) -> Result<Self> {
        if options.max_packet < MIN_PACKET {
            return Err(error!(
                InvalidValue,
                "`max_packet` is {}, but must be at least {MIN_PACKET}", options.max_packet
            ));
        }
        let mut link =
            Self { stream, options, calls: Calls::default(), assembler: Assembler::default(), state: State::Open };
        match link.handshake(role, Deadline::after(options.handshake_timeout, "the handshake")) {
            Ok(()) => Ok(link),
            Err(error) => Err(link.abort(error)),
        }
    }

    fn handshake(&mut self, role: Role, deadline: Deadline) -> Result<()> {
        if role == Role::Client {
            self.greet(role, deadline)?;
        }
        let offered = loop {
            match self.assembler.step(&self.stream, &self.options, 0)? {
                Event::Idle => socket::wait(&self.stream, true, false, deadline)?,
                Event::Progress => _ = deadline.check()?,
                Event::Greeting { from, max_packet } if from != role => break max_packet,
                Event::Greeting { .. } | Event::Message(_) => {
                    return Err(error!(Malformed, "peer did not begin with its greeting"));
                }
                Event::End => return Err(error!(Closed, "peer closed the connection during the handshake")),
            }
        };
        if offered < MIN_PACKET {
            return Err(error!(Malformed, "peer's `max_packet` is {offered}, but must be at least {MIN_PACKET}"));
        }
        self.options.max_packet = self.options.max_packet.min(offered);
        if role == Role::Server { self.greet(role, deadline) } else { Ok(()) }
    }

    fn greet(&mut self, from: Role, deadline: Deadline) -> Result<()> {
        // It only lets a client that reconnects notice a new server, so it need not be secret.
        let cookie = std::hash::RandomState::new().hash_one(std::process::id()).to_ne_bytes();
        self.send_packets([Packet::Greeting { from, max_packet: self.options.max_packet, cookie }], &[], deadline)
    }

    pub fn send(&mut self, head: Head, payload: &[u8], descriptors: &[OwnedFd], deadline: Deadline) -> Result<()> {
        self.send_packets(packet::pieces(head, payload, self.options.max_packet), descriptors, deadline)
    }

    /// Reads while it cannot write, or two peers that both send much would wait for each other.
    fn send_packets<'a>(
        &mut self,
        packets: impl IntoIterator<Item = Packet<'a>>,
        mut descriptors: &[OwnedFd],
        deadline: Deadline,
    ) -> Result<()> {
        self.check_open()?;
        let mut begun = false;
        let result = packets.into_iter().try_for_each(|packet| {
            let bytes = packet.to_vec();
            let mut rest = &bytes[..];
            while !rest.is_empty() {
                match socket::send(&self.stream, rest, descriptors)? {
                    0 => self.step(true, deadline)?,
                    sent => (rest, descriptors, begun) = (&rest[sent..], &[], true),
                }
            }
            Ok(())
        });
        // Nothing can follow half a message.
        result.inspect_err(|_| {
            if begun {
                self.close();
            }
        })
    }

    /// Reads until `done`. Returns false if the peer ends the connection first.
    pub fn read_until(&mut self, deadline: Deadline, done: impl Fn(&Calls) -> Result<bool>) -> Result<bool> {
        self.check_open()?;
        while !done(&self.calls)? {
            if self.state == State::PeerEnded {
                return Ok(false);
            }
            // A message that came just in time still counts.
            if let Err(error) = self.step(false, deadline)
                && !(error.kind() == ErrorKind::TimedOut && done(&self.calls)?)
            {
                return Err(error);
            }
        }
        Ok(true)
    }

    /// Reads what is there, or else waits to read, or to write if `sending`.
    fn step(&mut self, sending: bool, deadline: Deadline) -> Result<()> {
        let reading = self.state == State::Open;
        let event = if reading {
            self.assembler.step(&self.stream, &self.options, self.calls.held_descriptors)
        } else {
            Ok(Event::Idle)
        };
        let result = event.and_then(|event| match event {
            Event::Idle => socket::wait(&self.stream, reading, sending, deadline),
            Event::Progress => deadline.check().map(drop),
            Event::Message(message) => {
                self.calls.deliver(message, &self.options.limits).and_then(|()| deadline.check().map(drop))
            }
            Event::Greeting { .. } => Err(error!(Malformed, "peer sent a second greeting")),
            Event::End => {
                (self.state, self.assembler) = (State::PeerEnded, Assembler::default());
                Ok(())
            }
        });
        match result {
            Err(error) if error.kind() != ErrorKind::TimedOut && sending => Err(self.close_on(error)),
            Err(error) if error.kind() != ErrorKind::TimedOut => Err(self.abort(error)),
            result => result,
        }
    }

    pub fn check_open(&self) -> Result<()> {
        if self.state == State::Closed {
            Err(error!(Closed, "connection was closed after an earlier error"))
        } else {
            Ok(())
        }
    }

    pub fn shutdown(&mut self, deadline: Deadline) -> Result<()> {
        let result = self.send_packets([Packet::Shutdown(Status::PEER_CLOSE)], &[], deadline);
        self.close();
        result.or_else(|error| if error.kind() == ErrorKind::Closed { Ok(()) } else { Err(error) })
    }

    /// Ends a connection whose peer broke the protocol, the way that C does.
    fn abort(&mut self, error: Error) -> Error {
        // The peer may be gone or not reading; `error` is what matters.
        _ = socket::send(&self.stream, &Packet::Shutdown(Status::PEER_CLOSE).to_vec(), &[]);
        self.close_on(error)
    }

    fn close_on(&mut self, error: Error) -> Error {
        self.close();
        error
    }

    /// Also closes every descriptor that was held.
    fn close(&mut self) {
        _ = self.stream.shutdown(Shutdown::Both);
        (self.state, self.assembler, self.calls) = (State::Closed, Assembler::default(), Calls::default());
    }
}

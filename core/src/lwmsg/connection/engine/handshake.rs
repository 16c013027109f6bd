//! The two greetings that open a connection.

use alloc::vec::Vec;
use core::hash::BuildHasher;

use super::assembler::Assembled;
use super::outbox::Purpose;
use super::state::Engine;
use super::waiters::Topic;
use crate::Result;
use crate::error::error;
use crate::lwmsg::connection::options::ConnectionOptions;
use crate::lwmsg::connection::packet::{MIN_PACKET, Packet, Role};

impl Engine {
    /// Creates an engine and begins its handshake. Without `takes_requests` it fails every request by itself.
    pub fn new(role: Role, options: ConnectionOptions, takes_requests: bool) -> Result<Self> {
        if options.max_packet < MIN_PACKET {
            return Err(error!(
                InvalidValue,
                "`max_packet` is {}, but must be at least {MIN_PACKET}", options.max_packet
            ));
        }
        let mut engine = Self::silent(role, options, takes_requests);
        if role == Role::Client {
            engine.greet();
        }
        Ok(engine)
    }

    /// Whether both greetings have passed.
    pub fn handshake_outcome(&mut self) -> Option<Result<()>> {
        let own = self.own_greeting.and_then(|send_id| self.send_outcome(send_id));
        if self.peer_has_greeted || matches!(own, Some(Err(_))) { own } else { self.check_open().err().map(Err) }
    }

    /// Takes what the peer sends first.
    pub(super) fn expect_greeting(&mut self, assembled: Assembled) -> Result<()> {
        let offered = match assembled {
            Assembled::Nothing => return Ok(()),
            Assembled::Greeting { from, max_packet } if from != self.role => max_packet,
            Assembled::Greeting { .. } | Assembled::Message(_) => {
                return Err(error!(Malformed, "peer did not begin with its greeting"));
            }
            Assembled::End => return Err(error!(Closed, "peer closed the connection during the handshake")),
        };
        if offered < MIN_PACKET {
            return Err(error!(Malformed, "peer's `max_packet` is {offered}, but must be at least {MIN_PACKET}"));
        }
        self.options.max_packet = self.options.max_packet.min(offered);
        self.peer_has_greeted = true;
        if self.role == Role::Server {
            self.greet();
        }
        self.waiters.wake(Topic::Arrival);
        Ok(())
    }

    fn greet(&mut self) {
        // The cookie only lets a client that reconnects notice a new server, so it need not be secret.
        let cookie = std::hash::RandomState::new().hash_one(std::process::id()).to_ne_bytes();
        let greeting = Packet::Greeting { from: self.role, max_packet: self.options.max_packet, cookie };
        self.own_greeting = Some(self.outbox.push(Purpose::Greeting, greeting.to_vec(), Vec::new()));
    }
}

//! The protocol, without I/O or clocks: bytes and method calls go in, and bytes and outcomes come out.
//!
//! `state` declares the [`Engine`]; `handshake`, `sending` and `receiving` each give it one job.

mod assembler;
mod backlog;
mod calls;
mod handshake;
mod outbox;
mod receiving;
mod requests;
mod sending;
mod state;
mod waiters;

pub(super) use calls::Attention;
pub(super) use outbox::SendId;
pub(super) use state::Engine;
#[cfg(feature = "tokio")]
pub(super) use waiters::Topic;

//! The tests that can share a process, linked as one binary.

mod connection;
mod dano;
mod ecosystem;
mod everyday;
mod examples;
mod frozen;
mod gpacket;
mod hostile;
mod laws;
mod lwmsg;
mod named;
mod promises;
mod shapes;

//! The tests that can share a process, linked as one binary. `tests/README.md` says what each module holds.

mod attributes;
mod connection;
mod dano;
mod declarations;
mod ecosystem;
mod examples;
mod fast_paths;
mod frozen;
mod gpacket;
mod handwritten;
mod hostile;
mod lwmsg;
mod promises;
mod properties;
mod untyped;

//! What both processes agree on.

use std::fmt;
use std::os::fd::OwnedFd;

use marshalry::LwMsg;
use marshalry::lwmsg::{Handle, TypedMessage};

/// The kind of the server's handles.
pub enum OpenFile {}

/// What the server takes.
#[derive(LwMsg)]
pub enum Requests {
    #[lwmsg(tag = Open::TAG)]
    Open(Open),
    #[lwmsg(tag = Read::TAG)]
    Read(Read),
    #[lwmsg(tag = Detach::TAG)]
    Detach(Detach),
}

#[derive(LwMsg, Debug)]
#[lwmsg(tag = 0)]
pub struct Failure(pub String);

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failure {}

#[derive(LwMsg)]
#[lwmsg(tag = 1, reply = "Result<Opened, Failure>")]
pub struct Open(pub String);

#[derive(LwMsg)]
#[lwmsg(tag = 2)]
pub struct Opened(#[lwmsg(local_for = "sender")] pub Handle<OpenFile>);

#[derive(LwMsg)]
#[lwmsg(tag = 3, reply = "Result<Data, Failure>")]
pub struct Read {
    #[lwmsg(local_for = "receiver")]
    pub file: Handle<OpenFile>,
    #[lwmsg(range = "..=16 << 20")]
    pub len: u32,
}

#[derive(LwMsg, Debug)]
#[lwmsg(tag = 4)]
pub struct Data(#[lwmsg(len_prefix = "u32")] pub Vec<u8>);

/// Closes the handle, and hands over its descriptor.
#[derive(LwMsg)]
#[lwmsg(tag = 5, reply = "Result<Detached, Failure>")]
pub struct Detach(#[lwmsg(local_for = "receiver")] pub Handle<OpenFile>);

#[derive(LwMsg)]
#[lwmsg(tag = 6)]
pub struct Detached(pub OwnedFd);

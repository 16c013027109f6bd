//! What both processes agree on.

use std::os::fd::OwnedFd;

use marshalry::LwMsg;
use marshalry::lwmsg::Handle;

/// The kind of the server's handles.
pub enum OpenFile {}

#[derive(LwMsg, Debug)]
pub enum Files {
    #[lwmsg(tag = 0)]
    Error(String),
    #[lwmsg(tag = 1)]
    Open(String),
    #[lwmsg(tag = 2)]
    Opened(#[lwmsg(local_for = "sender")] Handle<OpenFile>),
    #[lwmsg(tag = 3)]
    Read {
        #[lwmsg(local_for = "receiver")]
        file: Handle<OpenFile>,
        #[lwmsg(range = "..=16 << 20")]
        len: u32,
    },
    #[lwmsg(tag = 4)]
    Data(#[lwmsg(len_prefix = "u32")] Vec<u8>),
    /// Closes the handle, and hands over its descriptor.
    #[lwmsg(tag = 5)]
    Detach(#[lwmsg(local_for = "receiver")] Handle<OpenFile>),
    #[lwmsg(tag = 6)]
    Detached(OwnedFd),
}

//! What reading a file reports, in the file's order.

use super::message::{Kind, Value};
use crate::failure::Result;

pub type Visit<'a> = dyn FnMut(Event<'_>) -> Result + 'a;

pub enum Event<'a> {
    Message(Found<'a>),
    /// What a link has before its GPackets.
    Handshake {
        offset: u64,
        bytes: &'a [u8],
    },
    /// Other bytes that belong to no message.
    Passed {
        filler: Filler,
        offset: u64,
        len: u64,
    },
    /// All that has arrived is used up, and more may be slow to come.
    Waiting,
}

pub struct Found<'a> {
    pub offset: u64,
    pub bytes: &'a [u8],
    pub kind: Kind,
    pub value: Value<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Filler {
    IconPrefix,
    /// What is left of packets that a capture has only in part.
    Gap,
    /// Data of the file that the messages lie in.
    Other,
}

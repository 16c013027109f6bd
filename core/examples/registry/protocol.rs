//! The part of the registry's protocol that reads.

use std::fmt;

use marshalry::LwMsg;
use marshalry::lwmsg::Handle;

/// The kind of the daemon's handles.
pub enum Key {}

/// The rights to query a key's values and to list its sub-keys.
pub const READ_ACCESS: u32 = 0x1 | 0x8;

/// What any request may get instead of its own reply: an NT status.
#[derive(LwMsg, Debug)]
#[lwmsg(tag = 0)]
pub struct Failure(pub u32);

impl Failure {
    /// The index is past the last sub-key or value.
    pub const NO_MORE_ENTRIES: u32 = 0x8000_001a;
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the daemon refused with status {:#010x}", self.0)
    }
}

impl std::error::Error for Failure {}

#[derive(LwMsg)]
#[lwmsg(tag = 1, reply = "Result<RootNames, Failure>")]
pub struct ListRoots;

#[derive(LwMsg)]
#[lwmsg(tag = 2)]
pub struct RootNames(#[lwmsg(len_prefix = "u32", each(wide))] pub Option<Vec<Option<String>>>);

#[derive(LwMsg)]
#[lwmsg(tag = 27, reply = "Result<KeyOpened, Failure>", encode_only)]
pub struct OpenKey<'a> {
    /// `None` opens a root.
    #[lwmsg(local_for = "receiver")]
    pub parent: Option<Handle<Key>>,
    #[lwmsg(wide)]
    pub name: Option<&'a str>,
    pub access: u32,
}

#[derive(LwMsg)]
#[lwmsg(tag = 28)]
pub struct KeyOpened(#[lwmsg(local_for = "sender")] pub Handle<Key>);

#[derive(LwMsg)]
#[lwmsg(tag = 5, reply = "Result<KeyClosed, Failure>")]
pub struct CloseKey(#[lwmsg(local_for = "receiver")] pub Handle<Key>);

#[derive(LwMsg)]
#[lwmsg(tag = 6)]
pub struct KeyClosed;

#[derive(LwMsg)]
#[lwmsg(tag = 19, reply = "Result<Description, Failure>")]
pub struct Describe {
    #[lwmsg(local_for = "receiver")]
    pub key: Handle<Key>,
    pub class_room: Option<u32>,
}

#[derive(LwMsg)]
#[lwmsg(tag = 20)]
pub struct Description {
    #[lwmsg(wide)]
    pub class: Option<String>,
    pub sub_keys: u32,
    pub longest_sub_key: u32,
    pub values: u32,
    pub longest_value_name: u32,
    pub longest_value: u32,
    pub descriptor_len: u32,
}

/// A `_room` is the size of the buffer that a C caller would offer.
#[derive(LwMsg)]
#[lwmsg(tag = 15, reply = "Result<SubKey, Failure>")]
pub struct SubKeyAt {
    #[lwmsg(local_for = "receiver")]
    pub key: Handle<Key>,
    pub index: u32,
    pub name_room: u32,
    pub class_room: u32,
}

#[derive(LwMsg)]
#[lwmsg(tag = 16)]
pub struct SubKey {
    #[lwmsg(wide)]
    pub name: Option<String>,
    pub name_len: u32,
    #[lwmsg(wide)]
    pub class: Option<String>,
    pub class_len: u32,
}

#[derive(LwMsg)]
#[lwmsg(tag = 23, reply = "Result<NamedValue, Failure>")]
pub struct ValueAt {
    #[lwmsg(local_for = "receiver")]
    pub key: Handle<Key>,
    pub index: u32,
    pub name_room: u32,
    pub data_room: u32,
}

#[derive(LwMsg)]
#[lwmsg(tag = 24)]
pub struct NamedValue {
    #[lwmsg(len_prefix = "u32", wide)]
    pub name: Option<String>,
    pub kind: u32,
    /// In the daemon's byte order, which is this machine's.
    #[lwmsg(len_prefix = "u32")]
    pub data: Option<Vec<u8>>,
}

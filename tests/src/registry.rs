//! The messages of `vectors/lwreg-transcript.json`, as typed calls.

#![allow(missing_docs)]

use marshalry::LwMsg;
use marshalry::lwmsg::Handle;

#[derive(Debug)]
pub enum Key {}

pub type KeyHandle = Option<Handle<Key>>;
pub type OrFailure<T> = Result<T, Failure>;

pub const ALL_ACCESS: u32 = 0xf003f;
pub const ROOT: &str = "HKEY_THIS_MACHINE";

macro_rules! derived {
    ($($item:item)*) => {$(
        #[derive(LwMsg, Clone, Debug, PartialEq)]
        $item
    )*};
}

derived! {
    #[lwmsg(tag = 0)]
    pub struct Failure(pub u32);

    #[lwmsg(tag = 1, reply = "OrFailure<RootNames>")]
    pub struct ListRoots;
    #[lwmsg(tag = 2)]
    pub struct RootNames(#[lwmsg(len_prefix = "u32", each(wide))] pub Option<Vec<Option<String>>>);

    #[lwmsg(tag = 3, reply = "OrFailure<KeyCreated>")]
    pub struct CreateKey {
        pub target: Named,
        #[lwmsg(wide)] pub class: Option<String>,
        pub options: u32,
        pub access: u32,
        #[lwmsg(len_prefix = "u32")] pub descriptor: Option<Vec<u8>>,
    }
    #[lwmsg(tag = 4)]
    pub struct KeyCreated { #[lwmsg(local_for = "sender")] pub key: KeyHandle, pub disposition: u32 }

    #[lwmsg(tag = 5, reply = "OrFailure<KeyClosed>")]
    pub struct CloseKey(#[lwmsg(local_for = "receiver")] pub KeyHandle);
    #[lwmsg(tag = 6)]
    pub struct KeyClosed;

    #[lwmsg(tag = 7, reply = "OrFailure<KeyDeleted>")]
    pub struct DeleteKey(pub Named);
    #[lwmsg(tag = 8)]
    pub struct KeyDeleted;

    #[lwmsg(tag = 13, reply = "OrFailure<ValueDeleted>")]
    pub struct DeleteValue(pub Named);
    #[lwmsg(tag = 14)]
    pub struct ValueDeleted;

    #[lwmsg(tag = 15, reply = "OrFailure<SubKey>")]
    pub struct SubKeyAt { pub key: KeyHandle, pub index: u32, pub name_room: u32, pub class_room: u32 }
    #[lwmsg(tag = 16)]
    pub struct SubKey {
        #[lwmsg(wide)] pub name: Option<String>,
        pub name_len: u32,
        #[lwmsg(wide)] pub class: Option<String>,
        pub class_len: u32,
    }

    #[lwmsg(tag = 19, reply = "OrFailure<Description>")]
    pub struct Describe { pub key: KeyHandle, pub class_room: Option<u32> }
    /// The numbers are the sub-keys, their longest name, the values, their longest name and data, and
    /// the descriptor's length.
    #[lwmsg(tag = 20)]
    pub struct Description(#[lwmsg(wide)] pub Option<String>, pub [u32; 6]);

    #[lwmsg(tag = 23, reply = "OrFailure<NamedValue>")]
    pub struct ValueAt { pub key: KeyHandle, pub index: u32, pub name_room: u32, pub data_room: u32 }
    #[lwmsg(tag = 24)]
    pub struct NamedValue(#[lwmsg(len_prefix = "u32", wide)] pub Option<String>, pub Value);

    #[lwmsg(tag = 25, reply = "OrFailure<Value>")]
    pub struct GetValue { pub target: ValueName, pub flags: u32, pub data_room: u32 }
    #[lwmsg(tag = 26)]
    pub struct Value { pub kind: u32, pub size: u32, #[lwmsg(len = "size")] pub data: Option<Vec<u8>> }

    #[lwmsg(tag = 27, reply = "OrFailure<KeyOpened>")]
    pub struct OpenKey(pub Named, pub u32);
    #[lwmsg(tag = 28)]
    pub struct KeyOpened(#[lwmsg(local_for = "sender")] pub KeyHandle);

    #[lwmsg(tag = 29, reply = "OrFailure<ValueSet>")]
    pub struct SetValue<'a> { pub target: Named, pub kind: u32, #[lwmsg(len_prefix = "u32")] pub data: Option<&'a [u8]> }
    #[lwmsg(tag = 30)]
    pub struct ValueSet;

    #[lwmsg(tag = 35, reply = "OrFailure<SchemaSet>")]
    pub struct SetSchema(pub ValueName, pub Option<Schema>);
    #[lwmsg(tag = 36)]
    pub struct SchemaSet;

    #[lwmsg(tag = 37, reply = "OrFailure<ValueAndSchema>")]
    pub struct GetSchema { pub target: ValueName, pub want_value: bool, pub want_schema: bool }
    #[lwmsg(tag = 38)]
    pub struct ValueAndSchema(pub Option<Value>, pub Option<Schema>);

    /// A sub-key or a value of a key.
    pub struct Named(#[lwmsg(local_for = "receiver")] pub KeyHandle, #[lwmsg(wide)] pub Option<String>);
    pub struct ValueName {
        pub key: KeyHandle,
        #[lwmsg(wide)] pub sub_key: Option<String>,
        #[lwmsg(wide)] pub name: Option<String>,
    }
    pub struct Schema {
        pub default: Value,
        #[lwmsg(wide)] pub help: Option<String>,
        pub range_kind: u8,
        pub hint: u8,
        #[lwmsg(discrim = "range_kind")] pub range: Range,
    }
    pub enum Range {
        #[lwmsg(tag = 0)] Any,
        #[lwmsg(tag = 1)] Boolean,
        #[lwmsg(tag = 3)] Bounds(u32, u32),
    }
}

impl Named {
    pub fn new(key: KeyHandle, name: &str) -> Self {
        Self(key, Some(name.into()))
    }
}

impl ValueName {
    pub fn new(key: KeyHandle, name: &str) -> Self {
        Self { key, sub_key: None, name: Some(name.into()) }
    }
}

impl Value {
    pub fn new(kind: u32, data: &[u8]) -> Self {
        Self { kind, size: data.len() as u32, data: Some(data.into()) }
    }
}

impl CreateKey {
    pub fn new(parent: KeyHandle, name: &str) -> Self {
        Self { target: Named::new(parent, name), class: None, options: 0, access: ALL_ACCESS, descriptor: None }
    }
}

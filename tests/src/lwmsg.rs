//! A derived type for each type of `vectors/lwmsg.json`. Each serializes as its JSON value.

#![allow(missing_docs)]

use std::os::fd::OwnedFd;

use marshalry::LwMsg;
use marshalry::lwmsg::Handle;
use serde::{Serialize, Serializer};
use serde_json::json;
use serde_repr::Serialize_repr;

macro_rules! types {
    ($($item:item)*) => {$(
        #[derive(LwMsg, Serialize, Debug)]
        #[serde(rename_all = "snake_case")]
        $item
    )*};
}

macro_rules! enums {
    ($($item:item)*) => {$(
        #[derive(LwMsg, Serialize_repr, Clone, Copy, Debug, PartialEq)]
        $item
    )*};
}

enums! {
    #[repr(u8)] pub enum Color { Red = 1, Green = 2, Blue = 7 }
    #[repr(i16)] pub enum Delta { Down = -300, Flat = 0, Up = 300 }
    #[repr(u8)] pub enum ObjectKind { Undefined, Group, User, Domain, Computer }
    #[repr(u8)] pub enum QueryKind { Undefined, Dn, Sid, Nt4, Upn, Alias, UnixId, Name }
    #[repr(u8)] pub enum ServiceKind { Legacy, Executable, Module, Driver, Stub }
}

#[derive(Debug)]
pub enum Key {}

#[derive(Debug)]
pub enum Cursor {}

types! {
    pub struct Ints { a: u8, b: i8, c: u16, d: i16, e: u32, f: i32, g: u64, h: i64 }

    #[lwmsg(size = 24)]
    pub struct OddInts {
        #[lwmsg(width = 3)] a: u32,
        #[lwmsg(width = 3)] b: i32,
        #[lwmsg(width = 5)] c: u64,
        #[lwmsg(width = 6)] d: i64,
        #[lwmsg(width = 7)] e: u64,
    }

    pub struct Empty {}
    pub struct Checked { on: bool, off: bool, #[lwmsg(range = "10..=500")] level: u16 }
    pub struct Perms(#[lwmsg(mask = 0x8000_0003)] u32);
    pub struct Mode(#[lwmsg(range = "1..=2", mask = 0x3100)] u16);
    pub struct Enums { color: Color, delta: Delta, perms: Perms, mode: Mode }
    pub struct Singles { opt: Option<u32>, req: Box<i16> }
    pub struct Statics { #[lwmsg(len = 3)] opt: Option<Vec<u16>>, #[lwmsg(len = 2)] req: Box<[u8]> }
    pub struct Counted { count: u32, #[lwmsg(len = "count")] data: Option<Vec<u16>> }
    pub struct CountedReq { count: u8, #[lwmsg(len = "count")] data: Vec<u32> }

    pub struct SharedCount {
        count: i32,
        gap: u8,
        #[lwmsg(len = "count")] keys: Option<Vec<u8>>,
        #[lwmsg(len = "count")] vals: Vec<i16>,
    }

    pub struct Matrix { rows: u16, cols: u16, #[lwmsg(len = "rows", each(len = "cols"))] cells: Option<Vec<Option<Vec<u8>>>> }
    pub struct Terminated { #[lwmsg(zero_terminated)] opt: Option<Vec<u32>>, #[lwmsg(zero_terminated)] req: Vec<u16> }
    pub struct Strings { a: Option<String>, b: Option<String>, c: String, secret: Option<String> }
    pub struct Wide { #[lwmsg(wide)] a: Option<String>, #[lwmsg(wide)] b: Option<String>, #[lwmsg(wide)] c: String }
    pub struct StrLists { #[lwmsg(zero_terminated)] argv: Option<Vec<Option<String>>>, #[lwmsg(zero_terminated)] env: Vec<String> }
    pub struct StrTable { count: u32, #[lwmsg(len = "count")] items: Option<Vec<Option<String>>> }
    pub struct Capped { #[lwmsg(max_len = 7)] name: Option<String> }
    pub struct Point { x: i16, y: i16 }
    pub struct Arrays { mac: [u8; 6], corners: [Point; 2], names: [Option<String>; 2], end: u8 }
    pub struct FlexCounted { id: u16, count: u32, #[lwmsg(flexible, len = "count")] items: Vec<u32> }
    pub struct FlexZero { id: u8, #[lwmsg(flexible, zero_terminated)] text: Vec<u8> }
    pub struct FlexHolder { body: Option<Box<FlexCounted>>, after: u8 }
    pub struct Inner { tag: u8, at: Option<Box<Point>> }
    pub struct Nested { origin: Point, inner: Inner, #[lwmsg(zero_terminated)] path: Option<Vec<Point>> }
    pub struct List { pub value: u32, pub next: Option<Box<List>> }
    pub struct Tree { label: String, count: u8, #[lwmsg(len = "count")] kids: Option<Vec<Tree>> }

    pub enum Body {
        #[lwmsg(tag = 0)] #[serde(serialize_with = "void")] None,
        #[lwmsg(tag = 1)] Num(i32),
        #[lwmsg(tag = 2)] Text(Option<String>),
        #[lwmsg(tag = 9)] Point(Point),
    }

    pub struct Variant { kind: u8, #[lwmsg(discrim = "kind")] body: Body }
    pub enum First { #[lwmsg(tag = Color::Red)] R(u8), #[lwmsg(tag = Color::Green)] G(#[lwmsg(outer_len)] Vec<u16>) }
    pub enum Second { #[lwmsg(tag = 1)] #[serde(serialize_with = "void")] R, #[lwmsg(tag = 2)] G(u32) }

    pub struct SplitTag {
        color: Color,
        count: u16,
        #[lwmsg(discrim = "color", len = "count")] first: First,
        gap: u8,
        #[lwmsg(discrim = "color")] second: Second,
    }

    pub enum Sized { #[lwmsg(tag = 1)] Small(u8), #[lwmsg(tag = 70000)] Big(u32) }
    pub struct UnionRun { kind: u32, count: u32, #[lwmsg(len = "count", each(discrim = "kind"))] items: Option<Vec<Sized>> }

    pub struct Handles {
        #[serde(serialize_with = "nullable_handle")] pub none: Option<Handle<Key>>,
        #[serde(serialize_with = "nullable_handle")] pub mine: Option<Handle<Key>>,
        #[serde(serialize_with = "nullable_handle")] pub yours: Option<Handle<Key>>,
    }

    pub struct KeyIn(#[lwmsg(local_for = "receiver")] #[serde(serialize_with = "handle")] pub Handle<Key>);
    pub struct KeyOut(#[lwmsg(local_for = "sender")] #[serde(serialize_with = "nullable_handle")] pub Option<Handle<Key>>);

    pub struct Fds {
        #[serde(serialize_with = "is_some")] pub a: Option<OwnedFd>,
        #[serde(serialize_with = "is_some")] pub b: Option<OwnedFd>,
        pub n: u8,
        #[serde(serialize_with = "is_some")] pub c: Option<OwnedFd>,
    }

    pub enum Keys {
        #[lwmsg(tag = 0)] Names(#[lwmsg(outer_len)] Vec<String>),
        #[lwmsg(tag = 1)] Ids(#[lwmsg(outer_len)] Vec<u32>),
    }

    pub struct LookupRequest {
        provider: Option<String>,
        #[lwmsg(mask = 7)] flags: u32,
        kind: ObjectKind,
        by: QueryKind,
        key_kind: u8,
        count: u32,
        #[lwmsg(discrim = "key_kind", len = "count")] keys: Keys,
    }

    pub enum Info {
        #[lwmsg(tag = ObjectKind::User)]
        User {
            uid: u32,
            gid: u32,
            group_sid: Option<String>,
            upn: Option<String>,
            alias: Option<String>,
            gecos: Option<String>,
            shell: Option<String>,
            home: Option<String>,
            pwd_set: u64,
            expires: u64,
            disabled: bool,
            locked: bool,
        },
        #[lwmsg(tag = ObjectKind::Group)]
        Group { gid: u32, alias: Option<String>, unix_name: Option<String>, passwd: Option<String> },
    }

    pub struct Account {
        updated: u64,
        dn: Option<String>,
        sid: Option<String>,
        enabled: bool,
        local: bool,
        domain: Option<String>,
        name: Option<String>,
        kind: ObjectKind,
        #[lwmsg(discrim = "kind")] info: Info,
    }

    pub struct LookupReply { count: u32, #[lwmsg(len = "count")] objects: Vec<Option<Box<Account>>> }

    pub struct RegSetValue {
        #[lwmsg(local_for = "receiver")] #[serde(serialize_with = "nullable_handle")] pub key: Option<Handle<Key>>,
        #[lwmsg(wide)] name: Option<String>,
        value_type: u32,
        size: u32,
        #[lwmsg(len = "size")] data: Option<Vec<u8>>,
    }

    pub struct WideList(#[lwmsg(zero_terminated, each(wide))] Vec<String>);

    pub struct ServiceInfo {
        #[lwmsg(wide)] name: Option<String>,
        #[lwmsg(wide)] about: Option<String>,
        kind: ServiceKind,
        #[lwmsg(wide)] path: String,
        args: WideList,
        env: WideList,
        needs: WideList,
        #[lwmsg(wide)] group: Option<String>,
        autostart: bool,
        fd_limit: u32,
        core_size: u32,
        stop_timeout: u32,
    }

    pub struct ControllerInfo {
        ping: u32,
        addr_kind: u32,
        flags: u32,
        version: u32,
        lm_token: u16,
        nt_token: u16,
        name: Option<String>,
        address: Option<String>,
        guid: [u8; 16],
        short_domain: Option<String>,
        domain: Option<String>,
        forest: Option<String>,
        site: Option<String>,
        client_site: Option<String>,
        host: Option<String>,
        user: Option<String>,
    }
}

pub type BareU32 = u32;
pub type BareStr = Option<String>;

fn void<S: Serializer>(serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_unit()
}

/// The vectors show a handle from the encoder's side, and this one has been decoded.
fn handle<S: Serializer>(handle: &Handle<Key>, serializer: S) -> Result<S::Ok, S::Error> {
    json!({ if handle.is_local() { "remote" } else { "local" }: handle.id() }).serialize(serializer)
}

fn nullable_handle<S: Serializer>(nullable: &Option<Handle<Key>>, serializer: S) -> Result<S::Ok, S::Error> {
    match nullable {
        Some(present) => handle(present, serializer),
        None => serializer.serialize_none(),
    }
}

fn is_some<S: Serializer>(descriptor: &Option<OwnedFd>, serializer: S) -> Result<S::Ok, S::Error> {
    descriptor.is_some().serialize(serializer)
}

/// Evaluates `$body` with `$T` as the type called `$name`, or `$otherwise` if there is none.
#[macro_export]
macro_rules! with_lwmsg_type {
    ($name:expr, $T:ident => $body:expr, $otherwise:expr) => {
        $crate::with_lwmsg_type!(@among $name, $T => $body, $otherwise;
            Ints OddInts BareU32 Empty Checked Color Perms Mode Enums Singles Statics Counted CountedReq SharedCount Matrix
            Terminated Strings BareStr Wide StrLists StrTable Capped Arrays FlexCounted FlexZero FlexHolder Nested List Tree
            Variant SplitTag UnionRun Handles KeyIn KeyOut Fds LookupRequest LookupReply RegSetValue ServiceInfo ControllerInfo)
    };
    (@among $name:expr, $T:ident => $body:expr, $otherwise:expr; $($type:ident)*) => {
        match $name {
            $(stringify!($type) => {
                type $T = $crate::lwmsg::$type;
                $body
            })*
            _ => $otherwise,
        }
    };
}

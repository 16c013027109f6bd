//! The values, with the derives of every crate that can share a type.

use marshalry::LwMsg;
use speedy::{Readable, Writable};
use wincode::{SchemaRead, SchemaWrite};

macro_rules! types {
    ($($item:item)*) => {$(
        #[derive(LwMsg, Readable, Writable, SchemaRead, SchemaWrite, Clone, Debug, PartialEq)]
        $item
    )*};
}

types! {
    pub struct Header { pub kind: u8, pub flags: u16, pub id: u32, pub time: u64, pub len: i32, pub sum: u32 }

    pub struct User {
        pub uid: u32,
        pub gid: u32,
        pub expires: u64,
        pub flags: u32,
        pub name: Option<String>,
        pub sid: Option<String>,
        pub gecos: Option<String>,
        pub shell: Option<String>,
        pub home: Option<String>,
        #[lwmsg(len_prefix = "u32")]
        pub groups: Vec<u32>,
    }

    pub struct UserRef<'a> {
        pub uid: u32,
        pub gid: u32,
        pub expires: u64,
        pub flags: u32,
        pub name: Option<&'a str>,
        pub sid: Option<&'a str>,
        pub gecos: Option<&'a str>,
        pub shell: Option<&'a str>,
        pub home: Option<&'a str>,
        #[lwmsg(len_prefix = "u32")]
        pub groups: Vec<u32>,
    }

    pub struct Users { #[lwmsg(len_prefix = "u32")] pub items: Vec<User> }
    pub struct UserRefs<'a> { #[lwmsg(len_prefix = "u32")] pub items: Vec<UserRef<'a>> }
    pub struct Numbers { #[lwmsg(len_prefix = "u32")] pub items: Vec<u32> }
    pub struct Bytes { #[lwmsg(len_prefix = "u32")] pub items: Vec<u8> }
}

pub fn text(len: usize) -> String {
    ('a'..='z').cycle().take(len).collect()
}

pub fn user(uid: u32) -> User {
    let [name, sid, gecos, shell, home] = [8, 44, 20, 9, 16].map(|len| Some(text(len)));
    User { uid, gid: 513, expires: 1 << 40, flags: 5, name, sid, gecos, shell, home, groups: (uid..uid + 12).collect() }
}

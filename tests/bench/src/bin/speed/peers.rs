//! The same wire layouts for binrw and deku, which need a field for each flag and count.
//! Their strings stay bytes, so they are spared the UTF-8 check.

use binrw::{BinRead, BinWrite};
use deku::ctx::Endian;
use deku::{DekuRead, DekuWrite};

#[derive(BinRead, BinWrite, DekuRead, DekuWrite)]
#[brw(big)]
#[deku(endian = "endian", ctx = "endian: Endian", ctx_default = "Endian::Big")]
pub struct Header {
    kind: u8,
    flags: u16,
    id: u32,
    time: u64,
    len: i32,
    sum: u32,
}

#[derive(BinRead, BinWrite, DekuRead, DekuWrite)]
#[brw(big)]
#[deku(endian = "endian", ctx = "endian: Endian", ctx_default = "Endian::Big")]
pub struct Text {
    len: u32,
    #[br(count = len)]
    #[deku(count = "len")]
    bytes: Vec<u8>,
}

#[derive(BinRead, BinWrite, DekuRead, DekuWrite)]
#[brw(big)]
#[deku(endian = "endian", ctx = "endian: Endian", ctx_default = "Endian::Big")]
pub struct Nullable {
    flag: u8,
    #[br(if(flag != 0))]
    #[deku(cond = "*flag != 0")]
    text: Option<Text>,
}

#[derive(BinRead, BinWrite, DekuRead, DekuWrite)]
#[brw(big)]
#[deku(endian = "endian", ctx = "endian: Endian", ctx_default = "Endian::Big")]
pub struct Numbers {
    count: u32,
    #[br(count = count)]
    #[deku(count = "count")]
    items: Vec<u32>,
}

#[derive(BinRead, BinWrite, DekuRead, DekuWrite)]
#[brw(big)]
#[deku(endian = "endian", ctx = "endian: Endian", ctx_default = "Endian::Big")]
pub struct Users {
    count: u32,
    #[br(count = count)]
    #[deku(count = "count")]
    items: Vec<User>,
}

#[derive(BinRead, BinWrite, DekuRead, DekuWrite)]
#[brw(big)]
#[deku(endian = "endian", ctx = "endian: Endian", ctx_default = "Endian::Big")]
pub struct User {
    uid: u32,
    gid: u32,
    expires: u64,
    flags: u32,
    name: Nullable,
    sid: Nullable,
    gecos: Nullable,
    shell: Nullable,
    home: Nullable,
    groups: Numbers,
}

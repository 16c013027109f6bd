//! LWMsg: a daemon's reply to a user lookup.

use marshalry::{LwMsg, lwmsg};

/// Written by the C library of PBIS Open: a user, a miss and a group.
const REPLY: &str = "\
    00000003ff000000006553f100ff0000001b434e3d616c7068612c44433d6578616d706c652c44433d74657374ff00000013532d312d352d\
    32312d312d322d332d313130340100ff000000074558414d504c45ff00000005616c7068610200018af0000188a1ff00000012532d312d35\
    2d32312d312d322d332d353133ff00000012616c706861404558414d504c452e5445535400ff00000009546573742055736572ff00000007\
    2f62696e2f7368ff0000000b2f686f6d652f616c70686101d9ee97dd0980007fffffffffffffff000000ff000000006553f10100ff000000\
    12532d312d352d32312d312d322d332d3531330100ff000000074558414d504c45ff00000005737461666601000188a100ff0000000d4558\
    414d504c455c7374616666ff0000000178";

#[derive(LwMsg, Debug)]
struct LookupReply<'a> {
    count: u32,
    #[lwmsg(len = "count")]
    objects: Vec<Option<Box<Account<'a>>>>,
}

#[derive(LwMsg, Debug)]
struct Account<'a> {
    updated: u64,
    dn: Option<&'a str>,
    sid: Option<&'a str>,
    enabled: bool,
    local: bool,
    domain: Option<&'a str>,
    name: Option<&'a str>,
    kind: Kind,
    #[lwmsg(discrim = "kind")]
    info: Info<'a>,
}

#[derive(LwMsg, Debug)]
#[repr(u8)]
enum Kind {
    Group = 1,
    User = 2,
}

#[derive(LwMsg, Debug)]
enum Info<'a> {
    #[lwmsg(tag = Kind::Group)]
    Group { gid: u32, alias: Option<&'a str>, unix_name: Option<&'a str>, passwd: Option<&'a str> },
    #[lwmsg(tag = Kind::User)]
    User {
        uid: u32,
        gid: u32,
        group_sid: Option<&'a str>,
        upn: Option<&'a str>,
        alias: Option<&'a str>,
        gecos: Option<&'a str>,
        shell: Option<&'a str>,
        home: Option<&'a str>,
        password_set: u64,
        expires: u64,
        disabled: bool,
        locked: bool,
    },
}

pub fn show() -> marshalry::Result<()> {
    let bytes = crate::from_hex(REPLY);
    let reply: LookupReply = lwmsg::from_slice(&bytes)?;
    reply.objects.iter().for_each(|object| println!("{object:?}"));

    assert_eq!(lwmsg::to_vec(&reply)?, bytes);
    println!("re-encoded to the same {} bytes", bytes.len());

    let error = lwmsg::from_slice::<LookupReply>(&bytes[..88]).unwrap_err();
    println!("cut short: {error}");

    // A sender that forgets the `Option` around `dn` leaves out its flag, at byte 13.
    let damaged = [&bytes[..13], &bytes[14..32]].concat();
    print!("a flag is missing, so all that follows is misread:\n{}", lwmsg::explain::<LookupReply>(&damaged));
    Ok(())
}

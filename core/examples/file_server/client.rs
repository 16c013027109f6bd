//! Reads through a handle, and then through the descriptor itself.

use std::fs::File;
use std::path::Path;

use marshalry::lwmsg::{Connection, Status};

use crate::protocol::Files;

/// Makes a call whose reply must match the pattern.
macro_rules! expect {
    ($connection:ident, $request:expr, $reply:pat) => {
        let reply = $connection.call(&$request)?;
        let $reply = reply else { return Err(format!("unexpected reply: {reply:?}").into()) };
    };
}

pub fn run(socket: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let mut server = Connection::connect(socket)?;

    expect!(server, Files::Open("motd".into()), Files::Opened(file));
    expect!(server, Files::Read { file, len: 5 }, Files::Data(start));
    println!("read through handle {}: {:?}", file.id(), String::from_utf8(start)?);

    expect!(server, Files::Detach(file), Files::Detached(descriptor));
    server.handles_mut().release(file)?;
    println!("read through the descriptor: {:?}", std::io::read_to_string(File::from(descriptor))?);
    let refused = server.call(&Files::Read { file, len: 1 }).unwrap_err();
    println!("the closed handle: {}, {refused}", Status::of(&refused));

    expect!(server, Files::Open("large".into()), Files::Opened(file));
    expect!(server, Files::Read { file, len: 1 << 20 }, Files::Data(large));
    println!("{} bytes came in packets of at most {}", large.len(), server.max_packet());
    Ok(server.shutdown()?)
}

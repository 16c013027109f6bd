//! Reads through a handle, and then through the descriptor itself.

use std::fs::File;
use std::path::Path;

use marshalry::lwmsg::{Connection, Status};

use crate::protocol::{Data, Detach, Detached, Open, Opened, Read};

pub fn run(socket: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let mut server = Connection::<()>::connect(socket)?;

    // The first `?` is for the connection, and the second for the server's own `Failure`.
    let Opened(file) = server.request(&Open("motd".into()))??;
    let Data(start) = server.request(&Read { file, len: 5 })??;
    println!("read through handle {}: {:?}", file.id(), String::from_utf8(start)?);

    let Detached(descriptor) = server.request(&Detach(file))??;
    server.handles_mut().release(file)?;
    println!("read through the descriptor: {:?}", std::io::read_to_string(File::from(descriptor))?);
    let refused = server.request(&Read { file, len: 1 }).unwrap_err();
    println!("the closed handle: {}, {refused}", Status::of(&refused));

    let Opened(file) = server.request(&Open("large".into()))??;
    let Data(large) = server.request(&Read { file, len: 1 << 20 })??;
    println!("{} bytes came in packets of at most {}", large.len(), server.max_packet());
    Ok(server.shutdown()?)
}

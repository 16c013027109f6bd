//! Serves the files of one folder to one client.

use std::fs::File;
use std::io::Read;
use std::os::unix::net::UnixStream;
use std::path::Path;

use marshalry::lwmsg::{Connection, HandleTable, Incoming, Status};
use marshalry::{Error, Result};

use crate::protocol::Files;

pub fn serve(stream: UnixStream, folder: &Path) -> Result<()> {
    let mut connection = Connection::accept(stream)?;
    if let Ok(peer) = connection.peer_credentials() {
        println!("process {} serves process {}", std::process::id(), peer.pid);
    }
    while let Some(incoming) = connection.receive()? {
        match incoming {
            Incoming::Request(id, Ok(request)) => {
                let reply = answer(request, folder, connection.handles_mut());
                connection.reply(id, &reply.unwrap_or_else(|error| Files::Error(error.to_string())))?;
            }
            Incoming::Request(id, Err(error)) => connection.fail(id, Status::of(&error))?,
            // Each request is answered at once, so there is nothing to cancel.
            _ => {}
        }
    }
    Ok(())
}

fn answer(request: Files, folder: &Path, handles: &mut HandleTable) -> Result<Files> {
    match request {
        Files::Open(name) if !name.contains('/') => handles.insert(File::open(folder.join(name))?).map(Files::Opened),
        Files::Read { file, len } => {
            let mut data = Vec::new();
            handles.get::<File>(file)?.take(len.into()).read_to_end(&mut data)?;
            Ok(Files::Data(data))
        }
        Files::Detach(file) => Ok(Files::Detached(handles.remove::<File>(file)?.into())),
        _ => Err(Error::custom("not a request that this server takes")),
    }
}

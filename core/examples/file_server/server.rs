//! Serves the files of one folder to one client.

use std::fs::File;
use std::io::Read as _;
use std::os::unix::net::UnixStream;
use std::path::Path;

use marshalry::lwmsg::{Connection, HandleTable, Incoming};
use marshalry::{Error, Result};

use crate::protocol::{Data, Detach, Detached, Failure, Open, Opened, Read, Requests};

pub fn serve(stream: UnixStream, folder: &Path) -> Result<()> {
    let mut connection = Connection::accept(stream)?;
    if let Ok(peer) = connection.peer_credentials() {
        println!("process {} serves process {}", std::process::id(), peer.pid);
    }
    let failure = |error: Error| Failure(error.to_string());
    while let Some(incoming) = connection.receive()? {
        // Each request is answered at once, so there is nothing to cancel.
        let Incoming::Request(id, request) = incoming else { continue };
        let handles = connection.handles_mut();
        match request {
            Ok(Requests::Open(request)) => {
                let reply = open(request, folder, handles);
                connection.respond(id, &reply.map_err(failure))?
            }
            Ok(Requests::Read(request)) => {
                let reply = read(request, handles);
                connection.respond(id, &reply.map_err(failure))?
            }
            Ok(Requests::Detach(Detach(file))) => {
                let reply = handles.remove::<File>(file).map(|file| Detached(file.into()));
                connection.respond(id, &reply.map_err(failure))?
            }
            Err(error) => connection.fail_with(id, &error)?,
        }
    }
    Ok(())
}

fn open(Open(name): Open, folder: &Path, handles: &mut HandleTable) -> Result<Opened> {
    if name.contains('/') {
        return Err(Error::custom("only this folder's files are served"));
    }
    handles.insert(File::open(folder.join(name))?).map(Opened)
}

fn read(Read { file, len }: Read, handles: &HandleTable) -> Result<Data> {
    let mut data = Vec::new();
    handles.get::<File>(file)?.take(len.into()).read_to_end(&mut data)?;
    Ok(Data(data))
}

//! A file server and its client, as two processes on one Unix socket.
//!
//! `cargo run --example file_server --features unix`

#[cfg(unix)]
mod client;
#[cfg(unix)]
mod protocol;
#[cfg(unix)]
mod server;

#[cfg(unix)]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::os::unix::fs::DirBuilderExt;
    use std::os::unix::net::UnixListener;
    use std::{env, fs, process};

    if let Some(socket) = env::args_os().nth(1) {
        return client::run(socket.as_ref());
    }
    let folder = env::temp_dir().join(format!("marshalry-files-{}", process::id()));
    fs::DirBuilder::new().mode(0o700).create(&folder)?;
    fs::write(folder.join("motd"), "hello from the server")?;
    fs::write(folder.join("large"), vec![b'x'; 1 << 20])?;

    let socket = folder.join("socket");
    let listener = UnixListener::bind(&socket)?;
    let mut client = process::Command::new(env::current_exe()?).arg(&socket).spawn()?;
    let served = server::serve(listener.accept()?.0, &folder);
    let status = client.wait()?;
    fs::remove_dir_all(&folder)?;
    served?;
    if status.success() { Ok(()) } else { Err("the client failed".into()) }
}

#[cfg(not(unix))]
fn main() {
    eprintln!("this example needs Unix sockets");
}

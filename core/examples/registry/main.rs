//! Lists the keys and values of a running PBIS registry daemon, with typed calls. It changes nothing.
//!
//! `cargo run --example registry --features unix -- /var/lib/pbis/.regsd`

#[cfg(unix)]
mod listing;
#[cfg(unix)]
mod protocol;

use std::process::ExitCode;

#[cfg(unix)]
fn main() -> ExitCode {
    let Some(socket) = std::env::args_os().nth(1) else {
        eprintln!("usage: registry SOCKET");
        return ExitCode::from(2);
    };
    match listing::run(socket.as_ref(), &mut std::io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(not(unix))]
fn main() -> ExitCode {
    eprintln!("this example needs Unix sockets");
    ExitCode::FAILURE
}

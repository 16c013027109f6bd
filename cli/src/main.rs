//! The `marshalry` command.

fn main() -> std::process::ExitCode {
    marshalry_cli::run(std::env::args_os().skip(1))
}

//! Help, and mistakes on the command line.

use crate::samples::message;
use crate::support::{Folder, Ran, assert_has, marshalry, run};

#[test]
fn help_has_an_example_of_each_subcommand() {
    for subcommand in ["show", "struct", "convert", "get", "set", "to-json", "from-json", "from-c"] {
        let example = format!("\n  marshalry {subcommand} ");
        assert_has(&run(&["--help"], b"").text(), &["Examples:", &example]);
        assert_has(&run(&[subcommand, "--help"], b"").text(), &["Examples:", &example, "--at <OFFSET>"]);
    }
}

#[test]
fn bad_usage_has_status_2() {
    for (arguments, complaint) in [
        (&[][..], "Usage:"),
        (&["show"], "<FILE>"),
        (&["shove", "-"], "show"),
        (&["show", "--at", "four", "-"], "--at"),
        (&["struct", "--json", "-"], "--json"),
        (&["convert", "in", "out"], "--to"),
        (&["convert", "--to", "gpacket", "in", "out"], "dano, r5, haiku"),
    ] {
        assert_has(&run(arguments, b"").error(2), &[complaint]);
    }
}

#[test]
fn a_pipe_gets_no_colour() {
    let folder = Folder::with(&[("in", &message("dano", "one_int32"))]);
    let mut command = marshalry(&["show"]);
    command.args([folder.path("in"), folder.path("missing")]).env("CLICOLOR_FORCE", "1").env("TERM", "xterm");
    let (stdout, stderr) = Ran(command.output().unwrap()).failed(1);
    assert!(stdout.contains("Dano message") && !(stdout + &stderr).contains('\x1b'));
}

//! The example `inspect`, run from the root of the repository.

use std::process::Command;

use crate::samples::message;
use crate::support::{Folder, Ran, repository};

#[test]
fn inspect_is_show_or_struct() {
    let folder = Folder::with(&[("icon", &[b"IMSG", &message("haiku", "nested")[..]].concat())]);
    for (flags, subcommand) in [(&[][..], "show"), (&["--struct"], "struct")] {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(repository()).args(["run", "--quiet", "--all-features", "--example", "inspect", "--"]);
        let inspected = Ran(cargo.args(flags).arg(folder.path("icon")).output().unwrap());
        assert_eq!(inspected.text(), folder.run(&[subcommand, "icon"]).text());
    }
}

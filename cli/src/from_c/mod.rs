//! `marshalry from-c`, in three stages: `c/` reads the source, `tables/` makes types of the tables in it, and `rust/`
//! prints them.

mod c;
mod report;
mod rust;
mod tables;

use std::path::PathBuf;

pub use c::Definition;
use c::Sources;
use report::{Report, Severity};

use crate::failure::{self, Failure, Result};
use crate::terminal::{self, ERROR, NOTE};

pub fn run(files: &[PathBuf], folders: &[PathBuf], definitions: &[Definition]) -> Result {
    let (mut sources, report) = (Sources::new(folders, definitions)?, Report::default());
    let given = files.iter().map(|path| sources.open(path)).collect::<Result<Vec<_>>>()?;
    let source = convert(&mut sources, &given, &report);
    for (severity, place, text) in report.findings() {
        let (label, style) = if severity == Severity::Error { ("error", ERROR) } else { ("warning", NOTE) };
        terminal::remark(label, style, &format!("{}:{}: {text}", sources.name(place.file), place.line));
    }
    if report.has_errors() { Err(Failure::Reported) } else { failure::print(source.as_bytes()) }
}

/// The Rust source for one C text that includes nothing, or `None` if it has an error.
pub fn convert_text(text: &[u8]) -> Option<String> {
    let (mut sources, report) = (Sources::without_files(), Report::default());
    let given = sources.add("input.c".into(), text);
    Some(convert(&mut sources, &[given], &report)).filter(|_| !report.has_errors())
}

fn convert(sources: &mut Sources, given: &[c::FileId], report: &Report) -> String {
    let model = tables::collect(sources, given, report);
    rust::write(&model, sources, report)
}

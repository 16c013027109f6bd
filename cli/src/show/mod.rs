//! `marshalry show`.

mod packet_types;
mod tree;

use std::io::{self, StdoutLock, Write};
use std::path::{Path, PathBuf};

use marshalry::__command::Detail;

use crate::failure::{Failure, Result};
use crate::json;
use crate::read::{self, Event, Filler, Found};
use crate::terminal::{self, ASIDE, FILE, HEADING, Screen};

/// Goes on to the next file after one that is bad.
pub fn run(files: &[PathBuf], at: Option<u64>, as_json: bool, is_full: bool) -> Result {
    let detail = if is_full { Detail::Full } else { Detail::Usual };
    let (mut screen, mut outcome) = (Screen::new(io::stdout().lock()), Ok(()));
    for path in files {
        let label = (files.len() > 1).then_some(path.as_path());
        let mut listing = Listing { screen: &mut screen, as_json, detail, label, in_host: false };
        let result = read::scan(path, at, &mut |event| listing.print(event).map_err(Failure::Output));
        // The messages before any damage come before its explanation.
        let flushed = screen.out.flush().map_err(Failure::Output);
        match flushed.and(result) {
            Ok(()) => {}
            Err(Failure::Output(error)) if outcome.is_ok() || error.kind() != io::ErrorKind::BrokenPipe => {
                return Err(Failure::Output(error));
            }
            Err(Failure::Output(_)) => break,
            Err(failure) => {
                failure.report();
                outcome = Err(Failure::Reported);
            }
        }
    }
    outcome
}

/// Prints what is in one file.
struct Listing<'a> {
    screen: &'a mut Screen<StdoutLock<'static>>,
    as_json: bool,
    detail: Detail,
    /// The file, if there are several. Text names it only once.
    label: Option<&'a Path>,
    /// Whether the file starts with other data, so that more of that is no news.
    in_host: bool,
}

impl Listing<'_> {
    fn print(&mut self, event: Event<'_>) -> io::Result<()> {
        match event {
            Event::Waiting => self.screen.out.flush(),
            Event::Message(found) if self.as_json => json::write_line(&mut self.screen.out, &found, self.label),
            Event::Message(found) => self.message(&found),
            _ if self.as_json => Ok(()),
            Event::Handshake { offset, bytes } => self.aside("link handshake", offset, bytes.len() as u64),
            Event::Passed { filler, offset, len } => {
                self.in_host |= filler == Filler::Other && offset == 0;
                match filler {
                    Filler::Gap => self.aside("passed over", offset, len),
                    Filler::Other if !self.in_host => self.aside("other data", offset, len),
                    Filler::Other | Filler::IconPrefix => Ok(()),
                }
            }
        }
    }

    fn message(&mut self, Found { offset, bytes, kind, value }: &Found<'_>) -> io::Result<()> {
        self.name_the_file()?;
        let (style, len) = (self.screen.style(HEADING), bytes.len());
        writeln!(self.screen.out, "{style}{kind}, {len} bytes at offset {offset}{style:#}")?;
        tree::write(&mut self.screen.out, value, self.detail)
    }

    fn aside(&mut self, noun: &str, offset: u64, len: u64) -> io::Result<()> {
        self.name_the_file()?;
        let (style, plural) = (self.screen.style(ASIDE), if len == 1 { "" } else { "s" });
        writeln!(self.screen.out, "{style}({noun}, {len} byte{plural} from byte {offset}){style:#}")
    }

    fn name_the_file(&mut self) -> io::Result<()> {
        let style = self.screen.style(FILE);
        let Some(path) = self.label.take() else { return Ok(()) };
        writeln!(self.screen.out, "{style}==> {} <=={style:#}", terminal::file_name(path))
    }
}

//! A file, of which only the part in use is in memory.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use crate::failure::{Failure, Result};
use crate::terminal::{self, is_standard_stream};

const CHUNK: usize = 1 << 16;

pub struct Input<'a> {
    path: &'a Path,
    /// `None` after its end, since a terminal would wait for a second one.
    source: Option<Box<dyn Read + 'a>>,
    /// Whether a read may wait for a writer.
    is_live: bool,
    buffer: Vec<u8>,
    /// How much of the buffer has been consumed.
    start: usize,
    offset: u64,
}

impl<'a> Input<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self { is_live: true, ..Self::new(path, Box::new(io::stdin())) });
        }
        let file = File::open(path).map_err(|error| cannot_read(path, &error))?;
        let is_live = !file.metadata().is_ok_and(|file| file.is_file());
        Ok(Self { is_live, ..Self::new(path, Box::new(file)) })
    }

    /// `path` is only what errors call the source.
    pub fn new(path: &'a Path, source: Box<dyn Read + 'a>) -> Self {
        Self { path, source: Some(source), is_live: false, buffer: Vec::new(), start: 0, offset: 0 }
    }

    /// Where in the file [`window`](Self::window) starts.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// What has been read and not yet consumed.
    pub fn window(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// The window, grown to at least `len` bytes unless the file ends first.
    pub fn peek(&mut self, len: usize) -> Result<&[u8]> {
        while self.window().len() < len && self.grow()? {}
        Ok(self.window())
    }

    /// Like [`peek`](Self::peek), but of a pipe it gives only what has arrived.
    pub fn peek_without_waiting(&mut self, len: usize) -> Result<&[u8]> {
        self.peek(if self.is_live { 0 } else { len })
    }

    /// `len` is at most that of the window.
    pub fn consume(&mut self, len: usize) {
        self.start += len;
        self.offset += len as u64;
    }

    /// Stops early at the end of the file.
    pub fn skip_to(&mut self, offset: u64) -> Result {
        while self.offset < offset && !self.peek(1)?.is_empty() {
            self.consume(self.window().len().min(usize::try_from(offset - self.offset).unwrap_or(usize::MAX)));
        }
        Ok(())
    }

    /// Adds to the window. Returns false at the end of the file.
    pub fn grow(&mut self) -> Result<bool> {
        let Some(source) = &mut self.source else { return Ok(false) };
        self.buffer.drain(..std::mem::take(&mut self.start));
        let len = self.buffer.len();
        self.buffer.try_reserve(CHUNK).map_err(|error| cannot_read(self.path, &error.into()))?;
        self.buffer.resize(len + CHUNK, 0);
        let added = loop {
            match source.read(&mut self.buffer[len..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result.map_err(|error| cannot_read(self.path, &error))?,
            }
        };
        self.buffer.truncate(len + added);
        if added == 0 {
            self.source = None;
        }
        Ok(added > 0)
    }

    /// Says what is wrong with this file.
    pub fn failure(&self, problem: String) -> Failure {
        Failure::in_file(self.path, problem)
    }
}

/// All the bytes of a file.
pub fn whole(path: &Path) -> Result<Vec<u8>> {
    let mut input = Input::open(path)?;
    input.peek(usize::MAX)?;
    Ok(input.buffer)
}

fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    Failure::Data(format!("cannot read {}: {error}", terminal::file_name(path)))
}

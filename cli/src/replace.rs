//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
#[cfg(unix)]
use std::os::{fd::AsFd, unix::fs::MetadataExt};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};
use crate::terminal::{self, is_standard_stream};

/// The new contents of a file. Dropping it leaves the file as it was.
pub struct Replacement<'a> {
    path: &'a Path,
    draft: Draft,
}

enum Draft {
    /// A temporary file, which will be renamed to `target`.
    Beside { file: BufWriter<NamedTempFile>, target: PathBuf },
    /// For a pipe or a device, which a rename would replace and not write to.
    InMemory(Vec<u8>),
}

impl<'a> Replacement<'a> {
    pub fn begin(path: &'a Path) -> Result<Self> {
        // Replacing the file behind `/dev/stdout` would drop what others have written to it.
        let path = if is_file_of(io::stdout(), path) { Path::new("-") } else { path };
        if is_standard_stream(path) && io::stdout().is_terminal() {
            return Err(Failure::Usage("a message is not text; name a file, or redirect standard output".into()));
        }
        Ok(Self { path, draft: Draft::of(path).map_err(|error| cannot_write(path, error))? })
    }

    pub fn writer(&mut self) -> &mut dyn Write {
        match &mut self.draft {
            Draft::Beside { file, .. } => file,
            Draft::InMemory(bytes) => bytes,
        }
    }

    pub fn failure(&self, error: io::Error) -> Failure {
        cannot_write(self.path, error)
    }

    pub fn finish(self) -> Result {
        let written = match self.draft {
            Draft::Beside { file, target } => rename(file, &target),
            Draft::InMemory(bytes) if is_standard_stream(self.path) => {
                io::stdout().write_all(&bytes).and_then(|()| io::stdout().flush())
            }
            Draft::InMemory(bytes) => fs::write(self.path, bytes),
        };
        written.map_err(|error| cannot_write(self.path, error))
    }
}

impl Draft {
    fn of(path: &Path) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::InMemory(Vec::new()));
        }
        let (target, old) = match fs::metadata(path) {
            // A symbolic link stays, and its file is replaced.
            Ok(old) if old.is_file() => (fs::canonicalize(path)?, Some(old)),
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(_) => return Ok(Self::InMemory(Vec::new())),
            Err(error) if error.kind() == ErrorKind::NotFound => (std::path::absolute(path)?, None),
            Err(error) => return Err(error),
        };
        // Created as any file is, since a temporary one would be for its owner alone.
        let folder = target.parent().unwrap_or(&target);
        let file = tempfile::Builder::new().prefix(".marshalry-").make_in(folder, |path| File::create_new(path))?;
        if let Some(old) = old {
            // Only root may give a file away.
            #[cfg(unix)]
            let _ = std::os::unix::fs::fchown(file.as_file(), Some(old.uid()), Some(old.gid()));
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self::Beside { file: BufWriter::new(file), target })
    }
}

/// Whether writing `output` would replace `input`.
pub fn replaces(output: &Path, input: &Path) -> bool {
    match (is_standard_stream(output), is_standard_stream(input)) {
        (true, _) => false,
        (false, true) => is_file_of(io::stdin(), output),
        (false, false) => fs::canonicalize(input).is_ok_and(|input| fs::canonicalize(output).ok() == Some(input)),
    }
}

/// Whether `path` names what a standard stream is connected to.
#[cfg(unix)]
fn is_file_of(stream: impl AsFd, path: &Path) -> bool {
    let identity = |file: io::Result<fs::Metadata>| file.ok().map(|file| (file.dev(), file.ino()));
    let connected = stream.as_fd().try_clone_to_owned().and_then(|stream| File::from(stream).metadata());
    identity(connected).is_some_and(|connected| Some(connected) == identity(fs::metadata(path)))
}

#[cfg(not(unix))]
fn is_file_of<S>(_: S, _: &Path) -> bool {
    false
}

fn rename(file: BufWriter<NamedTempFile>, target: &Path) -> io::Result<()> {
    let file = file.into_inner()?;
    // Or a crash could leave the new name on an empty file.
    file.as_file().sync_all()?;
    file.persist(target)?;
    Ok(())
}

fn cannot_write(path: &Path, error: io::Error) -> Failure {
    if is_standard_stream(path) || error.kind() == ErrorKind::BrokenPipe {
        return Failure::Output(error);
    }
    Failure::Data(format!("cannot write {}: {error}", terminal::file_name(path)))
}

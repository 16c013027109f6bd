//! Writes a file whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Seek, Write};
#[cfg(unix)]
use std::os::{fd::AsFd, unix::fs::MetadataExt};
use std::path::{Path, PathBuf};

use crate::failure::{self, Failure, Result};
use crate::terminal::{self, is_standard_stream};

/// The new contents of a file. Dropping it leaves the file as it was.
pub struct Replacement<'a> {
    path: &'a Path,
    draft: Draft,
}

enum Draft {
    /// A file without a name, which is gone however the command ends. It will become `target`.
    Beside { file: BufWriter<File>, target: PathBuf },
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

    pub fn write(&mut self, bytes: &[u8]) -> Result {
        let written = match &mut self.draft {
            Draft::Beside { file, .. } => file.write_all(bytes),
            Draft::InMemory(all) => all.write_all(bytes),
        };
        written.map_err(|error| cannot_write(self.path, error))
    }

    pub fn finish(self) -> Result {
        let written = match self.draft {
            Draft::Beside { file, target } => without_signals(|| put_in_place(file.into_inner()?, &target)),
            Draft::InMemory(bytes) if is_standard_stream(self.path) => return failure::print(&bytes),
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
        match fs::metadata(path) {
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() => return Ok(Self::InMemory(Vec::new())),
            Ok(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            // A rename needs only the folder's permission, so the file's own is tried here.
            Ok(_) => drop(File::options().write(true).open(path)?),
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        let target = behind_links(path)?;
        Ok(Self::Beside { file: BufWriter::new(tempfile::tempfile_in(folder_of(&target))?), target })
    }
}

/// The file that `path` leads to, which need not exist. A symbolic link stays, and that file is replaced.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 64;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(next) => path = folder_of(&path).join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

fn put_in_place(mut draft: File, target: &Path) -> io::Result<()> {
    // It is created as any file is, since a temporary one would be for its owner alone.
    let folder = folder_of(target);
    let mut named = tempfile::Builder::new().prefix(".marshalry-").make_in(folder, |path| File::create_new(path))?;
    if let Ok(old) = fs::metadata(target) {
        keep_owner(named.as_file(), &old);
        named.as_file().set_permissions(old.permissions())?;
    }
    draft.rewind()?;
    io::copy(&mut draft, named.as_file_mut())?;
    // Or a crash could leave the new name on an empty file.
    named.as_file().sync_all()?;
    named.persist(target)?;
    // This makes the rename last. Not every system can sync a folder, and the file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Only root may give a file away, but a member of its group may keep that, so the two are tried apart.
#[cfg(unix)]
fn keep_owner(new: &File, old: &Metadata) {
    let _ = std::os::unix::fs::fchown(new, None, Some(old.gid()));
    let _ = std::os::unix::fs::fchown(new, Some(old.uid()), None);
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}

/// Holds signals back while a temporary file has a name, since they would end the command and leave it there.
#[cfg(unix)]
fn without_signals(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    use nix::sys::signal::{SigSet, SigmaskHow};
    let before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK)?;
    let result = work();
    before.thread_set_mask()?;
    result
}

#[cfg(not(unix))]
fn without_signals(work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    work()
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

fn cannot_write(path: &Path, error: io::Error) -> Failure {
    if error.kind() == ErrorKind::BrokenPipe {
        return Failure::Output(error);
    }
    Failure::Data(format!("cannot write {}: {error}", terminal::file_name(path)))
}

//! The files of a run, and the search for those that others need.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::str::FromStr;

use super::lexer::tokenize;
use super::token::{FileId, Token};
use crate::failure::{Failure, Result};
use crate::{read, terminal};

/// What `-D` defines, as the text after `#define`.
#[derive(Clone)]
pub struct Definition(String);

impl FromStr for Definition {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let (name, value) = text.split_once('=').unwrap_or((text, "1"));
        let is_name = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
        if is_name { Ok(Self(format!("{name} {value}"))) } else { Err("expected NAME=VALUE") }
    }
}

pub struct Sources {
    files: Vec<File>,
    ids: HashMap<PathBuf, FileId>,
    /// Every file under the `-I` folders, by its own name.
    index: HashMap<OsString, Vec<PathBuf>>,
    /// The files among those that may define a table or a custom type, with their text.
    with_tables: OnceCell<Vec<(PathBuf, String)>>,
    pub(super) definitions: Vec<Vec<Token>>,
    reads_files: bool,
}

struct File {
    /// As the user gave it, or else from the current folder.
    name: PathBuf,
    absolute: PathBuf,
    tokens: Rc<[Token]>,
}

impl Sources {
    pub fn new(folders: &[PathBuf], definitions: &[Definition]) -> Result<Self> {
        let definitions = definitions.iter().map(|Definition(text)| tokenize(text.as_bytes(), 0)).collect();
        let mut sources = Self { definitions, reads_files: true, ..Self::without_files() };
        for folder in folders {
            let found = fs::read_dir(folder).and_then(|_| fs::canonicalize(folder));
            sources.index_under(found.map_err(|error| Failure::in_file(folder, error))?);
        }
        Ok(sources)
    }

    pub fn without_files() -> Self {
        let (files, ids, index, with_tables, definitions) = Default::default();
        Self { files, ids, index, with_tables, definitions, reads_files: false }
    }

    /// A link to a folder is not followed, since it may lead round in a circle.
    fn index_under(&mut self, root: PathBuf) {
        let mut folders = vec![root];
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                match entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    true => folders.extend((entry.file_name() != ".git").then(|| entry.path())),
                    false => self.index.entry(entry.file_name()).or_default().push(entry.path()),
                }
            }
        }
    }

    /// Opens a file that the user gave.
    pub fn open(&mut self, path: &Path) -> Result<FileId> {
        let known = fs::canonicalize(path).ok().and_then(|absolute| self.ids.get(&absolute).copied());
        known.map_or_else(|| Ok(self.add(path.into(), &read::whole(path)?)), Ok)
    }

    pub fn add(&mut self, name: PathBuf, bytes: &[u8]) -> FileId {
        let absolute = fs::canonicalize(&name).or_else(|_| std::path::absolute(&name)).unwrap_or_default();
        let id = self.files.len();
        self.ids.insert(absolute.clone(), id);
        self.files.push(File { name, absolute, tokens: tokenize(bytes, id).into() });
        id
    }

    /// Opens a file that was found. Only a regular one is read, since a device might never end.
    fn open_found(&mut self, path: &Path) -> Option<FileId> {
        let absolute = fs::canonicalize(path).ok().filter(|path| self.reads_files && path.is_file())?;
        if let Some(&id) = self.ids.get(&absolute) {
            return Some(id);
        }
        let here = std::env::current_dir().unwrap_or_default();
        Some(self.add(absolute.strip_prefix(here).unwrap_or(&absolute).into(), &fs::read(&absolute).ok()?))
    }

    /// The header that `from` means: one beside it, or else the nearest under an `-I` folder.
    pub(super) fn include(&mut self, name: &str, is_quoted: bool, from: FileId) -> Option<FileId> {
        let beside = self.files[from].absolute.with_file_name(name);
        if let Some(found) = is_quoted.then(|| self.open_found(&beside)).flatten() {
            return Some(found);
        }
        let ending: PathBuf =
            Path::new(name).components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let candidates = self.index.get(ending.file_name()?)?.iter();
        let others = candidates.filter(|path| path.ends_with(&ending) && **path != self.files[from].absolute);
        let nearest = others.min_by_key(|path| self.distance(from, path))?.clone();
        self.open_found(&nearest)
    }

    /// The C files under the `-I` folders in which `name` may be defined, nearest to `from` first.
    pub fn mentioning(&mut self, name: &str, from: FileId) -> Vec<FileId> {
        let with_tables = self.with_tables.get_or_init(|| {
            let paths = self.index.values().flatten().filter(|path| path.extension().is_some_and(|it| it == "c"));
            let read =
                |path: &PathBuf| Some((path.clone(), String::from_utf8_lossy(&fs::read(path).ok()?).into_owned()));
            paths
                .filter(|path| path.is_file())
                .filter_map(read)
                .filter(|(_, text)| text.contains("LWMsgType"))
                .collect()
        });
        let mentions = with_tables.iter().filter(|(_, text)| text.contains(name));
        let mut paths: Vec<_> = mentions.map(|(path, _)| path.clone()).collect();
        paths.sort_by_cached_key(|path| self.distance(from, path));
        paths.iter().filter_map(|path| self.open_found(path)).collect()
    }

    /// Orders paths by how many folders they share with `from`, then by depth, and then by name.
    pub fn distance(&self, from: FileId, path: &Path) -> impl Ord + use<> {
        let shared =
            path.components().zip(self.files[from].absolute.components()).take_while(|(one, other)| one == other);
        (Reverse(shared.count()), path.components().count(), path.to_owned())
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.files[file].absolute
    }

    /// What to call the file in a message.
    pub fn name(&self, file: FileId) -> String {
        terminal::file_name(&self.files[file].name)
    }

    pub(super) fn tokens(&self, file: FileId) -> Rc<[Token]> {
        self.files[file].tokens.clone()
    }
}

//! Rust names for C's files, tables, members and constants.

use std::collections::{BTreeMap, HashMap};

use crate::from_c::c::{FileId, Sources};
use crate::from_c::tables::model::{Constant, Kind, Model};
use crate::names::Scope;

/// Prefixes that only repeat a member's type, as in `pszName`. Any number of `p` may stand before each.
const TYPE_PREFIXES: [&str; 17] =
    ["", "b", "c", "dw", "h", "i", "l", "ll", "n", "qw", "sz", "u", "uc", "ul", "us", "w", "wsz"];

pub struct Naming {
    /// With one given file there is one module, which is the top level.
    pub modules: Vec<Module>,
    pub has_modules: bool,
    positions: HashMap<FileId, usize>,
    pub tables: Vec<String>,
    pub compounds: Vec<String>,
    /// The marker type for each kind of handle. They stand at the top level, since several files may use one.
    pub handles: BTreeMap<String, String>,
    handle_scope: Scope,
}

pub struct Module {
    pub name: String,
    /// The last parts of its file's path.
    pub source: String,
    pub scope: Scope,
}

impl Naming {
    pub fn new(model: &Model, sources: &Sources) -> Self {
        let has_modules = model.given.len() > 1;
        let (mut files, mut positions) = (Vec::new(), HashMap::new());
        for file in model.given.iter().copied().chain(model.tables.iter().map(|table| table.file)) {
            positions.entry(file).or_insert_with(|| {
                files.extend((has_modules || files.is_empty()).then_some(file));
                files.len() - 1
            });
        }
        let (tables, compounds, handles) = Default::default();
        let (modules, handle_scope) = (modules(&files, sources), Scope::of_c_types());
        let mut naming = Self { modules, has_modules, positions, tables, compounds, handles, handle_scope };
        naming.tables = model.tables.iter().map(|table| naming.table(&table.name, table.file)).collect();
        for (id, compound) in model.compounds.iter().enumerate() {
            let (table, name) = (&model.tables[compound.table], naming.tables[compound.table].clone());
            let path: Vec<_> = compound.path.iter().map(|member| member_words(member)).collect();
            let inner = format!("{} {}", words(&name), if path.is_empty() { "content".into() } else { path.join(" ") });
            let is_root = matches!(table.spec.kind, Kind::Compound(root) if root == id);
            let name = if is_root { name } else { naming.scope(table.file).type_or_variant(&inner, "table") };
            naming.compounds.push(name);
        }
        naming
    }

    pub fn module_of(&self, file: FileId) -> usize {
        self.positions[&file]
    }

    pub fn scope(&mut self, file: FileId) -> &mut Scope {
        &mut self.modules[self.positions[&file]].scope
    }

    /// `gUserInfoSpec` becomes `UserInfo`. If that is taken, as `String` is, the name keeps its `Spec`.
    fn table(&mut self, name: &str, file: FileId) -> String {
        let all = words(name);
        let long = all.strip_prefix("g ").or(all.strip_prefix("s ")).unwrap_or(&all);
        let short = format!(" {long} ").replace(" type spec ", " type  ").replace(" spec ", " ");
        let short = if short.trim_end().ends_with(" type") { short } else { short.replace(" type  ", " ") };
        self.scope(file).first_free_type(&[&short, long], "table")
    }

    /// `gRegIPCSpec` becomes `RegIpcProtocol`.
    pub fn protocol(&mut self, name: &str, file: FileId) -> String {
        let words = words(name);
        let stem = words.strip_suffix(" spec").unwrap_or(&words);
        self.table(&if stem.contains("protocol") { stem.into() } else { format!("{stem} protocol") }, file)
    }

    pub fn handle(&mut self, kind: &str) -> String {
        let scope = if self.has_modules { &mut self.handle_scope } else { &mut self.modules[0].scope };
        let new = || scope.first_free_type(&[&words(kind), &format!("{} kind", words(kind))], "kind");
        let name = self.handles.entry(kind.into()).or_insert_with(new);
        if self.has_modules { format!("super::{name}") } else { name.clone() }
    }

    /// How the module `from` spells a type of `file`.
    pub fn path(&self, name: &str, file: FileId, from: usize) -> String {
        match self.module_of(file) {
            module if module == from => name.into(),
            module => format!("super::{}::{name}", self.modules[module].name),
        }
    }
}

/// Names each module after its file. Where two files have one name, it also has the folders in which they differ.
fn modules(files: &[FileId], sources: &Sources) -> Vec<Module> {
    let parts = |file| sources.path(file).iter().map(|part| part.to_string_lossy().into_owned()).collect::<Vec<_>>();
    let (paths, mut scope) = (files.iter().copied().map(parts).collect::<Vec<_>>(), Scope::of_modules());
    let module = |path: &Vec<String>| {
        let (file, folders) = path.split_last().map_or(("", &[][..]), |(file, folders)| (file, folders));
        let twins: Vec<_> = paths.iter().filter(|other| other.last() == path.last()).collect();
        let own = folders.iter().filter(|folder| !twins.iter().all(|twin| twin.contains(folder)));
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        let name = scope.field(&own.map(String::as_str).chain([stem]).collect::<Vec<_>>().join(" "), "file");
        let shared =
            (0..folders.len()).take_while(|&at| paths.iter().all(|other| other.get(at) == path.get(at))).count();
        Module { name, source: path[shared..].join("/"), scope: Scope::of_c_types() }
    };
    paths.iter().map(module).collect()
}

/// The words of a C name, in lower case and with spaces between them: `gLWNetIPC` has `g lw net ipc`.
pub fn words(name: &str) -> String {
    let (characters, mut spaced): (Vec<_>, _) = (name.chars().collect(), String::new());
    for (at, character) in characters.iter().enumerate() {
        let (before, after) = (characters[at.saturating_sub(1)], characters.get(at + 1).copied().unwrap_or(' '));
        let starts_word = character.is_ascii_uppercase() && (before.is_ascii_lowercase() || after.is_ascii_lowercase());
        spaced += if starts_word { " " } else { "" };
        spaced.push(if character.is_ascii_alphanumeric() { character.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The words of a member's name, without a prefix for its type.
pub fn member_words(name: &str) -> String {
    let (prefix, rest) = name.split_at(name.find(|it: char| !it.is_ascii_lowercase()).unwrap_or(0));
    let is_type = TYPE_PREFIXES.contains(&prefix.trim_start_matches('p')) && rest.starts_with(char::is_uppercase);
    words(if is_type { rest } else { name })
}

/// The words of each constant, without those that all start with. A single one loses those of `context`.
pub fn constant_words(constants: &[&Constant], context: &str) -> Vec<String> {
    let of = |constant: &&Constant| match (
        constant.label.as_ref().or(constant.name.as_ref()).map(|it| words(it)),
        constant.value,
    ) {
        (Some(words), _) if !words.is_empty() => words,
        (_, value) => format!("value {}{}", if value < 0 { "minus " } else { "" }, value.unsigned_abs()),
    };
    let (all, context): (Vec<_>, _) = (constants.iter().map(of).collect(), words(context));
    let lists: Vec<Vec<_>> = all.iter().map(|words| words.split(' ').collect()).collect();
    let model: Vec<_> =
        if lists.len() == 1 { context.split(' ').collect() } else { lists.first().cloned().unwrap_or_default() };
    let is_shared = |&at: &usize| lists.iter().all(|list| list.len() > at + 1 && list.get(at) == model.get(at));
    let starts_well = |&at: &usize| lists.iter().all(|list| list[at].starts_with(char::is_alphabetic));
    let shared = (0..model.len()).take_while(is_shared).count();
    let start = (0..=shared).rfind(starts_well).unwrap_or(0);
    lists.iter().map(|list| list[start..].join(" ")).collect()
}

/// Text from the C source, in backquotes and safe for a comment.
pub fn code(text: &str) -> String {
    let start: String = text.chars().take(120).flat_map(char::escape_default).collect();
    format!("`{}`", start.replace('`', "'").replace("\\\\", "\\"))
}

//! Gathers the tables of the given files, and those of other files that they refer to.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::model::{Attributes, Constant, Kind, Model, Protocol, Spec, Table, TableId};
use super::{parse, protocol};
use crate::from_c::c::{Declared, FileId, Names, Place, Sources, Token, Unit, Unknown, is_null, spelling, split};
use crate::from_c::report::Report;

/// An initializer, by its position in a unit.
type Found = (Rc<Unit>, usize);

pub fn collect(sources: &mut Sources, files: &[FileId], report: &Report) -> Model {
    let mut units = Vec::<Rc<Unit>>::new();
    for &file in files {
        if units.iter().all(|unit| unit.file != file) {
            units.push(Unit::read(sources, file, report).into());
        }
    }
    let model = Model { given: units.iter().map(|unit| unit.file).collect(), ..Model::default() };
    let Some(current) = units.first().cloned() else { return model };
    let (ids, waiting) = Default::default();
    let by_file = units.iter().map(|unit| (unit.file, unit.clone())).collect();
    let mut linker = Linker { sources, report, model, units: by_file, current, ids, waiting };
    for unit in &units {
        if unit.is_complete && unit.initializers.is_empty() {
            report.error(
                Place { file: unit.file, line: 1 },
                "this file defines no `LWMsgTypeSpec` or `LWMsgProtocolSpec`",
            );
        }
        unit.positions(Declared::Table).for_each(|position| _ = linker.id_of((unit.clone(), position)));
    }
    for unit in &units {
        linker.current = unit.clone();
        for initializer in unit.positions(Declared::Protocol).map(|position| &unit.initializers[position]) {
            let messages = protocol::messages(&mut linker, initializer);
            linker.model.protocols.push(Protocol { name: initializer.name.clone(), file: unit.file, messages });
        }
    }
    while let Some((id, (unit, position))) = linker.waiting.pop_front() {
        linker.current = unit.clone();
        linker.model.tables[id].spec = parse::table(&mut linker, id, &unit.initializers[position]);
    }
    linker.model
}

/// Gives meaning to the names in the initializer that is being read.
pub struct Linker<'a> {
    sources: &'a mut Sources,
    pub report: &'a Report,
    pub model: Model,
    units: HashMap<FileId, Rc<Unit>>,
    current: Rc<Unit>,
    ids: HashMap<(FileId, usize), TableId>,
    /// The tables that have a place in the model, and are yet to be read.
    waiting: VecDeque<(TableId, Found)>,
}

impl Linker<'_> {
    pub fn names(&self) -> &Names {
        &self.current.names
    }

    /// The value of an argument of the macro `user`.
    pub fn constant(&self, tokens: &[Token], user: &Token) -> Option<Constant> {
        let is_one_macro =
            |tokens: &[Token]| tokens[0].origin.is_some() && tokens[0].origin == tokens[tokens.len() - 1].origin;
        let name = match tokens {
            [first, ..] if is_one_macro(tokens) && first.origin != user.origin => {
                first.origin.as_deref().map(String::from)
            }
            [only] if only.is_name() => Some(only.text.to_string()),
            _ => None,
        };
        let problem = match self.names().evaluate(tokens) {
            Ok(value) => return Some(Constant { value, name, label: None }),
            Err(Unknown::Name(unknown)) => {
                let user = name.filter(|name| *name != *unknown).map(|name| format!(", on which `{name}` depends,"));
                let advice = format!("give the folder of its header with -I, or its value with -D {unknown}=VALUE");
                format!("the constant `{unknown}`{} is unknown; {advice}", user.unwrap_or_default())
            }
            Err(Unknown::Ambiguous(name)) => {
                format!("two enums give `{name}` different values; give -I only the daemon's own folders")
            }
            Err(Unknown::Type(ty)) => {
                format!(
                    "the size of the type `{ty}` is not known; give the folder of its header with -I, or write the number in its place"
                )
            }
            Err(Unknown::Expression) => {
                format!("`{}` is no integer constant; write the number in its place", spelling(tokens))
            }
        };
        self.report.error(user.place, problem);
        None
    }

    /// The table that `tokens` name.
    pub fn table(&mut self, tokens: &[Token], place: Place) -> Option<TableId> {
        self.find(Declared::Table, tokens, place).map(|found| self.id_of(found))
    }

    /// The table that the class of a custom type says it travels as.
    pub fn transmit_type(&mut self, class: &[Token], place: Place) -> Option<TableId> {
        let (unit, position) = self.find(Declared::Class, class, place)?;
        let class = &unit.initializers[position];
        let members = split(&class.tokens);
        let designated = members.iter().find_map(|member| match member {
            [dot, name, _, value @ ..] if dot.is(".") && name.is("transmit_type") => Some(value),
            _ => None,
        });
        let positional = members.get(1).copied().filter(|value| value.first().is_some_and(|first| !first.is(".")));
        let Some(table) = designated.or(positional).filter(|value| !is_null(value)) else {
            let advice = "leave this table out, and write its type with `with`";
            self.report.error(
                place,
                format_args!("`{}` has no transmit type, so its bytes are not known; {advice}", class.name),
            );
            return None;
        };
        let user = std::mem::replace(&mut self.current, unit.clone());
        let id = self.table(table, class.place);
        self.current = user;
        id
    }

    fn id_of(&mut self, (unit, position): Found) -> TableId {
        *self.ids.entry((unit.file, position)).or_insert_with(|| {
            let (id, initializer) = (self.model.tables.len(), &unit.initializers[position]);
            let spec = Spec { kind: Kind::Broken, attributes: Attributes::default(), place: initializer.place };
            self.model.tables.push(Table { name: initializer.name.clone(), file: unit.file, spec });
            self.waiting.push_back((id, (unit, position)));
            id
        })
    }

    /// Looks in the current file, then in the given ones, and then under the `-I` folders. Nearer files come first.
    fn find(&mut self, declared: Declared, tokens: &[Token], place: Place) -> Option<Found> {
        // A cast, `&` or `[0]` around the name changes nothing.
        let name = tokens.iter().rfind(|token| token.is_name()).map_or("".into(), |token| token.text.clone());
        if let Some(position) = self.current.position_of(declared, &name) {
            return Some((self.current.clone(), position));
        }
        let (from, mut given) = (self.current.file, self.model.given.clone());
        given.sort_by_cached_key(|&file| self.sources.distance(from, self.sources.path(file)));
        let found = self.first_export(given, declared, &name).or_else(|| {
            let others = self.sources.mentioning(&name, from);
            self.first_export(others, declared, &name)
        });
        if found.is_none() && self.current.is_complete {
            let advice = "give the file that defines it, or its folder with -I";
            self.report.error(place, format_args!("`{}` is not found; {advice}", spelling(tokens)));
        }
        found
    }

    fn first_export(&mut self, files: Vec<FileId>, declared: Declared, name: &str) -> Option<Found> {
        files.into_iter().find_map(|file| {
            // A file that the user did not give may have faults that do not matter here.
            let unit =
                self.units.entry(file).or_insert_with(|| Unit::read(self.sources, file, &Report::default()).into());
            let position =
                unit.position_of(declared, name).filter(|&position| !unit.initializers[position].is_static)?;
            Some((unit.clone(), position))
        })
    }
}

//! A struct or an enum for the records that stand in one place.

use std::collections::{BTreeMap, BTreeSet};

use marshalry::dano::Code;

use super::family::Family;
use super::infer::CLASS;
use super::members::{Member, Needs};
use super::schema::{Record, Selector};
use super::source::{Source, characters};
use crate::names::Scope;

/// Names beyond this many are data, and not kinds of record.
const MAX_NAMES: usize = 1000;

const INDENT: &str = "    ";

type Records = BTreeMap<Selector, Record>;

impl Source {
    /// Whether the records' names should select variants. One name needs no enum, unless others are to be kept.
    pub fn selects_by_name(&self, records: &Records) -> bool {
        let names: BTreeSet<_> = records.keys().filter_map(|selector| selector.name.as_ref()).collect();
        let has_odd_class =
            records.iter().any(|(selector, record)| selector.name.is_none() && record.field(CLASS).is_some());
        (if self.is_lossless { 1 } else { 2 }..=MAX_NAMES).contains(&names.len()) && !has_odd_class
    }

    /// An enum with a variant for each class of BMessage, or for each name of a Frozen message.
    pub fn by_name(&mut self, ident: &str, records: Records) -> String {
        let mut groups: BTreeMap<_, (Vec<Option<u32>>, Record)> = BTreeMap::new();
        for (Selector { name, number }, record) in records {
            // The records without a class come last, so that their variant takes no class's name.
            let (numbers, all) = groups.entry((name.is_none(), name)).or_default();
            numbers.push(number);
            all.absorb(record);
        }
        let is_dano = self.family == Family::Dano;
        let tag = self.attribute("", is_dano.then(|| format!("tag = {CLASS:?}")).as_slice());
        let (mut variants, mut text) = (Scope::of_variants(), format!("{tag}pub enum {ident} {{\n"));
        for ((_, name), (numbers, record)) in groups {
            let variant = variants.type_or_variant(name.as_deref().unwrap_or("untagged"), "kind");
            let mut keys = Vec::from_iter(match &name {
                None => Some("default".into()),
                Some(name) if is_dano => (*name != variant).then(|| format!("rename = {name:?}")),
                Some(name) => Some(format!("message = {name:?}")),
            });
            keys.extend(self.number_key(numbers[0]).filter(|_| numbers.len() == 1));
            // Only a flattened `Message` holds a `what` that varies, base classes, or that there was no class.
            let has_base_classes = record.field(CLASS).is_some_and(|class| class.items.many);
            let needs = Needs { tag: is_dano, rest: numbers.len() > 1 || has_base_classes || name.is_none() };
            let members = self.members(record, needs);
            text += &self.variant(&keys, &variant, &members);
        }
        text + &self.other_variant(&mut variants) + "}\n"
    }

    /// A struct, or an enum with a variant for each `what` or packet type.
    pub fn by_number(&mut self, ident: &str, records: Records) -> String {
        let mut groups: BTreeMap<_, Record> = BTreeMap::new();
        records.into_iter().for_each(|(selector, record)| groups.entry(selector.number).or_default().absorb(record));
        if groups.len() == 1
            && let Some((number, record)) = groups.pop_first()
        {
            let members = self.members(record, Needs::default());
            return self.structure(ident, number, &members);
        }
        let (mut variants, mut text) = (Scope::of_variants(), format!("pub enum {ident} {{\n"));
        for (selected, record) in groups {
            let number = selected.unwrap_or_default();
            let variant = match characters(Code(number)) {
                _ if self.family == Family::GPacket => variants.type_or_variant(&number.to_string(), "type"),
                characters => variants.type_or_variant(&characters.unwrap_or_else(|| number.to_string()), "what"),
            };
            let members = self.members(record, Needs::default());
            text += &self.variant(self.number_key(selected).as_slice(), &variant, &members);
        }
        text + &self.other_variant(&mut variants) + "}\n"
    }

    fn variant(&self, keys: &[String], ident: &str, members: &[Member]) -> String {
        let body = if members.is_empty() { String::new() } else { format!(" {}", self.body(INDENT, "", members)) };
        format!("{}{INDENT}{ident}{body},\n", self.attribute(INDENT, keys))
    }

    /// The variant for all other records, if they are to be kept. A link's reader always needs one.
    fn other_variant(&self, variants: &mut Scope) -> String {
        let content = match self.family {
            Family::GPacket => "u16, gpacket::Props",
            _ if !self.is_lossless => return String::new(),
            Family::Dano => "dano::Message",
            Family::Frozen => "String, frozen::Hash",
        };
        self.variant(&["other".into()], &format!("{}({content})", variants.type_or_variant("other", "")), &[])
    }
}

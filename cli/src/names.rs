//! Rust identifiers for names from a file. Only ASCII letters and digits get through.

use std::collections::{HashMap, HashSet};

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield";

/// What the printed code itself needs, or a module that includes it is likely to.
const TYPES: &str = "BTreeMap Box Clone DanoMessage Debug Default Err From Frozen GPacketProps Into None Ok Option \
    PartialEq Result Self Some String Vec";

/// Hands out identifiers that differ from each other.
#[derive(Default)]
pub struct Scope {
    taken: HashSet<String>,
    /// The last number tried after each name, so that many alike take linear time.
    numbers: HashMap<String, usize>,
}

impl Scope {
    /// A scope for structs and enums.
    pub fn of_types() -> Self {
        Self { taken: TYPES.split(' ').map(String::from).collect(), ..Self::default() }
    }

    /// A scope for the variants of one enum.
    pub fn of_variants() -> Self {
        Self { taken: ["Self".into()].into(), ..Self::default() }
    }

    /// A name in snake case. `fallback` leads if no letter would.
    pub fn field(&mut self, name: &str, fallback: &str) -> String {
        let stem = words(name, fallback).join("_");
        let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == stem);
        self.unique(if is_keyword { format!("{stem}_") } else { stem.clone() }, format!("{stem}_"))
    }

    /// A name in camel case. `fallback` leads if no letter would.
    pub fn type_or_variant(&mut self, name: &str, fallback: &str) -> String {
        let stem: String =
            words(name, fallback).iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect();
        self.unique(stem.clone(), stem)
    }

    fn unique(&mut self, mut candidate: String, before_number: String) -> String {
        let number = self.numbers.entry(before_number.clone()).or_insert(1);
        while !self.taken.insert(candidate.clone()) {
            *number += 1;
            candidate = format!("{before_number}{number}");
        }
        candidate
    }
}

/// Splits `brokerID:2` into `broker`, `id`, `2`.
fn words(name: &str, fallback: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for character in name.chars().take(40) {
        if !character.is_ascii_alphanumeric() || character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(character.is_ascii_alphanumeric().then(|| character.to_ascii_lowercase()));
        previous = character;
    }
    let lead = (!spaced.trim_start().starts_with(|first: char| first.is_ascii_alphabetic())).then_some(fallback);
    lead.into_iter().flat_map(str::split_whitespace).chain(spaced.split_whitespace()).map(String::from).collect()
}

//! Rust identifiers for names from a file. Only ASCII letters and digits get through.

use std::collections::{HashMap, HashSet};

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield";

/// What the printed code itself needs, or a module that includes it is likely to.
const TYPES: &str = "BTreeMap Box Clone DanoMessage Debug Default Err From Frozen GPacketProps Into None Ok Option \
    PartialEq Result Self Some String Vec";

/// Hands out identifiers that differ from each other.
pub struct Scope {
    /// How many characters of a name are used.
    max_len: usize,
    taken: HashSet<String>,
    /// The last number tried after each name, so that many alike take linear time.
    numbers: HashMap<String, usize>,
}

impl Default for Scope {
    fn default() -> Self {
        Self::new(40, "")
    }
}

impl Scope {
    fn new(max_len: usize, taken: &str) -> Self {
        Self { max_len, taken: taken.split_whitespace().map(String::from).collect(), numbers: HashMap::new() }
    }

    /// A scope for structs and enums.
    pub fn of_types() -> Self {
        Self::new(40, TYPES)
    }

    /// A scope for the variants of one enum.
    pub fn of_variants() -> Self {
        Self::new(40, "Self")
    }

    /// Names in C source were chosen by a person, so these three scopes keep more of them.
    pub fn of_c_types() -> Self {
        Self::new(64, &format!("{TYPES} Copy Eq Handle LwMsg OwnedFd"))
    }

    pub fn of_c_variants() -> Self {
        Self::new(64, "Self")
    }

    pub fn of_c_fields() -> Self {
        Self::new(64, "")
    }

    /// A scope for modules, none of which may hide a crate that the printed code uses.
    pub fn of_modules() -> Self {
        Self::new(64, "core marshalry std")
    }

    /// A name in snake case. `fallback` leads if no letter would.
    pub fn field(&mut self, name: &str, fallback: &str) -> String {
        let stem = self.words(name, fallback).join("_");
        let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == stem);
        self.unique(if is_keyword { format!("{stem}_") } else { stem.clone() }, format!("{stem}_"))
    }

    /// A name in camel case. `fallback` leads if no letter would.
    pub fn type_or_variant(&mut self, name: &str, fallback: &str) -> String {
        let stem = self.camel_case(name, fallback);
        self.unique(stem.clone(), stem)
    }

    /// Like [`type_or_variant`](Self::type_or_variant), for the first of these names that is not taken.
    pub fn first_free_type(&mut self, names: &[&str], fallback: &str) -> String {
        let free = names.iter().find(|name| !self.taken.contains(&self.camel_case(name, fallback)));
        self.type_or_variant(free.unwrap_or(&names[0]), fallback)
    }

    fn camel_case(&self, name: &str, fallback: &str) -> String {
        self.words(name, fallback).iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
    }

    fn unique(&mut self, mut candidate: String, before_number: String) -> String {
        let number = self.numbers.entry(before_number.clone()).or_insert(1);
        while !self.taken.insert(candidate.clone()) {
            *number += 1;
            candidate = format!("{before_number}{number}");
        }
        candidate
    }

    /// Splits `brokerID:2` into `broker`, `id`, `2`.
    fn words(&self, name: &str, fallback: &str) -> Vec<String> {
        let (mut spaced, mut previous) = (String::new(), ' ');
        for character in name.chars().take(self.max_len) {
            if !character.is_ascii_alphanumeric() || character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
                spaced.push(' ');
            }
            spaced.extend(character.is_ascii_alphanumeric().then(|| character.to_ascii_lowercase()));
            previous = character;
        }
        let lead = (!spaced.trim_start().starts_with(|first: char| first.is_ascii_alphabetic())).then_some(fallback);
        lead.into_iter().flat_map(str::split_whitespace).chain(spaced.split_whitespace()).map(String::from).collect()
    }
}

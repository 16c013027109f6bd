//! Rust identifiers for names from a file. Only ASCII letters and digits get through.

use std::collections::HashSet;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield";

/// What the printed code itself needs.
const TYPES: &str = "DanoMessage Frozen GPacketProps Option Result Self String Vec";

/// Hands out identifiers that differ from each other.
#[derive(Default)]
pub struct Scope(HashSet<String>);

impl Scope {
    pub fn field(&mut self, name: &str) -> String {
        let wanted = words(name, "field").join("_");
        let wanted = if KEYWORDS.split(' ').any(|keyword| keyword == wanted) { wanted + "_" } else { wanted };
        self.unique(|number| format!("{}_{number}", wanted.trim_end_matches('_')), wanted.clone())
    }

    pub fn structure(&mut self, name: &str) -> String {
        self.0.extend(TYPES.split(' ').map(String::from));
        let wanted: String =
            words(name, "record").iter().map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect();
        self.unique(|number| format!("{wanted}{number}"), wanted.clone())
    }

    fn unique(&mut self, numbered: impl Fn(usize) -> String, wanted: String) -> String {
        let mut candidates = std::iter::once(wanted).chain((2..).map(numbered));
        candidates.find(|candidate| self.0.insert(candidate.clone())).expect("there are numbers enough")
    }
}

/// Splits `brokerID:2` into `broker`, `id`, `2`. `fallback` leads if no letter would.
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
    lead.into_iter().chain(spaced.split_whitespace()).map(String::from).collect()
}

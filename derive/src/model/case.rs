//! `rename_all`.

use crate::parse::Case;

/// Renames a field, whose name is taken to be in snake case.
pub fn field(case: Case, name: &str) -> String {
    match case {
        Case::Lower | Case::Snake => name.into(),
        Case::Upper | Case::ScreamingSnake => name.to_ascii_uppercase(),
        Case::Pascal => name.split('_').map(|word| first_letter(word, char::to_ascii_uppercase)).collect(),
        Case::Camel => variant(case, &field(Case::Pascal, name)),
        Case::Kebab => name.replace('_', "-"),
        Case::ScreamingKebab => name.to_ascii_uppercase().replace('_', "-"),
    }
}

/// Renames a variant, whose name is taken to be in Pascal case.
pub fn variant(case: Case, name: &str) -> String {
    match case {
        Case::Pascal => name.into(),
        Case::Lower => name.to_ascii_lowercase(),
        Case::Upper => name.to_ascii_uppercase(),
        Case::Camel => first_letter(name, char::to_ascii_lowercase),
        Case::Snake | Case::ScreamingSnake | Case::Kebab | Case::ScreamingKebab => {
            let mut snake = String::new();
            for letter in name.chars() {
                if letter.is_uppercase() && !snake.is_empty() {
                    snake.push('_');
                }
                snake.push(letter.to_ascii_lowercase());
            }
            field(case, &snake)
        }
    }
}

fn first_letter(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().iter().map(change).chain(letters).collect()
}

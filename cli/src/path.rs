//! The way to a value in a message, such as `styles.style[2].color`.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::terminal::in_quotes;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FieldPath(pub Vec<Step>);

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Name(Vec<u8>),
    Index(usize),
}

/// Prints it as the library's errors do.
impl Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_word = |name: &&str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        self.0.iter().enumerate().try_for_each(|(position, step)| match step {
            Step::Index(index) => write!(f, "[{index}]"),
            Step::Name(name) => match str::from_utf8(name).ok().filter(is_word) {
                Some(word) => write!(f, "{}{word}", if position == 0 { "" } else { "." }),
                None => write!(f, "[{}]", in_quotes(name)),
            },
        })
    }
}

/// Reads `a.b[2]`, `a."b.c"` and `a["b.c"]`. A dot alone is the whole message.
impl FromStr for FieldPath {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut rest, mut steps) = (if text == "." { "" } else { text }, Vec::new());
        while !rest.is_empty() {
            let step;
            (step, rest) = match (rest.strip_prefix('['), rest.strip_prefix('.')) {
                (Some(inside), _) => in_brackets(inside)?,
                (_, Some(after_dot)) => name(after_dot)?,
                _ if steps.is_empty() => name(rest)?,
                _ => return Err(format!("expected a dot or a bracket before {}", in_quotes(rest.as_bytes()))),
            };
            steps.push(step);
        }
        Ok(Self(steps))
    }
}

/// Each of these returns a step and the text after it.
type Parsed<'a> = Result<(Step, &'a str), String>;

fn name(text: &str) -> Parsed<'_> {
    if let Some(inside) = text.strip_prefix('"') {
        return quoted(inside);
    }
    match text.split_at(text.find(['.', '[', ']']).unwrap_or(text.len())) {
        ("", _) => Err("a name is missing; put quotes around one that is empty, or has a dot or a bracket".into()),
        (name, rest) => Ok((Step::Name(name.into()), rest)),
    }
}

fn in_brackets(text: &str) -> Parsed<'_> {
    const WANTED: &str = "brackets take an index from 0 or a name in quotes; put quotes around a name with a bracket";
    let (step, rest) = match text.strip_prefix('"') {
        Some(inside) => quoted(inside)?,
        None => {
            let (digits, rest) = text.split_at(text.find(']').ok_or(WANTED)?);
            (Step::Index(digits.parse().map_err(|_| WANTED)?), rest)
        }
    };
    Ok((step, rest.strip_prefix(']').ok_or(WANTED)?))
}

fn quoted(mut text: &str) -> Parsed<'_> {
    let mut name = Vec::new();
    loop {
        let (plain, rest) = text.split_at(text.find(['"', '\\']).ok_or("a quote is not closed")?);
        name.extend(plain.bytes());
        if let Some(after) = rest.strip_prefix('"') {
            return Ok((Step::Name(name), after));
        }
        text = escape(&rest[1..], &mut name).ok_or(r#"the escapes are \" \\ \n \r \t \0 \xff and \u{1b}"#)?;
    }
}

/// Appends what the escape at the start of `text` stands for, and returns the text after it.
fn escape<'a>(text: &'a str, name: &mut Vec<u8>) -> Option<&'a str> {
    let (letter, rest) = text.split_at_checked(1)?;
    let (byte, rest) = match letter {
        "\"" | "\\" | "'" => (letter.as_bytes()[0], rest),
        "n" => (b'\n', rest),
        "r" => (b'\r', rest),
        "t" => (b'\t', rest),
        "0" => (0, rest),
        "x" => (u8::from_str_radix(rest.get(..2)?, 16).ok()?, &rest[2..]),
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            name.extend(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?.to_string().bytes());
            return Some(rest);
        }
        _ => return None,
    };
    name.push(byte);
    Some(rest)
}

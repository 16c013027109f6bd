//! Blobs, names and four-character codes as JSON.

use std::collections::HashSet;

use marshalry::dano::Code;

use super::numbers::NumberType;
use crate::json::{Json, Node, Result, Within, quoted};
use crate::terminal::excerpt;

pub fn hex(bytes: &[u8]) -> String {
    let digit = |number: u8| char::from(b"0123456789abcdef"[usize::from(number)]);
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}

/// Reads a string of hexadecimal digits, which spaces may group.
pub fn read_hex(node: Node<'_>) -> Result<Vec<u8>> {
    let (text, mut bytes, mut high) = (node.text()?, Vec::new(), None);
    for character in text.chars().filter(|character| !character.is_ascii_whitespace()) {
        let Some(digit) = character.to_digit(16) else {
            return Err(node.mistake(format_args!("{} is no hexadecimal digit", excerpt(&character.to_string()))));
        };
        match high.take() {
            None => high = Some(digit),
            Some(high) => bytes.push((high << 4 | digit) as u8),
        }
    }
    if high.is_none() { Ok(bytes) } else { Err(node.mistake("a hexadecimal digit is missing; each byte has two")) }
}

pub fn write_blob(bytes: &[u8]) -> String {
    format!("{{\"hex\": \"{}\"}}", hex(bytes))
}

pub fn read_blob(node: Node<'_>) -> Result<Vec<u8>> {
    if node.is_object() { read_hex(node.only("hex")?) } else { Err(node.expected(r#"bytes, as {"hex": "00ff"}"#)) }
}

/// A string if the bytes are UTF-8, and else a blob.
pub fn write_string(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map_or_else(|_| write_blob(bytes), quoted)
}

pub fn read_string(node: Node<'_>) -> Result<Vec<u8>> {
    if node.is_object() { read_blob(node) } else { Ok(node.text()?.as_bytes().to_vec()) }
}

/// Four printable characters, or else a number.
pub fn write_code(code: Code) -> String {
    let characters = code.0.to_be_bytes();
    if is_printable(&characters) { write_string(&characters) } else { code.0.to_string() }
}

pub fn read_code(node: Node<'_>) -> Result<Code> {
    let code = match node.json() {
        Json::Text(text) => parse_code(&text),
        _ => NumberType::Unsigned(4).read(node).ok().map(|number| Code(number as u32)),
    };
    code.ok_or_else(|| node.expected("a code of four ASCII characters, such as \"LONG\", or its number"))
}

pub fn parse_code(text: &str) -> Option<Code> {
    text.as_bytes().try_into().ok().filter(|characters: &&[u8; 4]| is_printable(*characters)).map(Code::new)
}

fn is_printable(characters: &[u8]) -> bool {
    characters.iter().all(|character| matches!(character, b' '..=b'~'))
}

/// Reads an array of objects, which may be missing, and in which `key` gives each a name of its own.
pub fn read_named<N: AsRef<[u8]>, T>(
    array: Option<Node<'_>>,
    key: &str,
    read_name: impl Fn(Node<'_>) -> Result<N>,
    mut read: impl FnMut(N, Node<'_>) -> Result<T>,
) -> Result<Vec<T>> {
    let (mut names, mut all) = (HashSet::new(), Vec::new());
    for entry in array.map(Node::elements).transpose()?.into_iter().flatten() {
        let name = read_name(entry.required(key)?)?;
        let bytes = name.as_ref().to_vec();
        let result =
            if names.contains(&bytes) { Err(entry.mistake("this name stands twice")) } else { read(name, entry) };
        all.push(result.in_field(&bytes)?);
        names.insert(bytes);
    }
    Ok(all)
}

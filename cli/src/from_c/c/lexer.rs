//! Splits C source into tokens. Any bytes give some tokens.

use super::token::{FileId, Place, Token, TokenKind};
use crate::json;

const LONG_OPERATORS: [&str; 11] = ["...", "##", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->"];

pub fn tokenize(bytes: &[u8], file: FileId) -> Vec<Token> {
    // Bytes that are not UTF-8 belong in comments, where they do not count.
    let text = json::decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes));
    let (text, line_starts) = join_lines(text.trim_start_matches('\u{feff}'));
    let (mut tokens, mut at, mut starts_line, mut follows_space) = (Vec::new(), 0, true, false);
    while let Some(first) = text[at..].chars().next() {
        let (len, kind) = measure(&text[at..], first);
        if let Some(kind) = kind {
            let place = Place { file, line: line_starts.partition_point(|&start| start <= at) };
            let text = text[at..at + len].into();
            tokens.push(Token { kind, text, place, starts_line, follows_space, origin: None, is_final: false });
        }
        (at, starts_line, follows_space) = (at + len, first == '\n' || starts_line && kind.is_none(), kind.is_none());
    }
    tokens
}

/// Joins continued lines, and ends all others with LF. It also returns where each line of the file now starts.
fn join_lines(text: &str) -> (String, Vec<usize>) {
    let (mut joined, mut starts) = (String::with_capacity(text.len()), Vec::new());
    for line in text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')) {
        starts.push(joined.len());
        match line.trim_end().strip_suffix('\\') {
            Some(continued) => joined += continued,
            None => joined.extend([line, "\n"]),
        }
    }
    (joined, starts)
}

/// The length and kind of the token that `text` starts with. A space or a comment has no kind.
fn measure(text: &str, first: char) -> (usize, Option<TokenKind>) {
    let is_word = |character: char| character.is_ascii_alphanumeric() || matches!(character, '_' | '$');
    let run = |belongs: &dyn Fn(char) -> bool| text.find(|character| !belongs(character)).unwrap_or(text.len());
    match text.as_bytes() {
        [b'/', b'*', ..] => (text[2..].find("*/").map_or(text.len(), |end| end + 4), None),
        [b'/', b'/', ..] => (run(&|character| character != '\n'), None),
        _ if first.is_whitespace() => (first.len_utf8(), None),
        [b'0'..=b'9', ..] => (run(&|character| is_word(character) || character == '.'), Some(TokenKind::Number)),
        _ if is_word(first) => (run(&is_word), Some(TokenKind::Name)),
        [b'"', ..] => literal(text, TokenKind::Text),
        [b'\'', ..] => literal(text, TokenKind::Character),
        _ => {
            let operator = LONG_OPERATORS.iter().find(|operator| text.starts_with(**operator));
            (operator.map_or(first.len_utf8(), |operator| operator.len()), Some(TokenKind::Other))
        }
    }
}

/// A quote that is not closed, as in the prose after `#error`, takes the rest of its line.
fn literal(text: &str, kind: TokenKind) -> (usize, Option<TokenKind>) {
    let (bytes, mut is_escaped) = (text.as_bytes(), false);
    for (at, &byte) in bytes.iter().enumerate().skip(1) {
        match byte {
            b'\n' => return (at, Some(TokenKind::Other)),
            _ if byte == bytes[0] && !is_escaped => return (at + 1, Some(kind)),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    (text.len(), Some(TokenKind::Other))
}

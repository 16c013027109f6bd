//! Text as editors and shells save it.

use std::borrow::Cow;

use super::Mistake;

/// Decodes UTF-8 or UTF-16, with or without a BOM. An error comes with the text before it, which gives its position.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, (String, Mistake)> {
    // JSON starts with an ASCII character, so a zero among the first two bytes tells the order.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err(stop(String::new(), "this is UTF-32; save it as UTF-8")),
        [0xff, 0xfe, rest @ ..] | rest @ [1..=0x7f, 0, ..] => utf16(rest, u16::from_le_bytes).map(Cow::from),
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..=0x7f, ..] => utf16(rest, u16::from_be_bytes).map(Cow::from),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => str::from_utf8(rest).map(Cow::from).map_err(|error| {
            let (valid, invalid) = rest.split_at(error.valid_up_to());
            let problem = format!("the byte {:#04x} is not UTF-8; save the text as UTF-8", invalid[0]);
            stop(String::from_utf8_lossy(valid).into(), &problem)
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, (String, Mistake)> {
    let ((units, odd), mut text) = (bytes.as_chunks(), String::new());
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return Err(stop(text, "this is not valid UTF-16; save the text as UTF-8")),
        }
    }
    if odd.is_empty() { Ok(text) } else { Err(stop(text, "this UTF-16 text ends in half a character")) }
}

fn stop(before: String, problem: &str) -> (String, Mistake) {
    let mistake = Mistake::new(before.len(), problem);
    (before, mistake)
}

//! Names that are computed from an id, such as `CUID-DCT:2843920455929335296`.

use std::ops::Range;

/// Fewer digits are more likely part of the name, as in `sha256` or `port8080`.
const LONG_ID: usize = 6;

/// The type of a pattern's keys.
pub const ID_TYPE: &str = "u64";

/// The pattern of a name that has one long id.
///
/// With two, it could fit the pattern of another name as well, whose values have another type.
pub fn of(name: &[u8]) -> Option<String> {
    let name = str::from_utf8(name).ok()?;
    let mut long_ids = digit_runs(name).filter(|digits| digits.len() >= LONG_ID);
    let only = long_ids.next().filter(|_| long_ids.next().is_none())?;
    with_hole(name, only)
}

/// Every pattern that would claim this name, however short its id.
pub fn all_fitting(name: &[u8]) -> impl Iterator<Item = String> {
    // Each pattern is a copy of the name, so a long name of many numbers would take quadratic time.
    let name = str::from_utf8(name).ok().filter(|name| name.len() <= u8::MAX.into()).unwrap_or_default();
    digit_runs(name).filter_map(|digits| with_hole(name, digits))
}

fn digit_runs(name: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    name.as_bytes().chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit()).filter_map(move |run| {
        end += run.len();
        run[0].is_ascii_digit().then_some(end - run.len()..end)
    })
}

/// `None` if the id would not be written back the same, or the rest has braces of its own.
fn with_hole(name: &str, digits: Range<usize>) -> Option<String> {
    let id = &name[digits.clone()];
    let fits = id.parse::<u64>().is_ok_and(|parsed| parsed.to_string() == id) && !name.contains(['{', '}']);
    fits.then(|| format!("{}{{}}{}", &name[..digits.start], &name[digits.end..]))
}

//! Converts new items to the type and layout of a field that exists.

use alloc::vec::Vec;

use crate::dano::Code;
use crate::dano::wire::items::Items;
use crate::dano::wire::numbers::NumberType;
use crate::error::{Count, error};
use crate::{Error, Result};

const TEXT: Code = Code::new(b"TEXT");
const MIME: Code = Code::new(b"MIME");

/// The bytes of the items that stand for `new` in the field `old`. Its item at `index` is the model.
pub(super) fn fitted(new: &Items<'_>, old: &Items<'_>, index: usize) -> Result<Vec<Vec<u8>>> {
    let unchanged = || Ok(new.iter().map(<[u8]>::to_vec).collect());
    let model = if index < old.count { old.get(index)? } else { &[] };
    if let Some(target) = NumberType::of(old.code, model.len()) {
        return grouped(&converted(new, old, target)?, target.width(), model.len());
    }
    match (new.code, old.code) {
        (from, TEXT | MIME) if is_text(from) && model.last().is_some_and(|&last| last != 0) => {
            Ok(new.iter().map(|text| text.strip_suffix(&[0]).unwrap_or(text).to_vec()).collect())
        }
        (Code::CSTR | Code::MIMS, to) if is_text(to) => unchanged(),
        (from, to) if from == to || is_color(from) && is_color(to) => match size_of_value(to) {
            Some(size) => grouped(&new.iter().flatten().copied().collect::<Vec<_>>(), size, model.len()),
            None => unchanged(),
        },
        (Code::RAWT, to) if is_opaque(to) => unchanged(),
        (from, to) => Err(other_type(from, to)),
    }
}

/// All numbers in `new`, back to back as the type `target` of the field `old`.
fn converted(new: &Items<'_>, old: &Items<'_>, target: NumberType) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for item in new.iter() {
        let source = NumberType::of(new.code, item.len()).ok_or_else(|| other_type(new.code, old.code))?;
        for number in item.chunks(source.width()).map(|number| source.read(number, new.wire.order)) {
            if target.put_exactly(number, old.wire.order, &mut bytes).is_none() {
                return Err(error!(InvalidValue, "field is {}, which cannot hold {number} exactly", old.code));
            }
        }
    }
    Ok(bytes)
}

/// Cuts values of `size` bytes into items as long as the model, which holds several if it is packed.
fn grouped(values: &[u8], size: usize, model_len: usize) -> Result<Vec<Vec<u8>>> {
    let each = (model_len / size).max(1);
    if !values.len().is_multiple_of(each * size) {
        let (has, given) = (Count(each, "value"), values.len() / size);
        return Err(error!(TypeMismatch, "each item of this field has {has}, so it cannot take {given}"));
    }
    Ok(values.chunks(each * size).map(<[u8]>::to_vec).collect())
}

/// The size of a type that is no number, if it has one.
fn size_of_value(code: Code) -> Option<usize> {
    match code {
        Code::BOOL => Some(1),
        Code::RGBC | Code::RGBB => Some(4),
        Code::BPNT | Code::SIZE => Some(8),
        Code::RECT => Some(16),
        _ => None,
    }
}

fn is_text(code: Code) -> bool {
    matches!(code, Code::CSTR | Code::MIMS | Code::STRL | TEXT | MIME)
}

fn is_color(code: Code) -> bool {
    matches!(code, Code::RGBC | Code::RGBB)
}

/// Whether any bytes make a sound item of this type, as far as is known.
fn is_opaque(code: Code) -> bool {
    let is_known = is_text(code) || size_of_value(code).is_some() || NumberType::of(code, 8).is_some();
    !is_known && !matches!(code, Code::MSGG | Code::RREF | Code::NREF | Code::MSNG | Code::CHAR)
}

#[cold]
pub(super) fn other_type(new: Code, old: Code) -> Error {
    error!(TypeMismatch, "field is {old}, so it cannot take {new}")
}

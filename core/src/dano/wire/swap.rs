//! Turns an item into the other byte order, where its type says which bytes are numbers.

use super::code::Code;
use crate::cursor::unchecked::Output;
use crate::error::error;
use crate::{Error, Result};

/// Further types of Haiku's that hold only bytes: icons, text, patterns and bitmaps of 8 bits or 1.
const ONLY_BYTES: [&[u8; 4]; 8] = [b"ICON", b"MICN", b"MIME", b"TEXT", b"PATN", b"CLRB", b"GRYB", b"MNOB"];

/// An item divided into runs, each with its length and the width of its numbers.
pub(crate) struct Numbers<'a> {
    item: &'a [u8],
    runs: [(usize, usize); 3],
}

impl<'a> Numbers<'a> {
    pub fn of(code: Code, item: &'a [u8]) -> Result<Self> {
        let all = |width| [(item.len(), width), (0, 1), (0, 1)];
        let runs = match code {
            Code::BOOL | Code::BYTE | Code::UBYT | Code::CHAR | Code::RGBC | Code::RGBB => all(1),
            Code::CSTR | Code::MIMS | Code::STRL | Code::RAWT | Code::VICN => all(1),
            _ if ONLY_BYTES.contains(&&code.0.to_be_bytes()) => all(1),
            Code::SHRT | Code::USHT => all(2),
            Code::LONG | Code::ULNG | Code::FLOT | Code::BPNT | Code::RECT | Code::SIZE | Code::ALGN | Code::MSNG => {
                all(4)
            }
            Code::LLNG | Code::ULLG | Code::DBLE | Code::OFFT | Code::AMTX => all(8),
            Code::PNTR | Code::SIZT | Code::SSZT | Code::TIME if matches!(item.len(), 4 | 8) => all(item.len()),
            Code::RREF | Code::NREF if item.len() >= 12 => [(4, 4), (8, 8), (item.len() - 12, 1)],
            _ => return Err(unknown_layout(code)),
        };
        if runs.iter().all(|(len, width)| len.is_multiple_of(*width)) {
            Ok(Self { item, runs })
        } else {
            Err(unknown_layout(code))
        }
    }

    pub fn put_swapped(&self, output: &mut Output<'_>) {
        let start = output.position();
        output.put_slice(self.item);
        let Some(mut remaining) = output.written().map(|written| &mut written[start..]) else { return };
        for (len, width) in self.runs {
            let run;
            (run, remaining) = remaining.split_at_mut(len);
            if width > 1 {
                run.chunks_mut(width).for_each(<[u8]>::reverse);
            }
        }
    }
}

pub(crate) fn unknown_layout(code: Code) -> Error {
    error!(
        InvalidValue,
        "the numbers in this {code} are not known, so it can be written only in the byte order that it came in"
    )
}

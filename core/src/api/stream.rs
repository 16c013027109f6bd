//! Whole messages over `std::io`.

use alloc::vec::Vec;
use std::io::Read;

use super::framing::Framing;
use crate::cursor::input::cut_short;
use crate::{Error, Limits, Result};

/// Reads one message into `buffer`. Returns false if the stream ended before its first byte.
pub(crate) fn read_message(
    framing: Framing,
    limits: &Limits,
    mut reader: impl Read,
    buffer: &mut Vec<u8>,
) -> Result<bool> {
    buffer.clear();
    read_up_to((framing.head_len)(&[]), &mut reader, buffer)?;
    if buffer.is_empty() {
        return Ok(false);
    }
    read_up_to((framing.head_len)(buffer), &mut reader, buffer)?;
    let len = framing.limited_len(buffer, limits)?;
    read_up_to(len, &mut reader, buffer)?;
    if buffer.len() < len {
        return Err(cut_short(framing.noun, len, buffer).locate(buffer));
    }
    Ok(true)
}

/// Stops early only at the end of the stream.
fn read_up_to(len: usize, reader: &mut dyn Read, buffer: &mut Vec<u8>) -> Result<()> {
    let wanted = len - buffer.len();
    // Past this, `read_to_end` grows the buffer as bytes arrive, not as the size claims.
    buffer.reserve(wanted.min(8192));
    match reader.take(wanted as u64).read_to_end(buffer) {
        Ok(_) => Ok(()),
        Err(cause) => Err(Error::from(cause).at_offset(buffer.len())),
    }
}

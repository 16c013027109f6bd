//! The cursor under every format's reader.

use byteorder::{BigEndian, LittleEndian};

use crate::cursor::scalar::Scalar;
use crate::error::{Count, error};
use crate::{Error, Result};

/// The bytes not yet read. A method's `what` names the thing that it reads, for the error if the input ends early.
#[derive(Clone, Copy)]
pub(crate) struct Input<'de>(pub &'de [u8]);

impl<'de> Input<'de> {
    #[inline]
    pub fn take(&mut self, len: usize, what: &'static str) -> Result<&'de [u8]> {
        match self.0.split_at_checked(len) {
            Some((taken, remaining)) => {
                self.0 = remaining;
                Ok(taken)
            }
            None => Err(cut_short(what, len, self.0)),
        }
    }

    #[inline]
    pub fn array<const N: usize>(&mut self, what: &'static str) -> Result<&'de [u8; N]> {
        match self.0.split_first_chunk() {
            Some((taken, remaining)) => {
                self.0 = remaining;
                Ok(taken)
            }
            None => Err(cut_short(what, N, self.0)),
        }
    }

    /// Takes `count` arrays of `N` bytes.
    #[inline]
    pub fn chunks<const N: usize>(&mut self, count: usize, what: &'static str) -> Result<&'de [[u8; N]]> {
        Ok(self.take(count.saturating_mul(N), what)?.as_chunks().0)
    }

    #[inline]
    pub fn big_endian<T: Scalar<N>, const N: usize>(&mut self, what: &'static str) -> Result<T> {
        self.array(what).map(T::from_bytes::<BigEndian>)
    }

    #[inline]
    pub fn little_endian<T: Scalar<N>, const N: usize>(&mut self, what: &'static str) -> Result<T> {
        self.array(what).map(T::from_bytes::<LittleEndian>)
    }
}

#[cold]
#[inline(never)]
pub(crate) fn cut_short(what: &str, needed: usize, left: &[u8]) -> Error {
    let needed = Count(needed, "byte");
    error!(UnexpectedEnd, "{what} needs {needed}, {} left", left.len()).at(left)
}

/// Converts a length from the wire. One that exceeds `usize` saturates, since no input is that long anyway.
#[inline]
pub(crate) fn length(stated: impl TryInto<usize>) -> usize {
    stated.try_into().unwrap_or(usize::MAX)
}

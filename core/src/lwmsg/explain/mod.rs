//! A hex dump with each field's path and value.
//!
//! The decoder itself gives the verdict. Then the `explain` methods beside each decoder go over the same bytes, and
//! print them up to any fault. They check nothing, so they cannot disagree with the decoder about what is sound.

pub(crate) mod trace;

use core::fmt::{self, Display};

use self::trace::Trace;
use super::{Decode, Options, Reader};
use crate::{Error, Limits, Result};

/// Shows how `bytes` read as a `T`, whether or not they decode.
///
/// ```
/// use marshalry::{LwMsg, lwmsg};
///
/// #[derive(LwMsg)]
/// struct User {
///     uid: u32,
///     shell: Option<String>,
/// }
///
/// assert_eq!(lwmsg::explain::<User>(b"\0\0\x03\xe8\xff\0\0\0\x07/bin").to_string(), "\
/// 0000  00 00 03 e8              uid = 1000
/// 0004  ff                       shell is present
/// 0005  00 00 00 07              shell has length 7
/// error: User.shell: string needs 7 bytes, 4 left (at byte 9)
/// 0009  2f 62 69 6e              4 bytes left
/// ");
/// ```
pub fn explain<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Explanation<'de> {
    Options::new().explain::<T>(bytes)
}

/// A hex dump with each field's path and value beside its bytes, to print; see [`explain`].
///
/// A `with` field or a hand-written type is one run of bytes. The wording is for people, and may change.
pub struct Explanation<'de> {
    bytes: &'de [u8],
    limits: Limits,
    error: Option<Error>,
    walk: fn(&mut Reader<'de, '_>, &mut Trace<'_, '_>) -> Result<()>,
}

impl<'de> Explanation<'de> {
    pub(super) fn new<T: Decode<'de>>(bytes: &'de [u8], limits: Limits) -> Self {
        let error = Options::new().limits(limits).from_slice::<T>(bytes).err();
        Self { bytes, limits, error, walk: T::lwmsg_explain }
    }

    /// What `from_slice` finds wrong with the bytes.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}

impl Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = self.error.as_ref().map(|error| error.offset().unwrap_or(0));
        let mut trace = Trace::new(self.bytes, fault.unwrap_or(self.bytes.len()), f);
        // The walk ends with an error of its own when it reaches the fault.
        let _ = (self.walk)(&mut Reader::new(self.bytes, &self.limits, None), &mut trace);
        trace.finish(self.error.as_ref())
    }
}

impl fmt::Debug for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

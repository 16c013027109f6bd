//! The one error type.

pub(crate) mod path;

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::fmt::{self, Debug, Display};

use self::path::{Path, Quoted, Segment};

/// The result of every encode and decode.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Builds an [`Error`] from a kind's name and a format string.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::Error::formatted($crate::ErrorKind::$kind, format_args!($($message)+))
    };
}
pub(crate) use error;

/// What went wrong, named by what a caller would do about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input stops early. More of it might make it valid.
    UnexpectedEnd,
    /// Bytes remain after the value.
    TrailingBytes,
    /// The input does not start like this format.
    WrongFormat,
    /// The input is another version of this format.
    UnsupportedVersion,
    /// The input breaks the format's rules: a size, count or flag is wrong.
    Malformed,
    /// The input has a type code that the format does not define.
    UnknownType,
    /// The input is well formed, but holds another type than the one asked for.
    TypeMismatch,
    /// A value is not among those that its type or attributes allow.
    InvalidValue,
    /// Text is not in the expected encoding, or holds a NUL where none may be.
    InvalidText,
    /// A tag, name or `what` code selects no variant.
    UnknownVariant,
    /// A required field is absent.
    MissingField,
    /// A field is not known to a type that denies unknown fields.
    UnknownField,
    /// A name stands twice where it must be unique.
    DuplicateField,
    /// A count or discriminator disagrees with the data that it describes.
    Inconsistent,
    /// A value is longer than the format, or its `max_len`, allows.
    TooLarge,
    /// An adjustable limit was reached; see [`Limits`](crate::Limits).
    LimitExceeded,
    /// The output buffer is too small.
    BufferTooSmall,
    /// A handle is null, unknown, of another kind or on the wrong side.
    InvalidHandle,
    /// A file descriptor is missing, or cannot travel.
    Descriptor,
    /// The peer answered a call with a failure status.
    CallFailed,
    /// The peer took too long.
    TimedOut,
    /// The connection has ended.
    Closed,
    /// The reader, writer or socket failed; `source()` is the I/O error.
    Io,
    /// Raised by [`Error::custom`] or a `verify` function.
    Custom,
}

/// A failure to encode or decode, with the field and the byte at which it happened.
///
/// It prints as `LookupReply.objects[3].name: string needs 44 bytes, 7 left (at byte 211)`.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    path: Path,
    offset: Option<usize>,
    /// Decoders note the address of the bad byte, which needs no state. `locate` turns it into `offset`.
    address: Option<usize>,
    /// How far an encoder had come before its output was rolled back.
    position: Option<usize>,
    source: Option<Box<dyn core::error::Error + Send + Sync>>,
}

impl Error {
    /// An error of a chosen kind. The function that returns it, such as `from_slice`, adds the path and offset.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self::formatted(kind, format_args!("{message}"))
    }

    /// An error of kind [`ErrorKind::Custom`], for hand-written impls, `with` and `verify`.
    #[cold]
    pub fn custom(message: impl Display) -> Self {
        Self::new(ErrorKind::Custom, message)
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The byte of the input or output at fault, counted from the start of the message.
    ///
    /// It is `None` if no byte is at fault, as with a timeout.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// The way from the outermost value to the one at fault.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: ErrorKind, message: fmt::Arguments<'_>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.to_string(),
            path: Path::default(),
            offset: None,
            address: None,
            position: None,
            source: None,
        }))
    }

    #[cfg(feature = "std")]
    pub(crate) fn caused_by(mut self, cause: impl core::error::Error + Send + Sync + 'static) -> Self {
        self.0.source = Some(Box::new(cause));
        self
    }

    /// Points the error at the first byte of `input`, unless it has a place already.
    #[cold]
    pub(crate) fn at(self, input: &[u8]) -> Self {
        self.before(input, 0)
    }

    /// Replaces the text, and keeps the kind, path and place.
    #[cold]
    pub(crate) fn saying(mut self, message: fmt::Arguments<'_>) -> Self {
        self.0.message = Self::formatted(self.kind(), message).0.message;
        self
    }

    /// Points the error at the byte `distance` before `input`, unless it has a place already.
    #[cold]
    pub(crate) fn before(mut self, input: &[u8], distance: usize) -> Self {
        let address = input.as_ptr().addr().wrapping_sub(distance);
        self.0.address.get_or_insert(address);
        self
    }

    #[cold]
    pub(crate) fn at_offset(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// Turns the address that `at` noted into an offset within `message`.
    #[cold]
    pub(crate) fn locate(self, message: &[u8]) -> Self {
        let start = message.as_ptr().addr();
        let offset = self.0.address.map(|address| address.wrapping_sub(start));
        self.at_offset(offset.filter(|&offset| offset <= message.len()).unwrap_or(0))
    }

    /// Notes how far the output has come, unless that is noted already.
    #[cold]
    pub(crate) fn in_output(mut self, position: usize) -> Self {
        self.0.position.get_or_insert(position);
        self
    }

    /// Sets the offset to the position that `in_output` noted, or else to this one.
    #[cold]
    pub(crate) fn locate_in_output(mut self, position: usize) -> Self {
        let position = self.0.position.take().unwrap_or(position);
        self.at_offset(position)
    }

    /// Makes `UnexpectedEnd` a `Malformed` inside a complete message, where more input would not mend it.
    #[cold]
    pub(crate) fn in_whole_message(mut self) -> Self {
        if self.0.kind == ErrorKind::UnexpectedEnd {
            self.0.kind = ErrorKind::Malformed;
        }
        self
    }

    /// Clears the path, so that the caller can give a better one.
    #[cold]
    pub(crate) fn without_path(mut self) -> Self {
        self.0.path = Path::default();
        self
    }

    #[cold]
    fn within(mut self, segment: Segment) -> Self {
        self.0.path.prepend(segment);
        self
    }

    #[cold]
    pub(crate) fn in_field(self, name: &'static str) -> Self {
        self.within(Segment::Field(name))
    }

    /// Like `in_field`, but the innermost field also tells its name on the wire if that differs.
    #[cold]
    pub(crate) fn in_named_field(mut self, name: &'static str, wire_name: &[u8]) -> Self {
        let innermost = self.0.path.segments().all(|segment| matches!(segment, Segment::Index(_)));
        if innermost && name.as_bytes() != wire_name {
            self.0.message += &alloc::format!(", under the name {}", Quoted(wire_name));
        }
        self.in_field(name)
    }

    #[cold]
    pub(crate) fn in_key(self, name: &[u8]) -> Self {
        self.within(Segment::key(name))
    }

    #[cold]
    pub(crate) fn in_item(self, index: usize) -> Self {
        self.within(Segment::Index(index))
    }

    #[cold]
    pub(crate) fn in_type(mut self, name: &'static str) -> Self {
        self.0.path.set_root(name);
        self
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.0.path.is_empty() {
            write!(f, "{}: ", self.0.path)?;
        }
        f.write_str(&self.0.message)?;
        match self.0.offset {
            Some(offset) => write!(f, " (at byte {offset})"),
            None => Ok(()),
        }
    }
}

impl Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}, {self})", self.0.kind)
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.source.as_deref()?)
    }
}

#[cfg(feature = "std")]
impl From<std::io::Error> for Error {
    fn from(cause: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, &cause).caused_by(cause)
    }
}

/// An I/O error comes back as it was; any other is wrapped, under the nearest kind.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(mut error: Error) -> Self {
        use std::io::ErrorKind as Io;
        let kind = match error.kind() {
            ErrorKind::UnexpectedEnd => Io::UnexpectedEof,
            ErrorKind::TimedOut => Io::TimedOut,
            ErrorKind::Closed => Io::ConnectionAborted,
            ErrorKind::CallFailed | ErrorKind::Io => Io::Other,
            _ => Io::InvalidData,
        };
        match error.0.source.take_if(|source| source.is::<Self>()).map(|source| source.downcast()) {
            Some(Ok(cause)) => *cause,
            _ => Self::new(kind, error),
        }
    }
}

/// Prints a count with its noun: `1 byte`, `2 bytes`.
pub(crate) struct Count(pub usize, pub &'static str);

impl Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(count, noun) = *self;
        write!(f, "{count} {noun}{}", if count == 1 { "" } else { "s" })
    }
}

//! The HASH that every n2svcd message travels in.

use alloc::string::String;
use core::marker::PhantomData;

use crate::Result;
use crate::error::error;
use crate::frozen::record::{read_record, write_record};
use crate::frozen::wire::element::Kind;
use crate::frozen::{Decode, Encode, Hash, Reader, Timeval, Value, Writer};
use crate::limits::depth::{Nesting, Recursion};
use crate::map::MapBuilder;
use crate::named::{ActiveVariants, EncodeFields, FieldSource, Name, Names, Unknown, reader_of};

/// A message's routing, name and details `D`, which must be a HASH.
///
/// **The key strings are not published, so those of [`AssumedKeys`] are assumed.** `K` replaces
/// them. Other keys are kept in `rest`.
///
/// ```
/// use marshalry::Frozen;
/// use marshalry::frozen::{self, Envelope, Frame, Raw};
///
/// #[derive(Frozen)]
/// struct Lookup {
///     number: String,
/// }
///
/// let mut request = Envelope::new("LOOKUP", Lookup { number: "6421555".into() });
/// request.sender_context = Some(4711.into());
/// let bytes = frozen::to_vec(&Frame(request))?;
///
/// // Route on the name, then decode the details.
/// let Frame(request) = frozen::from_slice::<Frame<Envelope<Raw>>>(&bytes)?;
/// assert_eq!(request.message, "LOOKUP");
/// assert_eq!(request.details.decode::<Lookup>()?.number, "6421555");
///
/// let reply = request.reply("LOOKUP-DONE", frozen::Hash::new());
/// assert_eq!(reply.context, Some(4711.into()));
/// # Ok::<(), marshalry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Envelope<D, K = AssumedKeys> {
    /// The sending application. Without it no reply is possible.
    pub sender: Option<String>,
    /// What the receiver is to return as `context` in its reply.
    pub sender_context: Option<Value>,
    /// What the receiver sent earlier as `sender_context`.
    pub context: Option<Value>,
    /// The name that says what the details are.
    pub message: String,
    /// The body.
    pub details: D,
    /// Asks the receiver to trace this dialog.
    pub trace_level: Option<TraceLevel>,
    /// When the message was submitted.
    pub sent: Option<Timeval>,
    /// Any other keys. They are written back after the known ones.
    pub rest: Hash,
    keys: PhantomData<K>,
}

/// Details that know their message's name: an enum whose variants say `message`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say which message it is the details of",
    note = "give each variant of an enum `#[frozen(message = \"NAME\")]`, or pass the name to `Envelope::new`"
)]
pub trait TypedDetails {
    /// The message's name.
    fn message(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<D: TypedDetails + ?Sized> TypedDetails for &D {
    fn message(&self) -> &str {
        D::message(self)
    }
}

/// The key strings of an [`Envelope`]. Each defaults to the assumed one.
///
/// Two members should not have the same key: only one of them can then be written.
pub trait EnvelopeKeys {
    /// The key of `sender`.
    const SENDER: &'static str = "sender";
    /// The key of `sender_context`.
    const SENDER_CONTEXT: &'static str = "sender_context";
    /// The key of `context`.
    const CONTEXT: &'static str = "context";
    /// The key of `message`.
    const MESSAGE: &'static str = "message";
    /// The key of `details`.
    const DETAILS: &'static str = "details";
    /// The key of `trace_level`.
    const TRACE_LEVEL: &'static str = "trace_level";
    /// The key of `sent`.
    const SENT: &'static str = "sent_timeval";
}

/// Keys guessed from the labels in n2svcd's documentation: the defaults of [`EnvelopeKeys`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AssumedKeys;

impl EnvelopeKeys for AssumedKeys {}

impl<D> Envelope<D> {
    /// An envelope with only its two required members.
    pub fn new(message: impl Into<String>, details: D) -> Self {
        Self::with_keys(message, details)
    }

    /// Like [`new`](Self::new), with the name that the details belong to.
    pub fn of(details: D) -> Self
    where
        D: TypedDetails,
    {
        Self::new(String::from(details.message()), details)
    }
}

impl<D, K> Envelope<D, K> {
    /// Like [`Envelope::new`], for other keys: `Envelope::<_, MyKeys>::with_keys(..)`.
    pub fn with_keys(message: impl Into<String>, details: D) -> Self {
        let message = message.into();
        Self {
            sender: None,
            sender_context: None,
            context: None,
            message,
            details,
            trace_level: None,
            sent: None,
            rest: Hash::new(),
            keys: PhantomData,
        }
    }

    /// The reply to this message: the two contexts are crossed over, and all else is unset or empty.
    pub fn reply<R>(&self, message: impl Into<String>, details: R) -> Envelope<R, K> {
        Envelope {
            sender_context: self.context.clone(),
            context: self.sender_context.clone(),
            ..Envelope::with_keys(message, details)
        }
    }
}

impl<D, K: EnvelopeKeys> Envelope<D, K> {
    const NAMES: &'static Names = &Names {
        owner: "Envelope",
        variant: "",
        own: &[
            Name::new(K::SENDER.as_bytes(), 0, "sender"),
            Name::new(K::SENDER_CONTEXT.as_bytes(), 1, "sender_context"),
            Name::new(K::CONTEXT.as_bytes(), 2, "context"),
            Name::new(K::MESSAGE.as_bytes(), 3, "message"),
            Name::new(K::DETAILS.as_bytes(), 4, "details"),
            Name::new(K::TRACE_LEVEL.as_bytes(), 5, "trace_level"),
            Name::new(K::SENT.as_bytes(), 6, "sent"),
        ],
        flattened: &[],
        unknown: Unknown::Skip,
        ..Names::NONE
    };

    /// The member that owns `key`. If `K` gives two members the same key, a required one owns it.
    fn owner(key: &[u8]) -> Option<usize> {
        [3, 4, 0, 1, 2, 5, 6].into_iter().find(|&member| Self::NAMES.own[member].wire == key)
    }

    #[inline]
    fn member(writer: &mut Writer<'_>, index: usize, value: impl FnOnce(&mut Writer<'_>) -> Result<()>) -> Result<()> {
        let key = Self::NAMES.own[index].wire;
        let result = match Self::owner(key).filter(|&owner| owner != index).map(|owner| Self::NAMES.own[owner].label) {
            Some(owner) => {
                Err(error!(DuplicateField, "`EnvelopeKeys` gives it the key of `{owner}`; give each its own"))
            }
            None => writer.put_string(key).and_then(|()| value(writer)),
        };
        result.map_err(|error| Self::NAMES.blame(index, error))
    }

    fn optional(writer: &mut Writer<'_>, index: usize, value: &Option<impl Encode>) -> Result<()> {
        value.as_ref().map_or(Ok(()), |value| Self::member(writer, index, |writer| value.encode(writer)))
    }
}

impl<D: Encode, K: EnvelopeKeys> Encode for Envelope<D, K> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        write_record(writer, Self::NAMES, |writer| {
            Self::optional(writer, 0, &self.sender)?;
            Self::optional(writer, 1, &self.sender_context)?;
            Self::optional(writer, 2, &self.context)?;
            Self::member(writer, 3, |writer| self.message.encode(writer))?;
            Self::member(writer, 4, |writer| {
                writer.hash_only("an envelope's details", |writer| self.details.encode_details(&self.message, writer))
            })?;
            Self::optional(writer, 5, &self.trace_level)?;
            Self::optional(writer, 6, &self.sent)?;
            self.rest.encode_fields(Self::NAMES, writer)
        })
    }
}

impl<'de, D: Decode<'de>, K: EnvelopeKeys> Decode<'de> for Envelope<D, K> {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        read_record(reader, Self::NAMES, |mut source| {
            let mut routing = Envelope::new("", ());
            let (mut message, mut details, mut rest) = (None::<String>, None, MapBuilder::new());
            // The keys are not literals that the derive could encode, so each field is looked up by name.
            source.decode_with(
                |_| Ok(()),
                |key, reader: &mut Reader<'de>, _: &ActiveVariants<'_>| {
                    match Self::owner(key) {
                        Some(0) => routing.sender = reader.read()?,
                        Some(1) => routing.sender_context = reader.read()?,
                        Some(2) => routing.context = reader.read()?,
                        Some(3) => message = Some(reader.read()?),
                        Some(4) => {
                            // The details wait for the name. Any that a repeated key replaces are only checked.
                            reader.element.children(Kind::Hash)?;
                            details
                                .replace(reader.element)
                                .map_or(Ok(()), |earlier| earlier.validate(reader.budget.depth))?;
                        }
                        Some(5) => routing.trace_level = reader.read()?,
                        Some(6) => routing.sent = reader.read()?,
                        _ => {
                            let value = Value::decode(reader)?;
                            rest.insert(&mut reader.budget, key.to_vec(), value)?;
                        }
                    }
                    Ok(true)
                },
                &ActiveVariants::Nothing,
            )?;
            let message = message.ok_or_else(|| Self::NAMES.missing(3))?;
            let reader = reader_of(&mut source);
            reader.element = details.ok_or_else(|| Self::NAMES.missing(4))?;
            let details = reader.restoring_position(|reader| {
                reader.recurse(Recursion::Call, |reader| D::decode_details(&message, reader))
            });
            let (details, rest) = (details.map_err(|error| Self::NAMES.blame(4, error))?, Hash(rest.finish()));
            let Envelope { sender, sender_context, context, trace_level, sent, .. } = routing;
            Ok(Self { sender, sender_context, context, message, details, trace_level, sent, rest, keys: PhantomData })
        })
    }
}

/// How much the receiver is asked to trace.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum TraceLevel {
    /// No tracing.
    #[default]
    None = 0,
    /// Debug messages.
    Debug = 1,
    /// Also dumps of data.
    Dump = 2,
    /// Everything.
    Spam = 3,
}

impl Encode for TraceLevel {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.write(&(*self as i64))
    }
}

impl<'de> Decode<'de> for TraceLevel {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        let number: i64 = reader.read()?;
        let level = [Self::None, Self::Debug, Self::Dump, Self::Spam].into_iter().find(|level| *level as i64 == number);
        level.ok_or_else(|| error!(InvalidValue, "trace level {number} is not 0 to 3").at(reader.element.bytes))
    }
}

//! Enums whose variants say `message`: the name in the envelope selects the variant, and the details are its fields.

use alloc::string::String;

use super::enums::refuse_known;
use crate::error::error;
use crate::error::path::Quoted;
use crate::frozen::Reader;
use crate::named::tagged::variant_named;
use crate::named::{Names, Unknown};
use crate::{Error, Result};

/// The error for such an enum by itself, where nothing holds the name.
#[cold]
pub fn outside_envelope(variants: &Names) -> Error {
    variants
        .blame_record(error!(TypeMismatch, "the message's name selects the variant, so it must be in an `Envelope`"))
}

/// The position of the variant for `message`, where that of any `other` is `known`, the number of the rest.
pub fn select_message(variants: &Names, known: usize, message: &str) -> Result<usize> {
    match variants.unknown {
        Unknown::Keep if variants.lookup(message.as_bytes()).is_none() => Ok(known),
        _ => variant_named(variants, message.as_bytes()).map_err(|error| variants.blame_record(error)),
    }
}

/// Checks that the envelope's `message` selects the variant at this position.
pub fn expect_message(variants: &Names, variant: usize, message: &str) -> Result<()> {
    match variants.lookup(message.as_bytes()) {
        Some(found) if found.position == variant => Ok(()),
        _ => Err(disagrees(message, variants.own[variant].wire)),
    }
}

#[cold]
fn disagrees(message: &str, details: &[u8]) -> Error {
    let (message, details) = (Quoted(message.as_bytes()), Quoted(details));
    error!(Inconsistent, "the envelope is named {message}, but these are the details of {details}")
}

/// The first field of the `other` variant.
#[diagnostic::on_unimplemented(
    message = "`other` keeps the message's name first, so it must hold a `String`, not `{Self}`"
)]
pub trait OtherMessageName: Sized {
    /// The name.
    fn name(&self) -> &str;
    /// Converts the name.
    fn of(name: String) -> Self;

    /// Checks that it is the envelope's `message`, and would read back as the `other` variant.
    fn check(&self, variants: &Names, message: &str) -> Result<()> {
        refuse_known(variants, self.name().as_bytes())?;
        if self.name() == message { Ok(()) } else { Err(disagrees(message, self.name().as_bytes())) }
    }

    /// Copies the envelope's `message`, within the limits.
    fn read(message: &str, reader: &mut Reader<'_>) -> Result<Self> {
        reader.budget.charge(message.len()).map(|()| Self::of(message.into()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + From<String>> OtherMessageName for T {
    fn name(&self) -> &str {
        self.as_ref()
    }

    fn of(name: String) -> Self {
        name.into()
    }
}

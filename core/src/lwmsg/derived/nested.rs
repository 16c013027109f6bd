//! A length or discriminator inside an earlier struct, as in `len = "header.count"`.
//!
//! The derive does not know the nested field's type, so it passes a function that leads to it, which is never called.

use crate::diagnostics::const_error::{ConstError, same_bytes};
use crate::lwmsg::types::pointer::Pointee;
use crate::lwmsg::wire::{Domain, Sibling, WireInteger};

/// The type of a nested field that holds a length or a discriminator.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer, so it cannot hold a length or a discriminator",
    label = "must be an integer",
    note = "in a nested struct the field's own type counts; use an integer, or an enum without data that derives `LwMsg`"
)]
pub trait NestedInteger {
    /// See [`WireInteger::DOMAIN`].
    const DOMAIN: Domain;

    /// See [`WireInteger::sibling`].
    fn sibling(&self, name: &'static str) -> Sibling;
}

#[diagnostic::do_not_recommend]
impl<T: WireInteger> NestedInteger for T {
    const DOMAIN: Domain = <T as WireInteger>::DOMAIN;

    #[inline]
    fn sibling(&self, name: &'static str) -> Sibling {
        WireInteger::sibling(self, name)
    }
}

/// What generated code needs of a nested discriminator.
#[allow(missing_docs)]
pub struct Discriminator<T> {
    pub domain: Domain,
    pub sibling: fn(&T, &'static str) -> Sibling,
}

/// Describes the discriminator that the function leads to. All its uses go through this, so that a mistake is reported once.
#[inline]
pub const fn nested_discriminator<Outer, T: NestedInteger>(_: fn(&Outer) -> &T) -> Discriminator<T> {
    Discriminator { domain: T::DOMAIN, sibling: T::sibling }
}

/// The compile error for a field of the struct `T` that is not on the wire.
pub const fn skipped_in<Outer, T: Pointee>(_: fn(&Outer) -> &T, field: &str) -> ConstError {
    let mut skipped = T::POINTEE_SKIPS;
    while let [name, remaining @ ..] = skipped {
        if same_bytes(name.as_bytes(), field.as_bytes()) {
            return ConstError::new("`")
                .text(field)
                .text("` is skipped, so a decoder would never learn it; remove its `skip`");
        }
        skipped = remaining;
    }
    ConstError::NONE
}

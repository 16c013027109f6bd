//! Which format and byte order a message is written in.

use super::wire::format::Wire;
use super::{ByteOrder, Format};
use crate::error::error;
use crate::limits::depth::Depth;
use crate::{Error, Result};

/// What nested messages inherit.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub wire: Wire,
    /// Whether a message that has a format of its own is converted.
    pub forces_format: bool,
    pub forces_order: Force,
    pub depth: Depth,
}

/// Whether a message that has a byte order of its own is converted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Force {
    No,
    /// To match the field around it, unless it is Haiku's or was given as bytes.
    ToMatch,
    /// Because `Options` asks for it.
    Always,
}

impl Style {
    #[inline]
    pub fn new(format: Option<Format>, order: Option<ByteOrder>, depth: Depth) -> Result<Self> {
        let wire = Wire { format: format.unwrap_or(Format::Dano), order: order.unwrap_or_default() };
        let forces_order = if order.is_some() { Force::Always } else { Force::No };
        Self { wire, forces_format: format.is_some(), forces_order, depth }.of_message(wire)
    }

    /// The style of a nested message that is in `own` now.
    #[inline]
    pub fn of_message(self, own: Wire) -> Result<Self> {
        let format = if self.forces_format { self.wire.format } else { own.format };
        let order = match (format, self.forces_order, self.wire.order) {
            (Format::Haiku, Force::Always, ByteOrder::Big) => return Err(big_endian_haiku()),
            (Format::Haiku, ..) => ByteOrder::Little,
            (_, Force::No, _) => own.order,
            (.., order) => order,
        };
        Ok(Self { wire: Wire { format, order }, ..self })
    }

    /// The style of the messages in a field that was in `own`. A field that changes takes them along.
    pub fn of_field(mut self, own: Wire) -> Self {
        self.forces_format |= own.format != self.wire.format;
        if own.order != self.wire.order {
            self.forces_order = self.forces_order.max(Force::ToMatch);
        }
        self
    }
}

#[cold]
fn big_endian_haiku() -> Error {
    error!(InvalidValue, "a Haiku message is always little-endian; ask for R5 or Dano, or for no byte order")
}

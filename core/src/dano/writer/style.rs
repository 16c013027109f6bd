//! Which format and byte order a message is written in.

use crate::dano::wire::format::WireFormat;
use crate::dano::{ByteOrder, Format};
use crate::error::error;
use crate::limits::depth::Depth;
use crate::{Error, Result};

/// What `Options` asks for. Where it does not ask, `wire` has the default.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub wire: WireFormat,
    pub has_format: bool,
    pub has_order: bool,
}

/// What nested messages inherit.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub wire: WireFormat,
    /// Whether a message that has a format of its own is converted.
    pub forces_format: bool,
    pub forces_order: Convert,
    pub depth: Depth,
}

/// Whether a message that has a byte order of its own is converted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Convert {
    No,
    /// It is converted to match the field around it, unless it is Haiku's or was given as bytes.
    ToMatch,
    /// It is converted because `Options` asks for an order.
    Always,
}

impl Style {
    #[inline]
    pub fn new(request: &Request, depth: Depth) -> Result<Self> {
        /// This is not inlined, so that `wire` is stored whole. Stored in halves, it would stall the next load.
        #[inline(never)]
        fn check(style: Style) -> Result<()> {
            style.of_message(style.wire).map(drop)
        }
        let forces_order = if request.has_order { Convert::Always } else { Convert::No };
        let style = Self { wire: request.wire, forces_format: request.has_format, forces_order, depth };
        if request.has_order {
            check(style)?;
        }
        Ok(style)
    }

    /// The style for a nested message that is now in the format `own`.
    #[inline]
    pub fn of_message(self, own: WireFormat) -> Result<Self> {
        let format = if self.forces_format { self.wire.format } else { own.format };
        let order = match (format, self.forces_order, self.wire.order) {
            (Format::Haiku, Convert::Always, ByteOrder::Big) => return Err(big_endian_haiku()),
            (Format::Haiku, ..) => ByteOrder::Little,
            (_, Convert::No, _) => own.order,
            (.., order) => order,
        };
        Ok(Self { wire: WireFormat { format, order }, ..self })
    }

    /// The style for the messages in a field that is now in `own`. If the field is converted, they are too.
    pub fn of_field(mut self, own: WireFormat) -> Self {
        self.forces_format |= own.format != self.wire.format;
        if own.order != self.wire.order {
            self.forces_order = self.forces_order.max(Convert::ToMatch);
        }
        self
    }
}

#[cold]
fn big_endian_haiku() -> Error {
    error!(InvalidValue, "a Haiku message is always little-endian; ask for R5 or Dano, or for no byte order")
}

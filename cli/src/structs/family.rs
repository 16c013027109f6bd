//! The three derives that `struct` writes types for.

use crate::read::Kind;

/// The formats that one derive serves.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Family {
    #[default]
    Dano,
    GPacket,
    Frozen,
}

impl Family {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Message(_) => Self::Dano,
            Kind::Packet => Self::GPacket,
            Kind::FrozenElement | Kind::FrozenFrame => Self::Frozen,
        }
    }

    /// The library's module, which is also the name of the attribute.
    pub fn module(self) -> &'static str {
        match self {
            Self::Dano => "dano",
            Self::GPacket => "gpacket",
            Self::Frozen => "frozen",
        }
    }

    pub fn derive(self) -> &'static str {
        match self {
            Self::Dano => "DanoMessage",
            Self::GPacket => "GPacketProps",
            Self::Frozen => "Frozen",
        }
    }

    /// The type that holds any value.
    pub fn any_value(self) -> &'static str {
        match self {
            Self::Dano => "dano::Message",
            Self::GPacket => "gpacket::Value",
            Self::Frozen => "frozen::Value",
        }
    }

    /// The type that holds any fields.
    pub fn any_fields(self) -> &'static str {
        match self {
            Self::Dano => "dano::Message",
            Self::GPacket => "gpacket::Props",
            Self::Frozen => "frozen::Hash",
        }
    }
}

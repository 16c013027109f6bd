//! The four formats.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    LwMsg,
    Dano,
    Frozen,
    GPacket,
}

impl Format {
    /// The name of its attribute, and of its module in core.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::LwMsg => "lwmsg",
            Self::Dano => "dano",
            Self::Frozen => "frozen",
            Self::GPacket => "gpacket",
        }
    }

    pub fn derive_name(self) -> &'static str {
        match self {
            Self::LwMsg => "LwMsg",
            Self::Dano => "DanoMessage",
            Self::Frozen => "Frozen",
            Self::GPacket => "GPacketProps",
        }
    }
}

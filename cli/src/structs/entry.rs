//! The printed function `decode`, which depends on how the samples lay in their files.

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
    fn of(kind: Kind) -> Self {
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

#[derive(Default)]
pub struct Entry {
    /// Each kind of sample, once.
    kinds: Vec<Kind>,
    pub follows_icon_prefix: bool,
    pub lies_in_host: bool,
}

impl Entry {
    /// Notes a sample's kind, unless no type could decode it along with the others.
    pub fn admit(&mut self, kind: Kind) -> Result<(), String> {
        match self.kinds.first() {
            Some(&first) if Family::of(first) != Family::of(kind) => {
                return Err(format!("one type cannot decode both a {first} and a {kind}; give one format at a time"));
            }
            _ if !self.kinds.contains(&kind) => self.kinds.push(kind),
            _ => {}
        }
        Ok(())
    }

    pub fn family(&self) -> Family {
        self.kinds.first().copied().map(Family::of).unwrap_or_default()
    }

    /// The function, for the outermost type `root`.
    pub fn function(&self, root: &str) -> String {
        let take = format!("{}::take_from_slice(bytes).map(|(sample, _rest)| sample)", self.family().module());
        let (subject, output, before) = match self.kinds[..] {
            [Kind::Packet] => ("the packet that `bytes` start with", format!("gpacket::Packet<{root}>"), ""),
            [Kind::FrozenFrame] => ("the frame that `bytes` start with", format!("frozen::Frame<{root}>"), ""),
            [Kind::FrozenElement] => ("the element that `bytes` start with", root.into(), ""),
            [kind, _] if kind.is_frozen() => ("the frame or element that `bytes` start with", root.into(), TRY_FRAME),
            _ if self.lies_in_host => ("the first message in `bytes`, wherever it lies", root.into(), SEARCH),
            _ if self.follows_icon_prefix => ("an icon's file, or a message alone", root.into(), SKIP_PREFIX),
            _ => ("the message that `bytes` start with", root.into(), ""),
        };
        format!(
            "/// Decodes {subject}.\npub fn decode(bytes: &[u8]) -> marshalry::Result<{output}> {{\n{before}    {take}\n}}\n"
        )
    }
}

const TRY_FRAME: &str = "    if let Ok((frozen::Frame(sample), _rest)) = frozen::take_from_slice(bytes) {\n        return Ok(sample);\n    }\n";
const SEARCH: &str = "    let bytes = dano::find(bytes).next().map_or(bytes, |(_offset, view)| view.as_bytes());\n";
const SKIP_PREFIX: &str = "    let bytes = bytes.strip_prefix(b\"IMSG\").unwrap_or(bytes);\n";

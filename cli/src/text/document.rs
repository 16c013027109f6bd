//! A whole file as JSON: a version, any prefix, and the messages.

use marshalry::dano::Format;

use super::bytes::{hex, read_hex};
use super::numbers::NumberType;
use super::{frozen, message, packet};
use crate::json::{self, Document, Node, Result, Writer};
use crate::read::{Found, ICON_PREFIX, Kind, Value, is_handshake, without_offset};

/// Users store these texts, so every later release must read this version.
const VERSION: u64 = 1;

/// What an element of `"messages"` is.
#[derive(Clone, Copy)]
enum Entry {
    Message(Format),
    Packet,
    Handshake,
    Frozen,
}

const ENTRIES: [(&str, Entry); 6] = [
    ("haiku", Entry::Message(Format::Haiku)),
    ("r5", Entry::Message(Format::R5)),
    ("dano", Entry::Message(Format::Dano)),
    ("gpacket", Entry::Packet),
    ("handshake", Entry::Handshake),
    ("frozen", Entry::Frozen),
];

/// The text of a file, while its parts are added.
#[derive(Default)]
pub struct TextForm {
    out: Writer,
    has_prefix: bool,
}

impl TextForm {
    /// Notes that the file starts with `IMSG`. It must come before any other part.
    pub fn add_prefix(&mut self) {
        self.has_prefix = true;
    }

    pub fn add_handshake(&mut self, bytes: &[u8]) {
        let out = self.next_entry();
        out.open('{').member("format").put("\"handshake\"");
        out.member("hex").put(format_args!("\"{}\"", hex(bytes))).close('}');
    }

    /// Adds a message, and reads its text back to tell whether that gives the same bytes.
    pub fn add_message(&mut self, found: &Found<'_>) -> std::result::Result<bool, String> {
        let out = self.next_entry();
        let start = out.text.len();
        match &found.value {
            Value::Message(_) => message::write(found.bytes, None, out).map_err(|error| without_offset(&error))?,
            Value::Packet(contents) => packet::write(contents, found.bytes.len(), out),
            Value::Frozen(value) => frozen::write(value, found.kind == Kind::FrozenFrame, out),
        }
        if out.text.len() > json::MAX_LEN - 16 {
            return Err("the text would be over the limit of 4 GiB".into());
        }
        let again = Document::parse(&out.text[start..]).and_then(|document| read_entry(document.root()));
        again.map(|bytes| bytes == found.bytes).map_err(|mistake| mistake.without_position())
    }

    /// The text, once at least one part has been added.
    pub fn finish(mut self) -> String {
        self.out.close(']').close('}').put('\n');
        self.out.text
    }

    fn next_entry(&mut self) -> &mut Writer {
        if self.out.text.is_empty() {
            self.out.open('{').member("version").put(VERSION);
            if self.has_prefix {
                self.out.member("prefix").put("\"IMSG\"");
            }
            self.out.member("messages").open('[');
        }
        self.out.element()
    }
}

/// The file that a text stands for, or an explanation of the text's first mistake.
pub fn read(bytes: &[u8]) -> std::result::Result<Vec<u8>, String> {
    let text = json::decode(bytes).map_err(|(before, mistake)| mistake.in_text(&before))?;
    Document::parse(&text).and_then(|document| read_root(document.root())).map_err(|mistake| mistake.in_text(&text))
}

fn read_root(root: Node<'_>) -> Result<Vec<u8>> {
    if root.member("offset").is_some() {
        return Err(root.mistake("this is from `show --json`, which loses types and order; use `to-json`"));
    }
    // A later version may have other keys, so the version is checked first.
    let version = root.required("version")?;
    if NumberType::Unsigned(8).read(version).ok() != Some(VERSION) {
        return Err(version.expected(format_args!("version {VERSION}, the latest that this marshalry reads")));
    }
    let [_, prefix, _] = root.members(["version", "prefix", "messages"])?;
    let mut file = prefix.map_or(Ok(&[][..]), |prefix| prefix.choice(&[("IMSG", ICON_PREFIX)]))?.to_vec();
    let messages = root.required("messages")?;
    match (messages.elements()?.next(), prefix) {
        (None, _) => return Err(messages.mistake("there is no message")),
        (Some(first), Some(prefix)) if !matches!(entry_of(first)?, Entry::Message(_)) => {
            return Err(prefix.mistake("only BMessages can have a prefix"));
        }
        _ => {}
    }
    messages.elements()?.try_for_each(|entry| read_entry(entry).map(|bytes| file.extend(bytes)))?;
    Ok(file)
}

fn entry_of(node: Node<'_>) -> Result<Entry> {
    node.required("format")?.choice(&ENTRIES)
}

fn read_entry(node: Node<'_>) -> Result<Vec<u8>> {
    match entry_of(node)? {
        Entry::Message(format) => {
            // A nested message that was given as hex has not been checked yet.
            let bytes = message::read(node, None)?;
            Kind::Message(format).decode(&bytes).map_err(|error| node.mistake(without_offset(&error)))?;
            Ok(bytes)
        }
        Entry::Packet => packet::read(node),
        Entry::Handshake => match node.members(["format", "hex"]).and_then(|_| read_hex(node.required("hex")?))? {
            bytes if is_handshake(&bytes) => Ok(bytes),
            _ => Err(node.mistake("this is neither one packet of a link's handshake, nor the port mapper's text")),
        },
        Entry::Frozen => frozen::read(node),
    }
}

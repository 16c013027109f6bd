//! A message as one line of JSON.

use std::io::{self, Write};
use std::path::Path;

use serde::ser::{SerializeMap, Serializer as _};
use serde_json::ser::{Formatter, Serializer};

use crate::read::{Found, Value};
use crate::terminal::needs_escape;

/// `file` is given where the lines of several files must be told apart.
pub fn write_line(out: &mut impl Write, found: &Found<'_>, file: Option<&Path>) -> io::Result<()> {
    let mut serializer = Serializer::with_formatter(&mut *out, SafeForTerminals);
    let mut line = serializer.serialize_map(None)?;
    line.serialize_entry("offset", &found.offset)?;
    line.serialize_entry("format", found.kind.json_name())?;
    match &found.value {
        Value::Message(message) => line.serialize_entry("value", message)?,
        Value::Frozen(value) => line.serialize_entry("value", value)?,
        Value::Packet(packet) => {
            line.serialize_entry("value", &packet.props)?;
            line.serialize_entry("packet_type", &packet.packet_type)?;
            line.serialize_entry("timestamp", &packet.timestamp)?;
            line.serialize_entry("sequence", &packet.sequence)?;
            line.serialize_entry("flags", &packet.flags.bits())?;
            line.serialize_entry("payload_len", &packet.payload.len())?;
        }
    }
    if let Some(file) = file {
        line.serialize_entry("file", &file.to_string_lossy())?;
    }
    line.end()?;
    out.write_all(b"\n")
}

/// JSON itself escapes only what is below a space, and lets through such controls as U+009B and U+202E.
struct SafeForTerminals;

impl Formatter for SafeForTerminals {
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        let mut written = 0;
        for (start, character) in text.match_indices(needs_escape) {
            out.write_all(&text.as_bytes()[written..start])?;
            character.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))?;
            written = start + character.len();
        }
        out.write_all(&text.as_bytes()[written..])
    }
}

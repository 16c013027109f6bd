//! A message as one line of JSON.

use std::io::{self, Write};
use std::path::Path;

use serde::ser::{SerializeMap, Serializer as _};
use serde_json::ser::Serializer;

use super::writer::SafeForTerminals;
use crate::read::{Found, Value};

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

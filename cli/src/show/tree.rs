//! A message as text. The library escapes every name and text that it prints.

use std::io::{self, Write};

use marshalry::__command::{Blob, Detail, Tree};
use marshalry::dano::Message;
use marshalry::gpacket::{Dialect, Packet, Props};

use super::packet_types;
use crate::read::Value;

pub fn write(out: &mut impl Write, value: &Value<'_>, detail: Detail) -> io::Result<()> {
    match value {
        Value::Message(message) => write_message(out, message, detail),
        Value::Packet(packet) => write_packet(out, packet, detail),
        Value::Frozen(value) => writeln!(out, "{}", Tree(value, detail)),
    }
}

fn write_message(out: &mut impl Write, message: &Message, detail: Detail) -> io::Result<()> {
    writeln!(out, "byte order: {:?}", message.byte_order())?;
    for section in message.sections() {
        writeln!(out, "section {}: {}", section.code, bytes(&section.body, detail))?;
    }
    writeln!(out, "{}", Tree(message, detail))
}

fn write_packet(out: &mut impl Write, packet: &Packet<Props, &[u8]>, detail: Detail) -> io::Result<()> {
    let Packet { dialect, packet_type, timestamp, sequence, flags, props, payload } = packet;
    let name = packet_types::name(*packet_type).filter(|_| *dialect == Dialect::OpenMq);
    let name = name.map(|name| format!(" ({name})")).unwrap_or_default();
    writeln!(out, "dialect: {dialect:?}\ntype: {packet_type}{name}\ntimestamp: {timestamp}\nsequence: {sequence}")?;
    writeln!(out, "flags: {flags:?}\npayload: {}\n{}", bytes(payload, detail), Tree(props, detail))
}

/// The bytes if all is to be shown, and else only their number.
fn bytes(bytes: &[u8], detail: Detail) -> String {
    if detail == Detail::Full && !bytes.is_empty() {
        Tree(Blob(bytes), detail).to_string()
    } else {
        format!("{} bytes", bytes.len())
    }
}

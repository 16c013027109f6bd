//! Reads the messages of a protocol.

use std::collections::HashMap;

use super::directive::call;
use super::link::Linker;
use super::model::Message;
use crate::from_c::c::{Initializer, is_null, spelling, split};

pub fn messages(linker: &mut Linker<'_>, Initializer { name, place, tokens, .. }: &Initializer) -> Vec<Message> {
    let (report, mut messages, mut positions) = (linker.report, Vec::new(), HashMap::new());
    for entry in split(tokens).into_iter().filter(|entry| !entry.is_empty()) {
        let (first, here) = (&entry[0], entry[0].place);
        let arguments = match (call(entry), entry) {
            _ if first.is("LWMSG_PROTOCOL_END") => return messages,
            (Some((_, arguments)), _) if first.is("LWMSG_MESSAGE") => arguments,
            (_, [open, inside @ .., _]) if open.is("{") => split(inside),
            _ => Vec::new(),
        };
        let [tag, payload, ..] = arguments[..] else {
            let advice = "if that is a macro, give the folder of its header with -I";
            report.error(
                here,
                format_args!("expected `LWMSG_MESSAGE(tag, table)`, found `{}`; {advice}", spelling(entry)),
            );
            continue;
        };
        let payload = if is_null(payload) { None } else { linker.table(payload, here) };
        let Some(tag) = linker.constant(tag, first) else { continue };
        match tag.value {
            -1 => return messages,
            0..=0x7fff => {}
            other => {
                report.error(here, format_args!("the tag {other} is outside the 0 to 32767 that a message can have"))
            }
        }
        let position = *positions.entry(tag.value).or_insert(messages.len());
        let message = Message { tag, payload, place: here };
        match messages.get_mut(position) {
            None => messages.push(message),
            Some(earlier) => {
                let (tag, line) = (message.tag.value, std::mem::replace(earlier, message).place.line);
                report.warn(
                    here,
                    format_args!("line {line} has the tag {tag} too; as in C, this entry replaces that one"),
                );
            }
        }
    }
    report.warn(*place, format_args!("`{name}` lacks its `LWMSG_PROTOCOL_END`, so C reads past it"));
    messages
}

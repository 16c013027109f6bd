//! Walks the tree of keys.

use std::io::Write;
use std::path::Path;

use marshalry::lwmsg::{Connection, Handle};

use crate::protocol::*;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const TEXT: u32 = 1;
const NUMBER: u32 = 4;
const TEXT_LIST: u32 = 7;

/// Deeper than any real registry, and too shallow to overflow the stack.
const MAX_DEPTH: usize = 512;

pub fn run(socket: &Path, output: &mut impl Write) -> Result<()> {
    // The daemon never calls its clients, so this end needs no protocol of its own.
    let mut daemon = Connection::<()>::connect(socket)?;
    let RootNames(roots) = daemon.request(&ListRoots)??;
    for root in roots.into_iter().flatten().flatten() {
        list_key(&mut daemon, None, &[&root], output)?;
    }
    Ok(daemon.shutdown()?)
}

/// Lists the key with the last name of `path`, and all below it.
fn list_key(
    daemon: &mut Connection<()>,
    parent: Option<Handle<Key>>,
    path: &[&str],
    output: &mut impl Write,
) -> Result<()> {
    if path.len() > MAX_DEPTH {
        return Err(format!("keys are nested more than {MAX_DEPTH} deep").into());
    }
    writeln!(output, "[{}]", path.join("\\"))?;
    // The outer `Result` is the connection's, and the inner one the daemon's.
    let key = match daemon.request(&OpenKey { parent, name: path.last().copied(), access: READ_ACCESS })? {
        Ok(KeyOpened(key)) => key,
        Err(failure) => return Ok(writeln!(output, "; {failure}")?),
    };
    let sizes = daemon.request(&Describe { key, class_room: None })??;

    // A name's room includes its terminator.
    let (name_room, data_room) = (sizes.longest_value_name.saturating_add(1), sizes.longest_value);
    for index in 0..sizes.values {
        let Some(value) = entry(daemon.request(&ValueAt { key, index, name_room, data_room })?)? else { break };
        let data = describe(value.kind, &value.data.unwrap_or_default());
        writeln!(output, "{:?} = {data}", value.name.unwrap_or_default())?;
    }
    let name_room = sizes.longest_sub_key.saturating_add(1);
    for index in 0..sizes.sub_keys {
        let Some(sub_key) = entry(daemon.request(&SubKeyAt { key, index, name_room, class_room: 0 })?)? else { break };
        list_key(daemon, Some(key), &[path, &[&sub_key.name.unwrap_or_default()]].concat(), output)?;
    }

    daemon.request(&CloseKey(key))??;
    Ok(daemon.handles_mut().release(key)?)
}

/// Another client may have deleted some since they were counted.
fn entry<T>(reply: std::result::Result<T, Failure>) -> Result<Option<T>> {
    match reply {
        Err(Failure(Failure::NO_MORE_ENTRIES)) => Ok(None),
        reply => Ok(Some(reply?)),
    }
}

fn describe(kind: u32, data: &[u8]) -> String {
    let units: Vec<_> = data.as_chunks().0.iter().copied().map(u16::from_ne_bytes).collect();
    let text = String::from_utf16(&units).ok().filter(|_| data.len().is_multiple_of(2));
    match (kind, text.as_deref().map(|text| text.trim_end_matches('\0')), data.try_into()) {
        (TEXT, Some(text), _) => format!("{text:?}"),
        (TEXT_LIST, Some(texts), _) => format!("{:?}", Vec::from_iter(texts.split_terminator('\0'))),
        (NUMBER, _, Ok(number)) => u32::from_ne_bytes(number).to_string(),
        _ => format!("kind {kind}: {data:02x?}"),
    }
}

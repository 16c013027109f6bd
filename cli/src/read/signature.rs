//! What the first bytes say that something is. They are all that counts, so a damaged message is still recognised.

use marshalry::dano::Format;
use marshalry::{ErrorKind, frozen};

use super::input::Input;
use super::message::Kind;
use crate::failure::Result;

/// What an Icon-O-Matic document has before its message.
pub const ICON_PREFIX: &[u8] = b"IMSG";
pub const ZIP: &[u8] = b"PK\x03\x04";

/// Enough to tell the formats apart, and no more than a GPacket or a BMessage has, so that none waits for the next.
pub const HEAD_LEN: usize = 16;

const PACKET_MAGIC: u32 = 0x7fff_e3c2;
const PACKET_VERSION: u32 = 350;

const INTEGER: u8 = frozen::Kind::Integer as u8;
const DOUBLE: u8 = frozen::Kind::Double as u8;
const STRING: u8 = frozen::Kind::String as u8;
const ARRAY: u8 = frozen::Kind::Array as u8;
const HASH: u8 = frozen::Kind::Hash as u8;

/// The kind of message that `head` starts, where that can hardly be chance.
pub fn kind(head: &[u8]) -> Option<Kind> {
    let head = &head[..head.len().min(HEAD_LEN)];
    match Format::of(head) {
        // Every header has a byte that is not text, unless it is cut short.
        Some(format) if !(head.len() > 8 && is_text(head)) => Some(Kind::Message(format)),
        _ if [0, 8].iter().any(|&at| word(head, at) == Some(PACKET_MAGIC)) => Some(Kind::Packet),
        _ if matches!(head, [_, _, _, 0 | 1, _, _, _, HASH, ..]) && is_frame(head) => Some(Kind::FrozenFrame),
        _ => is_telling_element(head).then_some(Kind::FrozenElement),
    }
}

/// Like [`kind`], but it reads ahead to judge a Frozen element that says little, as many other files start like one.
pub fn first_kind(input: &mut Input<'_>) -> Result<Option<Kind>> {
    const CONVINCING_RUN: usize = 4;
    let head = input.peek(HEAD_LEN)?;
    if kind(head).is_some() || head.starts_with(ZIP) || is_capture(head) {
        return Ok(kind(head));
    }
    let mut next = 0;
    for _ in 0..CONVINCING_RUN {
        match input.peek(next + HEAD_LEN)?.get(next..) {
            Some(head) if next > 0 && (head.is_empty() || kind(head).is_some_and(Kind::is_frozen)) => break,
            head => match head.and_then(element_len) {
                Some(len) => next += len,
                None => return Ok(None),
            },
        }
    }
    Ok(Some(Kind::FrozenElement))
}

/// The size that a GPacket states, if `head` has a packet's magic and version.
pub fn packet_len(head: &[u8]) -> Option<usize> {
    let has_version = |at: usize| word(head, at).is_some_and(|word| word >> 16 == PACKET_VERSION);
    let size = match [0, 8].map(|at| word(head, at) == Some(PACKET_MAGIC)) {
        [true, _] if has_version(4) => word(head, 8),
        [_, true] if has_version(0) => word(head, 4),
        _ => None,
    };
    size.map(|size| size as usize)
}

/// Whether `head` starts a pcap or pcapng file.
pub fn is_capture(head: &[u8]) -> bool {
    let is_magic = |word: u32| matches!(word, 0xa1b2_c3d4 | 0xa1b2_3c4d | 0x0a0d_0d0a);
    word(head, 0).is_some_and(|word| is_magic(word) || is_magic(word.swap_bytes()))
}

/// The length of a packet in the older format with which a broker's link starts.
pub fn handshake_len(head: &[u8]) -> Option<usize> {
    let [0, 100, 0, 3 | 4, _, _, _, _, 0, 0, 0, 0, 0, 0, 0, 0, ..] = head else { return None };
    word(head, 4).filter(|len| (16..=1 << 16).contains(len)).map(|len| len as usize)
}

/// The length of a port mapper's query or answer, if a link follows it.
pub fn port_mapper_len(input: &mut Input<'_>) -> Result<Option<usize>> {
    const LONGEST: usize = 8192;
    if !starts_like_port_mapper(input.window()) {
        return Ok(None);
    }
    let bytes = input.peek(LONGEST)?;
    let len = bytes.iter().take(LONGEST).take_while(|&&byte| is_text(&[byte])).count();
    Ok(handshake_len(&bytes[len..]).map(|_| len))
}

fn starts_like_port_mapper(bytes: &[u8]) -> bool {
    matches!(bytes, [b'1', b'0', b'1', b'\n' | b'\r' | b' ', ..])
}

/// Whether `bytes` are one part of what a link has before its GPackets.
pub fn is_handshake(bytes: &[u8]) -> bool {
    handshake_len(bytes) == Some(bytes.len()) || starts_like_port_mapper(bytes) && is_text(bytes)
}

/// The format of the BMessage whose header `bytes` start with.
///
/// A magic is not enough in the midst of a file: a program that reads messages has one in its code.
pub fn whole_header(bytes: &[u8]) -> Option<Format> {
    let format = Format::of(bytes)?;
    let is_sound = match format {
        // The checksum, of a header without delivery data.
        Format::R5 => {
            let sum = word(bytes, 8)?.wrapping_add(word(bytes, 12)?).wrapping_add((*bytes.get(16)?).into());
            word(bytes, 4)? == if bytes[0] == b'F' { sum } else { sum.swap_bytes() }
        }
        // The size of the hash table.
        Format::Haiku => bytes.get(44..48)? == 5_u32.to_le_bytes(),
        // The first section: the offset table, or the index of an empty message.
        _ => matches!(bytes.get(16..20)?, b"STof" | b"foTS" | b"DXIn" | b"nIXD"),
    };
    is_sound.then_some(format)
}

/// Whether `rest`, the end of a file, stops within what would be a BMessage's magic.
pub fn is_cut_magic(rest: &[u8]) -> bool {
    rest.len() < 4 && [b"2BOF", b"1BOF", b"FOB1", b"HMF1"].iter().any(|magic| magic.starts_with(rest))
}

fn word(bytes: &[u8], at: usize) -> Option<u32> {
    bytes.get(at..)?.first_chunk().copied().map(u32::from_be_bytes)
}

fn is_text(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| !byte.is_ascii_control() || byte.is_ascii_whitespace())
}

/// With header and padding, if the header is one that Frozen allows.
fn element_len(head: &[u8]) -> Option<usize> {
    let header: &[u8; 4] = head.first_chunk()?;
    let error = frozen::from_slice::<frozen::Raw<'_>>(header).err();
    let len = u32::from_le_bytes(*header) as usize & 0xff_ffff;
    error.is_none_or(|error| error.kind() == ErrorKind::UnexpectedEnd).then_some(4 + len.next_multiple_of(4))
}

fn is_frame(head: &[u8]) -> bool {
    let lengths_agree = element_len(&head[4..]) == word(head, 0).map(|len| len.swap_bytes() as usize);
    // With a last byte of 1 the length could also be an UNDEF, which a HASH follows.
    lengths_agree || head[3] == 0 && word(head, 0) != Some(0) && is_telling_element(&head[4..])
}

fn is_telling_element(head: &[u8]) -> bool {
    let Some(len) = element_len(head) else { return false };
    let (body, first_child) = (&head[4..len.min(head.len())], head.get(8..).unwrap_or_default());
    match head[3] {
        INTEGER | DOUBLE => true,
        STRING => len < 1 << 16 && !body.is_empty() && is_text(&body[..body.len().min(head[0].into()).max(1)]),
        ARRAY | HASH if len == 8 => true,
        ARRAY | HASH => element_len(first_child)
            .is_some_and(|child| child <= len - 8 && (head[3] == ARRAY || first_child[3] == STRING)),
        _ => false,
    }
}

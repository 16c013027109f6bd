//! Finds the next GPacket where a capture has lost some bytes.

use marshalry::ErrorKind;

use super::input::Input;
use super::message::Kind;
use super::signature::{self, HEAD_LEN};
use crate::failure::Result;

/// The gaps of one file.
#[derive(Default)]
pub struct Gaps {
    count: usize,
    len: u64,
    /// Where the first one is, and what was wrong there.
    first: Option<(u64, String)>,
    /// How many bytes of false starts have been decoded.
    wasted: u64,
}

impl Gaps {
    /// Moves to the next sound packet, and returns how many bytes that passed over. `None` means that there is none.
    pub fn skip(&mut self, input: &mut Input<'_>, problem: &str) -> Result<Option<u64>> {
        let start = input.offset();
        input.consume(input.window().len().min(1));
        while let Some(len) = next_header(input)? {
            let fault = match Kind::Packet.decode(input.peek(len)?).map(drop) {
                Ok(()) => {
                    let len = input.offset() - start;
                    self.first.get_or_insert_with(|| (start, problem.into()));
                    (self.count, self.len) = (self.count + 1, self.len + len);
                    return Ok(Some(len));
                }
                Err(_) if input.window().len() < len => 0,
                Err(error) => error.offset().unwrap_or(0),
            };
            // A cut packet has sound ones inside. But false starts inside each other could take quadratic time.
            self.wasted += fault as u64;
            input.consume(if self.is_costly(input) { fault.clamp(1, input.window().len()) } else { 1 });
        }
        Ok(None)
    }

    /// Whether the next packet has lost bytes: no packet follows it, and one starts inside it that ends after it.
    pub fn is_cut(&mut self, input: &mut Input<'_>) -> Result<bool> {
        let Some(len) = signature::packet_len(input.window()).filter(|_| !self.is_costly(input)) else {
            return Ok(false);
        };
        let window = input.peek_without_waiting(len.saturating_add(HEAD_LEN))?;
        if window.len() <= len || signature::packet_len(&window[len..]).is_some() {
            return Ok(false);
        }
        self.wasted += len as u64;
        Ok((1..len).any(|at| signature::packet_len(&window[at..]).is_some_and(|inner| inner > len - at)))
    }

    fn is_costly(&self, input: &Input<'_>) -> bool {
        self.wasted > 4 * input.offset() + (1 << 20)
    }

    /// What to say of the gaps, if there were any.
    pub fn summary(&self) -> Option<String> {
        let (offset, problem) = self.first.as_ref()?;
        let place = match self.count {
            1 => format!("from byte {offset} to the next GPacket"),
            count => format!("in {count} gaps between GPackets, the first at byte {offset}"),
        };
        Some(format!("passed over {} byte{} {place}: {problem}", self.len, if self.len == 1 { "" } else { "s" }))
    }
}

/// Moves to the next header of a packet, and returns the size that it states.
fn next_header(input: &mut Input<'_>) -> Result<Option<usize>> {
    loop {
        let window = input.peek(HEAD_LEN)?;
        if window.len() < HEAD_LEN {
            return Ok(None);
        }
        let found = first_header(window);
        let passed = found.map_or(window.len() - (HEAD_LEN - 1), |(at, _)| at);
        input.consume(passed);
        if let Some((_, len)) = found {
            return Ok(Some(len));
        }
    }
}

/// Whether `bytes` only look like Frozen data at first: they have a packet's header, and their elements break off.
pub fn only_resembles_frozen(bytes: &[u8]) -> bool {
    if first_header(bytes).is_none() {
        return false;
    }
    let mut next = 0;
    while next < bytes.len() {
        match signature::kind(&bytes[next..]).unwrap_or(Kind::FrozenElement).decode(&bytes[next..]) {
            Ok((_, element)) => next += element.len(),
            Err(error) => return error.kind() != ErrorKind::UnexpectedEnd,
        }
    }
    false
}

/// Where the first header of a packet is, and the size that it states.
fn first_header(bytes: &[u8]) -> Option<(usize, usize)> {
    bytes.windows(HEAD_LEN).enumerate().find_map(|(at, head)| Some((at, signature::packet_len(head)?)))
}

//! Finds messages anywhere in a file, without knowing what kind of file it is.

use alloc::vec::Vec;

use crate::Limits;
use crate::dano::untyped::view::View;
use crate::dano::wire::parts::{Part, Walker};
use crate::dano::wire::read::message_len;
use crate::dano::{Code, Format};
use crate::limits::depth::Depth;

/// Each outermost whole message in `bytes`, of any format, with its offset.
///
/// Most real messages lie inside another file: after `IMSG` in an icon, or among resources or code. One counts
/// if it is sound at every depth; of a damaged one, the sound messages inside are found. Compressed data is not
/// searched.
///
/// It takes linear time on any input. For that, a message can be missed where false starts lead through its
/// own fields again and again, as only a file made for the purpose has them.
///
/// ```
/// use marshalry::dano::{self, Format, Message, Options};
///
/// let icon = [b"IMSG", &Options::new().format(Format::Haiku).to_vec(&Message::new(b"icon"))?[..]].concat();
/// let (offset, view) = dano::find(&icon).next().unwrap();
/// assert_eq!((offset, view.format()), (4, Format::Haiku));
/// # Ok::<(), marshalry::Error>(())
/// ```
pub fn find(bytes: &[u8]) -> impl Iterator<Item = (usize, View<'_>)> {
    let mut search = Search { bytes, next: 0, free_steps: bytes.len(), visited: Vec::new() };
    core::iter::from_fn(move || search.next_message()).fuse()
}

struct Search<'a> {
    bytes: &'a [u8],
    next: usize,
    /// How many steps may go anywhere. After these, no step may be taken twice at the same byte.
    free_steps: usize,
    /// A bit for each byte that a step was taken at, once the free steps are spent.
    visited: Vec<u8>,
}

impl<'a> Search<'a> {
    fn next_message(&mut self) -> Option<(usize, View<'a>)> {
        loop {
            let start = self.next + self.bytes[self.next..].windows(4).position(|magic| Format::of(magic).is_some())?;
            let candidate = message_len(&self.bytes[start..]).ok().and_then(|len| self.bytes[start..].get(..len));
            let view = candidate.and_then(|message| {
                self.check(message, Depth::new(&Limits::new())).and_then(|()| View::new(message).ok())
            });
            self.next = start + view.map_or(1, |view| view.as_bytes().len());
            if let Some(view) = view {
                return Some((start, view));
            }
        }
    }

    fn check(&mut self, message: &'a [u8], depth: Depth) -> Option<()> {
        let (mut walker, depth) = (Walker::open(message).ok()?, depth.deeper().ok()?);
        loop {
            let here = walker.remaining;
            match walker.next_part().ok()? {
                Part::End => return Some(()),
                Part::Other => self.step(here)?,
                Part::Field { name, items } => {
                    self.step(here)?;
                    name.chunks(64).skip(1).try_for_each(|piece| self.step(piece))?;
                    walker.wire.format.check_name(name).ok()?;
                    let mut each = items.iter();
                    for index in (0..items.count).take_while(|_| !items.is_fixed || items.code == Code::MSGG) {
                        let item = each.try_next().ok()?;
                        // Dano's items can be empty and so all start at one byte; their endpoints stand apart.
                        self.step(items.ends.map_or(item, |ends| &ends[index]))?;
                        if items.code == Code::MSGG {
                            self.check(item, depth)?;
                        }
                    }
                }
            }
        }
    }

    /// Accounts for a bounded amount of work on the bytes that `here` starts with.
    fn step(&mut self, here: &[u8]) -> Option<()> {
        if let Some(left) = self.free_steps.checked_sub(1) {
            self.free_steps = left;
            return Some(());
        }
        self.visited.resize(self.bytes.len() / 8 + 1, 0);
        let offset = here.as_ptr().addr() - self.bytes.as_ptr().addr();
        let (bits, bit) = (&mut self.visited[offset / 8], 1 << (offset % 8));
        (*bits & bit == 0).then(|| *bits |= bit)
    }
}

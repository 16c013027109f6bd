//! Random text of the kinds that users have.

use fastrand::Rng;

/// How many values an operation goes round. The best branch predictors learn much of even so many.
pub const POOL: usize = 2048;

#[derive(Clone, Copy)]
pub struct Kind {
    pub name: &'static str,
    max_len: usize,
    character: fn(&mut Rng) -> char,
}

pub const KINDS: [Kind; 4] = [
    Kind { name: "ascii", max_len: 200, character: Rng::alphanumeric },
    Kind { name: "accented", max_len: 200, character: now_and_then_accented },
    Kind {
        name: "cjk",
        max_len: 200,
        character: |rng| if rng.u8(..8) == 0 { '/' } else { rng.char('\u{4e00}'..='\u{9fff}') },
    },
    NAMES,
];

pub const NAMES: Kind = Kind { name: "names", max_len: 30, character: now_and_then_accented };
/// Flags, units and the like, which stand among longer text.
pub const TINY: Kind = Kind { name: "tiny", max_len: 6, character: Rng::alphanumeric };

fn now_and_then_accented(rng: &mut Rng) -> char {
    if rng.u8(..20) == 0 { rng.char('\u{e0}'..='\u{fc}') } else { rng.alphanumeric() }
}

impl Kind {
    /// Of up to `max_len` bytes, each length as likely as another.
    pub fn text(self, rng: &mut Rng) -> String {
        let (len, mut text) = (rng.usize(..=self.max_len), String::new());
        loop {
            match (self.character)(rng) {
                character if text.len() + character.len_utf8() <= len => text.push(character),
                _ => return text,
            }
        }
    }
}

pub fn pool<T>(len: usize, mut make: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    (0..len).map(|_| make(&mut rng)).collect()
}

//! The text of a compile-time error, put together during constant evaluation.

/// A layout mistake, or none. Generated code panics with its text at the offending token.
#[derive(Clone, Copy)]
pub struct ConstError {
    bytes: [u8; 512],
    len: usize,
}

impl ConstError {
    /// No mistake.
    pub const NONE: Self = Self { bytes: [0; 512], len: 0 };

    pub(crate) const fn new(text: &str) -> Self {
        Self::NONE.text(text)
    }

    pub(crate) const fn text(self, text: &str) -> Self {
        self.bytes(text.as_bytes())
    }

    pub(crate) const fn bytes(mut self, mut bytes: &[u8]) -> Self {
        while let ([byte, remaining @ ..], true) = (bytes, self.len < self.bytes.len()) {
            self.bytes[self.len] = *byte;
            self.len += 1;
            bytes = remaining;
        }
        self
    }

    pub(crate) const fn number(self, number: i128) -> Self {
        let sign = if number < 0 { self.text("-") } else { self };
        sign.digits(number.unsigned_abs())
    }

    const fn digits(self, number: u128) -> Self {
        let leading = if number >= 10 { self.digits(number / 10) } else { self };
        leading.bytes(&[b'0' + (number % 10) as u8])
    }

    /// The text, if there is a mistake.
    pub const fn found(&self) -> Option<&str> {
        let bytes = self.bytes.split_at(self.len).0;
        let valid = match core::str::from_utf8(bytes) {
            Ok(_) => bytes,
            Err(fault) => bytes.split_at(fault.valid_up_to()).0,
        };
        match core::str::from_utf8(valid) {
            Ok(text) if !text.is_empty() => Some(text),
            _ => None,
        }
    }
}

/// A variant's name, and the number that selects it.
pub type Tag = (&'static str, i128);

/// Finds whether `tags[index]` repeats an earlier one; `attribute` is what they are called.
pub const fn repeated_tag(attribute: &str, tags: &[Tag], index: usize) -> ConstError {
    let (variant, tag) = tags[index];
    let mut earlier = 0;
    while earlier < index {
        if tags[earlier].1 == tag {
            let error = ConstError::new("`").text(variant).text("` has the same `").text(attribute);
            let error = error.text("` as `").text(tags[earlier].0);
            return error.text("`, so a decoder could not tell them apart; give each its own");
        }
        earlier += 1;
    }
    ConstError::NONE
}

/// `==` for byte slices, which is not `const`.
pub(crate) const fn same_bytes(one: &[u8], other: &[u8]) -> bool {
    let (mut same, mut index) = (one.len() == other.len(), 0);
    while same && index < one.len() {
        same = one[index] == other[index];
        index += 1;
    }
    same
}

//! What the fuzz targets run. Each function panics if a law is broken.

use std::path::Path;

use crate::read::{self, Event};
use crate::text::document::{self, TextForm};

/// Reads `text` as `from-json` does. What that writes must have a text again.
pub fn json(text: &[u8]) {
    if let Ok(file) = document::read(text) {
        text_form(&file);
    }
}

/// Every sound message in `file` must have a text that reads back.
pub fn text_form(file: &[u8]) {
    let _ = read::scan_bytes(Path::new("input"), file, None, &mut |event| {
        if let Event::Message(found) = event {
            TextForm::default().add_message(&found).expect("a sound message has a text");
        }
        Ok(())
    });
}

/// Reads `text` as `from-c` does, and returns any Rust source that it gives.
pub fn c_source(text: &[u8]) -> Option<String> {
    crate::from_c::convert_text(text)
}

//! Lines of Rust source, broken where rustfmt breaks them by default.

use std::fmt::Display;

const MAX_WIDTH: usize = 100;
/// How wide the arguments of a call, and those of an attribute, may be on one line.
const CALL_WIDTH: usize = 60;
const ATTRIBUTE_WIDTH: usize = 70;

#[derive(Default)]
pub struct Lines {
    pub text: String,
    level: usize,
    wants_blank: bool,
}

impl Lines {
    pub fn line(&mut self, line: impl Display) -> &mut Self {
        let blank = if std::mem::take(&mut self.wants_blank) && !self.text.ends_with("{\n") { "\n" } else { "" };
        self.text += &format!("{blank}{}{line}\n", "    ".repeat(self.level));
        self
    }

    /// Puts an empty line before the next, unless that starts or ends a block.
    pub fn blank(&mut self) -> &mut Self {
        self.wants_blank = true;
        self
    }

    pub fn docs(&mut self, docs: &[String]) -> &mut Self {
        docs.iter().for_each(|doc| _ = self.line(format_args!("/// {doc}")));
        self
    }

    pub fn block(&mut self, head: impl Display, body: impl FnOnce(&mut Self)) {
        match self.fits(&format!("{head} {{")) {
            true => self.line(format_args!("{head} {{")),
            false => self.line(head).line("{"),
        };
        let start = self.text.len();
        self.indented(body);
        if self.text.len() == start {
            self.text.insert(start - 1, '}');
        } else {
            self.line("}");
        }
    }

    /// `head rest`, or `rest` on the next line.
    pub fn after(&mut self, head: &str, rest: &str) {
        match format!("{head} {rest}") {
            whole if self.fits(&whole) => drop(self.line(whole)),
            _ => self.line(head).indented(|out| _ = out.line(rest)),
        }
    }

    pub fn call(&mut self, callee: &str, arguments: &[String], end: &str) {
        self.list(&format!("{callee}("), arguments, CALL_WIDTH, &format!("){end}"), !callee.ends_with('!'));
    }

    /// `#[name(keys)]`, or nothing without keys.
    pub fn attribute(&mut self, name: &str, keys: &[String]) {
        if !keys.is_empty() {
            self.list(&format!("#[{name}("), keys, ATTRIBUTE_WIDTH, ")]", false);
        }
    }

    /// A tuple struct or variant of one field.
    pub fn tuple(&mut self, head: &str, keys: &[String], field: &str, end: &str) {
        let keys_inline = keys.join(", ");
        let inline = if keys.is_empty() { field.into() } else { format!("#[lwmsg({keys_inline})] {field}") };
        let (whole, is_short) =
            (format!("{head}({inline}){end}"), keys.len() < 2 || keys_inline.len() <= ATTRIBUTE_WIDTH);
        if is_short && self.fits(&whole) {
            self.line(whole);
            return;
        }
        self.line(format_args!("{head}(")).indented(|out| {
            if is_short && out.fits(&format!("{inline},")) {
                out.line(format_args!("{inline},"));
            } else {
                out.attribute("lwmsg", keys);
                out.line(format_args!("{field},"));
            }
        });
        self.line(format_args!("){end}"));
    }

    /// Writes the parts on one line if they are short enough, and else each on its own.
    fn list(&mut self, open: &str, parts: &[String], width: usize, close: &str, has_last_comma: bool) {
        let joined = parts.join(", ");
        let whole = format!("{open}{joined}{close}");
        if (parts.len() == 1 || joined.len() <= width) && self.fits(&whole) {
            self.line(whole);
            return;
        }
        self.line(open).indented(|out| {
            for (position, part) in parts.iter().enumerate() {
                out.line(format_args!("{part}{}", if has_last_comma || position + 1 < parts.len() { "," } else { "" }));
            }
        });
        self.line(close);
    }

    fn indented(&mut self, body: impl FnOnce(&mut Self)) {
        self.level += 1;
        body(self);
        (self.level, self.wants_blank) = (self.level - 1, false);
    }

    fn fits(&self, line: &str) -> bool {
        4 * self.level + line.len() <= MAX_WIDTH
    }
}

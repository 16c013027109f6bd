//! Stage three: the mistakes that can be seen in one type's tokens, one function for each rule.
//!
//! Rules that need to know a type or a constant are traits and const assertions in core.

mod conflicts;
mod enums;
mod lwmsg;
mod named;

use std::fmt::Display;

use quote::ToTokens;

use crate::format::Format;
use crate::model::{Body, Container};
use crate::parse::Attrs;
use crate::report::Report;

pub fn check(container: &Container, report: &Report) {
    let checker = Checker { container, report };
    checker.shape_is_supported();
    checker.attributes_agree();
    checker.enums();
    match container.format {
        Format::LwMsg => checker.lwmsg(),
        Format::Dano | Format::Frozen | Format::GPacket => checker.named(),
    }
}

struct Checker<'a> {
    container: &'a Container,
    report: &'a Report,
}

impl Checker<'_> {
    /// Reports a mistake, and makes a stub of the part that has these attributes.
    fn refuse(&self, part: &Attrs, at: impl ToTokens, message: impl Display) {
        part.broken.set(true);
        self.report.error(at, message);
    }

    fn shape_is_supported(&self) {
        let derive = self.container.format.derive_name();
        match &self.container.body {
            Body::Unsupported(_, Some(keyword)) => {
                let advice = match self.container.format {
                    Format::LwMsg => "an enum with `#[lwmsg(tag = ..)]` on each variant",
                    Format::Dano | Format::Frozen | Format::GPacket => "an enum",
                };
                self.report.error(
                    keyword,
                    format!("`{derive}` cannot tell which field of a Rust `union` is active; use {advice}"),
                );
            }
            Body::Unsupported(_, None) => {
                self.report.error(&self.container.ident, "an enum without variants has no value to encode or decode");
            }
            _ => {}
        }
    }
}

//! Messages and fields as text.

use core::fmt::{self, Debug};

use super::checked::CheckedMessage;
use super::known::{Show, Shown, show};
use crate::dano::wire::numbers::{Number, NumberType};
use crate::dano::{ByteOrder, Code, Field, Message, View};
use crate::types::print::{Blob, Detail, Print, Style, debug_and_display};

fn print_message<'a>(
    what: Code,
    fields: impl Iterator<Item = Field<'a>>,
    style: Style,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    write!(f, "{what} ")?;
    style.map(fields.map(|field| (field.name, field)), f)
}

impl Print for Message {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_message(self.what(), self.fields(), style, f)
    }
}

debug_and_display!(
    /// Prints `what`, then each name with its type code and items; `{:#?}` gives each field a line.
    Message
);

impl Print for CheckedMessage<'_> {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_message(self.walker().what, self.fields(), style, f)
    }
}

debug_and_display!(CheckedMessage<'_>);

impl Print for View<'_> {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.walk.print(style, f)
    }
}

debug_and_display!(View<'_>);

impl Print for Field<'_> {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut items = self.each_alone().map(OneItem);
        write!(f, "{} ", self.code())?;
        match self.len() {
            1 => items.try_for_each(|only| only.print(style, f)),
            _ => style.list(items, f),
        }
    }
}

/// Prints the type code, then the only item or a list of them.
impl Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(Style::of_debug(f), f)
    }
}

/// Prints the only item of a field, without its type code.
struct OneItem<'a>(Field<'a>);

impl Print for OneItem<'_> {
    fn print(&self, style: Style, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = self.0;
        let Some(Ok(nested)) = (field.code() == Code::MSGG).then(|| field.get::<CheckedMessage<'_>>()) else {
            return show(field, OneLine { field, style, f });
        };
        let wire = nested.walker().wire;
        if style.detail != Detail::Brief && wire != field.items.wire {
            write!(f, "({}{}) ", wire.format, if wire.order == ByteOrder::Big { ", big-endian" } else { "" })?;
        }
        nested.print(style, f)
    }
}

/// Prints an item that is no message. Only messages are worth spreading over lines.
struct OneLine<'a, 'f> {
    field: Field<'a>,
    style: Style,
    f: &'a mut fmt::Formatter<'f>,
}

impl Show for OneLine<'_, '_> {
    type Output = fmt::Result;

    fn show(self, value: &impl Shown) -> fmt::Result {
        write!(self.f, "{value:?}")
    }

    fn show_bytes(self, bytes: &[u8]) -> fmt::Result {
        let Self { field, style, f } = self;
        let packed = NumberType::of(field.code(), bytes.len()).filter(|ty| ty.width() > 1 && !bytes.is_empty());
        let Some(ty) = packed.filter(|_| style.detail != Detail::Brief) else { return Blob(bytes).print(style, f) };
        let mut before = "(";
        for number in bytes.chunks(ty.width()).take(style.shown()) {
            match (ty, ty.read(number, field.items.wire.order)) {
                (NumberType::F32, Number::Float(widened)) => write!(f, "{before}{:?}", widened as f32)?,
                (_, number) => write!(f, "{before}{number}")?,
            }
            before = ", ";
        }
        f.write_str(if bytes.len() / ty.width() > style.shown() { ", ..)" } else { ")" })
    }
}

//! What an item is, by its type code and size, for printing and serializing it.

use alloc::vec::Vec;
use core::fmt::{self, Debug};

use super::field::Field;
use super::walk::Walk;
use crate::dano::{Code, Color, EntryRef, Point, Rect, Size};
use crate::types::print::Blob;

/// What an item can be shown as.
#[cfg(feature = "serde")]
pub(super) trait Shown: Debug + serde::Serialize {}
#[cfg(feature = "serde")]
impl<T: Debug + serde::Serialize> Shown for T {}

#[cfg(not(feature = "serde"))]
pub(super) use core::fmt::Debug as Shown;

/// Does something with an item, whatever it turns out to be.
pub(super) trait Show {
    type Output;

    fn show(self, value: &impl Shown) -> Self::Output;
}

/// Shows the one item of `field`. One of an unknown type or an unusual size is a blob.
pub(super) fn show<S: Show>(field: Field<'_>, to: S) -> S::Output {
    let (bytes, order) = (field.bytes(0).unwrap_or_default(), field.items.wire.order);
    let int = |at: usize| i64::from(order.read::<i32, 4>(&bytes[at..].as_chunks().0[0]));
    let as_type = |code| field.cast(code);
    match (field.code(), bytes.len()) {
        (Code::BOOL, _) if let Ok(value) = field.get::<bool>() => to.show(&value),
        (Code::BYTE, _) if let Ok(value) = field.get::<i8>() => to.show(&value),
        (Code::UBYT, _) if let Ok(value) = field.get::<u8>() => to.show(&value),
        (Code::SHRT, _) if let Ok(value) = field.get::<i16>() => to.show(&value),
        (Code::USHT, _) if let Ok(value) = field.get::<u16>() => to.show(&value),
        (Code::LONG | Code::SSZT | Code::TIME, 4) if let Ok(value) = as_type(Code::LONG).get::<i32>() => {
            to.show(&value)
        }
        (Code::LLNG | Code::SSZT | Code::TIME | Code::OFFT, 8) if let Ok(value) = as_type(Code::LLNG).get::<i64>() => {
            to.show(&value)
        }
        (Code::ULNG | Code::SIZT, 4) if let Ok(value) = as_type(Code::ULNG).get::<u32>() => to.show(&value),
        (Code::ULLG | Code::SIZT, 8) if let Ok(value) = as_type(Code::ULLG).get::<u64>() => to.show(&value),
        (Code::PNTR, 4) if let Ok(value) = as_type(Code::ULNG).get::<u32>() => to.show(&Address(value.into())),
        (Code::PNTR, 8) if let Ok(value) = as_type(Code::ULLG).get::<u64>() => to.show(&Address(value)),
        (Code::FLOT, _) if let Ok(value) = field.get::<f32>() => to.show(&value),
        (Code::DBLE, _) if let Ok(value) = field.get::<f64>() => to.show(&value),
        (Code::CHAR, 1) if bytes.is_ascii() => to.show(&char::from(bytes[0])),
        (Code::CSTR | Code::MIMS, _) if let Ok(value) = as_type(Code::CSTR).get::<&str>() => to.show(&value),
        (Code::STRL, _) if let Some(all) = str::from_utf8(bytes).ok().and_then(|all| all.strip_suffix('\0')) => {
            to.show(&all.split('\0').collect::<Vec<_>>())
        }
        (Code::BPNT, _) if let Ok(value) = field.get::<Point>() => to.show(&value),
        (Code::RECT, _) if let Ok(value) = field.get::<Rect>() => to.show(&value),
        (Code::SIZE, _) if let Ok(value) = field.get::<Size>() => to.show(&value),
        (Code::RGBC | Code::RGBB, _) if let Ok(value) = field.get::<Color>() => to.show(&value),
        (Code::RREF, _) if let Ok(value) = field.get::<EntryRef>() => to.show(&value),
        (Code::MSGG, _) if let Ok(value) = field.get::<Walk<'_>>() => to.show(&value),
        (Code::ALGN, 8) => to.show(&Members("Alignment", [("horizontal", int(0)), ("vertical", int(4))])),
        (Code::MSNG, 24) => to.show(&Members("Messenger", [("port", int(0)), ("token", int(4)), ("team", int(8))])),
        (Code::NREF, 12 | 16) => {
            to.show(&Members("NodeRef", [("device", int(0)), ("node", order.read(&bytes[4..].as_chunks().0[0]))]))
        }
        (Code::AMTX, 48) => {
            let names = ["sx", "shy", "shx", "sy", "tx", "ty"];
            let member = |index: usize| (names[index], order.read::<f64, 8>(&bytes.as_chunks().0[index]));
            to.show(&Members::<_, 6>("AffineTransform", core::array::from_fn(member)))
        }
        _ => to.show(&Blob(bytes)),
    }
}

/// A struct with this name, whose members are all of one type.
pub(super) struct Members<T, const N: usize>(pub &'static str, pub [(&'static str, T); N]);

impl<T: Debug, const N: usize> Debug for Members<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.iter().fold(&mut f.debug_struct(self.0), |printed, (name, value)| printed.field(name, value)).finish()
    }
}

pub(super) struct Address(pub u64);

impl Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#x}", self.0)
    }
}

/// Prints the type code, then the only item or a list of them.
impl Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut items = self.each_alone().map(|item| fmt::from_fn(move |f| show(item, Printer(f, item.code()))));
        write!(f, "{} ", self.code())?;
        match self.len() {
            1 => items.try_for_each(|only| only.fmt(f)),
            _ => f.debug_list().entries(items).finish(),
        }
    }
}

struct Printer<'a, 'f>(&'a mut fmt::Formatter<'f>, Code);

impl Show for Printer<'_, '_> {
    type Output = fmt::Result;

    /// Only messages are worth spreading over lines.
    fn show(self, value: &impl Shown) -> fmt::Result {
        if self.1 == Code::MSGG { value.fmt(self.0) } else { write!(self.0, "{value:?}") }
    }
}

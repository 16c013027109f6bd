//! What an item is, by its type code and size, for printing and serializing it.

use alloc::vec::Vec;
use core::fmt::{self, Debug};

use super::checked::CheckedMessage;
use super::field::Field;
use crate::dano::{Code, Color, Decode, EntryRef, Point, Rect, Size};
use crate::types::print::Blob;

/// A type that an item can be printed or serialized as.
#[cfg(feature = "serde")]
pub(super) trait Shown: Debug + serde::Serialize {}
#[cfg(feature = "serde")]
impl<T: Debug + serde::Serialize> Shown for T {}

#[cfg(not(feature = "serde"))]
pub(super) use core::fmt::Debug as Shown;

/// A visitor that gets an item as the Rust type that suits it.
pub(super) trait Show: Sized {
    type Output;

    fn show(self, value: &impl Shown) -> Self::Output;

    /// Gets an item that suits no type.
    fn show_bytes(self, bytes: &[u8]) -> Self::Output {
        self.show(&Blob(bytes))
    }
}

/// Shows the one item of `field`. One of an unknown type or an unusual size is a blob.
pub(super) fn show<S: Show>(field: Field<'_>, to: S) -> S::Output {
    let (bytes, order) = (field.bytes(0).unwrap_or_default(), field.items.wire.order);
    let int = |at: usize| i64::from(order.read::<i32, 4>(&bytes[at..].as_chunks().0[0]));
    match (field.code(), bytes.len()) {
        (Code::BOOL, _) => show_as::<bool, S>(field, Code::BOOL, to),
        (Code::BYTE, _) => show_as::<i8, S>(field, Code::BYTE, to),
        (Code::UBYT, _) => show_as::<u8, S>(field, Code::UBYT, to),
        (Code::SHRT, _) => show_as::<i16, S>(field, Code::SHRT, to),
        (Code::USHT, _) => show_as::<u16, S>(field, Code::USHT, to),
        (Code::LONG | Code::SSZT | Code::TIME, 4) => show_as::<i32, S>(field, Code::LONG, to),
        (Code::LLNG | Code::SSZT | Code::TIME | Code::OFFT, 8) => show_as::<i64, S>(field, Code::LLNG, to),
        (Code::ULNG | Code::SIZT, 4) => show_as::<u32, S>(field, Code::ULNG, to),
        (Code::ULLG | Code::SIZT, 8) => show_as::<u64, S>(field, Code::ULLG, to),
        (Code::PNTR, 4) => to.show(&Address(order.read::<u32, 4>(&bytes.as_chunks().0[0]).into())),
        (Code::PNTR, 8) => to.show(&Address(order.read(&bytes.as_chunks().0[0]))),
        (Code::FLOT, _) => show_as::<f32, S>(field, Code::FLOT, to),
        (Code::DBLE, _) => show_as::<f64, S>(field, Code::DBLE, to),
        (Code::CHAR, 1) if bytes.is_ascii() => to.show(&char::from(bytes[0])),
        (Code::CSTR | Code::MIMS, _) => show_as::<&str, S>(field, Code::CSTR, to),
        (Code::STRL, _) => match str::from_utf8(bytes).ok().and_then(|all| all.strip_suffix('\0')) {
            Some(all) => to.show(&all.split('\0').collect::<Vec<_>>()),
            None => to.show_bytes(bytes),
        },
        (Code::BPNT, _) => show_as::<Point, S>(field, Code::BPNT, to),
        (Code::RECT, _) => show_as::<Rect, S>(field, Code::RECT, to),
        (Code::SIZE, _) => show_as::<Size, S>(field, Code::SIZE, to),
        (Code::RGBC | Code::RGBB, _) => show_as::<Color, S>(field, Code::RGBC, to),
        (Code::RREF, _) => show_as::<EntryRef, S>(field, Code::RREF, to),
        (Code::MSGG, _) => show_as::<CheckedMessage<'_>, S>(field, Code::MSGG, to),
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
        _ => to.show_bytes(bytes),
    }
}

/// Shows the item as a `T` with this type code, or else as a blob.
fn show_as<'a, T: Decode<'a> + Shown, S: Show>(field: Field<'a>, code: Code, to: S) -> S::Output {
    match field.cast(code).get::<T>() {
        Ok(value) => to.show(&value),
        Err(_) => to.show_bytes(field.bytes(0).unwrap_or_default()),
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

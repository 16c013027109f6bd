//! What a type looks like on the wire: its size bounds, the assertions about them, and a table to print.
//!
//! All three read one constant description, the type's [`Shape`]. `describe.rs` says how that is built.

pub(crate) mod assertions;
pub(crate) mod bounds;
pub(crate) mod describe;
pub(crate) mod shape;
mod table;

use core::fmt::{self, Display};

use self::describe::{HasLayout, shape_of};
use self::shape::Shape;

/// How a `T` lies on the wire, to print. `T` is a [`Member`](crate::lwmsg::Member) or any type that derives `LwMsg`.
///
/// ```
/// use marshalry::{LwMsg, lwmsg};
///
/// #[derive(LwMsg)]
/// struct User {
///     uid: u32,
///     #[lwmsg(max_len = 64)]
///     shell: Option<String>,
///     locked: bool,
/// }
///
/// assert_eq!(lwmsg::layout::<User>().to_string(), "\
/// offset  size    name      on the wire
/// 0       6..=74  User      struct
/// 0       4         uid     u32
/// 4       1..=69    shell   a null flag, then text, after a u32 count of at most 64
/// -       1         locked  bool
/// ");
/// ```
pub fn layout<T: HasLayout>() -> Layout {
    Layout(const { shape_of::<T>() })
}

/// A type's fields as a table of offsets, sizes, names and forms; see [`layout`].
///
/// The text is the same on every platform and in later releases, so a snapshot of it catches a change of layout.
#[derive(Clone, Copy)]
pub struct Layout(&'static Shape);

impl Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        table::write(self.0, f)
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

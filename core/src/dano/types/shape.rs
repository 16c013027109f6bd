//! What is known at compile time of how a type fills a field.

/// The hidden constant `SHAPE` of `Encode` and `Decode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Nothing is known, as with a hand-written impl.
    Unknown,
    /// One number, text or the like.
    Item,
    /// One record of named fields.
    Record,
    /// One value or none.
    Optional,
    /// Any number of values.
    List,
    /// A list whose elements may be absent, which a field cannot hold.
    ListOfOptionals,
    /// A list of lists, which a field cannot hold.
    ListOfLists,
}

impl Shape {
    pub(crate) const fn in_list(self) -> Self {
        match self {
            Self::Unknown | Self::Item | Self::Record => Self::List,
            Self::Optional | Self::ListOfOptionals => Self::ListOfOptionals,
            Self::List | Self::ListOfLists => Self::ListOfLists,
        }
    }

    pub(crate) const fn in_option(self) -> Self {
        if matches!(self, Self::List | Self::ListOfOptionals | Self::ListOfLists) { self } else { Self::Optional }
    }

    /// The shape of a newtype whose own field has been checked, so that its users do not report the mistake again.
    pub const fn once_checked(self) -> Self {
        if matches!(self, Self::ListOfOptionals | Self::ListOfLists) { Self::Unknown } else { self }
    }
}

/// Defines the three shape constants of a trait, or of an impl for a type that holds a `T`.
///
/// `SHAPE_IN_OPTION` does not look into a further `Option`, and `SHAPE_IN_LIST` into neither an `Option` nor a list. So
/// the constants of `struct Tree(Vec<Tree>)` do not depend on themselves, which rustc would report as a cycle.
macro_rules! shapes {
    ($outer:expr, in_option: $in_option:expr, in_list: $in_list:expr) => {
        #[doc(hidden)]
        const SHAPE: Shape = $outer;
        #[doc(hidden)]
        const SHAPE_IN_OPTION: Shape = $in_option;
        #[doc(hidden)]
        const SHAPE_IN_LIST: Shape = $in_list;
    };
}
pub(crate) use shapes;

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
}

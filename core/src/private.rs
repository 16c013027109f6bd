//! What generated code names. None of it is public API.
//!
//! Even the prelude comes from here, since a user may have shadowed any name.

pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::convert::TryFrom;
pub use core::default::Default;
pub use core::fmt::Display;
pub use core::marker::PhantomData;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, i8, i16, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize};
pub use core::result::Result::{Err, Ok};
pub use core::str::FromStr;
pub use core::{panic, unreachable};

pub use crate::attributes::hooks::{
    Comparable, DefaultOf, Presence, Verdict, absent_is_not_default, in_module, located, verify,
};
pub use crate::attributes::variants::{OtherNumber, refuse_known, variant_of};
pub use crate::attributes::via::{Direct, Each, Text, Via, charge_conversion};
pub use crate::diagnostics::const_error::{ConstError, Tag, repeated_tag};
pub use crate::diagnostics::stub::{IsSupported, NotSupported, Select, StubUnless, broken};
pub use crate::named::values::{ReadValue, write_with};
pub use crate::named::{
    AsBytes, CanFlatten, DecodeFields, DecodeFlattened, EncodeFields, EncodeFlattened, FastField, FieldCursor,
    FieldMatcher, FieldSource, Flatten, InMode, Lookup, NOWHERE, Name, NamedFormat, Names, Pattern, PatternMap, Record,
    RecordError, Shape, Unknown, flatten, flattened, missing, no_fast_path, reader_of,
};
pub use crate::types::sequence::FromElements;
pub use crate::{Error, Result};

/// The mode of a named field without `bytes` or `packed`.
pub type Plain = ();

/// A field of a `repr(packed)` struct, which cannot be borrowed in place.
#[diagnostic::on_unimplemented(
    message = "a `repr(packed)` struct needs `Copy` fields, and `{Self}` is not one",
    note = "packing has no effect on the wire, where there is never any padding"
)]
pub trait PackedField: Copy {}

#[diagnostic::do_not_recommend]
impl<T: Copy> PackedField for T {}

/// Copies a field out of a packed struct.
#[inline]
pub fn copy_of_packed<T: PackedField>(field: T) -> T {
    field
}

pub mod lwmsg {
    pub use crate::lwmsg::derived::fields::*;
    pub use crate::lwmsg::derived::spec::*;
    pub use crate::lwmsg::message::typed::*;
    pub use crate::lwmsg::types::handle::LocalFor;
    pub use crate::lwmsg::types::pointer::Pointee;
    pub use crate::lwmsg::wire::*;
    pub use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
}

pub mod frozen {
    pub use crate::frozen::derived::*;
}

pub mod gpacket {
    pub use crate::gpacket::derived::*;
}

pub mod dano {
    pub use crate::dano::derived::*;
}

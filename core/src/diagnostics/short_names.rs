//! The internal traits and types that can appear in a compile error. None of them is public API.
//!
//! rustc prints a name without its path if it is unique and can be reached through modules that are not themselves
//! `doc(hidden)`. `lib.rs` therefore hides only its re-export of this module.

pub use super::advice::{
    Advice, KnownWidth, NoFloat, NoMap, NoPattern, NoText, NoUnsigned, NoUnsignedNonZero, OneUnit,
};
pub use crate::attributes::hooks::{Comparable, Verdict, Verifier};
pub use crate::attributes::module::{FitsField, InOption, InPointer, ModuleFor};
pub use crate::attributes::packed::PackedField;
pub use crate::attributes::variants::OtherNumber;
pub use crate::attributes::via::{AsText, Direct, Each, InArray, InMap, Inside, Via};
pub use crate::dano::derived::codes::{OtherMessage, What};
pub use crate::dano::derived::parallel::{Parallel, ParallelList};
pub use crate::dano::derived::tagged::OtherRecord;
pub use crate::dano::record::BMessage;
pub use crate::dano::types::fixed::Packed;
pub use crate::frozen::derived::details::OtherMessageName;
pub use crate::frozen::derived::enums::OtherName;
pub use crate::frozen::derived::tagged::OtherHash;
pub use crate::frozen::record::Frozen;
pub use crate::frozen::types::keys::{DecodeKey, EncodeKey};
pub use crate::gpacket::derived::NewtypeContent;
pub use crate::gpacket::message::packet_type::{HasPacketType, SelectedWithoutHeader};
pub use crate::gpacket::record::GPacket;
pub use crate::lwmsg::derived::module::EachElementOf;
pub use crate::lwmsg::derived::nested::NestedInteger;
pub use crate::lwmsg::derived::spec::{
    EndsInFixedMember, Flexible, HandleField, HasDiscriminator, IntegerField, LeftToTheType, NeverNull, Padded,
    PaddedField, Seq, SeqField, TakesSpec, UnionField, Units, Wide,
};
pub use crate::lwmsg::types::handle::LocalFor;
pub use crate::lwmsg::types::pointer::Pointee;
pub use crate::lwmsg::wire::length::{
    Capped, Exactly, FromField, FromPrefix, Prefixed, Stated, Unstated, ZeroTerminated,
};
pub use crate::lwmsg::wire::union::{GivesLen, GivesNoLen, SuppliedBy};
pub use crate::lwmsg::wire::{DecodeAs, EncodeAs, Given, IntSpec, NeedsLen, NoLen, Plain, Tagged, WireInteger};
pub use crate::named::module::EachOf;
pub use crate::named::{AsBytes, DecodeField, DecodeFields, EncodeField, EncodeFields, InMode, PatternMap, Record};

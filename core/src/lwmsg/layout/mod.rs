//! What `#[derive(LwMsg)]` calls.
//!
//! The derive spells a field's attributes as a *rule* type. [`Rule`] checks that the rule suits the
//! field's type and picks a *codec*, which [`Writes`] and [`Reads`] it. So traits decide, and an
//! alias behaves as the type it names.

mod array;
mod codec;
mod domain;
mod estimate;
mod extent;
mod fields;
mod integer;
mod length;
mod list;
mod pointer;
mod primitive;
mod rule;
mod text;
mod unfit;
mod union;

pub use codec::{Codec, Plain, Reads, Scope, Sibling, Writes};
pub use domain::{Domain, Leaf};
pub use estimate::{Estimate, Reach};
pub use extent::Extent;
pub use fields::{Slot, read_field, slots, write_field};
pub use integer::{Int, Integer, Whole};
pub use length::{Capped, Exactly, FromField, FromPrefix, Prefixed, Unstated, ZeroTerminated};
pub use pointer::Pointee;
pub use rule::{EndsInFixedMember, Flexible, HasDiscriminator, IntegerField, Rule, Seq, Suits, UnionField, Wide};
pub(super) use union::read_arm;
pub use union::{DecodeArm, EncodeArm, Given, NeedsLen, NoLen, SuppliedBy, Tagged, Union};

pub use super::handle::LocalFor;

//! What `#[derive(LwMsg)]` calls.
//!
//! The derive spells a field's attributes as a *rule* type. [`FieldSpec`] checks that the rule suits the
//! field's type and picks a *codec*, which [`EncodeAs`] and [`DecodeAs`] it. So traits decide, and an
//! alias behaves as the type it names.

mod adapter;
mod domain;
mod estimate;
mod integer;
pub(crate) mod length;
pub(crate) mod list;
mod size;
pub(crate) mod text;
mod union;

pub use self::adapter::{Adapter, DecodeAs, EncodeAs, Plain, Scope, Sibling};
pub use self::domain::{Domain, Leaf};
pub use self::estimate::{Estimate, EstimateDepth};
pub use self::integer::{Int, Integer, Whole};
pub use self::length::{Capped, Exactly, FromField, FromPrefix, Prefixed, Unstated, ZeroTerminated};
pub use self::size::WireSize;
pub(super) use self::union::read_arm;
pub use self::union::{DecodeArm, EncodeArm, Given, NeedsLen, NoLen, SuppliedBy, Tagged, Union};

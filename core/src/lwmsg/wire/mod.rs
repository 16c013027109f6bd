//! How each kind of field is laid out on the wire.
//!
//! The derive spells a field's attributes as a type, its *spec*. `TakesSpec` (in `derived/spec.rs`) checks that the
//! spec suits the field's type and picks an *adapter* from this folder, which implements [`EncodeAs`] and [`DecodeAs`].
//! So traits decide, and an alias behaves as the type that it names.

mod adapter;
mod domain;
mod estimate;
mod integer;
pub(crate) mod length;
pub(crate) mod list;
pub(crate) mod padded;
mod size;
pub(crate) mod text;
pub(crate) mod union;

pub use self::adapter::{Adapter, DecodeAs, EncodeAs, Plain, Scope, Sibling};
pub use self::domain::{Domain, Leaf};
pub use self::estimate::{Estimate, EstimateDepth};
pub use self::integer::{IntSpec, Whole, WireInteger};
pub use self::length::{Capped, Exactly, FromField, FromPrefix, Prefixed, Unstated, ZeroTerminated};
pub use self::size::WireSize;
pub(super) use self::union::read_arm;
pub use self::union::{AnyLen, DecodeArm, EncodeArm, Given, NeedsLen, NoLen, SuppliedBy, Tagged, Union};

//! Fields of `repr(packed)` structs.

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

//! Properties that belong to one packet type, and enums of them.

use crate::attributes::variants::position_of;
use crate::diagnostics::const_error::Tag;
use crate::error::error;
use crate::gpacket::{Props, Reader, Writer};
use crate::types::pointer::for_each_pointer;
use crate::{Error, Result};

/// Properties that know their packet's type, for [`Packet::of`](crate::gpacket::Packet::of). `packet_type` derives it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no packet type of its own",
    note = "add `#[gpacket(packet_type = ..)]` to it, or name the type with `Packet::new(dialect, packet_type, props)`"
)]
pub trait TypedProps {
    /// The type of a packet with these properties.
    fn packet_type(&self) -> u16;
}

/// The packet type of a record, if it has one. A header must agree where the record is all of a packet's properties.
#[allow(missing_docs)]
pub trait HasPacketType {
    const PACKET_TYPE: Option<u16>;
}

impl HasPacketType for Props {
    const PACKET_TYPE: Option<u16> = None;
}

impl<T: HasPacketType> HasPacketType for Option<T> {
    const PACKET_TYPE: Option<u16> = T::PACKET_TYPE;
}

macro_rules! pointer {
    ($pointer:ty) => {
        impl<T: HasPacketType> HasPacketType for $pointer {
            const PACKET_TYPE: Option<u16> = T::PACKET_TYPE;
        }

        #[diagnostic::do_not_recommend]
        impl<T: TypedProps + ?Sized> TypedProps for $pointer {
            #[inline]
            fn packet_type(&self) -> u16 {
                T::packet_type(self)
            }
        }
    };
}
pointer!(&T);
for_each_pointer!(pointer);

pub(crate) const NEEDS_HEADER: &str = "an enum of packet types is selected by a packet's header, and there is none here; \
    decode a whole `Packet`, or the struct that one variant holds";

/// Never implemented; it says why an enum of packet types is no record.
#[diagnostic::on_unimplemented(
    message = "`{E}` is selected by a packet's header, so it cannot be flattened",
    label = "an enum of packet types",
    note = "flatten the common fields into each variant instead"
)]
pub trait SelectedWithoutHeader<E> {}

/// Checks that the header being written, if there is one, has the type `own`.
#[inline]
pub fn write_type(writer: &Writer<'_>, own: u16, owner: &'static str) -> Result<()> {
    #[cold]
    fn disagree(stated: u16, own: u16) -> Error {
        error!(Inconsistent, "`packet_type` is {stated}, but these properties belong to type {own}")
    }
    let stated = writer.0.packet_type.filter(|&stated| stated != own);
    stated.map_or(Ok(()), |stated| Err(disagree(stated, own).in_type(owner)))
}

/// Checks that the header that was read, if there is one, has the type `own`.
#[inline]
pub(crate) fn read_type(reader: &Reader<'_>, own: u16, owner: &'static str) -> Result<()> {
    #[cold]
    fn other_type(found: u16, own: u16) -> Error {
        error!(TypeMismatch, "expected a packet of type {own}, found {found}")
    }
    let found = reader.packet_type.filter(|&found| found != own);
    found.map_or(Ok(()), |found| Err(other_type(found, own).in_type(owner)))
}

/// The position of the variant of `owner` that the header selects, and its type. Any `other` variant is the last.
#[inline]
pub fn find_variant(
    reader: &Reader<'_>,
    owner: &'static str,
    variants: &[Tag],
    has_other: bool,
) -> Result<(usize, u16)> {
    let found = reader.packet_type.ok_or_else(|| error!(Inconsistent, "{NEEDS_HEADER}").in_type(owner))?;
    let position = position_of(found.into(), variants, has_other);
    let unknown = || error!(UnknownVariant, "packet type is {found}, which selects no variant").in_type(owner);
    Ok((position.ok_or_else(unknown)?, found))
}

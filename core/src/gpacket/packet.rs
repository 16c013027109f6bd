//! A whole packet.

use alloc::vec::Vec;

use super::header::{self, Header};
use super::{Decode, Dialect, Encode, Flags, Options, Reader, Writer};
use crate::cursor::raw::Output;
use crate::error::error;
use crate::limits::budget::Budget;
use crate::types::borrow::FromBytes;
use crate::{Error, Result};

/// A packet with the properties `P` and the payload `B`.
///
/// Any `AsRef<[u8]>` is a payload to encode. It decodes as `Vec<u8>`, `&[u8]`, `Cow<[u8]>`,
/// `Box<[u8]>`, `[u8; N]`, or with the feature `bytes` as `Bytes`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packet<P, B = Vec<u8>> {
    /// The layout to write, or the one that was read.
    pub dialect: Dialect,
    /// What the application is to make of the properties and payload.
    pub packet_type: u16,
    /// Milliseconds since the Unix epoch; see `Stamper`.
    pub timestamp: i64,
    /// A number that rises with each packet of a sender.
    pub sequence: u64,
    /// The flag bits.
    pub flags: Flags,
    /// A derived struct, [`Props`](super::Props), [`RawProps`](super::RawProps), or `()` for none.
    pub props: P,
    /// Opaque bytes.
    pub payload: B,
}

impl<P> Packet<P> {
    /// A packet with no flags and no payload, whose timestamp and sequence are 0.
    pub fn new(dialect: Dialect, packet_type: u16, props: P) -> Self {
        Self { dialect, packet_type, timestamp: 0, sequence: 0, flags: Flags::empty(), props, payload: Vec::new() }
    }
}

impl<P, B> Packet<P, B> {
    /// The same packet with another payload, of any type.
    pub fn with_payload<C>(self, payload: C) -> Packet<P, C> {
        let (header, props) = (self.header(), self.props);
        Packet::from_parts(header, props, payload)
    }

    /// The same packet with other properties, such as those decoded from its `RawProps`.
    pub fn with_props<Q>(self, props: Q) -> Packet<Q, B> {
        Packet::from_parts(self.header(), props, self.payload)
    }

    #[inline]
    fn header(&self) -> Header {
        let &Self { dialect, packet_type, timestamp, sequence, flags, .. } = self;
        Header { dialect, packet_type, timestamp, sequence, flags }
    }

    #[inline]
    fn from_parts(header: Header, props: P, payload: B) -> Self {
        let Header { dialect, packet_type, timestamp, sequence, flags } = header;
        Self { dialect, packet_type, timestamp, sequence, flags, props, payload }
    }
}

/// What the encoding verbs take: a [`Packet`] whose properties implement [`Encode`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Packet` that can be encoded",
    note = "put the properties in `Packet::new(dialect, packet_type, props)`, or use `props_to_vec`"
)]
pub trait EncodePacket: sealed::Write {}

/// What the decoding verbs give: a [`Packet`] whose properties implement [`Decode`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Packet` that can be decoded",
    note = "decode a `Packet<{Self}>`, or use `props_from_slice`"
)]
pub trait DecodePacket<'de>: sealed::Read<'de> {}

mod sealed {
    use super::{Budget, Options, Output, Result};

    pub trait Write {
        fn write(&self, options: &Options, output: Output<'_>) -> Result<usize>;
    }

    pub trait Read<'de>: Sized {
        fn read(packet: &'de [u8], budget: Budget) -> Result<Self>;
    }
}

impl<P: Encode, B: AsRef<[u8]>> EncodePacket for Packet<P, B> {}

impl<P: Encode, B: AsRef<[u8]>> sealed::Write for Packet<P, B> {
    #[inline]
    fn write(&self, options: &Options, output: Output<'_>) -> Result<usize> {
        Writer::new(output, self.dialect).run(|writer| {
            writer.output().put([0; header::LEN]);
            writer.section(&self.props, options)?;
            let (output, payload) = (writer.output(), self.payload.as_ref());
            let (props_end, size) = (output.position(), output.position().saturating_add(payload.len()));
            if size > header::MAX_SIZE {
                return Err(too_large(size));
            }
            if !payload.is_empty() {
                output.put_slice(payload);
            }
            output.patch(0, self.header().to_bytes(size, props_end - header::LEN));
            Ok(())
        })
    }
}

#[cold]
fn too_large(size: usize) -> Error {
    error!(TooLarge, "packet of {size} bytes is over the {} that its size can state", header::MAX_SIZE)
}

impl<T: EncodePacket + ?Sized> EncodePacket for &T {}

impl<T: EncodePacket + ?Sized> sealed::Write for &T {
    #[inline]
    fn write(&self, options: &Options, output: Output<'_>) -> Result<usize> {
        T::write(self, options, output)
    }
}

impl<'de, P: Decode<'de>, B: FromBytes<'de>> DecodePacket<'de> for Packet<P, B> {}

impl<'de, P: Decode<'de>, B: FromBytes<'de>> sealed::Read<'de> for Packet<P, B> {
    #[inline]
    fn read(packet: &'de [u8], mut budget: Budget) -> Result<Self> {
        let (header, section, payload) = Header::split(packet)?;
        let payload = B::from_input(payload, &mut budget).map_err(|error| error.at(payload))?;
        let props = P::decode(&mut Reader::new(section, header.dialect, budget)).map_err(|error| error.at(section))?;
        Ok(Self::from_parts(header, props, payload))
    }
}

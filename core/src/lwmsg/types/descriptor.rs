//! File descriptors: a flag in the stream, the descriptor in the context.

use std::os::fd::{AsFd, BorrowedFd, OwnedFd};

use crate::Result;
use crate::error::error;
use crate::lwmsg::explain::trace::{Content, Trace};
use crate::lwmsg::layout::describe::{HasShape, Steps};
use crate::lwmsg::layout::shape::Shape;
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};

struct DescriptorShape;

impl HasShape for DescriptorShape {
    const SHAPE: &'static Shape = &Shape::Descriptor;
}

macro_rules! sendable {
    ($($type:ty),*) => {$(
        impl Member for $type {
            const HAS_SHAPE: bool = true;
            const SIZE: Option<usize> = Some(1);

            fn lwmsg_shape<D: Steps>() -> impl HasShape {
                DescriptorShape
            }
        }

        impl Encode for $type {
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                Self::encode_nullable(Some(self), writer)
            }

            fn encode_nullable(value: Option<&Self>, writer: &mut Writer<'_>) -> Result<()> {
                value.map_or(Ok(()), |descriptor| queue(descriptor.as_fd(), writer))?;
                writer.nullable(value, |_, _| Ok(()))
            }
        }
    )*};
}
sendable!(OwnedFd, BorrowedFd<'_>);

fn queue(descriptor: BorrowedFd<'_>, writer: &mut Writer<'_>) -> Result<()> {
    let Some(context) = &mut writer.context else {
        return Err(error!(
            Descriptor,
            "a descriptor cannot travel in plain bytes; use `encode_with` or a `Connection`"
        ));
    };
    context.push_descriptor(descriptor.try_clone_to_owned()?);
    Ok(())
}

impl<'de> Decode<'de> for OwnedFd {
    const LWMSG_CONTENT: Content = Content::Nullable;

    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        let start = reader.input.0;
        let descriptor = Self::decode_nullable(reader)?;
        descriptor.ok_or_else(|| error!(Descriptor, "descriptor is invalid where one is required").at(start))
    }

    fn decode_nullable(reader: &mut Reader<'de, '_>) -> Result<Option<Self>> {
        let start = reader.input.0;
        if !reader.flag("descriptor flag")? {
            return Ok(None);
        }
        match reader.context.as_mut().and_then(|context| context.descriptors.pop_front()) {
            None => Err(error!(Descriptor, "flag announces a descriptor, but none arrived").at(start)),
            arrived => Ok(arrived),
        }
    }

    fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        let is_present = reader.is_present()?;
        trace.row(reader, if is_present { "is a descriptor" } else { "= None" })
    }
}

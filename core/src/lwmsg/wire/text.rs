//! Strings, narrow and wide.

use alloc::ffi::CString;
use alloc::string::String;
use core::ffi::CStr;

use byteorder::BigEndian;

use super::length::{Length, Measured, One};
use super::{Adapter, DecodeAs, EncodeAs, Estimate, EstimateDepth, Plain, Scope, Unstated, WireSize};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked;
use crate::error::error;
use crate::limits::budget::HasBudget;
use crate::lwmsg::explain::trace::{Trace, Units};
use crate::lwmsg::layout::describe::{Steps, TextShape, described};
use crate::lwmsg::writer::{NULL, PRESENT};
use crate::lwmsg::{Decode, Encode, Member, Reader, Writer};
use crate::types::blob::FromBytes;
use crate::types::text;
use crate::types::text::{FromText, for_each_text};

/// A string that can be written as bytes.
pub trait Narrow {
    /// The bytes, without any terminator.
    fn narrow(&self) -> &[u8];
}

/// The adapter of a string of bytes with the length rule `L`.
pub struct NarrowText<L>(L);

impl<L: Length> NarrowText<L> {
    #[inline]
    fn write_bytes(bytes: &[u8], scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        L::write(bytes.len(), "byte", scope, writer)?;
        if writer.output.try_put_text::<0, 0, 1>([], bytes, |text| !(text.has_nul() && L::TERMINATED)) {
            return Ok(());
        }
        if L::TERMINATED {
            text::refuse_nul(bytes)?;
        }
        writer.write_bytes(bytes)
    }

    #[inline(always)]
    fn read_bytes<'de>(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<&'de [u8]> {
        let len = L::read("byte", scope, reader)?;
        reader.input.take(len, "string")
    }
}

impl<S: Narrow, L: Length> Adapter<S> for NarrowText<L> {
    type Shape<D: Steps> = TextShape<L, false>;
    const WIRE_SIZE: WireSize = L::Measure::<One<Plain, u8>>::WIRE_SIZE;

    #[inline]
    fn prefix(text: &S) -> i128 {
        text.narrow().len() as i128
    }
}

impl<S: Narrow, L: Length> EncodeAs<S> for NarrowText<L> {
    #[inline]
    fn write(text: &S, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        Self::write_bytes(text.narrow(), scope, writer)
    }

    #[inline]
    fn estimate(text: &S, _: EstimateDepth) -> Estimate {
        let len = text.narrow().len();
        L::estimate(len, || Estimate::bytes(len))
    }
}

/// The fast path for a string without attributes. `HEAD` is the size of its count, and of a flag if there is one.
#[inline(always)]
fn write_terminated<const HEAD: usize>(bytes: &[u8], writer: &mut Writer<'_>) -> Result<()> {
    #[cold]
    #[inline(never)]
    fn slow<const HEAD: usize>(bytes: &[u8], writer: &mut Writer<'_>) -> Result<()> {
        if HEAD > 4 {
            PRESENT.encode(writer)?;
        }
        NarrowText::<Unstated>::write_bytes(bytes, Scope::NONE, writer)
    }
    let mut head = [PRESENT; HEAD];
    head[HEAD - 4..].copy_from_slice(&(bytes.len() as u32).to_bytes::<BigEndian>());
    if u32::try_from(bytes.len()).is_ok()
        && writer.output.try_put_text::<HEAD, 0, 1>(head, bytes, |text| !text.has_nul())
    {
        return Ok(());
    }
    slow::<HEAD>(bytes, writer)
}

macro_rules! without_attributes {
    ($type:ty, $bytes:ident) => {
        impl<'a> Narrow for $type {
            #[inline]
            fn narrow(&self) -> &[u8] {
                self.$bytes()
            }
        }

        impl<'a> Member for $type {
            const HAS_SHAPE: bool = true;
            const WIRE_SIZE: WireSize = <NarrowText<Unstated> as Adapter<Self>>::WIRE_SIZE;

            #[allow(refining_impl_trait, reason = "`impl Trait` would capture `'a`, which `String` does not use")]
            fn lwmsg_shape<D: Steps>() -> TextShape<Unstated, false> {
                described()
            }
        }

        impl<'a> Encode for $type {
            #[inline(always)]
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                write_terminated::<4>(self.narrow(), writer)
            }

            #[inline(always)]
            fn encode_nullable(text: Option<&Self>, writer: &mut Writer<'_>) -> Result<()> {
                match text {
                    Some(text) => write_terminated::<5>(text.narrow(), writer),
                    None => NULL.encode(writer),
                }
            }

            #[inline]
            fn lwmsg_estimate(&self, depth: EstimateDepth) -> Estimate {
                NarrowText::<Unstated>::estimate(self, depth)
            }
        }
    };
}
without_attributes!(CString, to_bytes);
without_attributes!(&'a CStr, to_bytes);

macro_rules! unicode {
    ($type:ty) => {
        without_attributes!($type, as_bytes);

        impl<'de: 'a, 'a, L: Length> DecodeAs<'de, $type> for NarrowText<L> {
            #[inline(always)]
            fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<$type> {
                let bytes = Self::read_bytes(scope, reader)?;
                let text = if L::TERMINATED { text::utf8_without_nul(bytes) } else { text::utf8(bytes) };
                FromText::borrowed(text?, reader.budget())
            }

            fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
                trace.text::<L>(Units::Narrow, scope, reader)
            }
        }

        impl<'de: 'a, 'a> Decode<'de> for $type {
            #[inline(always)]
            fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
                NarrowText::<Unstated>::read(Scope::NONE, reader)
            }

            fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
                trace.text::<Unstated>(Units::Narrow, Scope::NONE, reader)
            }
        }
    };
}
for_each_text!(unicode);

impl Encode for str {
    #[inline(always)]
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        write_terminated::<4>(self.as_bytes(), writer)
    }
}

impl<'de, L: Length> DecodeAs<'de, CString> for NarrowText<L> {
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<CString> {
        CString::from_input(Self::read_bytes(scope, reader)?, reader.budget())
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.text::<L>(Units::Narrow, scope, reader)
    }
}

impl<'de> Decode<'de> for CString {
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        NarrowText::<Unstated>::read(Scope::NONE, reader)
    }

    fn lwmsg_explain(reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.text::<Unstated>(Units::Narrow, Scope::NONE, reader)
    }
}

/// The adapter of a string of UTF-16 units with the length rule `L`.
pub struct WideText<L>(L);

impl<S: AsRef<str>, L: Length> Adapter<S> for WideText<L> {
    type Shape<D: Steps> = TextShape<L, true>;
    const WIRE_SIZE: WireSize = L::Measure::<One<Plain, u16>>::WIRE_SIZE;

    fn prefix(text: &S) -> i128 {
        text.as_ref().encode_utf16().count() as i128
    }
}

impl<S: AsRef<str>, L: Length> EncodeAs<S> for WideText<L> {
    fn write(text: &S, scope: &Scope<'_>, writer: &mut Writer<'_>) -> Result<()> {
        let bytes = text.as_ref().as_bytes();
        if unchecked::Contents::of(bytes).is_plain() {
            L::write(bytes.len(), "unit", scope, writer)?;
            writer.output.put_each(bytes, |&byte| u16::from(byte).to_bytes::<BigEndian>());
            return Ok(());
        }
        if L::TERMINATED {
            text::refuse_nul(bytes)?;
        }
        let mut units = text.as_ref().encode_utf16();
        L::write(units.clone().count(), "unit", scope, writer)?;
        units.try_for_each(|unit| unit.encode(writer))
    }
}

impl<'de, S: From<String>, L: Length> DecodeAs<'de, S> for WideText<L>
where
    Self: Adapter<S>,
{
    fn read(scope: &Scope<'_>, reader: &mut Reader<'de, '_>) -> Result<S> {
        let len = L::read("unit", scope, reader)?;
        decode_wide(reader.input.chunks(len, "wide string")?, L::TERMINATED, reader).map(Into::into)
    }

    fn explain(scope: &Scope<'_>, reader: &mut Reader<'de, '_>, trace: &mut Trace<'_, '_>) -> Result<()> {
        trace.text::<L>(Units::Wide, scope, reader)
    }
}

pub(super) fn decode_wide(chunks: &[[u8; 2]], terminated: bool, reader: &mut Reader<'_, '_>) -> Result<String> {
    let units = chunks.iter().map(u16::from_bytes::<BigEndian>);
    if units.clone().fold(0, |bits, unit| bits | unit | unit.wrapping_sub(1)) < 0x80 {
        reader.budget().charge(chunks.len())?;
        let ascii = unchecked::map_to_vec(chunks, |chunk| u16::from_bytes::<BigEndian>(chunk) as u8);
        return Ok(String::from_utf8(ascii).expect("every unit was ASCII"));
    }
    // A surrogate counts as two bytes, since a pair of them becomes four.
    let utf8_len = units.clone().map(|unit| char::from_u32(unit.into()).map_or(2, char::len_utf8)).sum();
    reader.budget().charge(utf8_len)?;
    let mut text = String::with_capacity(utf8_len);
    let mut index = 0;
    for character in char::decode_utf16(units) {
        let here = chunks[index..].as_flattened();
        let character = character.map_err(|_| error!(InvalidText, "wide string has a lone surrogate").at(here))?;
        if terminated && character == '\0' {
            return Err(text::nul_inside(index).at(here));
        }
        text.push(character);
        index += character.len_utf16();
    }
    Ok(text)
}

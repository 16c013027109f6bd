//! Calls a `with` module for a field, or with `each(..)` for what the field holds.
//!
//! The lists and maps that `each(..)` reaches into are in each format's `derived/each.rs`.

use core::marker::PhantomData;

use super::NamedFormat;
use super::values::{ReadValue, WriteValue};
use crate::Result;
use crate::attributes::module::{AfterPointer, InOption, InPointer, ModuleFor, in_module};
use crate::attributes::via::{Direct, Each, Inside};
use crate::limits::budget::HasBudget;
use crate::limits::depth::{Nesting, Recursion};
use crate::types::pointer::Pointer;

/// The decoder of a module for `E`.
pub type Decoder<'de, F, E> = fn(&mut <F as NamedFormat>::Value<'de>) -> Result<E>;

/// A type that holds `E`s as deep as `Levels` says. The compiler infers `Route`, the way to them.
pub trait EachWith<F: NamedFormat, Levels, E, Route>: Sized {
    /// Writes itself, and each `E` through `encode`.
    fn write<'a, 'w: 'a>(&self, writer: &mut F::Writer<'a, 'w>, encode: F::Encoder<E>) -> Result<()>;
    /// Reads itself, and each `E` through `decode`.
    fn read<'de>(reader: &mut F::Value<'de>, decode: Decoder<'de, F, E>) -> Result<Self>;
}

/// Calls the encoder of a module, and checks that it wrote one value.
#[inline]
pub fn write_with<W: WriteValue>(writer: &mut W, encode: impl FnOnce(&mut W) -> Result<()>) -> Result<()> {
    writer.one_value(|writer| in_module(writer, encode))
}

impl<F: NamedFormat, E> EachWith<F, Direct, E, Direct> for E {
    fn write<'a, 'w: 'a>(&self, writer: &mut F::Writer<'a, 'w>, encode: F::Encoder<E>) -> Result<()> {
        write_with(writer, |writer| F::call_encoder(encode, self, writer))
    }

    fn read<'de>(reader: &mut F::Value<'de>, decode: Decoder<'de, F, E>) -> Result<E> {
        in_module(reader, decode)
    }
}

impl<F: NamedFormat, P, Levels, E, Route: AfterPointer> EachWith<F, Levels, E, InPointer<Route>> for P
where
    P: Pointer<Target: EachWith<F, Levels, E, Route>>,
{
    fn write<'a, 'w: 'a>(&self, writer: &mut F::Writer<'a, 'w>, encode: F::Encoder<E>) -> Result<()> {
        writer.recurse(Recursion::Pointer, |writer| P::Target::write(self, writer, encode))
    }

    fn read<'de>(reader: &mut F::Value<'de>, decode: Decoder<'de, F, E>) -> Result<P> {
        let content =
            reader.recurse(Recursion::Pointer, |reader| reader.boxed(|reader| P::Target::read(reader, decode)))?;
        P::from_box(content, reader.budget())
    }
}

macro_rules! option {
    ($Route:ident, $ContentLevels:ty) => {
        impl<F: NamedFormat, T, Levels, E, Route> EachWith<F, Each<Levels>, E, $Route<Route>> for Option<T>
        where
            T: EachWith<F, $ContentLevels, E, Route>,
        {
            fn write<'a, 'w: 'a>(&self, writer: &mut F::Writer<'a, 'w>, encode: F::Encoder<E>) -> Result<()> {
                match self {
                    Some(content) => content.write(writer, encode),
                    None => writer.none(),
                }
            }

            fn read<'de>(reader: &mut F::Value<'de>, decode: Decoder<'de, F, E>) -> Result<Self> {
                if reader.is_none() { Ok(None) } else { T::read(reader, decode).map(Some) }
            }
        }
    };
}
// An `each` means the content of an `Option`, or passes through it to a list. The module's type decides.
option!(InOption, Levels);
option!(Inside, Each<Levels>);

/// Tells the compiler which type a module is for. It does not call the decoder.
#[inline]
pub fn module_of<F: NamedFormat, E>(_: Decoder<'_, F, E>) -> ModuleFor<E> {
    ModuleFor(PhantomData)
}

/// Calls the decoder of a module.
#[inline]
pub fn read_with<'de, F: NamedFormat, T>(
    reader: &mut F::Value<'de>,
    decode: impl FnOnce(&mut F::Value<'de>) -> Result<T>,
) -> Result<T> {
    in_module(reader, decode)
}

/// A module for what a field of the type `T` holds. Generated code calls `EachWith` through this.
#[diagnostic::on_unimplemented(
    message = "`each(with = ..)` does not lead from `{T}` to what the module decodes",
    label = "not a module for this field's elements",
    note = "each `each(..)` goes into one `Option`, list, array or Frozen map; for two write `each(each(with = \"..\"))`",
    note = "a GPacket has no lists, and in a Dano list there can be neither a list nor an `Option`"
)]
#[allow(missing_docs)]
pub trait EachOf<F: NamedFormat, T, Levels, Route> {
    type Decoded;

    fn write<'a, 'w: 'a>(
        self,
        value: &T,
        writer: &mut F::Writer<'a, 'w>,
        encode: F::Encoder<Self::Decoded>,
    ) -> Result<()>;
    fn read<'de>(self, reader: &mut F::Value<'de>, decode: Decoder<'de, F, Self::Decoded>) -> Result<T>;
}

#[diagnostic::do_not_recommend]
impl<F: NamedFormat, T: EachWith<F, Levels, E, Route>, Levels, E, Route> EachOf<F, T, Levels, Route> for ModuleFor<E> {
    type Decoded = E;

    fn write<'a, 'w: 'a>(self, value: &T, writer: &mut F::Writer<'a, 'w>, encode: F::Encoder<E>) -> Result<()> {
        value.write(writer, encode)
    }

    fn read<'de>(self, reader: &mut F::Value<'de>, decode: Decoder<'de, F, E>) -> Result<T> {
        T::read(reader, decode)
    }
}

//! Calls a `with` module for a field, or with `each(..)` for what the field holds.

use core::marker::PhantomData;

use crate::attributes::module::{AfterPointer, InOption, InPointer, ModuleFor, in_module};
use crate::attributes::via::{Direct, Each, InArray, Inside};
use crate::error::{Count, error};
use crate::limits::budget::HasBudget;
use crate::limits::depth::Nesting;
use crate::lwmsg::derived::spec::Seq;
use crate::lwmsg::wire::length::{Prefixed, Stated, Unstated, write_prefix};
use crate::lwmsg::wire::{Plain, Scope, Whole, WireInteger, WireSize};
use crate::lwmsg::{Reader, Writer};
use crate::types::list;
use crate::types::pointer::Pointer;
use crate::types::sequence::FromElements;
use crate::{Error, Result};

type Encoder<E> = fn(&E, &mut Writer<'_>) -> Result<()>;
type Decoder<'de, 'c, E> = fn(&mut Reader<'de, 'c>) -> Result<E>;

/// Tells the compiler which type a module is for. It does not call the decoder.
#[inline]
pub fn module_of<E>(_: Decoder<'_, '_, E>) -> ModuleFor<E> {
    ModuleFor(PhantomData)
}

/// Writes a field through its module.
#[inline]
pub fn write_with<'w>(
    _: &Scope<'_>,
    writer: &mut Writer<'w>,
    encode: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    in_module(writer, encode)
}

/// Reads a field through its module.
#[inline]
pub fn read_with<'de, 'c, T>(
    _: &Scope<'_>,
    reader: &mut Reader<'de, 'c>,
    decode: impl FnOnce(&mut Reader<'de, 'c>) -> Result<T>,
) -> Result<T> {
    in_module(reader, decode)
}

/// Runs `write`, and checks that it writes the `size` that its field states.
#[inline]
pub fn write_sized<'w>(
    size: usize,
    writer: &mut Writer<'w>,
    write: impl FnOnce(&mut Writer<'w>) -> Result<()>,
) -> Result<()> {
    let start = writer.output.position();
    write(writer)?;
    expect_size("wrote", writer.output.since(start), size)
}

/// Runs `read`, and checks that it reads the `size` that its field states.
#[inline]
pub fn read_sized<'de, 'c, T>(
    size: usize,
    reader: &mut Reader<'de, 'c>,
    read: impl FnOnce(&mut Reader<'de, 'c>) -> Result<T>,
) -> Result<T> {
    let start = reader.input.0;
    let value = read(reader)?;
    expect_size("read", start.len() - reader.remaining(), size).map(|()| value).map_err(|error| error.at(start))
}

#[inline]
fn expect_size(verb: &str, found: usize, stated: usize) -> Result<()> {
    #[cold]
    fn other_size(verb: &str, found: usize, stated: usize) -> Error {
        error!(Inconsistent, "the `with` module {verb} {}, but the field's `size` is {stated}", Count(found, "byte"))
    }
    if found == stated { Ok(()) } else { Err(other_size(verb, found, stated)) }
}

/// A module for what a field of the type `T` holds. Generated code calls `EachElementWith` through this.
#[diagnostic::on_unimplemented(
    message = "`each(with = ..)` does not lead from `{T}` to what the module decodes",
    label = "not a module for this field's elements",
    note = "each `each(..)` goes into one `Option`, list or array; for two write `each(each(with = \"..\"))`",
    note = "a list needs a length rule beside its `each(..)`, such as `len_prefix = \"u32\"`"
)]
#[allow(missing_docs)]
pub trait EachElementOf<T, Spec, Route> {
    type Decoded;

    fn write(self, value: &T, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<Self::Decoded>)
    -> Result<()>;
    fn read<'de, 'c>(
        self,
        scope: &Scope<'_>,
        reader: &mut Reader<'de, 'c>,
        decode: Decoder<'de, 'c, Self::Decoded>,
    ) -> Result<T>;
}

#[diagnostic::do_not_recommend]
impl<T: EachElementWith<Spec, E, Route>, Spec, E, Route> EachElementOf<T, Spec, Route> for ModuleFor<E> {
    type Decoded = E;

    fn write(self, value: &T, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
        value.write(scope, writer, encode)
    }

    fn read<'de, 'c>(self, scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<T> {
        T::read(scope, reader, decode)
    }
}

/// A type that holds `E`s where `Spec` has its innermost `Plain`. The compiler infers `Route`, the way to them.
pub trait EachElementWith<Spec, E, Route>: Sized {
    /// The count that a `len_prefix` would state.
    fn count(&self) -> usize {
        0
    }

    /// Writes itself, and each `E` through `encode`.
    fn write(&self, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()>;
    /// Reads itself, and each `E` through `decode`.
    fn read<'de, 'c>(scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<Self>;
}

impl<E> EachElementWith<Plain, E, Direct> for E {
    fn write(&self, _: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
        in_module(writer, |writer| encode(self, writer))
    }

    fn read<'de, 'c>(_: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<E> {
        in_module(reader, decode)
    }
}

/// The route through a prefix, which stands before any pointer or flag.
pub struct AfterPrefix<Route>(Route);

impl<T: EachElementWith<Spec, E, Route>, P: WireInteger, Spec, E, Route>
    EachElementWith<Prefixed<P, Spec>, E, AfterPrefix<Route>> for T
{
    fn write(&self, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
        let prefix = <T as EachElementWith<Spec, E, Route>>::count(self) as i128;
        write_prefix::<P>(prefix, writer)?;
        <T as EachElementWith<Spec, E, Route>>::write(self, &Scope { prefix, ..*scope }, writer, encode)
    }

    fn read<'de, 'c>(scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<T> {
        let prefix = Whole::read_number::<P>(reader)?;
        <T as EachElementWith<Spec, E, Route>>::read(&Scope { prefix, ..*scope }, reader, decode)
    }
}

macro_rules! pointer {
    ([$($generics:tt)*] $spec:ty) => {
        impl<P, E, Route: AfterPointer, $($generics)*> EachElementWith<$spec, E, InPointer<Route>> for P
        where
            P: Pointer<Target: EachElementWith<$spec, E, Route>>,
        {
            fn count(&self) -> usize {
                P::Target::count(self)
            }

            fn write(&self, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
                writer.nested(|writer| P::Target::write(self, scope, writer, encode))
            }

            fn read<'de, 'c>(scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<P> {
                let content = reader.nested(|reader| reader.boxed(|reader| P::Target::read(scope, reader, decode)))?;
                P::from_box(content, reader.budget())
            }
        }
    };
}
pointer!([] Plain);
pointer!([L, Spec] Seq<L, Spec>);

macro_rules! option {
    ([$($generics:tt)*] $Route:ident, $spec:ty, $content_spec:ty) => {
        impl<T: EachElementWith<$content_spec, E, Route>, E, Route, $($generics)*> EachElementWith<$spec, E, $Route<Route>> for Option<T> {
            fn count(&self) -> usize {
                self.as_ref().map_or(0, T::count)
            }

            fn write(&self, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
                writer.nullable(self.as_ref(), |content, writer| content.write(scope, writer, encode))
            }

            fn read<'de, 'c>(scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<Self> {
                reader.is_present()?.then(|| T::read(scope, reader, decode)).transpose()
            }
        }
    };
}
// An `each` means the content of an `Option`, or passes through it to a list. The module's type decides.
option!([Spec] InOption, Seq<Unstated, Spec>, Spec);
option!([L, Spec] Inside, Seq<L, Spec>, Seq<L, Spec>);

impl<S, L: Stated, Spec, E, Route> EachElementWith<Seq<L, Spec>, E, Each<Route>> for S
where
    S: FromElements<Element: EachElementWith<Spec, E, Route>>,
{
    fn count(&self) -> usize {
        self.elements().len()
    }

    fn write(&self, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
        let count = self.elements().len();
        L::write(count, "element", scope, writer)?;
        writer
            .nested_if(count > 0, |writer| list::each(self.elements(), |element| element.write(scope, writer, encode)))
    }

    fn read<'de, 'c>(scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<S> {
        let count = L::read("element", scope, reader)?;
        let elements = reader.nested_if(count > 0, |reader| {
            reader.elements(count, WireSize::UNKNOWN, |reader| S::Element::read(scope, reader, decode))
        })?;
        S::from_elements(elements, reader.budget())
    }
}

impl<T, Spec, E, Route, const N: usize> EachElementWith<Seq<Unstated, Spec>, E, InArray<Route>> for [T; N]
where
    T: EachElementWith<Spec, E, Route>,
{
    fn write(&self, scope: &Scope<'_>, writer: &mut Writer<'_>, encode: Encoder<E>) -> Result<()> {
        list::each(self, |element| element.write(scope, writer, encode))
    }

    fn read<'de, 'c>(scope: &Scope<'_>, reader: &mut Reader<'de, 'c>, decode: Decoder<'de, 'c, E>) -> Result<Self> {
        list::array(|| T::read(scope, reader, decode))
    }
}

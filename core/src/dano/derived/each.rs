//! The lists and arrays that `each(with = ..)` reaches into. Lists do not nest, so the module is for their elements.

use crate::Result;
use crate::attributes::via::{Direct, Each, InArray};
use crate::dano::record::BMessage;
use crate::dano::wire::parts::OpenList;
use crate::dano::{Reader, Writer};
use crate::limits::budget::HasBudget;
use crate::named::module::{Decoder, EachWith};
use crate::types::sequence::FromElements;

type Encoder<E> = fn(&E, &mut Writer<'_, '_>) -> Result<()>;

fn write_items<'e, T: EachWith<BMessage, Direct, E, Route> + 'e, E, Route>(
    mut elements: impl ExactSizeIterator<Item = &'e T>,
    writer: &mut Writer<'_, '_>,
    encode: Encoder<E>,
) -> Result<()> {
    let list = OpenList { takes_size_of_number: true, ..OpenList::of(elements.len(), None) };
    writer.list(list, |writer| elements.next().map_or(Ok(()), |element| element.write(writer, encode)))
}

impl<L, E, Route> EachWith<BMessage, Each<Direct>, E, Each<Route>> for L
where
    L: FromElements<Element: EachWith<BMessage, Direct, E, Route>>,
{
    fn write<'a, 'w: 'a>(&self, writer: &mut Writer<'a, 'w>, encode: Encoder<E>) -> Result<()> {
        write_items(self.elements(), writer, encode)
    }

    fn read<'de>(reader: &mut Reader<'de>, decode: Decoder<'de, BMessage, E>) -> Result<L> {
        L::from_elements(reader.list(|reader| L::Element::read(reader, decode))?, reader.budget())
    }
}

impl<T: EachWith<BMessage, Direct, E, Route>, E, Route, const N: usize>
    EachWith<BMessage, Each<Direct>, E, InArray<Route>> for [T; N]
{
    fn write<'a, 'w: 'a>(&self, writer: &mut Writer<'a, 'w>, encode: Encoder<E>) -> Result<()> {
        write_items(self.iter(), writer, encode)
    }

    fn read<'de>(reader: &mut Reader<'de>, decode: Decoder<'de, BMessage, E>) -> Result<Self> {
        reader.array(|reader| T::read(reader, decode))
    }
}

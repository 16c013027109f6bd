//! The lists, arrays and maps that `each(with = ..)` reaches into.

use crate::Result;
use crate::attributes::via::{Each, InArray, InMap};
use crate::frozen::record::{Frozen, read_record, write_record};
use crate::frozen::types::keys::{DecodeKey, EncodeKey};
use crate::frozen::wire::element::Kind;
use crate::frozen::{Reader, Writer};
use crate::limits::budget::HasBudget;
use crate::named::module::{Decoder, EachWith};
use crate::named::{Names, collect_unknown};
use crate::types::list;
use crate::types::map::Map;
use crate::types::sequence::FromElements;

type Encoder<E> = fn(&E, &mut Writer<'_>) -> Result<()>;

fn write_array<'e, T: EachWith<Frozen, Levels, E, Route> + 'e, Levels, E, Route>(
    elements: impl Iterator<Item = &'e T>,
    writer: &mut Writer<'_>,
    encode: Encoder<E>,
) -> Result<()> {
    writer.container(Kind::Array, |writer| {
        list::each(elements, |element| writer.expect_room(0).and_then(|()| element.write(writer, encode)))
    })
}

impl<L, Levels, E, Route> EachWith<Frozen, Each<Levels>, E, Each<Route>> for L
where
    L: FromElements<Element: EachWith<Frozen, Levels, E, Route>>,
{
    fn write<'a, 'w: 'a>(&self, writer: &mut Writer<'w>, encode: Encoder<E>) -> Result<()> {
        write_array(self.elements(), writer, encode)
    }

    fn read<'de>(reader: &mut Reader<'de>, decode: Decoder<'de, Frozen, E>) -> Result<L> {
        L::from_elements(reader.list(|reader| L::Element::read(reader, decode))?, reader.budget())
    }
}

impl<T, Levels, E, Route, const N: usize> EachWith<Frozen, Each<Levels>, E, InArray<Route>> for [T; N]
where
    T: EachWith<Frozen, Levels, E, Route>,
{
    fn write<'a, 'w: 'a>(&self, writer: &mut Writer<'w>, encode: Encoder<E>) -> Result<()> {
        write_array(self.iter(), writer, encode)
    }

    fn read<'de>(reader: &mut Reader<'de>, decode: Decoder<'de, Frozen, E>) -> Result<Self> {
        reader.array(|reader| T::read(reader, decode))
    }
}

impl<M, Levels, E, Route> EachWith<Frozen, Each<Levels>, E, InMap<Route>> for M
where
    M: Map<Key: EncodeKey + for<'de> DecodeKey<'de>, Value: EachWith<Frozen, Levels, E, Route>>,
{
    fn write<'a, 'w: 'a>(&self, writer: &mut Writer<'w>, encode: Encoder<E>) -> Result<()> {
        write_record(writer, Names::KEEP_UNKNOWN, |writer| {
            self.entries().try_for_each(|(key, value)| {
                key.write_key(|key| {
                    writer.expect_room(0)?;
                    writer.put_string(key).and_then(|()| value.write(writer, encode)).map_err(|error| error.in_key(key))
                })
            })
        })
    }

    fn read<'de>(reader: &mut Reader<'de>, decode: Decoder<'de, Frozen, E>) -> Result<M> {
        let mut map = M::default();
        read_record(reader, Names::KEEP_UNKNOWN, |source| {
            collect_unknown::<Frozen>(source, |key, reader| {
                let (key, value) = (DecodeKey::from_key(key, reader.budget())?, M::Value::read(reader, decode)?);
                map.put(key, value, reader.budget()).map(drop)
            })
        })?;
        Ok(map)
    }
}

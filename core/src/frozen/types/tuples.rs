//! Tuples, which are an ARRAY of mixed elements.

use crate::Result;
use crate::frozen::wire::element::{Children, Kind};
use crate::frozen::{Decode, Encode, Reader, Writer};

/// Writes an ARRAY of whatever `elements` writes.
#[inline]
pub fn write_tuple<'w>(writer: &mut Writer<'w>, elements: impl FnOnce(&mut Writer<'w>) -> Result<()>) -> Result<()> {
    writer.container(Kind::Array, elements)
}

/// The elements of an ARRAY whose count has been checked.
pub struct Tuple<'a, 'de>(&'a mut Reader<'de>, &'a mut Children<'de>);

impl<'de> Tuple<'_, 'de> {
    /// Reads the element at `index`, which is the next one.
    #[inline]
    pub fn read<T>(&mut self, index: usize, read: impl FnOnce(&mut Reader<'de>) -> Result<T>) -> Result<T> {
        self.0.next(self.1).and_then(read).map_err(|error| error.in_item(index))
    }
}

/// Reads an ARRAY of exactly `len` elements.
#[inline]
pub fn read_tuple<'de, T>(
    reader: &mut Reader<'de>,
    len: usize,
    elements: impl FnOnce(Tuple<'_, 'de>) -> Result<T>,
) -> Result<T> {
    reader.tuple(len, |reader, children| elements(Tuple(reader, children)))
}

macro_rules! tuples {
    ($($len:literal: ($($index:tt $T:ident)+);)*) => {$(
        impl<$($T: Encode),+> Encode for ($($T,)+) {
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                write_tuple(writer, |writer| {
                    $(writer.value(&self.$index).map_err(|error| error.in_item($index))?;)+
                    Ok(())
                })
            }
        }

        impl<'de, $($T: Decode<'de>),+> Decode<'de> for ($($T,)+) {
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read_tuple(reader, $len, |mut tuple| Ok(($(tuple.read($index, $T::decode)?,)+)))
            }
        }
    )*};
}

tuples! {
    1: (0 A);
    2: (0 A 1 B);
    3: (0 A 1 B 2 C);
    4: (0 A 1 B 2 C 3 D);
    5: (0 A 1 B 2 C 3 D 4 E);
    6: (0 A 1 B 2 C 3 D 4 E 5 F);
    7: (0 A 1 B 2 C 3 D 4 E 5 F 6 G);
    8: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H);
    9: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I);
    10: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J);
    11: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K);
    12: (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);
}

//! Maps. Each is a HASH, and can be flattened to keep a struct's unknown fields.

use alloc::collections::BTreeMap;

use super::keys::{DecodeKey, EncodeKey};
use crate::Result;
use crate::error::error;
use crate::frozen::record::{Frozen, read_record, write_record};
use crate::frozen::{Decode, Encode, Hash, Reader, Value, Writer};
use crate::map::MapBuilder;
use crate::named::{DecodeFields, EncodeFields, FieldSource, Names, Record, RecordError, collect_unknown};
use crate::types::map::Map;

fn write_entries<'a, Mode, K: EncodeKey + ?Sized + 'a, V: Encode<Mode> + 'a>(
    entries: impl IntoIterator<Item = (&'a K, &'a V)>,
    all: &Names,
    writer: &mut Writer<'_>,
) -> Result<()> {
    entries.into_iter().try_for_each(|(key, value)| {
        key.write_key(|key| {
            all.refuse_taken(key)?;
            writer.entry(key, value).map_err(|error| error.in_key(key))
        })
    })
}

fn read_entries<'de, Mode, M: Map<Key: DecodeKey<'de>, Value: Decode<'de, Mode>>>(
    source: impl FieldSource<'de, Frozen>,
) -> Result<M, RecordError> {
    let mut map = M::default();
    collect_unknown(source, |key, reader| {
        let (key, value) = (DecodeKey::from_key(key, &mut reader.budget)?, Decode::decode(reader)?);
        map.put(key, value, &mut reader.budget).map(drop)
    })?;
    Ok(map)
}

macro_rules! map {
    ([$($generics:tt)*] $map:ty) => {
        impl<Mode, K: EncodeKey, V: Encode<Mode>, $($generics)*> Encode<Mode> for $map {
            fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
                write_record(writer, Names::KEEP_UNKNOWN, |writer| write_entries(self, Names::KEEP_UNKNOWN, writer))
            }
        }

        impl<'de, Mode, K: DecodeKey<'de>, V: Decode<'de, Mode>, $($generics)*> Decode<'de, Mode> for $map where Self: Map<Key = K, Value = V> {
            fn decode(reader: &mut Reader<'de>) -> Result<Self> {
                read_record(reader, Names::KEEP_UNKNOWN, |source| read_entries::<Mode, _>(source))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<K, V, $($generics)*> Record<Frozen> for $map {
            const NAMES: &'static Names = Names::KEEP_UNKNOWN;
        }

        impl<K: EncodeKey, V: Encode, $($generics)*> EncodeFields<Frozen> for $map {
            fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, writer: &mut Writer<'w>) -> Result<()> {
                write_entries(self, all, writer)
            }
        }

        impl<'de, K: DecodeKey<'de>, V: Decode<'de>, $($generics)*> DecodeFields<'de, Frozen> for $map where Self: Map<Key = K, Value = V> {
            fn decode_fields(source: impl FieldSource<'de, Frozen>) -> Result<Self, RecordError> {
                read_entries::<(), _>(source)
            }
        }
    };
}
map!([] BTreeMap<K, V>);
#[cfg(feature = "std")]
map!([S] std::collections::HashMap<K, V, S>);

impl Encode for Hash {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        write_record(writer, Names::KEEP_UNKNOWN, |writer| self.encode_fields(Names::KEEP_UNKNOWN, writer))
    }
}

impl<'de> Decode<'de> for Hash {
    fn decode(reader: &mut Reader<'de>) -> Result<Self> {
        read_record(reader, Names::KEEP_UNKNOWN, |source| Self::decode_fields(source))
    }
}

#[diagnostic::do_not_recommend]
impl Record<Frozen> for Hash {
    const NAMES: &'static Names = Names::KEEP_UNKNOWN;
}

impl EncodeFields<Frozen> for Hash {
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, writer: &mut Writer<'w>) -> Result<()> {
        write_entries(self.iter(), all, writer)
    }
}

impl<'de> DecodeFields<'de, Frozen> for Hash {
    fn decode_fields(source: impl FieldSource<'de, Frozen>) -> Result<Self, RecordError> {
        let mut hash = MapBuilder::new();
        collect_unknown(source, |key, reader| {
            let value = Value::decode(reader)?;
            hash.insert(&mut reader.budget, key.to_vec(), value).map(drop)
        })?;
        Ok(Self(hash.finish()))
    }
}

#[diagnostic::do_not_recommend]
impl Record<Frozen> for Value {
    const NAMES: &'static Names = Names::KEEP_UNKNOWN;
}

impl EncodeFields<Frozen> for Value {
    fn encode_fields<'a, 'w: 'a>(&self, all: &'static Names, writer: &mut Writer<'w>) -> Result<()> {
        match self {
            Self::Hash(hash) => hash.encode_fields(all, writer),
            Self::Undef => Ok(()),
            other => Err(error!(TypeMismatch, "a flattened value must be a HASH or UNDEF, not {}", other.kind())),
        }
    }
}

impl<'de> DecodeFields<'de, Frozen> for Value {
    fn decode_fields(source: impl FieldSource<'de, Frozen>) -> Result<Self, RecordError> {
        Hash::decode_fields(source).map(Self::Hash)
    }
}

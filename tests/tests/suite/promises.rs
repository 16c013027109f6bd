//! What programs and data of earlier releases rely on, and their own tests do not show.

use std::iter::Map;
use std::slice::Iter;

use marshalry::dano::{self, Message};
use marshalry::gpacket::{self, Dialect, Props};
use marshalry::{ErrorKind, Limits, LwMsg, Result, frozen, lwmsg};
use marshalry_tests::{hex, kind};

#[test]
fn a_property_can_be_a_trait_object() {
    struct Mixed(Vec<(&'static str, Box<dyn gpacket::EncodeValue>)>);
    impl gpacket::Encode for Mixed {
        fn encode(&self, writer: &mut gpacket::Writer<'_>) -> Result<()> {
            self.0.iter().try_for_each(|(name, value)| writer.property(name, &**value))
        }
    }
    let mixed = Mixed(vec![("p", Box::new(7676)), ("h", Box::new("mq1")), ("n", Box::new(None::<i8>))]);
    let bytes = hex("00000001 00000002  0001 70 0004 00001dfc  0001 68 0008 0003 6d7131");
    assert_eq!(gpacket::props_to_vec(&mixed as &dyn gpacket::Encode, Dialect::OpenMq).unwrap(), bytes);
}

#[test]
fn the_iterators_of_maps_keep_their_types() {
    type Entries<'a, K, R, V> = Map<Iter<'a, (K, V)>, fn(&'a (K, V)) -> (&'a R, &'a V)>;

    let (hash, props) = (frozen::Hash::from([("a", 1)]), Props::from([("a", 1)]));
    let of_hash: Entries<'_, Vec<u8>, [u8], frozen::Value> = (&hash).into_iter();
    let of_props: Entries<'_, gpacket::Text, gpacket::Text, gpacket::Value> = (&props).into_iter();
    assert_eq!((of_hash.count(), of_props.count()), (1, 1));
}

/// A list of them is charged by their size, so a larger type would refuse data that the first release read.
#[test]
#[cfg(target_pointer_width = "64")]
fn decoded_types_are_no_larger_than_in_the_first_release() {
    assert!(size_of::<Message>() <= 64);
    assert!(size_of::<dano::View<'_>>() <= 96);
    assert!(size_of::<frozen::Value>() <= 32);
    assert!(size_of::<gpacket::Value>() <= 32);
    assert!(size_of::<Option<lwmsg::Handle<()>>>() <= 8);
}

/// The limit is scaled down with the data: 5 million fields take 88 + 48 bytes each, 8 for name and item, and a `Vec` of
/// 2^23 entries, which the first release could just afford in 1 GiB.
#[test]
fn many_fields_cost_no_more_than_in_the_first_release() {
    let mut message = Message::new(0);
    (0..5_000_000 / 256).for_each(|number| message.add(format!("{number:07}"), &true).unwrap());
    let options = dano::Options::new().limits(Limits::new().max_alloc((1 << 30) / 256));
    assert_eq!(options.from_slice::<Message>(&dano::to_vec(&message).unwrap()).unwrap(), message);
}

#[test]
fn many_sections_cost_no_more_than_in_the_first_release() {
    const SECTIONS: usize = 1025;
    let size = 24 + 8 * SECTIONS as u32;
    let bytes =
        [b"2BOF", &size.to_le_bytes()[..], &[0; 8], &b"nkwu\x08\0\0\0".repeat(SECTIONS), b"nEDD\x08\0\0\0"].concat();
    let options = dano::Options::new().limits(Limits::new().max_alloc(2 * SECTIONS * size_of::<dano::Section>()));
    assert_eq!(options.from_slice::<Message>(&bytes).unwrap().sections().len(), SECTIONS);
}

#[derive(LwMsg)]
struct Node<const CALLS: u8>(#[lwmsg(with = "next")] Option<Box<Self>>);

/// Reaches the next node through `CALLS` nested calls of `read` or `write`.
mod next {
    use super::{Node, Result, lwmsg};

    struct Indirect<T>(T);

    impl<T: lwmsg::Encode> lwmsg::Encode for Indirect<&T> {
        fn encode(&self, writer: &mut lwmsg::Writer<'_>) -> Result<()> {
            writer.write(self.0)
        }
    }

    impl<'de, T: lwmsg::Decode<'de>> lwmsg::Decode<'de> for Indirect<T> {
        fn decode(reader: &mut lwmsg::Reader<'de, '_>) -> Result<Self> {
            reader.read().map(Self)
        }
    }

    pub fn encode<const CALLS: u8>(next: &Option<Box<Node<CALLS>>>, writer: &mut lwmsg::Writer<'_>) -> Result<()> {
        writer.write(&next.is_some())?;
        next.as_deref()
            .map_or(Ok(()), |node| if CALLS == 1 { writer.write(node) } else { writer.write(&Indirect(node)) })
    }

    pub fn decode<const CALLS: u8>(reader: &mut lwmsg::Reader<'_, '_>) -> Result<Option<Box<Node<CALLS>>>> {
        Ok(match reader.read()? {
            false => None,
            true if CALLS == 1 => Some(Box::new(reader.read()?)),
            true => Some(Box::new(reader.read::<Indirect<_>>()?.0)),
        })
    }
}

#[test]
fn a_chain_through_a_module_has_128_nodes_below_its_root() {
    fn check<const CALLS: u8>() {
        let chain = |nodes| [vec![1; nodes], vec![0]].concat();
        assert_eq!(lwmsg::to_vec(&lwmsg::from_slice::<Node<CALLS>>(&chain(128)).unwrap()).unwrap(), chain(128));
        assert_eq!(kind(lwmsg::from_slice::<Node<CALLS>>(&chain(140)).map(drop)), ErrorKind::LimitExceeded);
        let deeper = lwmsg::Options::new().limits(Limits::new().max_depth(140));
        assert!(deeper.from_slice::<Node<CALLS>>(&chain(140)).is_ok());
    }
    check::<1>();
    check::<2>();
}

//! Every shape of type that must derive, in all four formats at once.

mod bounds;
mod expressions;
mod generics;
mod hygiene;
mod macros;
mod recursion;
mod spellings;

use std::fmt::Debug;

use marshalry::gpacket::Dialect::OpenMq;
use marshalry::{dano, frozen, gpacket, lwmsg};

/// Asserts that `$value` survives each of the formats named, or all four.
macro_rules! survives {
    ($value:expr) => {
        let value = $value;
        $crate::declarations::survives!(value, lwmsg, frozen, dano);
        let bytes = ::marshalry::gpacket::props_to_vec(&value, ::marshalry::gpacket::Dialect::OpenMq).unwrap();
        ::marshalry_tests::assert_same(&::marshalry::gpacket::props_from_slice(&bytes, ::marshalry::gpacket::Dialect::OpenMq).unwrap(), &value);
    };
    ($value:expr, $($format:ident),+) => {$(
        ::marshalry_tests::assert_same(&::marshalry::$format::from_slice(&::marshalry::$format::to_vec(&$value).unwrap()).unwrap(), &$value);
    )+};
}
use survives;

/// The names that `value` has on the wire, which must be the same in the three named formats.
fn names(value: &(impl frozen::Encode + dano::Encode + gpacket::Encode + lwmsg::Encode + Debug)) -> Vec<String> {
    let text = |name: &[u8]| String::from_utf8(name.to_vec()).unwrap();
    let hash: frozen::Hash = frozen::from_slice(&frozen::to_vec(value).unwrap()).unwrap();
    let message: dano::Message = dano::from_slice(&dano::to_vec(value).unwrap()).unwrap();
    let props: gpacket::Props =
        gpacket::props_from_slice(&gpacket::props_to_vec(value, OpenMq).unwrap(), OpenMq).unwrap();
    let names: Vec<_> = hash.iter().map(|(name, _)| text(name)).collect();
    assert_eq!(message.fields().map(|field| text(field.name())).collect::<Vec<_>>(), names);
    assert_eq!(props.iter().map(|(name, _)| name.to_string()).collect::<Vec<_>>(), names);
    names
}

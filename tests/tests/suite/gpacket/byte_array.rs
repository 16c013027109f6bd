//! `ByteArray` against the bytes of Java's `ObjectOutputStream`.

use marshalry::ErrorKind::{TypeMismatch, UnexpectedEnd};
use marshalry::gpacket::{self, ByteArray, Dialect, Object};
use marshalry::{GPacketProps, Result};
use marshalry_tests::{hex, kind};

/// What Java writes for `new byte[] {1, 2, -1}`.
const SERIALIZED: &str = "aced0005757200025b42acf317f8060854e00200007870000000030102ff";

#[derive(GPacketProps, Debug)]
struct Property<T> {
    p: T,
}

fn section(object: Vec<u8>) -> Result<Vec<u8>> {
    gpacket::props_to_vec(&Property { p: Object(object) }, Dialect::OpenMq)
}

fn read(object: Vec<u8>) -> Result<ByteArray> {
    gpacket::props_from_slice(&section(object)?, Dialect::OpenMq).map(|Property { p }| p)
}

#[test]
fn it_travels_as_java_serializes_it() -> Result<()> {
    let (array, mut object) = (ByteArray::from(vec![1, 2, 255]), hex(SERIALIZED));
    assert_eq!(gpacket::props_to_vec(&Property { p: &array }, Dialect::OpenMq)?, section(object.clone())?);
    assert_eq!(read(object.clone())?, array);
    assert_eq!(kind(read(object[1..].to_vec())), TypeMismatch);
    assert_eq!(kind(read(object[..object.len() - 1].to_vec())), UnexpectedEnd);

    // Open MQ sends at least 256 bytes.
    object.resize(256, 0);
    assert_eq!(read(object)?, array);
    Ok(())
}

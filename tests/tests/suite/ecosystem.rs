//! The features `tokio`, `bytes` and `serde`.

use std::fmt::Debug;

use bytes::Bytes;
use futures_util::{SinkExt, StreamExt};
use marshalry::ErrorKind::{LimitExceeded, UnexpectedEnd};
use marshalry::gpacket::{Dialect, Packet, Props};
use marshalry::{DanoMessage, Error, Frozen, GPacketProps, LwMsg, dano, frozen, gpacket};
use marshalry_tests::{Case, assert_wire, hex, kind};
use serde_json::json;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::{Decoder, Encoder, Framed};

/// Has `codec` echo a message over loopback: byte by byte, then three joined, then one that is cut.
async fn echoes<C, T: Debug>(codec: C, message: Vec<u8>)
where
    C: Decoder<Item = T, Error = Error> + Encoder<T, Error = Error>,
{
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let mut client = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
    client.set_nodelay(true).unwrap();
    let mut server = Framed::new(listener.accept().await.unwrap().0, codec);
    let serve = async move {
        for _ in 0..4 {
            let received = server.next().await.unwrap().unwrap();
            server.send(received).await.unwrap();
        }
        assert_eq!(kind(server.next().await.unwrap()), UnexpectedEnd);
    };
    let talk = async {
        for byte in &message {
            client.write_all(&[*byte]).await.unwrap();
            tokio::task::yield_now().await;
        }
        client.write_all(&message.repeat(4)[..4 * message.len() - 1]).await.unwrap();
        client.shutdown().await.unwrap();
        let mut echoed = Vec::new();
        client.read_to_end(&mut echoed).await.unwrap();
        assert_eq!(echoed, message.repeat(4));
    };
    tokio::join!(serve, talk);
}

#[tokio::test]
async fn codecs_take_split_and_joined_reads() {
    echoes(
        gpacket::Codec::<Packet<Props, Bytes>>::new(),
        Case::named("gpacket", "accept", "cluster_message_data").bytes(),
    )
    .await;
    echoes(
        frozen::Codec::<frozen::Frame<frozen::Value>>::new(),
        Case::named("frozen", "accept", "frame_minimal").bytes(),
    )
    .await;
    echoes(dano::Codec::<dano::Message>::new(), Case::named("dano", "cases", "nested").bytes()).await;
}

#[test]
fn a_codec_reserves_nothing_on_a_sizes_word() {
    let mut buffer = bytes::BytesMut::from(&hex("32424f46 00000010")[..]);
    assert!(dano::Codec::<dano::Message>::new().decode(&mut buffer).unwrap().is_none());
    assert!(buffer.capacity() < 1024);
    buffer[7] = 0x11;
    assert_eq!(kind(dano::Codec::<dano::Message>::new().decode(&mut buffer)), LimitExceeded);
}

#[test]
fn bytes_is_a_blob_in_every_format() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    struct Holder<T> {
        #[lwmsg(len_prefix = "u8")]
        data: T,
    }
    let (shared, borrowed) = (|| Holder { data: Bytes::from_static(b"\xff\0") }, Holder { data: &b"\xff\0"[..] });
    assert_wire!(lwmsg, shared(), hex("02ff00"));
    assert_wire!(frozen, shared(), frozen::to_vec(&borrowed).unwrap());
    assert_wire!(dano, shared(), dano::to_vec(&borrowed).unwrap());
    let bytes = gpacket::to_vec(&Packet::new(Dialect::Spec, 1, borrowed).with_payload(b"p")).unwrap();
    assert_wire!(gpacket, Packet::new(Dialect::Spec, 1, shared()).with_payload(Bytes::from("p")), bytes);
}

#[test]
fn untyped_values_become_json() {
    let value: frozen::Value =
        frozen::from_slice(&Case::named("frozen", "accept", "array_of_every_type").bytes()).unwrap();
    assert_eq!(json!(value), json!([null, 1, 1.0, "1", true, false, [], {}]));
    let binary = frozen::Hash::from_iter([(&b"\xff"[..], &b"\xfe"[..])]);
    assert_eq!(json!(binary), json!({ "\\xff": [254] }));

    let packet: Packet<Props> = gpacket::from_slice(&Case::named("gpacket", "accept", "cluster_lock").bytes()).unwrap();
    assert_eq!(
        json!(packet.props),
        json!({ "I": "queue:orders", "SH": false, "TS": 1_700_000_123_456_i64, "X": 5_922_334_455_667_788_001_i64 })
    );

    let bytes = Case::named("dano", "cases", "big_endian_nested").bytes();
    let rect = json!({ "code": "RECT", "items": [{ "left": 1.0, "top": 2.0, "right": 3.0, "bottom": 4.0 }] });
    let expected = json!({ "what": 1_112_098_670, "fields": {
        "m": { "code": "MSGG", "items": [{ "what": 7, "fields": { "r": rect } }] },
        "c": { "code": "RGBC", "items": [{ "red": 1, "green": 2, "blue": 3, "alpha": 4 }] },
    }});
    assert_eq!(json!(dano::from_slice::<dano::Message>(&bytes).unwrap()), expected);
    assert_eq!(json!(dano::View::new(&bytes).unwrap()), expected);
}

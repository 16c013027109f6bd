//! What two real brokers sent each other, through the enum of the example `broker_peer`.

#[path = "../../../../core/examples/broker_peer/link.rs"]
mod link;

use std::io::{Read, Write};
use std::net::TcpListener;
use std::process::Command;

use link::{AckKind, Link};
use marshalry::ErrorKind::WrongFormat;
use marshalry::gpacket::{self, Dialect, Flags, Packet, Props};
use marshalry_tests::{Case, hex, items};
use serde_json::Value as Json;

use super::vectors::value;

fn as_java_saw(props: &Json) -> Props {
    items(props).map(|it| (it["name"].as_str().unwrap(), value(it["type"].as_str().unwrap(), &it["value"]))).collect()
}

fn captured(direction: &str) -> Vec<Case> {
    Case::all("gpacket-broker", "packets")
        .into_iter()
        .filter(|case| case.text("direction").contains(direction))
        .collect()
}

#[test]
fn one_enum_reads_the_capture_and_loses_nothing() {
    let (mut others, mut keys) = (0, Vec::new());
    for case in captured(" to ") {
        let (packet, java) =
            (gpacket::from_slice::<Packet<Link>>(&case.bytes()).unwrap(), as_java_saw(&case.0["props"]));
        assert_eq!(Props::from_typed(&packet.props).unwrap(), java);
        assert_eq!(u64::from(packet.packet_type), case.0["type"]);
        assert_eq!(u64::from(packet.flags.bits()), case.0["flags"]);
        assert_eq!(packet.timestamp.to_string(), case.text("timestamp"));
        assert_eq!(packet.sequence.to_string(), case.text("sequence"));
        assert_eq!(packet.payload, hex(case.text("payload_hex")));

        // Only the order of the properties may differ.
        let rewritten = gpacket::to_vec(&packet).unwrap();
        assert_eq!((rewritten.len(), &rewritten[..36]), (case.bytes().len(), &case.bytes()[..36]));
        assert_eq!(gpacket::from_slice::<Packet<Props>>(&rewritten).unwrap(), packet.clone().with_props(java.clone()));

        let number = |name: &str| java.get(name).unwrap().as_i64().unwrap();
        match packet.props {
            Link::Message { deliveries, redelivered, .. } => {
                assert_eq!(redelivered, java.get("redelivered").is_some());
                deliveries
                    .iter()
                    .for_each(|(id, &count)| assert_eq!(number(&format!("CUID-DCT:{id}")), i64::from(count)));
                keys.extend(deliveries.into_keys());
            }
            Link::NewInterest { prefetch, .. } => keys.extend(prefetch.into_keys()),
            Link::Ack { kind, sender, .. } => {
                assert_eq!(kind == AckKind::Dead, number("T") == 5);
                assert_eq!((sender.port.into(), sender.broker_session), (number("port"), number("brokerSession")));
            }
            Link::Other(..) => others += 1,
            _ => {}
        }
        if let Some(settings) = case.0.get("payload_props") {
            let read: Props = gpacket::props_from_slice(&packet.payload, Dialect::OpenMq).unwrap();
            assert_eq!(read, as_java_saw(settings));
        }
    }
    assert_eq!((others, keys.len(), keys[0]), (24, 7, 2843920455929335296));
}

#[test]
fn the_handshake_is_named() {
    for case in Case::all("gpacket-broker", "handshake") {
        let error = gpacket::from_slice::<Packet<Link>>(&case.bytes()).unwrap_err();
        let named = format!("the handshake that opens an Open MQ link (version 100, type {})", case.0["type"]);
        assert!(error.kind() == WrongFormat && error.to_string().contains(&named), "{error}");
    }
    let error = gpacket::from_slice::<Packet<()>>(b"101 imqbroker 5.1.3\n").unwrap_err();
    assert!(error.to_string().contains("port mapper"), "{error}");
}

#[test]
fn the_example_answers_as_the_master_broker_did() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let broker = std::thread::spawn(move || {
        let mut stream = listener.accept().unwrap().0;
        let urgent_ping = Packet { flags: Flags::A, ..Packet::new(Dialect::OpenMq, 33, ()) };
        for ping in [Packet::new(Dialect::OpenMq, 33, ()), urgent_ping] {
            stream.write_all(&gpacket::to_vec(&ping).unwrap()).unwrap();
        }
        captured("b to a").iter().for_each(|case| stream.write_all(&case.bytes()).unwrap());
        let mut answers = Vec::new();
        stream.read_to_end(&mut answers).map(|_| answers).unwrap()
    });
    let output = Command::new(env!("CARGO"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .args(["run", "--quiet", "--all-features", "--example", "broker_peer", "--", &address])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert!(String::from_utf8(output.stdout).unwrap().ends_with("goodbye from \"b\"\n"));

    let bytes = broker.join().unwrap();
    let (mut rest, mut answers) = (&bytes[..], Vec::new());
    while !rest.is_empty() {
        answers.push(gpacket::from_reader::<Packet<Props>>(&mut rest).unwrap().unwrap());
    }
    assert_eq!(answers.iter().map(|packet| packet.packet_type).collect::<Vec<_>>(), [34, 12, 12, 37, 38]);
    assert_eq!(answers[0].props.to_string(), r#"{"S": INTEGER 200}"#);
    let real = captured("a to b").into_iter().filter(|case| [12, 37, 38].contains(&case.0["type"].as_u64().unwrap()));
    for (ours, real) in answers[1..].iter().zip(real) {
        let real: Packet<Props> = gpacket::from_slice(&real.bytes()).unwrap();
        let shape = |props: &Props| props.iter().map(|(name, value)| (name.clone(), value.kind())).collect::<Vec<_>>();
        assert_eq!((ours.flags, shape(&ours.props)), (real.flags, shape(&real.props)));
        assert!(ours.packet_type == 37 || ours.props == real.props, "{ours:?}");
    }
}

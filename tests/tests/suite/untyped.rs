//! Equality, byte order and removal in the untyped values, and an envelope's keys.

use marshalry::ErrorKind::DuplicateField;
use marshalry::dano::{self, ByteOrder, Code, Message, Options, View};
use marshalry::frozen::{self, Envelope, EnvelopeKeys, Hash};
use marshalry_tests::kind;

fn numbers(names: [&str; 2], order: ByteOrder) -> Message {
    let mut message = Message::with_byte_order(0, order);
    names.into_iter().for_each(|name| message.add(name, &i32::from(name.as_bytes()[0])).unwrap());
    message
}

/// Keeps the inner message's bytes as they are.
fn around(inner: &Message) -> Message {
    let mut message = Message::new(0);
    message.add_as("m", Code::MSGG, &dano::to_vec(inner).unwrap()[..]).unwrap();
    message
}

#[test]
fn the_order_of_fields_counts_at_no_depth_and_byte_order_at_every() {
    let deep = |names, order| around(&around(&numbers(names, order)));
    assert_eq!(deep(["a", "b"], ByteOrder::Little), deep(["b", "a"], ByteOrder::Little));
    assert_ne!(deep(["a", "b"], ByteOrder::Little), deep(["a", "c"], ByteOrder::Little));
    assert_ne!(deep(["a", "b"], ByteOrder::Little), deep(["a", "b"], ByteOrder::Big));
    assert_ne!(around(&Message::new(1)), around(&Message::new(2)));
}

#[test]
fn a_forced_byte_order_reaches_every_depth() {
    let deep = |order| around(&around(&numbers(["a", "b"], order)));
    let (mixed, little) = (deep(ByteOrder::Big), dano::to_vec(&deep(ByteOrder::Little)).unwrap());
    let (forced, bytes) = (Options::new().byte_order(ByteOrder::Little), dano::to_vec(&mixed).unwrap());
    assert!(bytes.windows(4).any(|magic| magic == b"FOB2"));
    assert_eq!(forced.to_vec(&mixed).unwrap(), little);
    assert_eq!(forced.to_vec(&View::new(&bytes).unwrap()).unwrap(), little);
}

#[test]
fn retain_removes_many_and_the_others_are_still_found() {
    let (names, is_kept) = ((0..100).map(|number| format!("{number:02}")), |name: &[u8]| name[1] != b'7');
    let kept: Vec<_> = names.clone().filter(|name| is_kept(name.as_bytes())).collect();
    let mut hash: Hash = names.clone().map(|name| (name, 1)).collect();
    let mut props: marshalry::gpacket::Props = names.clone().map(|name| (name, 1)).collect();
    let mut message = Message::new(0);
    names.clone().for_each(|name| message.add(name, &1).unwrap());

    hash.retain(|name, _| is_kept(name));
    props.retain(|name, _| is_kept(name.as_ref()));
    message.retain(|field| is_kept(field.name()));

    assert!(hash.iter().map(|(name, _)| name).eq(kept.iter().map(String::as_bytes)));
    assert!(props.iter().map(|(name, _)| name.as_ref()).eq(kept.iter().map(String::as_bytes)));
    assert!(message.fields().map(|field| field.name()).eq(kept.iter().map(String::as_bytes)));
    for name in names {
        let found = [hash.get(&name).is_some(), props.get(&name).is_some(), message.find(&name).is_some()];
        assert_eq!(found, [kept.contains(&name); 3]);
    }
}

#[test]
fn of_two_members_with_one_key_only_the_one_that_reads_it_is_written() {
    #[derive(Clone, Debug, PartialEq)]
    struct Clashing;
    impl EnvelopeKeys for Clashing {
        const SENDER: &'static str = "message";
        const CONTEXT: &'static str = "sender_context";
    }
    let mut sound = Envelope::<_, Clashing>::with_keys("PING", Hash::new());
    sound.sender_context = Some(1.into());
    assert_eq!(frozen::from_slice::<Envelope<Hash, Clashing>>(&frozen::to_vec(&sound).unwrap()).unwrap(), sound);

    let (mut with_sender, mut with_context) = (sound.clone(), sound);
    (with_sender.sender, with_context.context) = (Some("me".into()), Some(2.into()));
    assert_eq!([kind(frozen::to_vec(&with_sender)), kind(frozen::to_vec(&with_context))], [DuplicateField; 2]);
}

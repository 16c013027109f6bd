//! Handles and descriptors through a `Context`.

use std::io::{Read, Write};
use std::os::fd::{AsFd, OwnedFd};

use marshalry::ErrorKind::*;
use marshalry::lwmsg::{self, Context, Handle, HandleTable};
use marshalry_tests::lwmsg::{Cursor, Fds, Key, KeyIn, KeyOut};
use marshalry_tests::{hex, kind};

#[test]
fn both_peers_may_use_one_id() {
    let mut context = Context::new();
    let ours: Handle<Key> = context.handles_mut().insert("ours").unwrap();
    let theirs: Handle<Cursor> = lwmsg::decode_with(&hex("01 00000000"), &mut context).unwrap();
    assert_eq!((ours, theirs), (Handle::local(0), Handle::remote(0)));
    assert_eq!(context.handles().get::<&str>(ours).unwrap(), &"ours");
    assert_eq!(kind(context.handles().get::<&str>(theirs)), InvalidHandle);
    assert_eq!(kind(context.handles().get::<u8>(ours)), InvalidHandle);
    assert_eq!(kind(lwmsg::decode_with::<Handle<Key>>(&hex("01 00000000"), &mut context)), InvalidHandle);

    context.handles_mut().release(theirs).unwrap();
    assert_eq!(lwmsg::encode_with(&ours, &mut context).unwrap(), hex("01 00000000"));
    context.handles_mut().release(ours).unwrap();
    assert_eq!(kind(lwmsg::encode_with(&ours, &mut context)), InvalidHandle);
    assert!(context.handles().is_empty());
}

#[test]
fn local_for_is_checked_on_encode_too() {
    assert_eq!(kind(lwmsg::to_vec(&KeyIn(Handle::local(1)))), InvalidHandle);
    assert_eq!(kind(lwmsg::to_vec(&KeyOut(Some(Handle::remote(1))))), InvalidHandle);
}

#[test]
fn the_table_is_bounded_and_keeps_nothing_from_a_failed_message() {
    let mut context = Context::new();
    *context.handles_mut() = HandleTable::with_limit(2);
    let three = hex("0100000001 0100000002 0100000003");
    assert_eq!(kind(lwmsg::decode_with::<[Handle<Key>; 3]>(&three, &mut context)), LimitExceeded);
    assert!(context.handles().is_empty());
    let inserted =
        [(); 3].map(|()| context.handles_mut().insert::<Key>(()).map(Handle::id).map_err(|error| error.kind()));
    assert_eq!(inserted, [Ok(0), Ok(1), Err(LimitExceeded)]);
}

#[test]
fn a_descriptor_travels_only_through_a_context() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    assert_eq!(kind(lwmsg::to_vec(&reader.as_fd())), Descriptor);
    assert_eq!(lwmsg::to_vec(&Fds { a: None, b: None, n: 5, c: None }).unwrap(), hex("00000500"));
    assert_eq!(kind(lwmsg::from_slice::<OwnedFd>(&[0])), Descriptor);

    let mut context = Context::new();
    assert_eq!(lwmsg::encode_with(&reader.as_fd(), &mut context).unwrap(), [0xff]);
    let received: OwnedFd = lwmsg::decode_with(&[0xff], &mut context).unwrap();
    writer.write_all(b"!").unwrap();
    let mut byte = [0];
    std::fs::File::from(received).read_exact(&mut byte).unwrap();
    assert_eq!(&byte, b"!");
}

#[test]
fn a_failed_encode_queues_no_descriptor() {
    #[derive(marshalry::LwMsg)]
    struct Failing(OwnedFd, String);
    let mut context = Context::new();
    assert!(lwmsg::encode_with(&Failing(std::io::pipe().unwrap().0.into(), "\0".into()), &mut context).is_err());
    assert!(context.take_descriptors().is_empty());
}

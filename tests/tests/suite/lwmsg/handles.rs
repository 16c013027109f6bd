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

/// A context that has issued the key 0 and been given the peer's key 0.
fn context_with_both_keys() -> (Context, [Handle<Key>; 2]) {
    let mut context = Context::new();
    let issued = context.handles_mut().insert("object").unwrap();
    let given = lwmsg::decode_with(&hex("01 00000000"), &mut context).unwrap();
    (context, [issued, given])
}

#[test]
fn a_handle_is_refused_by_every_other_table() {
    let ((mut old, [issued, given]), (mut new, own)) = (context_with_both_keys(), context_with_both_keys());
    let returned: Handle<Key> = lwmsg::decode_with(&hex("02 00000000"), &mut old).unwrap();
    for foreign in [issued, given, returned] {
        assert_eq!(kind(lwmsg::encode_with(&foreign, &mut new)), InvalidHandle);
        assert_eq!(kind(lwmsg::encode_with(&foreign, &mut Context::new())), InvalidHandle);
        let table = new.handles_mut();
        assert_eq!(kind(table.get::<&str>(foreign)), InvalidHandle);
        assert_eq!(kind(table.get_mut::<&str>(foreign)), InvalidHandle);
        assert_eq!(kind(table.remove::<&str>(foreign)), InvalidHandle);
        assert_eq!(kind(table.release(foreign)), InvalidHandle);
        assert_eq!(lwmsg::encode_with(&foreign, &mut old).unwrap(), lwmsg::to_vec(&foreign).unwrap());
    }
    assert_eq!(lwmsg::encode_with(&own, &mut new).unwrap(), hex("0100000000 0200000000"));
}

#[test]
fn a_released_remote_handle_is_refused_even_when_its_id_comes_again() {
    let (mut context, [_, released]) = context_with_both_keys();
    let copy: Handle<Key> = lwmsg::decode_with(&hex("01 00000000"), &mut context).unwrap();
    context.handles_mut().release(copy).unwrap();
    assert_eq!(kind(lwmsg::encode_with(&released, &mut context)), InvalidHandle);

    let successor: Handle<Key> = lwmsg::decode_with(&hex("01 00000000"), &mut context).unwrap();
    assert_eq!(kind(lwmsg::encode_with(&released, &mut context)), InvalidHandle);
    assert_eq!(kind(context.handles_mut().release(released)), InvalidHandle);
    assert_eq!(lwmsg::encode_with(&successor, &mut context).unwrap(), hex("02 00000000"));
}

#[test]
fn a_handle_made_from_a_bare_id_suits_any_table() {
    const EMPTY: HandleTable = HandleTable::new();
    let (mut context, bound) = context_with_both_keys();
    let bare = [Handle::<Key>::local(0), lwmsg::from_slice(&hex("01 00000000")).unwrap()];
    assert_eq!(std::collections::HashSet::from(bound), bare.into());
    assert_eq!(lwmsg::encode_with(&bare, &mut context).unwrap(), hex("0100000000 0200000000"));
    assert_eq!(context.handles().get::<&str>(bare[0]).unwrap(), &"object");

    *context.handles_mut() = EMPTY;
    assert_eq!(lwmsg::encode_with(&Handle::<Key>::remote(0), &mut context).unwrap(), hex("02 00000000"));
}

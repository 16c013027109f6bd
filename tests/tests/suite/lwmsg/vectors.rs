//! Bytes that the C library produced, and its verdicts on bad ones.

use std::os::fd::OwnedFd;

use marshalry::ErrorKind::{self, *};
use marshalry::lwmsg::{self, Context, Handle};
use marshalry_tests::lwmsg::*;
use marshalry_tests::{Case, assert_encodes, assert_fails, hex, kind, with_lwmsg_type};

/// A peer that has issued ids 0 to 258, all of them keys but for the cursor 8.
fn peer(descriptors: usize) -> Context {
    let mut context = Context::new();
    for id in 0..=258 {
        let table = context.handles_mut();
        let issued =
            if id == 8 { table.insert::<Cursor>(()).unwrap().id() } else { table.insert::<Key>(()).unwrap().id() };
        assert_eq!(issued, id);
    }
    (0..descriptors).for_each(|_| context.push_descriptor(descriptor()));
    context
}

fn descriptor() -> OwnedFd {
    std::io::pipe().unwrap().0.into()
}

/// Decoding flips a handle, so the decoded value is not the one to encode.
fn encoded_from_the_senders_side(case: &Case) -> marshalry::Result<Vec<u8>> {
    let context = &mut peer(0);
    match case.text("type") {
        "Handles" => lwmsg::encode_with(
            &Handles { none: None, mine: Some(Handle::local(258)), yours: Some(Handle::remote(258)) },
            context,
        ),
        "KeyIn" => lwmsg::encode_with(&KeyIn(Handle::remote(0)), context),
        _ => {
            let mut value: RegSetValue = lwmsg::from_slice(&case.bytes())?;
            value.key = Some(Handle::remote(3));
            lwmsg::encode_with(&value, context)
        }
    }
}

#[test]
fn every_accept_case_decodes_to_its_value_and_encodes_to_its_bytes() {
    let mut left_out = Vec::new();
    for case in Case::all("lwmsg", "accept") {
        let (bytes, has_handles) = (case.bytes(), case.0["value"].to_string().contains("\"remote\""));
        with_lwmsg_type!(case.text("type"), T => {
            let value: T = lwmsg::decode_with(&bytes, &mut peer(2)).unwrap();
            assert_eq!(serde_json::json!(value), case.0["value"], "{}", case.name());
            let encoded = if has_handles { encoded_from_the_senders_side(&case) } else { lwmsg::encode_with(&value, &mut peer(0)) };
            assert_eq!(encoded.unwrap(), bytes, "{}", case.name());
            if !has_handles && case.name() != "fds" {
                assert_encodes!(lwmsg, &value, bytes);
            }
        }, left_out.push(case.name().to_owned()));
    }
    assert_eq!(left_out, ["aliased_ring"]);
}

fn verdict(name: &str) -> ErrorKind {
    match name {
        "empty_input" | "list_never_ends" | "count_far_beyond_input" => UnexpectedEnd,
        _ if name.starts_with("short_") => UnexpectedEnd,
        "negative_count" | "bool_two" | "below_range" | "above_range" => InvalidValue,
        "unknown_enum_value" | "unknown_mask_bit" | "mask_bits_without_value" => InvalidValue,
        "unknown_union_tag" | "enum_value_without_arm" => UnknownVariant,
        "over_max_alloc" => TooLarge,
        "handle_bad_locality" | "tolerated_pointer_flag_01" => Malformed,
        _ if name.starts_with("handle_") => InvalidHandle,
        "fd_flag_without_descriptor" => Descriptor,
        "tolerated_trailing_bytes" => TrailingBytes,
        "tolerated_zero_inside_string" | "tolerated_invalid_utf8" | "tolerated_lone_surrogate" => InvalidText,
        _ => panic!("no verdict for {name}"),
    }
}

#[test]
fn every_reject_case_fails_with_a_fitting_kind() {
    for case in Case::all("lwmsg", "reject") {
        let mut context = peer(0);
        context.handles_mut().release(Handle::<Key>::local(99)).unwrap();
        let found = with_lwmsg_type!(case.text("type"), T => kind(lwmsg::decode_with::<T>(&case.bytes(), &mut context)), panic!());
        assert_eq!(found, verdict(case.name()), "{}", case.name());
    }
}

#[test]
fn what_c_tolerates_can_be_read_on_purpose() {
    let bytes = |name| Case::named("lwmsg", "reject", name).bytes();
    assert_eq!(lwmsg::take_from_slice::<u32>(&bytes("tolerated_trailing_bytes")).unwrap(), (1, &[0xaa, 0xbb][..]));
    let text: Option<std::ffi::CString> = lwmsg::from_slice(&bytes("tolerated_invalid_utf8")).unwrap();
    assert_eq!(text.unwrap().as_bytes(), [0xc3, 0x28]);
}

#[test]
fn errors_name_the_path_and_the_byte() {
    let reply = Case::named("lwmsg", "accept", "lsass_like_lookup_reply").bytes();
    let text = "LookupReply.objects[0].info.User.upn: string needs 18 bytes, 8 left (at byte 130)";
    assert_fails(lwmsg::from_slice::<LookupReply>(&reply[..138]), UnexpectedEnd, text);
    assert_fails(
        lwmsg::from_slice::<OddInts>(&hex("fffefd8000")),
        UnexpectedEnd,
        "OddInts.b: field needs 3 bytes, 2 left (at byte 3)",
    );
    assert_fails(
        lwmsg::from_slice::<Checked>(&hex("010001f5")),
        InvalidValue,
        "Checked.level: 501 is outside the range 10..=500 (at byte 2)",
    );
    assert_fails(lwmsg::from_slice::<Color>(&[3]), InvalidValue, "3 is not a valid `Color` (at byte 0)");
    assert_fails(
        lwmsg::from_slice::<Variant>(&[3]),
        UnknownVariant,
        "Variant.body: `kind` is 3, and no arm has that tag (at byte 1)",
    );

    let error = lwmsg::from_slice::<StrTable>(&hex("00000002 ff 00 07")).unwrap_err();
    assert_eq!((error.path().to_string().as_str(), error.offset()), ("StrTable.items[1]", Some(6)));
    assert_eq!(error.path().segments().last(), Some(&marshalry::Segment::Index(1)));
    assert_eq!(size_of::<marshalry::Result<()>>(), size_of::<usize>());
}

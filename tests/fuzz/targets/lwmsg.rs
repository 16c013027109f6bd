//! The input is the name of a type from the vectors, a space, and the bytes to decode.

#![no_main]

use marshalry::lwmsg;
use marshalry_fuzz::{accepted, rewrite};
use marshalry_tests::explained::assert_explained;
use marshalry_tests::samples::Positional;
use marshalry_tests::with_lwmsg_type;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut parts = input.splitn(2, |&byte| byte == b' ');
    let name = parts.next().and_then(|name| str::from_utf8(name).ok()).unwrap_or_default();
    let bytes = parts.next().unwrap_or_default();
    with_lwmsg_type!(name, T => assert_explained::<T>(bytes), assert_explained::<Positional>(input));
    // Decoding flips a handle, so these cannot be sent back as they came.
    if matches!(name, "Handles" | "KeyIn" | "KeyOut" | "RegSetValue") {
        return with_lwmsg_type!(name, T => _ = accepted(lwmsg::from_slice::<T>(bytes), bytes), unreachable!());
    }
    with_lwmsg_type!(name, T => _ = rewrite!(lwmsg, T, bytes), _ = rewrite!(lwmsg, Positional, input));
});

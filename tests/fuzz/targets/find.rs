//! Any file, searched for messages. What is found lies where it is said to, overlaps nothing, and is sound at every
//! depth.

#![no_main]

use marshalry::ErrorKind::DuplicateField;
use marshalry::dano::{self, Message, View};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut end = 0;
    for (offset, view) in dano::find(input) {
        assert!(offset >= end && std::ptr::eq(view.as_bytes(), &input[offset..][..view.as_bytes().len()]));
        end = offset + view.as_bytes().len();
        match dano::from_slice::<Message>(view.as_bytes()) {
            Ok(message) => assert_eq!(dano::from_slice::<Message>(&dano::to_vec(&view).unwrap()).unwrap(), message),
            Err(error) => assert_eq!(error.kind(), DuplicateField, "{error}"),
        }
    }
    if dano::take_from_slice::<Message>(input).is_ok() && dano::take_from_slice::<View>(input).is_ok() {
        assert_eq!(dano::find(input).next().map(|(offset, _)| offset), Some(0));
    }
});

//! Dano messages: untyped, viewed, derived and in the other byte order.

#![no_main]

use std::hint::black_box;

use marshalry::dano::{self, ByteOrder, Message, View};
use marshalry_fuzz::{accepted, rewrite};
use marshalry_tests::assert_twins_agree;
use marshalry_tests::samples::{DanoTree, Group, Shape};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    assert_twins_agree!(dano::Options::new(), Twin, input);
    rewrite!(dano, DanoTree, input);
    rewrite!(dano, Shape, input);
    rewrite!(dano, Group, input);
    let view = accepted(dano::take_from_slice::<View>(input), input).map(|(view, _)| view);
    black_box(view.as_ref().map(View::to_string));
    let Some(message) = rewrite!(dano, Message, input) else { return };

    black_box(message.to_string());
    if let Ok(swapped) = dano::Options::new().byte_order(ByteOrder::Big).to_vec(&message) {
        assert_eq!(
            dano::from_slice::<Message>(&swapped).unwrap().len(),
            message.fields().filter(|field| !field.is_empty()).count()
        );
    }
    // Whatever the index says, a view must not yield another field's data.
    for field in message.fields() {
        assert!(view.as_ref().is_none_or(|view| view.find(field.name()).unwrap().iter().eq(field.iter())));
    }
});

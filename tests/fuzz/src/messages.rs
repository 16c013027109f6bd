//! What the targets `dano`, `r5` and `haiku` demand of a flattened `BMessage`.

use std::hint::black_box;

use libfuzzer_sys::Corpus;
use marshalry::ErrorKind::{InvalidValue, TooLarge};
use marshalry::dano::{self, ByteOrder, Code, Field, Format, Message, Options, View};
use marshalry_tests::samples::{DanoTree, Group, Shape};
use marshalry_tests::{assert_encodes_with, assert_twins_agree};

use crate::{accepted, rewrite};

/// Reads `input` untyped, viewed and derived, and converts it. Another format's messages are left to its own target.
pub fn check(format: Format, input: &[u8]) -> Corpus {
    if Format::of(input).is_some_and(|found| found != format) {
        return Corpus::Reject;
    }
    assert_twins_agree!(Options::new(), Twin, input);
    let own = Options::new().format(format);
    rewrite!(dano with own, DanoTree, input);
    rewrite!(dano with own, Shape, input);
    rewrite!(dano with own, Group, input);
    let view = accepted(dano::take_from_slice::<View>(input), input).map(|(view, _)| view);
    black_box(view.as_ref().map(View::to_string));
    let Some(message) = rewrite!(dano, Message, input) else { return Corpus::Keep };

    assert_eq!(dano::from_slice::<Message>(&dano::to_vec(&message).unwrap()).unwrap(), message);
    // Only Dano's index can be wrong in a way that a view refuses and a `Message` does not.
    assert!(view.is_some() || format == Format::Dano);
    // Whatever the index says, a view must not yield another field's data.
    for field in message.fields() {
        assert!(view.as_ref().is_none_or(|view| view.find(field.name()).unwrap().iter().eq(field.iter())));
    }
    for (format, order) in [
        (Format::Dano, ByteOrder::Little),
        (Format::Dano, ByteOrder::Big),
        (Format::R5, ByteOrder::Little),
        (Format::R5, ByteOrder::Big),
        (Format::Haiku, ByteOrder::Little),
    ] {
        converts(&message, view, format, order);
    }
    Corpus::Keep
}

/// A conversion is refused for what the format cannot hold, or else loses nothing.
fn converts(message: &Message, view: Option<View>, format: Format, order: ByteOrder) {
    let there = Options::new().format(format).byte_order(order);
    let bytes = match there.to_vec(message) {
        Ok(bytes) => bytes,
        Err(error) => return assert!(matches!(error.kind(), InvalidValue | TooLarge), "{error}"),
    };
    assert_encodes_with!(there, message, bytes);
    let (converted, viewed) = (dano::from_slice::<Message>(&bytes).unwrap(), View::new(&bytes).unwrap());
    assert_eq!((converted.format(), converted.byte_order(), converted.what()), (format, order, message.what()));
    assert!(viewed.fields().all(|field| is_all_in(field, format, order)));
    if let Some(view) = view {
        assert_eq!(dano::from_slice::<Message>(&there.to_vec(&view).unwrap()).unwrap(), converted);
    }
    // Byte order counts in equality, so both are put into one.
    let in_one_order = |message| {
        let bytes = Options::new().format(Format::Haiku).to_vec(message).ok()?;
        Some(dano::from_slice::<Message>(&bytes).unwrap())
    };
    if let Some(before) = in_one_order(message) {
        assert_eq!(in_one_order(&converted), Some(before));
    }
}

fn is_all_in(field: Field<'_>, format: Format, order: ByteOrder) -> bool {
    field.code() != Code::MSGG
        || field.iter().all(|item| {
            let nested = dano::from_slice::<Message>(item).unwrap();
            (nested.format(), nested.byte_order()) == (format, order)
                && nested.fields().all(|field| is_all_in(field, format, order))
        })
}

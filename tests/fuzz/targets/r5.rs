//! BeOS R5 messages: untyped, viewed, derived and converted.

#![no_main]

use libfuzzer_sys::Corpus;
use marshalry::dano::Format;

libfuzzer_sys::fuzz_target!(|input: &[u8]| -> Corpus { marshalry_fuzz::messages::check(Format::R5, input) });

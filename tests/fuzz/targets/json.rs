//! The reader of `from-json`, and the writer of `to-json`.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    marshalry_cli::fuzzing::json(bytes);
    marshalry_cli::fuzzing::text_form(bytes);
});

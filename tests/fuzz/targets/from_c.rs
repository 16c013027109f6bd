//! C source, through the tokenizer, the macro expander and all that follows. What comes out must parse as Rust.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    if let Some(rust) = marshalry_cli::fuzzing::c_source(text) {
        assert!(rust.is_ascii() && syn::parse_file(&rust).is_ok(), "{rust}");
    }
});

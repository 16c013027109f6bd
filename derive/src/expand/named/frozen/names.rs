//! Names as Frozen has them on the wire.

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::expand::named::padded;

/// A STRING element without its padding.
pub fn unpadded_string(bytes: &[u8]) -> Vec<u8> {
    const STRING: u32 = 4 << 24;
    [&(STRING | bytes.len() as u32).to_le_bytes(), bytes].concat()
}

/// A whole STRING element.
pub fn string(text: &str) -> TokenStream {
    padded(unpadded_string(text.as_bytes()), 4).into_token_stream()
}

//! What the fuzz targets demand of every decoder.

pub mod messages;

use marshalry::{Error, Limits, Result};

/// Low enough that the fuzzer's own memory limit notices a decoder which ignores them.
pub const LIMITS: Limits = Limits::new().max_alloc(16 << 20).max_message(1 << 20);

/// The value, if there is one. An error must print, and point into the input.
pub fn accepted<T>(result: Result<T>, input: &[u8]) -> Option<T> {
    let check = |error: Error| {
        let text = error.to_string();
        assert!(error.offset().is_some_and(|offset| offset <= input.len()), "{text}");
        assert!(!text.contains(char::is_control), "{text:?}");
    };
    result.map_err(check).ok()
}

/// Decodes `$input` as a `$type`. Whatever is accepted must encode, by every function alike, to bytes
/// that decode and encode to themselves.
#[macro_export]
macro_rules! rewrite {
    ($format:ident, $type:ty, $input:expr) => {
        $crate::rewrite!($format with ::marshalry::$format::Options::new(), $type, $input)
    };
    ($format:ident with $options:expr, $type:ty, $input:expr) => {{
        let options: ::marshalry::$format::Options = $options.limits($crate::LIMITS);
        $crate::accepted(options.take_from_slice::<$type>($input), $input).map(|(value, _)| {
            let bytes = options.to_vec(&value).unwrap();
            ::marshalry_tests::assert_encodes_with!(options, &options.from_slice::<$type>(&bytes).unwrap(), bytes);
            value
        })
    }};
}

//! What the test binaries and the fuzz targets share: the vectors, and types for them.

pub mod explained;
pub mod lwmsg;
pub mod peer;
pub mod registry;
pub mod samples;
pub mod strategies;
pub mod twins;

use std::fmt::Debug;

use marshalry::{ErrorKind, Result};
use serde_json::Value as Json;

/// Bytes from hexadecimal digits, which may be spaced.
pub fn hex(text: &str) -> Vec<u8> {
    let digits: Vec<u8> = text.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_digit(16).unwrap() as u8).collect();
    assert!(digits.len().is_multiple_of(2), "odd number of digits");
    digits.chunks(2).map(|pair| pair[0] << 4 | pair[1]).collect()
}

/// The file `vectors/<name>.json`.
pub fn vectors(name: &str) -> Json {
    let path = format!("{}/vectors/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// One case of a vector file.
#[derive(Clone, Debug)]
pub struct Case(pub Json);

impl Case {
    /// The cases in one list of one file. There is at least one.
    pub fn all(file: &str, list: &str) -> Vec<Self> {
        let cases: Vec<_> = items(&vectors(file)[list]).cloned().map(Self).collect();
        assert!(!cases.is_empty());
        cases
    }

    /// The case with this name.
    pub fn named(file: &str, list: &str, name: &str) -> Self {
        Self::all(file, list).into_iter().find(|case| case.name() == name).unwrap()
    }

    /// Its name.
    pub fn name(&self) -> &str {
        self.text("name")
    }

    /// A member that is a string.
    pub fn text(&self, member: &str) -> &str {
        self.0[member].as_str().unwrap_or_else(|| panic!("no text `{member}`"))
    }

    /// Its input.
    pub fn bytes(&self) -> Vec<u8> {
        hex(self.text("hex"))
    }

    /// What a writer makes of its value.
    pub fn canonical_bytes(&self) -> Vec<u8> {
        self.0["canonical_hex"].as_str().map_or_else(|| self.bytes(), hex)
    }
}

/// The elements of a JSON array.
pub fn items(array: &Json) -> impl Iterator<Item = &Json> {
    array.as_array().unwrap().iter()
}

/// The kind of an error that must have happened.
#[track_caller]
pub fn kind<T: Debug>(result: Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// Asserts that `result` is an error of this kind with this text.
#[track_caller]
pub fn assert_fails<T: Debug>(result: Result<T>, kind: ErrorKind, text: &str) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), error.to_string().as_str()), (kind, text));
}

/// Asserts that every encoding function of `$format` gives `$bytes` for `$value`.
#[macro_export]
macro_rules! assert_encodes {
    ($format:ident, $value:expr, $bytes:expr) => {
        $crate::assert_encodes_with!(::marshalry::$format::Options::new(), $value, $bytes)
    };
}

/// Asserts that every encoding function of `$options` gives `$bytes` for `$value`.
#[macro_export]
macro_rules! assert_encodes_with {
    ($options:expr, $value:expr, $bytes:expr) => {{
        let (options, value, bytes): (_, _, &[u8]) = ($options, $value, &$bytes);
        assert_eq!(options.to_vec(value).unwrap(), bytes);
        assert_eq!(options.encoded_len(value).unwrap(), bytes.len());
        let mut exact = vec![0xaa; bytes.len()];
        assert_eq!(options.to_slice(value, &mut exact).unwrap(), bytes.len());
        assert_eq!(exact, bytes);
        if let Some((_, short)) = exact.split_last_mut() {
            assert_eq!($crate::kind(options.to_slice(value, short)), ::marshalry::ErrorKind::BufferTooSmall);
        }
        let mut reused = vec![1, 2, 3];
        options.append(value, &mut reused).unwrap();
        assert_eq!(reused, [&[1, 2, 3], bytes].concat());
    }};
}

/// Asserts that `$value` and `$bytes` stand for each other in `$format`.
#[macro_export]
macro_rules! assert_wire {
    ($format:ident, $value:expr, $bytes:expr) => {{
        let (value, bytes): (_, &[u8]) = (&$value, &$bytes);
        $crate::assert_encodes!($format, value, bytes);
        $crate::assert_same(&::marshalry::$format::from_slice(bytes).unwrap(), value);
    }};
}

/// `assert_eq!` for two values of one type, so that one can be inferred from the other.
#[track_caller]
pub fn assert_same<T: PartialEq + Debug>(left: &T, right: &T) {
    assert_eq!(left, right);
}

/// Runs the examples in the README and the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*};
    }

    pages! {
        readme: "README.md",
        architecture: "docs/architecture.md",
        dano: "docs/dano.md",
        frozen: "docs/frozen.md",
        gpacket: "docs/gpacket.md",
        limits: "docs/limits.md",
        lwmsg: "docs/lwmsg.md",
        performance: "docs/performance.md",
    }
}

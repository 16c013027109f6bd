//! `explain`, and the size bounds, on the vectors and on generated values.

use marshalry::lwmsg::{self, Decode, Encode, Handle, Member, Options, Reader};
use marshalry::{ErrorKind, Limits, LwMsg, Result};
use marshalry_tests::explained::assert_explained;
use marshalry_tests::lwmsg::*;
use marshalry_tests::samples::Positional;
use marshalry_tests::strategies::{self, check};
use marshalry_tests::{Case, with_lwmsg_type};
use proptest::prelude::*;

/// Checks the bounds if the bytes decode, and the explanation either way. A `Box` makes a member of a flexible struct.
fn assert_laws<T: Encode + for<'de> Decode<'de>>(bytes: &[u8])
where
    Box<T>: Member,
{
    assert_explained::<T>(bytes);
    if lwmsg::from_slice::<T>(bytes).is_ok() {
        assert!((<Box<T>>::MIN_SIZE..=<Box<T>>::MAX_SIZE.unwrap_or(usize::MAX)).contains(&bytes.len()));
    }
}

/// The bytes, each shorter start of them, and the bytes with each one changed.
fn damaged(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let changed = |at: usize, byte: u8| [&bytes[..at], &[byte], &bytes[at + 1..]].concat();
    let each = (0..bytes.len().min(400)).flat_map(move |at| {
        [bytes[..at].to_vec(), changed(at, 0), changed(at, 0xff), changed(at, bytes[at].wrapping_add(1))]
    });
    each.chain([bytes.to_vec(), [bytes, &[0]].concat()])
}

#[test]
fn the_vectors_are_explained_and_lie_within_their_bounds() {
    for case in [Case::all("lwmsg", "accept"), Case::all("lwmsg", "reject")].into_iter().flatten() {
        let bytes = case.bytes();
        with_lwmsg_type!(case.text("type"), T => damaged(&bytes).for_each(|bytes| assert_laws::<T>(&bytes)), ());
    }
}

#[test]
fn generated_values_are_explained_and_lie_within_their_bounds() {
    check((strategies::positional(2), any::<prop::sample::Index>(), any::<u8>()), |(value, at, byte)| {
        let Ok(mut bytes) = lwmsg::to_vec(&value) else { return };
        assert_laws::<Positional>(&bytes);
        let at = at.index(bytes.len());
        assert_laws::<Positional>(&bytes[..at]);
        bytes[at] = byte;
        assert_laws::<Positional>(&bytes);
    });
}

struct Port;

impl Member for Port {}

impl<'de> Decode<'de> for Port {
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        reader.read::<u16>().map(|_| Self)
    }
}

mod halved {
    pub fn decode(reader: &mut super::Reader<'_, '_>) -> super::Result<u8> {
        reader.read::<u8>().map(|twice| twice / 2)
    }
}

#[test]
fn each_field_has_its_path_and_value() {
    #[derive(LwMsg)]
    #[lwmsg(decode_only)]
    #[allow(dead_code)]
    struct All {
        #[lwmsg(with = "halved")]
        count: u8,
        #[lwmsg(len = "count")]
        blob: Vec<u8>,
        port: Port,
        #[lwmsg(len_prefix = "u8", each(discrim_prefix = "u8"))]
        bodies: Vec<Body>,
        #[lwmsg(wide, len = 1)]
        letter: String,
        color: Color,
        key: Option<Handle<Key>>,
    }
    let bytes =
        marshalry_tests::hex("12 010203040506070809 0050 02 09 0001 fffe 02 ff 00000002 1b61 00e9 07 01 00000005");
    let expected = r#"
0000  12                       count is 1 byte of its own format
0001  01 02 03 04 05 06 07 08  blob is 9 bytes
0009  09
0010  00 50                    port is 2 bytes of its own format
0012  02                       bodies has the prefix 2
0013  09                       bodies[0] has the prefix 9
0014  00 01                    bodies[0].Point.x = 1
0016  ff fe                    bodies[0].Point.y = -2
0018  02                       bodies[1] has the prefix 2
0019  ff                       bodies[1].Text is present
0020  00 00 00 02              bodies[1].Text has length 2
0024  1b 61                    bodies[1].Text = "\u{1b}a"
0026  00 e9                    letter = "é"
0028  07                       color = Blue (7)
0029  01 00 00 00 05           key = the sender's handle 5
"#;
    let text = lwmsg::explain::<All>(&bytes).to_string();
    assert_eq!(text, expected.trim_start(), "\n{text}");
}

#[test]
fn it_obeys_the_limits() {
    let deep = b"\0\0\0\0\xff".repeat(100_000);
    let shallow = Options::new().limits(Limits::new().max_depth(3)).explain::<List>(&deep);
    assert_eq!(shallow.error().map(|error| (error.kind(), error.offset())), Some((ErrorKind::LimitExceeded, Some(15))));
    assert_explained::<List>(&deep);

    #[derive(LwMsg)]
    struct Nothings(#[lwmsg(len_prefix = "u64")] Vec<()>);
    assert_explained::<Nothings>(&[0x7f; 8]);
}

//! A value that is far too large for its format stops soon after the limit, however little memory it takes itself.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use marshalry::ErrorKind::TooLarge;
use marshalry::gpacket::{Dialect, Packet};
use marshalry::{DanoMessage, Frozen, GPacketProps, Result, dano, frozen, gpacket};
use marshalry_tests::kind;

const MIB: usize = 1 << 20;

/// A blob of 1 MiB that counts how often it is written.
#[derive(Clone)]
struct Counted(Rc<(Cell<usize>, Vec<u8>)>);

impl Counted {
    fn new() -> Self {
        Self(Rc::new((Cell::new(0), vec![0; MIB])))
    }

    fn bytes(&self) -> &[u8] {
        self.0.0.update(|count| count + 1);
        &self.0.1
    }

    /// Asserts that `result` is the format's refusal, after about `limit` MiB.
    #[track_caller]
    fn assert_stopped_at(&self, limit: usize, result: Result<usize>) {
        assert_eq!(kind(result), TooLarge);
        let count = self.0.0.take();
        assert!((limit..=limit + 1).contains(&count), "{count} MiB were written");
    }
}

impl frozen::Encode for Counted {
    fn encode(&self, writer: &mut frozen::Writer<'_>) -> Result<()> {
        writer.write(self.bytes())
    }
}

impl dano::Encode for Counted {
    fn encode(&self, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
        writer.write(self.bytes())
    }
}

impl gpacket::EncodeValue for Counted {
    fn encode_value(&self, writer: &mut gpacket::ValueWriter<'_>) -> Result<()> {
        writer.write(&self.bytes())
    }
}

#[derive(Frozen, DanoMessage)]
#[frozen(encode_only)]
#[dano(encode_only)]
struct List<T> {
    all: Vec<T>,
}

#[derive(Frozen, DanoMessage, GPacketProps)]
#[frozen(encode_only)]
#[dano(encode_only)]
#[gpacket(encode_only)]
struct Map {
    #[frozen(pattern = "{}")]
    #[dano(pattern = "{}")]
    #[gpacket(pattern = "{}")]
    all: BTreeMap<u32, Counted>,
}

#[test]
fn lists_and_maps_stop_at_the_limit() {
    let blob = Counted::new();
    let list = List { all: vec![blob.clone(); 5000] };
    let nested = List { all: Vec::from_iter((0..1000).map(|_| List { all: vec![blob.clone(); 5] })) };
    let map = Map { all: (0..5000).map(|key| (key, blob.clone())).collect() };

    blob.assert_stopped_at(16, frozen::encoded_len(&list));
    blob.assert_stopped_at(16, frozen::encoded_len(&nested));
    blob.assert_stopped_at(16, frozen::encoded_len(&map));
    for format in [dano::Format::Dano, dano::Format::R5, dano::Format::Haiku] {
        let options = dano::Options::new().format(format);
        blob.assert_stopped_at(2048, options.encoded_len(&list));
        blob.assert_stopped_at(2048, options.encoded_len(&nested));
        blob.assert_stopped_at(2048, options.encoded_len(&map));
    }
    blob.assert_stopped_at(2048, gpacket::encoded_len(&Packet::new(Dialect::OpenMq, 1, map)));
}

#[test]
fn a_list_without_end_is_refused() {
    #[derive(DanoMessage, Clone, Copy)]
    struct Empty;

    assert_eq!(kind(frozen::to_slice(&[(); usize::MAX][..], &mut [0; 64])), TooLarge);
    #[derive(DanoMessage)]
    #[dano(encode_only)]
    struct Endless<'a> {
        all: &'a [Empty],
    }
    assert_eq!(kind(dano::to_vec(&Endless { all: &[Empty; usize::MAX] })), TooLarge);
}

//! Nesting and large arrays, on a thread with a 2 MiB stack.

use std::rc::Rc;

use marshalry::ErrorKind::LimitExceeded;
use marshalry::{DanoMessage, Frozen, GPacketProps, Limits, LwMsg, Result, dano, frozen, gpacket, lwmsg};
use marshalry_tests::hex;

fn on_a_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, test).unwrap().join().unwrap()
    });
}

/// Without `Debug`, which would itself overflow on a deep value.
#[track_caller]
fn assert_too_deep<T>(result: Result<T>) {
    assert_eq!(result.err().map(|error| error.kind()), Some(LimitExceeded));
}

#[derive(LwMsg, Frozen, DanoMessage, Default)]
struct Chain {
    next: Option<Box<Chain>>,
}

impl Chain {
    fn of(levels: usize) -> Self {
        (1..levels).fold(Self::default(), |next, _| Self { next: Some(Box::new(next)) })
    }
}

impl Drop for Chain {
    fn drop(&mut self) {
        let mut next = self.next.take();
        while let Some(mut link) = next {
            next = link.next.take();
        }
    }
}

#[derive(Frozen, DanoMessage)]
struct Skips {}

macro_rules! limit_holds {
    ($($test:ident: $format:ident, $($decoded:ty),*;)*) => {$(
        #[test]
        fn $test() {
            on_a_small_stack(|| {
                let deeper = $format::Options::new().limits(Limits::new().max_depth(129));
                let (at_limit, beyond) = ($format::to_vec(&Chain::of(128)).unwrap(), deeper.to_vec(&Chain::of(129)).unwrap());
                assert_too_deep($format::to_vec(&Chain::of(129)));
                assert_too_deep($format::to_vec(&Chain::of(100_000)));
                $(
                    $format::to_vec(&$format::from_slice::<$decoded>(&at_limit).unwrap()).unwrap();
                    assert_too_deep($format::from_slice::<$decoded>(&beyond));
                    deeper.from_slice::<$decoded>(&beyond).unwrap();
                )*
            });
        }
    )*};
}

limit_holds! {
    lwmsg_nests_to_the_limit_and_no_further: lwmsg, Chain;
    frozen_nests_to_the_limit_and_no_further: frozen, Chain, frozen::Value, frozen::Raw, Skips;
    dano_nests_to_the_limit_and_no_further: dano, Chain, dano::Message, Skips;
}

#[test]
fn untyped_values_meet_the_limit_on_encode_too() {
    on_a_small_stack(|| {
        let value: frozen::Value = frozen::from_slice(&frozen::to_vec(&Chain::of(128)).unwrap()).unwrap();
        assert_too_deep(frozen::to_vec(&[value]));
        let mut message = dano::Message::new(0);
        message.add("next", &Chain::of(128)).unwrap();
        assert_too_deep(dano::to_vec(&message));
    });
}

const LEVELS: u32 = 100_000;

#[test]
fn a_hundred_thousand_levels_are_an_error_even_where_skipped() {
    #[derive(LwMsg)]
    struct Tree(#[lwmsg(len_prefix = "u8")] Vec<Tree>);
    #[derive(Frozen)]
    struct NoProgress(Option<Box<NoProgress>>);

    let words = |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>();
    let code = |code: &[u8; 4]| u32::from_be_bytes(*code);
    let mut hashes: Vec<u8> = (1..=LEVELS)
        .rev()
        .flat_map(|below| words(&[8 << 24 | (4 + 16 * below), 1, 4 << 24 | 4, code(b"txen")]))
        .collect();
    hashes.extend(hex("04000008 00000000"));
    let heads = (1..=LEVELS).rev().map(|below| 24 + 48 * below);
    let heads = heads.flat_map(|len| {
        [code(b"FOB2"), len, 0, 0, code(b"SGDa"), len - 24, code(b"MSGG"), len - 48, code(b"xen\x04"), u32::from(b't')]
    });
    let ends = (0..=LEVELS).flat_map(|_| [code(b"DDEn"), 8]);
    let messages = words(&heads.chain([code(b"FOB2"), 24, 0, 0]).chain(ends).collect::<Vec<_>>());

    on_a_small_stack(|| {
        assert_too_deep(lwmsg::from_slice::<Chain>(&[0xff; LEVELS as usize]));
        assert_too_deep(lwmsg::from_slice::<Tree>(&[1; LEVELS as usize]));
        assert_too_deep(frozen::from_slice::<Chain>(&hashes));
        assert_too_deep(frozen::from_slice::<Skips>(&hashes));
        assert_too_deep(frozen::from_slice::<frozen::Value>(&hashes));
        assert_too_deep(frozen::from_slice::<NoProgress>(&hashes));
        assert_too_deep(dano::from_slice::<Chain>(&messages));
        assert_too_deep(dano::from_slice::<Skips>(&messages));
        assert_too_deep(dano::from_slice::<dano::Message>(&messages));

        let view = dano::Options::new().limits(Limits::new().max_depth(200)).to_vec(&Chain::of(200)).unwrap();
        let view = dano::View::new(&view).unwrap();
        assert_eq!(std::iter::successors(Some(view), |view| view.get("next").ok()).count(), 128);
        assert_eq!(view.to_string().matches("MSGG").count(), 128);
    });
}

#[test]
fn a_large_boxed_array_stays_off_the_stack() {
    #[derive(LwMsg, Frozen, DanoMessage, GPacketProps)]
    struct Large<const N: usize> {
        #[frozen(bytes)]
        #[dano(bytes)]
        #[gpacket(bytes)]
        data: Option<Box<[u8; N]>>,
    }
    #[derive(LwMsg, DanoMessage)]
    struct Numbers {
        #[lwmsg(each(range = "1.."))]
        data: Box<[u64; 1 << 19]>,
    }
    fn large<const N: usize>() -> Large<N> {
        Large { data: Some(vec![7; N].try_into().unwrap()) }
    }
    macro_rules! round_trip {
        ($format:ident, $type:ty, $value:expr) => {
            let value: &$type = &$value;
            assert!($format::from_slice::<$type>(&$format::to_vec(value).unwrap()).unwrap().data == value.data);
        };
    }
    on_a_small_stack(|| {
        let numbers = Numbers { data: vec![7; 1 << 19].try_into().unwrap() };
        assert_eq!(lwmsg::from_slice::<Box<[u8; 16 << 20]>>(&vec![7; 16 << 20]).unwrap()[(16 << 20) - 1], 7);
        round_trip!(lwmsg, Large<{ 16 << 20 }>, large());
        round_trip!(lwmsg, Numbers, numbers);
        round_trip!(dano, Large<{ 16 << 20 }>, large());
        round_trip!(dano, Numbers, numbers);
        // The most that 24 bits allow is a little under 16 MiB.
        round_trip!(frozen, Large<{ 15 << 20 }>, large());
        let props = gpacket::props_to_vec(&large::<{ 16 << 20 }>(), gpacket::Dialect::OpenMq).unwrap();
        assert!(
            gpacket::props_from_slice::<Large<{ 16 << 20 }>>(&props, gpacket::Dialect::OpenMq).unwrap().data
                == large().data
        );
    });
}

/// Recurses through a module, which calls `read` and `write` or else the traits themselves.
#[derive(LwMsg)]
struct Shared<const IS_DIRECT: bool> {
    #[lwmsg(with = "shared")]
    next: Option<Rc<Shared<IS_DIRECT>>>,
}

mod shared {
    use super::lwmsg::{Decode, Encode, Reader, Writer};
    use super::{Rc, Result, Shared};

    pub fn encode<const D: bool>(next: &Option<Rc<Shared<D>>>, writer: &mut Writer<'_>) -> Result<()> {
        writer.write(&if next.is_some() { 0xff_u8 } else { 0 })?;
        next.as_deref().map_or(Ok(()), |next| if D { next.encode(writer) } else { writer.write(next) })
    }

    pub fn decode<const D: bool>(reader: &mut Reader<'_, '_>) -> Result<Option<Rc<Shared<D>>>> {
        Ok(if D { Option::decode(reader) } else { reader.read() }?.map(Rc::new))
    }
}

fn chain_bytes(levels: usize) -> Vec<u8> {
    [vec![0xff; levels - 1], vec![0]].concat()
}

#[test]
fn recursion_through_a_module_ends_soon_after_the_limit() {
    fn check<const D: bool>() {
        let at_limit: Shared<D> = lwmsg::from_slice(&chain_bytes(132)).unwrap();
        assert_eq!(lwmsg::to_vec(&at_limit).unwrap(), chain_bytes(132));
        assert_too_deep(lwmsg::to_vec(&Shared { next: Some(Rc::new(at_limit)) }));
        assert_too_deep(lwmsg::from_slice::<Shared<D>>(&chain_bytes(133)));
        assert_too_deep(lwmsg::from_slice::<Shared<D>>(&chain_bytes(1 << 20)));
    }
    on_a_small_stack(|| (check::<false>(), check::<true>()).0);
}

#[test]
fn a_level_that_passes_through_a_box_and_read_counts_once() {
    struct Node(#[expect(dead_code, reason = "only its depth counts")] Option<Box<Wrapper>>);
    struct Wrapper(#[expect(dead_code, reason = "only its depth counts")] Node);
    impl lwmsg::Decode<'_> for Node {
        fn decode(reader: &mut lwmsg::Reader<'_, '_>) -> Result<Self> {
            reader.read().map(Self)
        }
    }
    impl lwmsg::Decode<'_> for Wrapper {
        fn decode(reader: &mut lwmsg::Reader<'_, '_>) -> Result<Self> {
            reader.read().map(Self)
        }
    }
    on_a_small_stack(|| {
        lwmsg::from_slice::<Node>(&chain_bytes(128)).unwrap();
        assert_too_deep(lwmsg::from_slice::<Node>(&chain_bytes(129)));
    });
}

#[test]
fn an_impl_that_calls_itself_for_ever_is_an_error() {
    struct Endless;
    macro_rules! endless {
        ($($Encode:path, $encode:ident($Writer:ty), $Decode:path, $decode:ident($Reader:ty);)*) => {$(
            impl $Encode for Endless {
                fn $encode(&self, writer: &mut $Writer) -> Result<()> {
                    writer.write(self)
                }
            }
            impl<'de> $Decode for Endless {
                fn $decode(reader: &mut $Reader) -> Result<Self> {
                    reader.read()
                }
            }
        )*};
    }
    endless! {
        lwmsg::Encode, encode(lwmsg::Writer<'_>), lwmsg::Decode<'de>, decode(lwmsg::Reader<'de, '_>);
        frozen::Encode, encode(frozen::Writer<'_>), frozen::Decode<'de>, decode(frozen::Reader<'de>);
        dano::Encode, encode(dano::Writer<'_, '_>), dano::Decode<'de>, decode(dano::Reader<'de>);
        gpacket::Encode, encode(gpacket::Writer<'_>), gpacket::Decode<'de>, decode(gpacket::Reader<'de>);
        gpacket::EncodeValue, encode_value(gpacket::ValueWriter<'_>), gpacket::DecodeValue<'de>, decode_value(gpacket::ValueReader<'de>);
    }
    #[derive(GPacketProps)]
    struct One<T> {
        n: T,
    }
    on_a_small_stack(|| {
        let dialect = gpacket::Dialect::OpenMq;
        let props = gpacket::props_to_vec(&One { n: 1 }, dialect).unwrap();
        assert_too_deep(lwmsg::to_vec(&Endless));
        assert_too_deep(frozen::to_vec(&Endless));
        assert_too_deep(dano::to_vec(&Endless));
        assert_too_deep(gpacket::props_to_vec(&Endless, dialect));
        assert_too_deep(gpacket::props_to_vec(&One { n: Endless }, dialect));
        assert_too_deep(lwmsg::from_slice::<Endless>(&[]));
        assert_too_deep(frozen::from_slice::<Endless>(&frozen::to_vec(&1).unwrap()));
        assert_too_deep(dano::from_slice::<Endless>(&dano::to_vec(&Skips {}).unwrap()));
        assert_too_deep(gpacket::props_from_slice::<Endless>(&props, dialect));
        assert_too_deep(gpacket::props_from_slice::<One<Endless>>(&props, dialect));
    });
}

#[test]
fn r5_and_haiku_nest_and_convert_to_the_limit_and_no_further() {
    on_a_small_stack(|| {
        for options in [dano::Format::R5, dano::Format::Haiku].map(|format| dano::Options::new().format(format)) {
            let (at_limit, as_dano) =
                (options.to_vec(&Chain::of(128)).unwrap(), dano::to_vec(&Chain::of(128)).unwrap());
            let message: dano::Message = dano::from_slice(&as_dano).unwrap();
            assert_eq!(options.to_vec(&message).unwrap(), at_limit);
            assert!(
                dano::from_slice::<dano::Message>(&at_limit).unwrap() == message && dano::find(&at_limit).count() == 1
            );
            let beyond = options.limits(Limits::new().max_depth(129)).to_vec(&Chain::of(129)).unwrap();
            assert_too_deep(dano::from_slice::<Chain>(&beyond));
            assert_too_deep(dano::from_slice::<Skips>(&beyond));
            assert_too_deep(dano::to_vec(&dano::View::new(&beyond).unwrap()));
        }
    });
}

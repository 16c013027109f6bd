//! Nesting and large arrays, on a thread with a 2 MiB stack.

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

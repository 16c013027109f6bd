//! LWMsg against speedy.

use marshalry::{LwMsg, lwmsg};
use marshalry_bench::Race;
use speedy::{BigEndian, Readable, Writable};

use crate::text::{KINDS, Kind, NAMES, POOL, TINY, pool};

#[derive(LwMsg, Readable, Writable, PartialEq)]
struct File {
    id: u64,
    size: u64,
    mode: u32,
    path: String,
    owner: Option<String>,
    target: Option<String>,
    #[lwmsg(len_prefix = "u32")]
    groups: Vec<u32>,
}

#[derive(LwMsg, Readable, Writable, PartialEq)]
struct Listing {
    #[lwmsg(len_prefix = "u32")]
    files: Vec<File>,
}

fn file(rng: &mut fastrand::Rng, kind: Kind) -> File {
    let (path, owner, target) = (kind.text(rng), Some(kind.text(rng)), rng.bool().then(|| kind.text(rng)));
    File { id: rng.u64(..), size: rng.u64(..), mode: 0o644, path, owner, target, groups: (0..rng.u32(..8)).collect() }
}

fn races<T>(name: &str, values: &[T])
where
    T: lwmsg::Encode
        + for<'de> lwmsg::Decode<'de>
        + Writable<BigEndian>
        + for<'de> Readable<'de, BigEndian>
        + PartialEq,
{
    let (our_to_vec, their_to_vec) =
        (|value| lwmsg::to_vec(value).unwrap(), |value: &T| value.write_to_vec_with_ctx(BigEndian {}).unwrap());
    let (ours, theirs): (Vec<_>, Vec<_>) = values.iter().map(|value| (our_to_vec(value), their_to_vec(value))).unzip();
    let our_decode = |bytes: &Vec<u8>| lwmsg::from_slice::<T>(bytes).unwrap();
    let their_decode = |bytes: &Vec<u8>| T::read_from_buffer_with_ctx(BigEndian {}, bytes).unwrap();
    assert!(
        ours.iter()
            .map(our_decode)
            .zip(theirs.iter().map(their_decode))
            .zip(values)
            .all(|((one, other), value)| one == *value && other == *value)
    );

    let mut race = Race::default();
    race.add_over("speedy", values, their_to_vec);
    race.add_over("lwmsg", values, our_to_vec);
    race.report(&format!("{name} to_vec"));

    let (mut one, mut other) = (vec![0; 1 << 20], vec![0; 1 << 20]);
    let mut race = Race::default();
    race.add_over("speedy", values, |value| value.write_to_buffer_with_ctx(BigEndian {}, &mut one).unwrap());
    race.add_over("lwmsg", values, |value| lwmsg::to_slice(value, &mut other).unwrap());
    race.report(&format!("{name} to_slice"));

    let mut race = Race::default();
    race.add_over("speedy", &theirs, their_decode);
    race.add_over("lwmsg", &ours, our_decode);
    race.report(&format!("{name} decode"));
}

pub fn run() {
    for kind in KINDS {
        races(&format!("lwmsg one {}", kind.name), &pool(POOL, |rng| file(rng, kind)));
        races(
            &format!("lwmsg 500 {}", kind.name),
            &pool(4, |rng| Listing { files: (0..500).map(|_| file(rng, kind)).collect() }),
        );
    }
    let mixed = |rng: &mut fastrand::Rng| File { path: NAMES.text(rng), ..file(rng, TINY) };
    races("lwmsg 500 mixed", &pool(4, |rng| Listing { files: (0..500).map(|_| mixed(rng)).collect() }));
}

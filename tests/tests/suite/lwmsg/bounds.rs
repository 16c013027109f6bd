//! `MIN_SIZE`, `MAX_SIZE`, `SIZE`, and the assertions that hold.

use std::os::fd::OwnedFd;

use marshalry::lwmsg::{self, Decode, Encode, Handle, Member, Reader, Writer};
use marshalry::{ErrorKind, LwMsg, Result};
use marshalry_tests::assert_fails;
use marshalry_tests::lwmsg::*;

fn bounds<T: Member>() -> (usize, Option<usize>) {
    (T::MIN_SIZE, T::MAX_SIZE)
}

/// The two values must be as short and as long as any.
#[track_caller]
fn assert_reached<T: Member + Encode>(shortest: T, longest: T) {
    let [min, max] = [shortest, longest].map(|value| lwmsg::to_vec(&value).unwrap().len());
    assert_eq!((bounds::<T>(), T::SIZE), ((min, Some(max)), (min == max).then_some(min)));
}

/// Declares a tuple struct, and checks it with the fields of its shortest and its longest value.
macro_rules! reached {
    (($($fields:tt)*), $shortest:tt, $longest:tt) => {{
        #[derive(LwMsg)]
        struct Case($($fields)*);
        assert_reached(Case $shortest, Case $longest);
    }};
}

#[derive(LwMsg, Clone)]
struct Label(#[lwmsg(max_len = 3)] String);

#[derive(LwMsg)]
struct Header {
    #[lwmsg(range = "1..=4")]
    count: u32,
}

#[derive(LwMsg)]
enum Payload {
    #[lwmsg(tag = 0)]
    Empty,
    #[lwmsg(tag = 1)]
    Words(#[lwmsg(outer_len)] Vec<u16>),
}

#[derive(LwMsg)]
#[lwmsg(size = 4)]
enum Id {
    #[lwmsg(tag = 0)]
    User(u32),
    #[lwmsg(tag = 1)]
    Group(u16, #[lwmsg(offset = 2)] u16),
}

#[test]
fn some_value_reaches_each_bound() {
    let (empty, full) = (Label(String::new()), Label("abc".into()));
    reached!((#[lwmsg(width = 3)] u32, Option<[u16; 2]>), (0, None), (0, Some([0; 2])));
    reached!((Option<Box<Label>>), (None), (Some(Box::new(full.clone()))));
    reached!((#[lwmsg(len = 2)] Vec<Label>), (vec![empty; 2]), (vec![full.clone(); 2]));
    reached!((#[lwmsg(len_prefix = "u8")] Option<Vec<Label>>), (None), (Some(vec![full; 255])));
    reached!(
        (#[lwmsg(wide, max_len = 5)]
        String),
        (String::new()),
        ("abcde".into())
    );
    reached!(
        (#[lwmsg(wide, padded, len = 3)]
        String),
        (String::new()),
        ("abc".into())
    );
    reached!((i8, #[lwmsg(len = "0")] Vec<u32>), (0, vec![]), (127, vec![0; 127]));
    reached!(
        (
            #[lwmsg(width = 1)]
            u32,
            #[lwmsg(len = "0", max_len = 300)]
            String
        ),
        (0, "".into()),
        (255, "a".repeat(255))
    );
    reached!((#[lwmsg(range = "2..9")] u64, #[lwmsg(len = "0")] Vec<u8>), (2, vec![0; 2]), (8, vec![0; 8]));
    reached!((#[lwmsg(range = "0..=5", mask = 0x14)] u8, #[lwmsg(len = "0")] Vec<u8>), (0, vec![]), (23, vec![0; 23]));
    reached!((#[lwmsg(via = "u8")] usize, #[lwmsg(len = "0")] Vec<u8>), (0, vec![]), (255, vec![0; 255]));
    reached!((Color, #[lwmsg(len = "0")] Vec<u8>), (Color::Red, vec![0]), (Color::Blue, vec![0; 7]));
    reached!((Header, #[lwmsg(len = "0.count")] Vec<u8>), (Header { count: 1 }, vec![0]), (Header { count: 4 }, vec![0; 4]));
    reached!((u8, bool, #[lwmsg(len = "0", each(len = "1"))] Vec<Vec<u8>>), (0, false, vec![]), (255, true, vec![vec![0]; 255]));
    reached!(
        (
            u8,
            #[lwmsg(discrim_prefix = "u8", len = "0")]
            Payload
        ),
        (0, Payload::Empty),
        (255, Payload::Words(vec![0; 255]))
    );
    reached!(
        (#[lwmsg(discrim_prefix = "u8")]
        Id),
        (Id::User(0)),
        (Id::Group(0, 0))
    );
    reached!(
        (Option<Handle<Key>>, Option<Box<Handle<Key>>>),
        (None, None),
        (Some(Handle::local(1)), Some(Handle::local(1).into()))
    );
    assert_eq!(bounds::<Option<OwnedFd>>(), (1, Some(1)));
}

#[test]
fn a_buffer_of_the_greatest_size_suffices() {
    let mut buffer = [0; Label::MAX_SIZE.unwrap()];
    assert_eq!(lwmsg::to_slice(&Label("abc".into()), &mut buffer).unwrap(), 7);
}

/// A pointer of a user's own, whose size is that of its content.
struct Shared<T>(Box<T>);

impl<T: Member> Member for Shared<T> {
    const SIZE: Option<usize> = T::SIZE;
}

impl<T: Encode> Encode for Shared<T> {
    fn encode(&self, writer: &mut Writer<'_>) -> Result<()> {
        writer.write(&self.0)
    }
}

impl<'de, T: Decode<'de>> Decode<'de> for Shared<T> {
    fn decode(reader: &mut Reader<'de, '_>) -> Result<Self> {
        reader.read().map(Self)
    }
}

#[test]
fn what_is_unbounded_recursive_or_too_large_has_no_greatest_size() {
    #[derive(LwMsg)]
    struct Expression(#[lwmsg(discrim_prefix = "u8")] Operation);
    #[derive(LwMsg)]
    enum Operation {
        #[lwmsg(tag = 0)]
        Sum(Box<Expression>, Shared<Expression>),
        #[lwmsg(tag = 1)]
        Negation(#[lwmsg(discrim_prefix = "u8")] Box<Operation>),
        #[lwmsg(tag = 2)]
        Number(u16),
    }
    #[derive(LwMsg)]
    struct Generic<T>(T, #[lwmsg(len_prefix = "u8")] Option<Vec<Option<Box<Generic<T>>>>>);
    #[derive(LwMsg)]
    struct Huge(#[lwmsg(zero_terminated, max_len = usize::MAX / 2)] Vec<u32>);

    assert_eq!([bounds::<String>(), bounds::<Counted>(), bounds::<Huge>()], [(4, None), (5, None), (4, None)]);
    assert_eq!([bounds::<List>(), bounds::<Tree>(), bounds::<Generic<u8>>()], [(5, None), (6, None), (3, None)]);
    assert_eq!((bounds::<Expression>(), Expression::SIZE), ((3, None), None));
    assert_eq!(lwmsg::to_vec(&Expression(Operation::Number(1))).unwrap().len(), 3);
}

#[test]
fn bounds_hold_through_twelve_optional_pointers() {
    #[derive(LwMsg)]
    struct Level<T>(Option<Box<T>>);
    type Four<T> = Level<Level<Level<Level<T>>>>;
    assert_eq!(bounds::<Four<Four<Four<u8>>>>(), (1, Some(13)));
}

#[test]
fn a_hand_written_type_has_defaults_or_states_its_own() {
    struct Unknown;
    impl Member for Unknown {}
    struct Varying;
    impl Member for Varying {
        const MIN_SIZE: usize = 1;
        const MAX_SIZE: Option<usize> = Some(9);
    }
    assert_eq!([bounds::<Unknown>(), bounds::<Shared<u16>>()], [(0, None), (2, Some(2))]);
    assert_eq!([bounds::<[Varying; 2]>(), bounds::<Option<Box<Varying>>>()], [(2, Some(18)), (1, Some(10))]);
}

/// Writes as many bytes as the number says.
mod repeated {
    use super::*;

    pub fn encode(count: &u8, writer: &mut Writer<'_>) -> Result<()> {
        writer.write_bytes(&vec![*count; usize::from(*count)])
    }

    pub fn decode(reader: &mut Reader<'_, '_>) -> Result<u8> {
        let count: u8 = reader.read()?;
        reader.read_bytes(usize::from(count).saturating_sub(1)).map(|_| count)
    }
}

#[test]
fn the_size_of_a_with_field_is_stated_and_then_checked() {
    #[derive(LwMsg, Debug, PartialEq)]
    #[lwmsg(size = 4, max_size = 100)]
    struct Stated(#[lwmsg(offset = 0, size = 1)] u8, #[lwmsg(with = "repeated", size = 2)] u8, #[lwmsg(offset = 3)] u8);

    assert_eq!((Stated::SIZE, lwmsg::to_vec(&Stated(7, 2, 9)).unwrap()), (Some(4), vec![7, 2, 2, 9]));
    assert_eq!(lwmsg::from_slice::<Stated>(&[7, 2, 2, 9]).unwrap(), Stated(7, 2, 9));
    let wrote = "Stated.1: the `with` module wrote 3 bytes, but the field's `size` is 2 (at byte 4)";
    assert_fails(lwmsg::to_vec(&Stated(7, 3, 9)), ErrorKind::Inconsistent, wrote);
    let read = "Stated.1: the `with` module read 1 byte, but the field's `size` is 2 (at byte 1)";
    assert_fails(lwmsg::from_slice::<Stated>(&[7, 1, 9]), ErrorKind::Inconsistent, read);
}

/// The compiler would need hours for this if each path through the type had constants of its own.
#[test]
fn a_type_that_holds_itself_in_two_ways_is_measured() {
    #[derive(LwMsg)]
    struct Tree {
        next: Option<Box<Tree>>,
        #[lwmsg(len_prefix = "u8")]
        children: Vec<Tree>,
    }
    assert_eq!((bounds::<Tree>(), Tree::SIZE), ((2, None), None));
}

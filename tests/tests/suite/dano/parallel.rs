//! `parallel`: a list of structs as one field for each of their members.

use marshalry::ErrorKind::{Inconsistent, InvalidValue, LimitExceeded, MissingField, TypeMismatch};
use marshalry::dano::{self, ByteOrder, Format, Message, Options};
use marshalry::{DanoMessage, Limits, Result};
use marshalry_tests::{assert_encodes_with, assert_fails, kind};

use super::{FORMATS, message};

#[derive(DanoMessage, Clone, Debug, PartialEq)]
struct Font {
    size: f32,
}

#[derive(DanoMessage, Clone, Debug, PartialEq)]
#[dano(deny_unknown_fields)]
struct Column {
    #[dano(rename = "ID", alias = "id")]
    id: i32,
    title: String,
    font: Option<Font>,
}

#[derive(DanoMessage, Debug, PartialEq)]
struct Table<C> {
    sorted: bool,
    #[dano(parallel)]
    columns: Vec<C>,
    #[dano(flatten)]
    rest: Message,
}

fn column(id: i32, title: &str, size: Option<f32>) -> Column {
    Column { id, title: title.into(), font: size.map(|size| Font { size }) }
}

fn table(columns: Vec<Column>) -> Table<Column> {
    Table { sorted: true, columns, rest: Message::default() }
}

#[test]
fn the_bytes_are_those_of_one_list_for_each_member() -> Result<()> {
    #[derive(DanoMessage)]
    struct Lists {
        sorted: bool,
        #[dano(rename = "ID")]
        id: Vec<i32>,
        title: Vec<&'static str>,
        font: Vec<Font>,
    }

    let big = Options::new().format(Format::R5).byte_order(ByteOrder::Big);
    for options in FORMATS.map(|format| Options::new().format(format)).into_iter().chain([big]) {
        for count in 0..=3 {
            let (ids, titles) = (&[1, 2, 3][..count], &["a", "longer than eight", "b"][..count]);
            let lists =
                Lists { sorted: true, id: ids.into(), title: titles.into(), font: vec![Font { size: 9.0 }; count] };
            let value = table(ids.iter().zip(titles).map(|(&id, title)| column(id, title, Some(9.0))).collect());
            let bytes = options.to_vec(&lists)?;
            assert_encodes_with!(options, &value, bytes);
            assert_eq!(dano::from_slice::<Table<Column>>(&bytes)?, value);
        }
    }
    Ok(())
}

#[test]
fn the_fields_come_in_any_order_among_others() -> Result<()> {
    let read = message!["title": ["a", "b"], "other": 1, "id": [1, 2], "sorted": true].to_typed::<Table<Column>>()?;
    assert_eq!((read.columns, read.rest), (vec![column(1, "a", None), column(2, "b", None)], message!["other": 1]));
    Ok(())
}

#[test]
fn unequal_lengths_name_both_fields() {
    let read = |message: Message| message.to_typed::<Table<Column>>();
    let unequal = r#"Table.columns: "ID" has 2 items, but "title" beside it has 1 (at byte 136)"#;
    assert_fails(read(message!["sorted": true, "ID": [1, 2], "title": "a"]), Inconsistent, unequal);
    let missing = r#"Table.columns[0].title: field is missing, but "ID" beside it has 2 items (at byte 0)"#;
    assert_fails(read(message!["sorted": true, "ID": [1, 2]]), MissingField, missing);
    assert_eq!(kind(read(message!["sorted": true, "ID": [1], "title": 1])), TypeMismatch);
}

#[test]
fn an_option_is_there_for_all_elements_or_for_none() {
    #[derive(DanoMessage)]
    struct Maybe {
        a: Option<i32>,
    }

    for sizes in [[None, Some(1.0)], [Some(1.0), None]] {
        assert_eq!(kind(dano::to_vec(&table(sizes.map(|size| column(1, "", size)).into()))), Inconsistent);
    }
    let lost = Table { sorted: true, columns: vec![Maybe { a: None }], rest: Message::default() };
    assert_eq!(kind(dano::to_vec(&lost)), InvalidValue);
}

#[test]
fn elements_count_against_the_limits() -> Result<()> {
    #[derive(DanoMessage, Debug)]
    struct Wide {
        a: bool,
        #[dano(skip)]
        _padding: [u64; 32],
    }

    let bytes = dano::to_vec(&message!["sorted": true, "a": [true; 1000]])?;
    let within = |limits| Options::new().limits(limits);
    assert_eq!(kind(within(Limits::new().max_alloc(100_000)).from_slice::<Table<Wide>>(&bytes)), LimitExceeded);

    // An element is no level, but a message in it is.
    let value = table(vec![column(1, "a", Some(1.0))]);
    let bytes = within(Limits::new().max_depth(2)).to_vec(&value)?;
    assert_eq!(within(Limits::new().max_depth(2)).from_slice::<Table<Column>>(&bytes)?, value);
    assert_eq!(kind(within(Limits::new().max_depth(1)).to_vec(&value)), LimitExceeded);
    assert_eq!(kind(within(Limits::new().max_depth(1)).from_slice::<Table<Column>>(&bytes)), LimitExceeded);
    Ok(())
}

//! Fields that are left out, and what they read back as.

use std::collections::BTreeSet;

use marshalry::ErrorKind::{InvalidValue, MissingField, TypeMismatch};
use marshalry::dano::{self, Message};
use marshalry::{DanoMessage, Frozen, GPacketProps, Result, frozen};
use marshalry_tests::{assert_wire, kind};

mod set {
    use super::*;

    pub fn encode(set: &BTreeSet<i32>, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
        writer.write(&Vec::from_iter(set))
    }

    pub fn decode(reader: &mut dano::Reader<'_>) -> Result<BTreeSet<i32>> {
        reader.read::<Vec<i32>>().map(BTreeSet::from_iter)
    }
}

fn no_fields() -> Vec<u8> {
    dano::to_vec(&Message::new(0)).unwrap()
}

#[test]
fn a_cleared_list_is_refused_if_its_default_is_not_empty() {
    #[derive(DanoMessage, Clone, Debug, PartialEq)]
    struct Tags(Vec<String>);
    #[derive(DanoMessage, Clone, Debug, PartialEq)]
    #[dano(default)]
    struct Prefs {
        columns: Vec<String>,
        #[dano(bytes)]
        icon: Vec<u8>,
        recent: Option<Vec<i32>>,
        tags: Box<Tags>,
        #[dano(with = "set")]
        rows: BTreeSet<i32>,
        #[dano(via = "Vec<i8>")]
        steps: Box<[i8]>,
        #[dano(default)]
        own_default: Vec<i32>,
    }
    impl Default for Prefs {
        fn default() -> Self {
            let (columns, tags) = (vec!["name".into()], Box::new(Tags(vec!["new".into()])));
            Self {
                columns,
                icon: vec![1],
                recent: Some(vec![1]),
                tags,
                rows: [1].into(),
                steps: [1].into(),
                own_default: vec![1],
            }
        }
    }
    type Clear = fn(&mut Prefs);
    let clearings: [(&str, Clear); 6] = [
        ("columns", |prefs| prefs.columns.clear()),
        ("icon", |prefs| prefs.icon.clear()),
        ("recent", |prefs| prefs.recent = Some(vec![])),
        ("tags", |prefs| prefs.tags.0.clear()),
        ("rows", |prefs| prefs.rows.clear()),
        ("steps", |prefs| prefs.steps = [].into()),
    ];
    for (field, clear) in clearings {
        let mut prefs = Prefs::default();
        clear(&mut prefs);
        let error = dano::to_vec(&prefs).unwrap_err();
        assert_eq!((error.kind(), error.path().to_string()), (InvalidValue, format!("Prefs.{field}")));
        assert!(error.to_string().contains("make the default empty"));
        assert_eq!(kind(dano::encoded_len(&prefs)), InvalidValue);
    }
    let kept = Prefs { own_default: vec![], ..Prefs::default() };
    assert_eq!(dano::from_slice::<Prefs>(&dano::to_vec(&kept).unwrap()).unwrap(), kept);
    // `None` is the reference's exception.
    let none = dano::to_vec(&Prefs { recent: None, ..Prefs::default() }).unwrap();
    assert_eq!(dano::from_slice::<Prefs>(&none).unwrap(), Prefs::default());
}

#[test]
fn a_default_asks_nothing_of_a_generic_encoder() {
    #[derive(DanoMessage, Default)]
    #[dano(default)]
    struct Generic<T> {
        list: Vec<T>,
        #[dano(default)]
        one: T,
    }
    #[derive(DanoMessage)]
    struct NoDefault(u8);
    let bytes = dano::to_vec(&Generic { list: vec![], one: NoDefault(0) }).unwrap();
    assert_eq!(dano::View::new(&bytes).unwrap().to_string(), r#"0x0 {"one": 'UBYT' 0}"#);
}

#[test]
fn an_empty_list_from_a_module_or_impl_reads_back() {
    #[derive(Debug, PartialEq)]
    struct ByHand(BTreeSet<i32>);
    impl dano::Encode for ByHand {
        fn encode(&self, writer: &mut dano::Writer<'_, '_>) -> Result<()> {
            set::encode(&self.0, writer)
        }
    }
    impl dano::Decode<'_> for ByHand {
        fn decode(reader: &mut dano::Reader<'_>) -> Result<Self> {
            set::decode(reader).map(Self)
        }
    }
    #[derive(DanoMessage, Debug, PartialEq)]
    struct Rows(#[dano(with = "set")] BTreeSet<i32>);
    #[derive(DanoMessage, Debug, PartialEq)]
    struct Selection {
        #[dano(with = "set", type_code = "ROWS")]
        direct: BTreeSet<i32>,
        in_newtype: Box<Rows>,
        by_hand: ByHand,
    }
    let none = Selection { direct: [].into(), in_newtype: Box::new(Rows([].into())), by_hand: ByHand([].into()) };
    assert_wire!(dano, none, no_fields());
}

#[test]
fn a_missing_value_that_is_no_list_is_still_missing() {
    mod lenient {
        pub fn decode(reader: &mut super::dano::Reader<'_>) -> super::Result<i32> {
            reader.read().or(Ok(-1))
        }
    }
    #[derive(DanoMessage, Debug)]
    #[dano(decode_only)]
    struct Required {
        #[dano(with = "lenient")]
        _n: i32,
    }
    assert_eq!(kind(dano::from_slice::<Required>(&no_fields())), MissingField);
}

#[test]
fn only_a_message_may_have_the_type_code_of_one() {
    #[derive(DanoMessage)]
    struct Disguised<T> {
        #[dano(type_code = "MSGG")]
        x: T,
    }
    for options in [dano::Options::new(), dano::Options::new().format(dano::Format::Haiku)] {
        assert_eq!(kind(options.to_vec(&Disguised { x: 1 })), TypeMismatch);
        assert_eq!(kind(options.to_vec(&Disguised { x: [1, 2] })), TypeMismatch);
        assert_eq!(kind(options.to_vec(&Disguised { x: "some text" })), TypeMismatch);
        assert_eq!(kind(options.to_vec(&Disguised { x: dano::EntryRef::default() })), TypeMismatch);
        assert!(options.to_vec(&Disguised { x: &b"no message"[..] }).is_err());
        let bytes = options.to_vec(&Disguised { x: &no_fields()[..] }).unwrap();
        assert_eq!(dano::View::new(&bytes).unwrap().get::<Message>("x").unwrap(), Message::new(0));
    }
}

#[test]
fn a_struct_with_drop_can_have_a_default() {
    #[derive(Frozen, DanoMessage, GPacketProps, Debug, PartialEq)]
    #[frozen(default)]
    #[dano(default)]
    #[gpacket(default)]
    struct Secret {
        key: String,
        hint: String,
        #[frozen(skip)]
        uses: i32,
        #[frozen(default)]
        own: i32,
    }
    impl Default for Secret {
        fn default() -> Self {
            Self { key: "key".into(), hint: "hint".into(), uses: 7, own: 7 }
        }
    }
    impl Drop for Secret {
        fn drop(&mut self) {
            self.key.clear();
        }
    }
    let read: Secret = frozen::Value::from(frozen::Hash::from([("hint", "given")])).to_typed().unwrap();
    assert_eq!(read, Secret { key: "key".into(), hint: "given".into(), uses: 7, own: 0 });
    assert_eq!(dano::from_slice::<Secret>(&no_fields()).unwrap(), Secret::default());
}

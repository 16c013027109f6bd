//! `tag`, `parallel`, `variable_size` and `message` together, and a `Message` that is edited at random.

use marshalry::dano::{self, Format, Message, Options, Stored};
use marshalry::frozen::{self, Envelope, Hash};
use marshalry::{DanoMessage, Frozen};
use marshalry_tests::assert_encodes_with;
use marshalry_tests::strategies::{check, nested, text};
use proptest::collection::vec;
use proptest::option::of;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const FORMATS: [Format; 3] = [Format::Dano, Format::R5, Format::Haiku];

#[derive(DanoMessage, Clone, Debug, PartialEq)]
struct Cell {
    name: String,
    width: Option<u16>,
    #[dano(bytes, variable_size)]
    icon: Vec<u8>,
    content: Node,
}

#[derive(DanoMessage, Clone, Debug, PartialEq)]
#[dano(tag = "class")]
enum Node {
    #[dano(default)]
    Leaf,
    Row {
        #[dano(parallel)]
        cells: Vec<Cell>,
        #[dano(flatten)]
        rest: Message,
    },
}

fn node(depth: usize) -> BoxedStrategy<Node> {
    let row = (nested(depth, node), vec((text(), vec(any::<u8>(), 1..4)), 9), of(any::<u16>()), vec(text(), 0..3));
    let row = row.prop_map(|(children, parts, width, classes)| {
        let cells = children.into_iter().zip(parts).map(|(content, (name, icon))| Cell { name, width, icon, content });
        let mut rest = Message::default();
        rest.add("class", &classes).unwrap();
        Node::Row { cells: cells.collect(), rest }
    });
    prop_oneof![1 => Just(Node::Leaf), 4 => row].boxed()
}

#[test]
fn tagged_and_parallel_values_read_back_equal_and_are_saved_alike() {
    check((node(2), select(&FORMATS)), |(value, format)| {
        let bytes = Options::new().format(format).to_vec(&value).unwrap();
        let stored: Stored<Node> = dano::from_slice(&bytes).unwrap();
        assert_eq!(*stored, value);
        assert_encodes_with!(Options::new(), &stored, bytes);
    });
}

#[test]
fn edits_of_items_agree_with_those_of_a_vec() {
    check(
        (vec(text(), 1..6), vec((any::<Index>(), of(text())), 0..6), select(&FORMATS)),
        |(mut texts, edits, format)| {
            let mut message = Message::new(0);
            message.add("a", &texts).unwrap();
            message.set_format(format);
            for (index, edit) in edits {
                let index = index.index(texts.len());
                match edit {
                    Some(text) => message.set_item("a", index, &text).map(|()| texts[index] = text).unwrap(),
                    None if texts.len() > 1 => {
                        message.remove_item("a", index).map(|()| _ = texts.remove(index)).unwrap()
                    }
                    None => {}
                }
            }
            assert_eq!(message.get::<Vec<String>>("a").unwrap(), texts);
            assert_eq!(
                dano::View::new(&dano::to_vec(&message).unwrap()).unwrap().get::<Vec<String>>("a").unwrap(),
                texts
            );
        },
    );
}

#[derive(Frozen, Clone, Debug, PartialEq)]
enum Details {
    #[frozen(message = "SAY")]
    Say { text: Option<String> },
    #[frozen(other)]
    Other(String, Hash),
}

#[test]
fn an_envelope_reads_back_equal_unless_its_names_disagree() {
    let name = || prop_oneof![Just("SAY".to_owned()), Just("NEW".to_owned())];
    let other = (name(), text()).prop_map(|(name, text)| Details::Other(name, Hash::from([("text", text)])));
    check(
        (name(), prop_oneof![of(text()).prop_map(|text| Details::Say { text }), other], text()),
        |(name, details, key)| {
            let agrees = match &details {
                Details::Say { .. } => name == "SAY",
                Details::Other(own, _) => *own == name && name != "SAY",
            };
            let mut envelope = Envelope::new(name, details);
            envelope.rest.insert(format!("?{key}"), 1);
            let read = frozen::to_vec(&envelope).map(|bytes| frozen::from_slice::<Envelope<Details>>(&bytes).unwrap());
            assert_eq!(read.ok(), agrees.then_some(envelope));
        },
    );
}

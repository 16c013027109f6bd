//! Building and editing a `Message`, and looking through a `View`.

use marshalry::ErrorKind::*;
use marshalry::dano::{self, ByteOrder, Code, Color, Message, Options, Rect, View};
use marshalry_tests::{assert_encodes, kind};

use super::vector;

#[test]
fn items_added_one_by_one_choose_their_section() {
    let mut strings = Message::new(b"spec");
    for text in ["variable sized data", "ariable sized data", "last in this array!"] {
        strings.add("strings", text).unwrap();
    }
    assert_encodes!(dano, &strings, vector("spec_three_strings"));

    let mut blobs = Message::new(0);
    for blob in [&[1_u8][..], &[2; 9], &[3; 8], &[4; 2]] {
        blobs.add("blobs", &blob).unwrap();
    }
    assert_encodes!(dano, &blobs, vector("variable_raw"));

    let (mut numbers, name) = (Message::new(0), "n".repeat(255));
    numbers.add(&name, &1_i16).unwrap();
    numbers.add(&name, &[2_i16, 3]).unwrap();
    assert_encodes!(dano, &numbers, vector("name_len_255"));
    assert_eq!(kind(numbers.add(&name, &4)), TypeMismatch);
    assert_eq!(kind(numbers.add(name + "n", &4)), TooLarge);
    assert_eq!(kind(numbers.add("a\0", &4)), InvalidText);
}

#[test]
fn replace_keeps_the_place_and_remove_closes_it() {
    let mut message: Message = dano::from_slice(&vector("fixed_arrays")).unwrap();
    message.replace("b", "now text").unwrap();
    message.replace("d", &Vec::<f64>::new()).unwrap();
    message.add_as("type", Code::MIMS, "text/plain").unwrap();
    assert!(message.remove("r") && !message.remove("r"));
    assert_eq!(
        message.to_string(),
        r#"0x0 {"b": 'CSTR' "now text", "i": 'LONG' [1, 2, 3], "type": 'MIMS' "text/plain"}"#
    );
    assert_eq!(View::new(&dano::to_vec(&message).unwrap()).unwrap().to_string(), message.to_string());
    assert_eq!(message.get::<Option<f64>>("d").unwrap(), None);
    assert_eq!([kind(message.get::<f64>("d")), kind(message.item::<i32>("i", 3))], [MissingField; 2]);
}

#[test]
fn a_message_changes_its_byte_order_only_where_the_layout_is_known() {
    let (mut inner, mut outer) = (Message::new(7), Message::new(b"BIGn"));
    inner.add("r", &Rect { left: 1.0, top: 2.0, right: 3.0, bottom: 4.0 }).unwrap();
    outer.add("m", &inner).unwrap();
    outer.add("c", &Color { red: 1, green: 2, blue: 3, alpha: 4 }).unwrap();
    let (big, little) = (Options::new().byte_order(ByteOrder::Big), Options::new().byte_order(ByteOrder::Little));
    assert_eq!(big.to_vec(&outer).unwrap(), vector("big_endian_nested"));
    for name in ["all_scalars", "structs", "nested", "fixed_arrays"] {
        let swapped = big.to_vec(&dano::from_slice::<Message>(&vector(name)).unwrap()).unwrap();
        assert_eq!(View::new(&swapped).unwrap().to_string(), View::new(&vector(name)).unwrap().to_string());
        assert_eq!(little.to_vec(&View::new(&swapped).unwrap()).unwrap(), vector(name));
    }
    outer.add_as("custom", b"OWN!", &1).unwrap();
    assert_eq!(kind(big.to_vec(&outer)), InvalidValue);
}

#[test]
fn no_index_leads_a_view_to_another_fields_data() {
    // The nested field has the same name, so comparing names alone would not tell the two apart.
    let (mut inner, mut outer) = (Message::new(0), Message::new(0));
    inner.add("a", &666).unwrap();
    outer.add("a", &1).unwrap();
    outer.add("m", &inner).unwrap();
    let mut bytes = dano::to_vec(&outer).unwrap();
    let first_entry = bytes.len() - 16;
    for offset in 0..bytes.len() as u32 {
        bytes[first_entry..][..4].copy_from_slice(&offset.to_le_bytes());
        assert_eq!(View::new(&bytes).map(|view| view.get::<i32>("a").unwrap()).ok(), (offset == 0).then_some(1));
    }
}

#[test]
fn a_field_without_items_is_read_but_left_out_on_writing() {
    let mut message = Message::new(0);
    message.add("n", &[1, 2]).unwrap();
    let mut bytes = dano::to_vec(&message).unwrap();
    let count = 40 + 24;
    bytes[count] = 0;
    let read: Message = dano::from_slice(&bytes).unwrap();
    assert!(read.find("n").unwrap().is_empty());
    assert_encodes!(dano, &read, dano::to_vec(&Message::new(0)).unwrap());
}

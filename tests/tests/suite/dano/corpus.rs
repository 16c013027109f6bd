//! Real messages from Dano and Zeta systems. They may not be copied, so `MARSHALRY_DANO_CORPUS`
//! names their folder.

use marshalry::DanoMessage;
use marshalry::dano::{self, Message, Point, Rect};
use marshalry_tests::{assert_encodes, items};
use serde_json::Value as Json;

use super::assert_listed;

fn read(name: &str) -> Vec<u8> {
    let folder = std::env::var_os("MARSHALRY_DANO_CORPUS").expect("MARSHALRY_DANO_CORPUS names the corpus folder");
    std::fs::read(std::path::Path::new(&folder).join(name)).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn every_valid_file_is_rewritten_and_the_damaged_one_refused() {
    let expected: Json = serde_json::from_slice(&read("expected.json")).unwrap();
    let mut damaged = 0;
    for file in items(&expected["files"]) {
        let (mut bytes, mut listed) = (read(file["file"].as_str().unwrap()), &file["message"]);
        if file["valid"] == false {
            assert_eq!(dano::from_slice::<Message>(&bytes).unwrap_err().kind(), marshalry::ErrorKind::Malformed);
            bytes.splice(bytes.len() - 8.., *b"nEDD\x08\0\0\0");
            (listed, damaged) = (&file["message_after_repair"], damaged + 1);
        }
        assert_listed(&bytes, listed);
        assert_encodes!(dano, &dano::from_slice::<Message>(&bytes).unwrap(), bytes);
    }
    assert_eq!(damaged, 1);
}

macro_rules! messages {
    ($($(#[$attribute:meta])* $name:ident { $($(#[$inner:meta])* $field:ident $($wire:literal)?: $type:ty),* $(,)? })*) => {$(
        #[derive(DanoMessage)]
        #[dano(deny_unknown_fields)]
        $(#[$attribute])*
        pub struct $name { $($(#[$inner])* $(#[dano(rename = $wire)])? $field: $type),* }
    )*};
}

messages! {
    #[dano(what = "okok")]
    PageSetup {
        printer: i32, bitmap: bool, orientation: i32, page_size "page size": String, scaling: f32, paper_rect: Rect,
        units: i32, printable_rect: Rect, first_up "first up": bool,
    }

    ColumnList { document "be:document": Document, editors "be:editors": Editors }
    Editors {}
    Document { frame "be:frame": Rect, show_editor "be:showeditor": bool, edit_height "be:editheight": f32, list "be:listconfig": Columns }
    Columns { id "ID": Vec<i32>, width: Vec<f32>, visible: [bool; 6], sortingenabled: bool, sort_id "sortID": Vec<i32>, sortascending: Vec<bool> }

    Icon { paths: Paths, styles: Styles, shapes: Shapes }
    Paths { path: Vec<Path> }
    Styles { style: Vec<Style> }
    Shapes { shape: Vec<Shape> }
    Path { name: String, point: Vec<Point>, point_in "point in": Vec<Point>, point_out "point out": Vec<Point>, connected: Vec<bool>, closed "path closed": bool }
    Style { name: String, color: i32 }
    Shape {
        style "style ref": i32, path "path ref": Vec<i32>, name: String, transformer: Option<Stroke>,
        #[dano(packed)] transformation: [f64; 6], hinting: bool, min "min visibility scale": f32, max "max visibility scale": f32,
    }
    #[dano(what = "strk")]
    Stroke {
        name: String, cap "line cap": i32, join "line join": i32, inner_join "inner join": i32, width: f64,
        miter "miter limit": f64, inner_miter "inner miter limit": f64, shorten: f64,
    }
}

fn rewritten<T: dano::Encode + for<'de> dano::Decode<'de>>(name: &str) -> T {
    let bytes = read(name);
    let value: T = dano::from_slice(&bytes).unwrap();
    assert_encodes!(dano, &value, bytes);
    value
}

#[test]
#[ignore = "needs the corpus"]
fn real_files_hold_through_derived_structs() {
    assert_eq!(rewritten::<PageSetup>("page_setup.bmsg").page_size, "Letter.4Meg");
    assert_eq!(rewritten::<ColumnList>("column_list.bmsg").document.list.width[..3], [20.0, 70.0, 58.0]);
    assert_eq!(rewritten::<Icon>("icon_dragger.bmsg").shapes.shape[1].transformer.as_ref().unwrap().width, 3.0);
}

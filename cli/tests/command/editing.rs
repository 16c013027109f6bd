//! `get` and `set`.

use marshalry::dano::{self, Format, Message, Rect};
use marshalry::frozen::Value;

use crate::samples::{self, built, hash, message, packet};
use crate::support::{Folder, assert_has, run};

fn get(file: &[u8], path: &str) -> String {
    run(&["get", "-", path], file).text()
}

fn set(file: &[u8], arguments: &[&str]) -> Vec<u8> {
    run(&[&["set", "-"], arguments].concat(), file).bytes()
}

/// An icon's file, in which `change` has edited the settings of the second column.
fn settings(format: Format, change: impl FnOnce(&mut Message) -> marshalry::Result<()>) -> Vec<u8> {
    let (mut column, mut all) = (Message::new(b"colm"), Message::new(b"PREF"));
    column.add("width", &[20.0_f32, 70.5]).and_then(|()| column.add("a.b[0]", "title")).unwrap();
    column.add("frame", &Rect::default()).and_then(|()| column.add("id", &i64::MIN)).unwrap();
    column.add("shown", &true).and_then(|()| column.add("blob", &&b"\x01\xff"[..])).unwrap();
    all.add("column settings", &column).unwrap();
    change(&mut column).and_then(|()| all.add("column settings", &column)).unwrap();
    [b"IMSG", &dano::Options::new().format(format).to_vec(&all).unwrap()[..]].concat()
}

#[test]
fn get_prints_values_plainly() {
    let file = settings(Format::Haiku, |_| Ok(()));
    for (path, expected) in [
        (".width[1]", "70.5\n"),
        (".width", "20.0\n70.5\n"),
        (".\"a.b[0]\"", "title\n"),
        ("[\"a\\x2eb[0]\"][0]", "title\n"),
        (".frame", "[0.0, 0.0, 0.0, 0.0]\n"),
        (".id", "-9223372036854775808\n"),
        (".shown", "true\n"),
        (".blob", "01ff\n"),
    ] {
        assert_eq!(get(&file, &format!("column settings[1]{path}")), expected);
    }
    assert_eq!(get(&message("r5", "mini_int32"), "n"), "-2\n");
    assert_eq!(run(&["get", "--at", "1579", "-", "S"], &samples::link()).text(), "0\n");
    assert_eq!(get(&hash(&[("list", vec![Value::Undef, "a\nb".into()].into())]), "list[1]"), "a\nb\n");
}

#[test]
fn set_changes_one_value_and_keeps_its_type() {
    type Change = fn(&mut Message) -> marshalry::Result<()>;
    let changes: [(&str, &[&str], Change); 9] = [
        ("width[0]", &["-0.1"], |it| it.set_item("width", 0, &-0.1_f32)),
        ("\"a.b[0]\"", &["-a longer title"], |it| it.set("a.b[0]", "-a longer title")),
        ("frame", &["1, 2 3,4"], |it| it.set("frame", &Rect { left: 1.0, top: 2.0, right: 3.0, bottom: 4.0 })),
        ("id", &["0xffffffffffffffff"], |it| it.set("id", &-1)),
        ("shown", &["false"], |it| it.set("shown", &false)),
        ("blob", &["00 11 22"], |it| it.set("blob", &&b"\0\x11\x22"[..])),
        ("new", &["7", "--type", "SHRT"], |it| it.add("new", &7_i16)),
        ("width[2]", &["7", "--type", "float"], |it| it.add("width", &7_f32)),
        ("shown", &["yes", "--type", "CSTR"], |it| it.replace("shown", "yes")),
    ];
    for format in [Format::Haiku, Format::R5, Format::Dano] {
        for (path, value, change) in changes {
            let changed =
                set(&settings(format, |_| Ok(())), &[&[&format!("column settings[1].{path}")[..]], value].concat());
            assert_eq!(changed, settings(format, change), "{path}");
        }
    }
    let with = |s: i32, name: &str| packet(1, &[("S", s.into()), ("a.b", name.into())]);
    assert_eq!(set(&set(&with(0, ""), &["S", "200"]), &["\"a.b\"", "x"]), with(200, "x"));
    assert_eq!(set(&packet(1, &[("S", 0.into())]), &["--type", "STRING", "\"a.b\"", "5"]), with(0, "5"));
    let list = |values: Vec<Value>| hash(&[("list", values.into())]);
    assert_eq!(set(&list(vec![0.5.into()]), &["list[0]", "2"]), list(vec![2.0.into()]));
    assert_eq!(set(&list(vec![]), &["--type", "integer", "list[0]", "2"]), list(vec![2.into()]));
}

#[test]
fn what_get_prints_set_takes() {
    for case in samples::messages("ok") {
        let file = samples::bytes_of(&case);
        let message: Message = dano::from_slice(&file).unwrap();
        for field in message.fields().filter(|field| !field.is_empty() && field.name().is_ascii()) {
            let path = format!("\"{}\"[0]", field.name().escape_ascii());
            // Only on Unix can an argument be other than UTF-8.
            let Ok(value) = String::from_utf8(run(&["get", "-", &path], &file).bytes()) else { continue };
            let changed = set(&file, &["--", &path, value.strip_suffix('\n').unwrap()]);
            assert_eq!(dano::from_slice::<Message>(&changed).unwrap(), message, "{path}");
        }
    }
}

#[test]
fn a_mistake_names_its_place_and_changes_nothing() {
    let file = settings(Format::Haiku, |_| Ok(()));
    let folder = Folder::with(&[("file", &file)]);
    for (path, value, problem) in [
        (
            "column settings[0].widht",
            "1",
            "[0].widht: no field has this name; the names there are \"width\", \"a.b[0]\"",
        ),
        ("columns[0].width", "1", "columns: no field has this name; the names there are \"column settings\"\n"),
        ("column settings.id", "1", "[\"column settings\"]: field has 2 items; pick one with [0] to [1]"),
        ("column settings[0].width[2]", "1", "width[2]: no item has this index; there are 2 items"),
        ("column settings[0].id.x", "1", "id: this is a 'LLNG', which has no fields"),
        ("column settings[0].id", "1.5", "id: expected an integer"),
        ("column settings[0].shown", "yes", "expected true or false, found \"yes\""),
        ("column settings[0].width[0]", "1,5", "takes one number, with a dot before any decimals, but the value has 2"),
        ("column settings[0].frame", "1 2", "takes 4 numbers, not 2"),
    ] {
        assert_has(&folder.run(&["set", "file", path, value]).error(1), &[problem]);
    }
    assert_has(&folder.run(&["set", "--type", "FLOT", "file", "new", "1,5"]).error(1), &["takes one number"]);
    for path in ["a..b", "a[", "a[x]", "\"a", "a[0]b"] {
        assert_has(&folder.run(&["get", "file", path]).error(2), &["<PATH>"]);
    }
    assert_eq!((folder.read("file"), folder.names().len()), (file, 1));
}

#[test]
fn inside_a_host_the_length_must_stay() {
    let text = |text: &str| {
        dano::Options::new()
            .format(Format::Haiku)
            .to_vec(&dano::View::new(&built(1, |it| it.add("t", text))).unwrap())
            .unwrap()
    };
    let host = |inside: &str| [b"RS\0\0", &text(inside)[..], b"after"].concat();
    assert_eq!(set(&host("old"), &["t", "new"]), host("new"));
    assert_has(
        &run(&["set", "-", "t", "longer"], &host("old")).error(1),
        &["from 102 to 105 bytes", "length must stay"],
    );

    let row = [text("a"), text("b"), text("c")].concat();
    assert_has(&run(&["set", "-", "t", "x"], &row).error(2), &["several messages", "--at OFFSET, from 0, 100, 200"]);
    assert_eq!(set(&row, &["--at", "100", "t", "longer"]), [text("a"), text("longer"), text("c")].concat());

    let outer = built(1, |outer| outer.add("in", &dano::View::new(&text("a"))?));
    let nested = outer.windows(4).position(|magic| magic == b"HMF1").unwrap().to_string();
    assert_has(&run(&["set", "--at", &nested, "-", "t", "longer"], &outer).error(1), &["length must stay"]);
}

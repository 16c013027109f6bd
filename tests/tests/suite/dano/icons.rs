//! Loading, changing and saving real icons. They may not be copied, so the corpus variables name their folders.
//!
//! `MARSHALRY_ICONS` may name a further folder, such as Haiku's `data/artwork/icons`. If `MARSHALRY_SAVED_ICONS` names
//! one too, the changed icons are left there for another reader.

use std::path::PathBuf;

use marshalry::dano::{self, Format, Message, Point, Stored};
use marshalry::{DanoMessage, Result};

/// Defines structs that each keep what they have no name for.
macro_rules! keeping_the_rest {
    ($($name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty,)* })*) => {$(
        #[derive(DanoMessage)]
        struct $name {
            $($(#[$attribute])* $field: $type,)*
            #[dano(flatten)]
            rest: Message,
        }
    )*};
}

keeping_the_rest! {
    Icon { paths: Paths, styles: Styles, shapes: Shapes, }
    Paths { path: Vec<Path>, }
    Path { name: String, #[dano(parallel)] points: Vec<ControlPoint>, }
    Styles { style: Vec<Style>, }
    Style { name: String, color: i32, gradient: Option<Fill>, }
    Gradient { #[dano(packed)] transformation: [f64; 6], #[dano(parallel)] stops: Vec<Stop>, }
    Shapes { shape: Vec<Shape>, }
    Shape { #[dano(flatten)] source: Source, }
}

#[derive(DanoMessage)]
struct ControlPoint {
    point: Point,
    #[dano(rename = "point in")]
    before: Point,
    #[dano(rename = "point out")]
    after: Point,
    connected: bool,
}

#[derive(DanoMessage)]
struct Stop {
    color: i32,
    offset: f32,
}

/// Most files have an empty name before the real one.
#[derive(DanoMessage)]
#[dano(tag = "class")]
enum Fill {
    #[dano(rename = "")]
    Unnamed(Gradient),
    Gradient(Gradient),
    #[dano(other)]
    Other(Message),
}

#[derive(DanoMessage)]
#[dano(tag = "type", integer)]
#[repr(i32)]
enum Source {
    #[dano(default)]
    Paths {
        #[dano(rename = "style ref")]
        style: i32,
    } = i32::from_be_bytes(*b"shps"),
    Image = i32::from_be_bytes(*b"shri"),
}

/// Each file that holds an icon with a style: its name, and its message.
fn icons() -> Vec<(PathBuf, Vec<u8>)> {
    let folders = ["MARSHALRY_DANO_CORPUS", "MARSHALRY_R5_HAIKU_CORPUS", "MARSHALRY_ICONS"].map(std::env::var_os);
    let files = folders.into_iter().flatten().flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let icons = Vec::from_iter(files.filter_map(|entry| {
        let path = entry.unwrap().path();
        let file = std::fs::read(&path).ok()?;
        let (_, view) = dano::find(&file).next()?;
        view.get::<dano::View>("styles").ok()?.find("style")?;
        Some((path.file_name()?.into(), view.as_bytes().to_vec()))
    }));
    let formats = Vec::from_iter(icons.iter().flat_map(|(_, bytes)| Format::of(bytes)));
    assert!(super::FORMATS.iter().all(|format| formats.contains(format)));
    icons
}

/// The bytes after `change` has edited the first style.
fn with_style(bytes: &[u8], change: impl FnOnce(&mut Message) -> Result<()>) -> Result<Vec<u8>> {
    let mut icon: Message = dano::from_slice(bytes)?;
    icon.edit("styles", 0, |styles| styles.edit("style", 0, change))?;
    dano::to_vec(&icon)
}

#[test]
#[ignore = "needs the corpus"]
fn every_icon_of_the_corpus_is_saved_with_only_its_colour_changed() -> Result<()> {
    for (name, bytes) in icons() {
        let mut icon: Stored<Icon> = dano::from_slice(&bytes).unwrap_or_else(|error| panic!("{name:?}: {error}"));
        let color = !icon.styles.style[0].color;
        icon.styles.style[0].color = color;
        let (saved, expected) = (dano::to_vec(&icon)?, with_style(&bytes, |style| style.set("color", &color))?);
        assert_eq!(Format::of(&saved), Format::of(&bytes));
        assert!(dano::from_slice::<Message>(&saved)? == dano::from_slice(&expected)?, "{name:?}");
        if let Some(folder) = std::env::var_os("MARSHALRY_SAVED_ICONS") {
            std::fs::write(PathBuf::from(folder).join(name), saved)?;
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs the corpus"]
fn edits_of_a_corpus_icon_change_only_their_own_bytes() -> Result<()> {
    for (name, bytes) in icons() {
        let style: dano::View = dano::View::new(&bytes)?.get::<dano::View>("styles")?.item("style", 0)?;
        let place =
            style.find("color").and_then(|color| color.bytes(0)).unwrap().as_ptr().addr() - bytes.as_ptr().addr();
        let (color, mut expected) = (!style.get::<i32>("color")?, bytes.clone());
        expected[place..][..4].iter_mut().for_each(|byte| *byte = !*byte);
        assert!(with_style(&bytes, |style| style.set("color", &color))? == expected, "{name:?}");
        assert!(with_style(&bytes, |style| style.set_item("color", 0, &f64::from(color)))? == expected, "{name:?}");

        // Even the stale bytes in R5's padding stay.
        let title: &str = style.get("name")?;
        assert!(with_style(&bytes, |style| style.set("name", title))? == bytes, "{name:?}");
    }
    Ok(())
}

use std::path::{Path, PathBuf};

use marshalry::{DanoMessage, Frozen, LwMsg, Result, dano, frozen, lwmsg};

macro_rules! path_module {
    ($name:ident, $Writer:ty, $Reader:ty) => {
        mod $name {
            use super::*;

            pub fn encode(path: &Path, writer: &mut $Writer) -> Result<()> {
                writer.write(&*path.to_string_lossy())
            }

            pub fn decode(reader: &mut $Reader) -> Result<PathBuf> {
                reader.read::<String>().map(Into::into)
            }
        }
    };
}
path_module!(in_lwmsg, lwmsg::Writer<'_>, lwmsg::Reader<'_, '_>);
path_module!(in_frozen, frozen::Writer<'_>, frozen::Reader<'_>);
path_module!(in_dano, dano::Writer<'_, '_>, dano::Reader<'_>);

#[derive(LwMsg, Frozen, DanoMessage)]
struct WithoutEach {
    #[lwmsg(with = "in_lwmsg")]
    #[frozen(with = "in_frozen")]
    #[dano(with = "in_dano")]
    last: Option<PathBuf>,
}

#[derive(Frozen)]
struct TooShallow {
    #[frozen(each(with = "in_frozen"))]
    recent: Vec<Option<PathBuf>>,
}

#[derive(LwMsg)]
struct WithoutLength {
    #[lwmsg(each(with = "in_lwmsg"))]
    recent: Vec<PathBuf>,
}

#[derive(DanoMessage)]
struct Nested {
    #[dano(each(each(with = "in_dano")))]
    recent: Vec<Vec<PathBuf>>,
}

#[derive(Frozen)]
struct Conflicting {
    #[frozen(bytes, each(with = "in_frozen"))]
    recent: Vec<PathBuf>,
}

fn main() {}

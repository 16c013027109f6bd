//! Dano: a preferences message.

use marshalry::DanoMessage;
use marshalry::dano::{self, Message, Rect, View};

#[derive(DanoMessage)]
#[dano(what = "PREF")]
struct Preferences {
    #[dano(rename = "be:frame")]
    frame: Rect,
    column: Vec<Column>,
}

#[derive(DanoMessage)]
struct Column {
    title: String,
    width: f32,
}

pub fn show() -> marshalry::Result<()> {
    let frame = Rect { left: 434.0, top: 404.0, right: 984.0, bottom: 754.0 };
    let column = vec![Column { title: "Name".into(), width: 70.0 }, Column { title: "Size".into(), width: 58.0 }];
    let bytes = dano::to_vec(&Preferences { frame, column })?;
    println!("{:#}", dano::from_slice::<Message>(&bytes)?);

    let second: View = View::new(&bytes)?.item("column", 1)?;
    println!("the second column, without allocating: {}", second.get::<&str>("title")?);
    Ok(())
}

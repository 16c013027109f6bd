//! What a program that draws Icon-O-Matic's icons would declare. It skips any other field.

use marshalry::DanoMessage;
use marshalry::dano::Point;

macro_rules! messages {
    ($($name:ident $fields:tt)*) => {$(
        #[derive(DanoMessage, PartialEq)]
        pub struct $name $fields
    )*};
}

messages! {
    Icon { paths: Paths, styles: Styles, shapes: Shapes }
    Paths { path: Vec<Path> }
    Path { name: String, #[dano(parallel)] points: Vec<ControlPoint>, #[dano(rename = "path closed")] is_closed: Option<bool> }
    ControlPoint {
        point: Point,
        #[dano(rename = "point in")]
        before: Point,
        #[dano(rename = "point out")]
        after: Point,
        connected: bool,
    }
    Styles { style: Vec<Style> }
    Style { name: String, color: i32, gradient: Option<Gradient> }
    Gradient { #[dano(packed)] transformation: [f64; 6], #[dano(parallel)] stops: Vec<Stop> }
    Stop { color: i32, offset: f32 }
    Shapes { shape: Vec<Shape> }
    Shape {
        name: Option<String>,
        #[dano(rename = "style ref")]
        style: Option<i32>,
        #[dano(rename = "path ref")]
        paths: Vec<i32>,
        #[dano(packed)]
        transformation: Option<[f64; 6]>,
    }
}

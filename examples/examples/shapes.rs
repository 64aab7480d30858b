//! A first grammar: a struct, an enum, a list, and what an error looks like.
//!
//! Run it with `cargo run --example shapes`.

use pleach::Parse;

#[pleach::grammar]
mod shapes {
    // A rule names the fields, and puts the punctuation between them.
    #[derive(Debug)]
    #[rule("(" x "," y ")")]
    pub struct Point {
        pub x: f64,
        pub y: f64,
    }

    // An enum is a choice. `_` stands for a tuple field, and `%` gives a repetition its separator.
    #[derive(Debug)]
    pub enum Shape {
        #[rule("circle" "at" centre "radius" radius)]
        Circle { centre: Point, radius: f64 },
        #[rule("path" _{2,} % "->")]
        Path(Vec<Point>),
    }
}

use shapes::Shape;

fn main() {
    for text in
        ["circle at (0, 1.5) radius 2", "path (0, 0) -> (3, 4) -> (3, 0)", "path (0, 0) -> (3 4)"]
    {
        match Shape::parse(text) {
            Ok(Shape::Circle { centre, radius }) => {
                println!("a circle {} wide around {centre:?}", 2.0 * radius);
            }
            Ok(Shape::Path(points)) => {
                let legs =
                    points.windows(2).map(|leg| (leg[1].x - leg[0].x).hypot(leg[1].y - leg[0].y));
                println!("a path {} long", legs.sum::<f64>());
            }
            Err(error) => println!("{}", error.render("shape", text)),
        }
    }
}

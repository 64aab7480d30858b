use pleach::Walk;
use std::str::FromStr;

struct Colour;

impl FromStr for Colour {
    type Err = &'static str;

    fn from_str(_: &str) -> Result<Self, Self::Err> {
        Ok(Colour)
    }
}

#[pleach::grammar(print)]
#[rule(_:r"#\w+")]
struct NoDisplay(Colour);

#[pleach::grammar(print)]
struct Grey(u8);

impl From<Grey> for Colour {
    fn from(_: Grey) -> Self {
        Colour
    }
}

#[pleach::grammar(print)]
struct NoWayBack(#[via(Grey)] Colour);

#[pleach::grammar]
struct Silent(u8);

#[pleach::grammar(print, walk)]
struct HoldsSilent(Silent);

fn main() {
    HoldsSilent(Silent(0)).descendants::<Silent>();
}

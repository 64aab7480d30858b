#[pleach::grammar]
mod grammar {
    #[plain]
    struct Colour;

    #[rule("fill" colour:r"[a-z]+")]
    struct Fill { colour: Colour }
}

fn main() {}

#[pleach::grammar]
mod grammar {
    #[plain]
    struct Colour;

    struct Fill(#[via(u32)] Colour);
}

fn main() {}

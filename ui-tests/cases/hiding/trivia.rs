#[pleach::grammar]
mod grammar {
    #[rule(_ @newline)]
    struct Line(u8);

    #[rule(_+ % " ")]
    struct Spaced(Vec<u8>);
}

fn main() {}

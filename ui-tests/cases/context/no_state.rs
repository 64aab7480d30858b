#[derive(Default)]
struct Depth(u8);

#[pleach::grammar(state = Depth)]
mod grammar {
    use super::Depth;

    struct Pair(Number, Number);

    struct Number(u8);
}

fn main() {}

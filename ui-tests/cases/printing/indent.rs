#[pleach::grammar(print(indent = 0))]
struct Flat(u8);

fn main() {}

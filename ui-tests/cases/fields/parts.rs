#[pleach::grammar]
mod grammar {
    #[rule(pair.0 "=" pair.2)]
    struct Missing { pair: (u8, u8) }

    #[rule(pairs*)]
    struct Whole { pairs: Vec<(u8, u8)> }

    #[rule((pairs.0 ";")*)]
    struct Half { pairs: Vec<(u8, u8)> }
}

fn main() {}

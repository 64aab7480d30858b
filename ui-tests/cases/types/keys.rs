#[pleach::grammar]
mod grammar {
    use std::collections::{BTreeSet, HashMap};

    #[derive(PartialEq, Eq)]
    struct Key(u8);

    struct Sorted(BTreeSet<Key>);

    #[rule((_.0 "=" _.1)*)]
    struct Hashed(HashMap<Key, u8>);
}

fn main() {}

use pleach::state::{Set, Stack};

#[pleach::grammar(state = Set<u8>)]
struct Guest(u8);

#[pleach::grammar(state = Stack<u8>)]
#[rule("(" _ ")")]
struct Host(Guest);

fn main() {}

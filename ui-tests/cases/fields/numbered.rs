#[pleach::grammar]
#[rule(_ "=" _.1)]
struct Pair(u8, u8);

fn main() {}

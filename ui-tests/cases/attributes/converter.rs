#[pleach::grammar]
#[token(r"[0-9]+")]
struct Number(#[convert(a b)] u8);

fn main() {}

#[pleach::grammar(nocas, verbose, skip = " ", no_from_str, no_from_str, word = r"\w+")]
struct Number(u8);

#[pleach::grammar(crate = "pleach")]
struct Quoted(u8);

#[pleach::grammar]
fn function() {}

fn main() {}

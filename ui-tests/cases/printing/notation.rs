#[pleach::grammar(print)]
#[rule(r"[a-z]+" _)]
struct UnkeptRegex(u8);

#[pleach::grammar(print)]
#[rule("?" @any)]
struct UnkeptCharacter;

#[pleach::grammar(print)]
#[token("a" @space "b")]
struct HintInToken;

#[pleach::grammar(print)]
#[rule(@nest "a")]
struct EmptyNest;

fn main() {}

enum Token {}

#[pleach::grammar(lexer = Token, skip(" "))]
enum Item {
    #[rule("a" r"[a-z]+")]
    Regex,
    #[rule("b" _)]
    Character(char),
    #[rule("c" @newline)]
    Newline,
    #[rule("d" @indented("e"))]
    Block,
}

fn main() {}

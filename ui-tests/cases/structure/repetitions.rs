#[pleach::grammar]
mod grammar {
    #[rule(("a"?)*)]
    struct Optional;

    #[rule(r"[a-z]*"+)]
    struct Regex;

    struct Row(Vec<u8>);

    #[rule("[" _* "]")]
    struct Table(Vec<Row>);
}

fn main() {}

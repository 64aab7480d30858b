#[pleach::grammar]
mod grammar {
    #[rule("a" @newlin)]
    struct Misspelt;

    #[rule(@whitespace)]
    struct Unknown;

    #[rule(@ "a")]
    struct Nameless;

    #[rule(@token)]
    struct NoArguments;

    #[rule(@fail(1))]
    struct WrongArgument;

    #[rule(@nocase(r"[a-z]"))]
    struct NoLiteral;
}

fn main() {}

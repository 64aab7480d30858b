#[pleach::grammar]
mod grammar {
    #[rule("a")]
    enum OnEnum {
        #[longest]
        #[rule("a")]
        OnVariant,
        OnField(#[left(1)] u8),
    }

    #[rule("a")]
    #[rule("b")]
    struct Twice;

    #[rule("a")]
    #[token("b")]
    struct Rivals;

    #[rule(_:r"[a-z]+")]
    #[except(keywords)]
    struct NoToken(String);
}

fn main() {}

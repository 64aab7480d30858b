#[pleach::grammar]
mod grammar {
    #[rule("a", "b")]
    struct Comma;

    #[rule("a" / "b")]
    struct Slash;

    #[rule("a" |)]
    struct Unfinished;

    #[rule("a" | | "b")]
    struct EmptyAlternative;

    #[rule(* "a")]
    struct Star;

    #[rule("a" % ",")]
    struct Separator;

    #[rule([a-z])]
    struct Class;

    #[rule("a" = "b")]
    struct Unquoted;

    #[rule("a" 1)]
    struct Number;

    #[rule("("args")")]
    struct Suffix { args: u8 }

    #[rule(pair.first)]
    struct Part { pair: (u8, u8) }

    #[rule(!!!!!!!!!"a")]
    struct Deep;
}

fn main() {}

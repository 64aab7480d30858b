#[pleach::grammar]
mod grammar {
    #[rule("a"{1..3})]
    struct Malformed;

    #[rule("a"{0})]
    struct Never;

    #[rule("a"{4,2})]
    struct Backwards;
}

fn main() {}

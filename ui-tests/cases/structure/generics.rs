#[pleach::grammar]
mod grammar {
    #[rule("[" _* "]")]
    struct List<T>(Vec<T>);

    #[rule("skip" List)]
    struct NoArgument;

    #[rule("text" std::string::String)]
    struct NoRule;
}

fn main() {}

#[pleach::grammar]
mod grammar {
    fn no_result(text: &str) -> usize {
        text.len()
    }

    fn wrong_value(text: &str) -> Result<bool, String> {
        Ok(text.is_empty())
    }

    fn wrong_argument(text: String) -> Result<usize, String> {
        Ok(text.len())
    }

    fn silent_error(text: &str) -> Result<usize, ()> {
        Ok(text.len())
    }

    #[token("a")]
    struct NoResult(#[convert(no_result)] usize);

    #[token("a")]
    struct WrongValue(#[convert(wrong_value)] usize);

    #[token("a")]
    struct WrongArgument(#[convert(wrong_argument)] usize);

    #[token("a")]
    struct SilentError(#[convert(silent_error)] usize);

    #[token("a")]
    struct Missing(#[convert(nowhere)] usize);
}

fn main() {}

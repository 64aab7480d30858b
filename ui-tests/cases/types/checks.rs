#[pleach::grammar]
mod grammar {
    #[check(is_even)]
    struct NoResult(u8);

    fn is_even(number: &NoResult) -> bool { number.0 % 2 == 0 }

    #[check(is_short)]
    struct OtherArgument(u8);

    fn is_short(_: &str) -> Result<(), String> { Ok(()) }
}

fn main() {}

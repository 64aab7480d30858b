#[pleach::grammar]
mod grammar {
    #[rule(@keep(fence, r"`+") "a" @same(fense))]
    struct Misspelt;

    #[rule("a" @same(quote))]
    struct Unknown;

    #[rule(@keep(fence, r"`+")? "a" @same(fence))]
    struct Sometimes;

    #[rule(@keep(mark, "a") @keep(mark, "b") @same(mark))]
    struct Twice;
}

fn main() {}

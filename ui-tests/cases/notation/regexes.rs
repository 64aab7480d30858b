#[pleach::grammar]
mod grammar {
    #[token(r"[a-z]+(\d")]
    struct Unclosed;

    #[token(r"0x[f-a]+")]
    struct Range;

    #[token(r"^[a-z]+$")]
    struct Anchored;

    #[token(r"[ab]*a[ab]{20}")]
    struct Large;
}

fn main() {}

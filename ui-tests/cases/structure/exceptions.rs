#[pleach::grammar]
mod grammar {
    enum Path {
        #[token(_ "." r"[a-z]+")]
        #[except(r"a(\.a)+")]
        Longer(Box<Path>),
        #[token(r"[a-z]+")]
        One,
    }
}

fn main() {}

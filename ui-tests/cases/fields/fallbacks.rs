#[pleach::grammar]
enum Filled {
    Num(u8),
    #[fallback]
    Broken(String),
}

#[pleach::grammar]
enum Twice {
    Num(u8),
    #[fallback]
    Broken,
    #[fallback]
    Missing,
}

fn main() {}

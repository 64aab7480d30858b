#[pleach::grammar]
mod grammar {
    enum Value {
        #[token(r"[a-z]+")]
        Name(String),
        #[rule("nil")]
        Nil,
        Integer(u64),
        #[token(r"[0-9]+\.[0-9]+")]
        Float(f64),
    }

    #[rule("a"? | "b")]
    struct Always;

    #[longest]
    enum Twins {
        #[rule("+")]
        Plus,
        #[rule("+")]
        Add,
    }
}

fn main() {}

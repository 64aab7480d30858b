#[pleach::grammar]
mod grammar {
    #[rule = "a"]
    struct Assigned;

    #[expecting(a number)]
    struct Unquoted(u8);

    #[longest(true)]
    enum Expr {
        #[token(r"[0-9]+")]
        Num(#[convert()] u8),
        #[left(high)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
    }
}

fn main() {}

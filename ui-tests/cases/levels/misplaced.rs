#[pleach::grammar]
mod grammar {
    enum Expr {
        #[prec(9)]
        Num(u8),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[right(1)]
        #[rule(_ "^" _)]
        Pow(Box<Expr>, Box<Expr>),
        #[left(2)]
        #[rule(_ "*" _)]
        Mul(Box<Expr>, Box<Expr>),
        #[prec(2)]
        #[rule("-" _)]
        Neg(Box<Expr>),
    }

    struct Limited(#[min_prec(2)] u8);
}

fn main() {}

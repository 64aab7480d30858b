#[pleach::grammar]
mod grammar {
    enum Expr {
        Num(u8),
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[prec(2)]
        #[rule(_ "*" _)]
        Mul(Box<Expr>, Box<Expr>),
        #[rule("-" _)]
        Neg(Box<Expr>),
        #[left(3)]
        #[rule(_ "!")]
        Factorial(Box<Expr>),
    }
}

fn main() {}

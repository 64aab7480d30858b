//! Precedence climbing, with a grouping.

#[pleach::grammar]
#[grouping("(" _ ")")]
pub enum Expr {
    Number(u64),
    #[left(1)]
    #[rule(_ "+" _)]
    Add(Box<Expr>, Box<Expr>),
    #[prec(2)]
    #[rule("-" _)]
    Negate(Box<Expr>),
}

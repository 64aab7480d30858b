//! pleach with a type for each level, as a language's specification would have it. Seven of the ten
//! are left-recursive. Operands are boxed as in the other trees, but brackets leave a node.

use super::{BinOp, Expr, UnOp};
use crate::harness::Tree;
use grammar::*;
use pleach::Parse;

pub fn parse(src: &str) -> Option<Program<'_>> {
    Program::parse(src).ok()
}

#[rustfmt::skip]
#[pleach::grammar(skip(r"[ \t\n\r]+"))]
pub mod grammar {
    #[rule((_ ";")*)]
    pub struct Program<'a>(pub Vec<Assignment<'a>>);

    pub enum Assignment<'a> {
        #[rule(_ "=" _)] Assign(Box<Disjunction<'a>>, Box<Assignment<'a>>),
        Tighter(Disjunction<'a>),
    }

    pub enum Disjunction<'a> {
        #[rule(_ "||" _)] Or(Box<Disjunction<'a>>, Box<Conjunction<'a>>),
        Tighter(Conjunction<'a>),
    }

    pub enum Conjunction<'a> {
        #[rule(_ "&&" _)] And(Box<Conjunction<'a>>, Box<Equality<'a>>),
        Tighter(Equality<'a>),
    }

    pub enum Equality<'a> {
        #[rule(_ "==" _)] Eq(Box<Equality<'a>>, Box<Order<'a>>),
        #[rule(_ "!=" _)] Ne(Box<Equality<'a>>, Box<Order<'a>>),
        Tighter(Order<'a>),
    }

    pub enum Order<'a> {
        #[rule(_ "<=" _)] Le(Box<Order<'a>>, Box<Sum<'a>>),
        #[rule(_ "<" _)]  Lt(Box<Order<'a>>, Box<Sum<'a>>),
        #[rule(_ ">=" _)] Ge(Box<Order<'a>>, Box<Sum<'a>>),
        #[rule(_ ">" _)]  Gt(Box<Order<'a>>, Box<Sum<'a>>),
        Tighter(Sum<'a>),
    }

    pub enum Sum<'a> {
        #[rule(_ "+" _)] Add(Box<Sum<'a>>, Box<Product<'a>>),
        #[rule(_ "-" _)] Sub(Box<Sum<'a>>, Box<Product<'a>>),
        Tighter(Product<'a>),
    }

    pub enum Product<'a> {
        #[rule(_ "*" _)] Mul(Box<Product<'a>>, Box<Power<'a>>),
        #[rule(_ "/" _)] Div(Box<Product<'a>>, Box<Power<'a>>),
        #[rule(_ "%" _)] Rem(Box<Product<'a>>, Box<Power<'a>>),
        Tighter(Power<'a>),
    }

    pub enum Power<'a> {
        #[rule(_ "^" _)] Pow(Box<Prefix<'a>>, Box<Power<'a>>),
        Tighter(Prefix<'a>),
    }

    pub enum Prefix<'a> {
        #[rule("-" _)] Neg(Box<Prefix<'a>>),
        #[rule("!" _)] Not(Box<Prefix<'a>>),
        Tighter(Postfix<'a>),
    }

    pub enum Postfix<'a> {
        #[rule(_ "(" _* % "," ")")] Call(Box<Postfix<'a>>, Vec<Assignment<'a>>),
        #[rule(_ "[" _ "]")] Index(Box<Postfix<'a>>, Box<Assignment<'a>>),
        Num(u64),
        #[token(r"[a-zA-Z_][a-zA-Z0-9_]*")] Var(&'a str),
        #[rule("(" _ ")")] Brackets(Box<Assignment<'a>>),
    }
}

/// The copy into the peers' type is not timed.
impl Tree for Program<'_> {
    fn checksum(&self) -> Option<u64> {
        self.0.iter().map(Assignment::shared).collect::<Vec<_>>().checksum()
    }
}

macro_rules! infix_levels {
    ($($level:ident: $($op:ident)+;)+) => {$(
        impl<'a> $level<'a> {
            fn shared(&self) -> Expr<'a> {
                match self {
                    $(Self::$op(left, right) => Expr::binary(left.shared(), BinOp::$op, right.shared()),)+
                    Self::Tighter(operand) => operand.shared(),
                }
            }
        }
    )+};
}

infix_levels! {
    Assignment: Assign;
    Disjunction: Or;
    Conjunction: And;
    Equality: Eq Ne;
    Order: Le Lt Ge Gt;
    Sum: Add Sub;
    Product: Mul Div Rem;
    Power: Pow;
}

impl<'a> Prefix<'a> {
    fn shared(&self) -> Expr<'a> {
        match self {
            Self::Neg(operand) => Expr::unary(UnOp::Neg, operand.shared()),
            Self::Not(operand) => Expr::unary(UnOp::Not, operand.shared()),
            Self::Tighter(operand) => operand.shared(),
        }
    }
}

impl<'a> Postfix<'a> {
    fn shared(&self) -> Expr<'a> {
        match self {
            Self::Call(callee, args) => {
                Expr::call(callee.shared(), args.iter().map(Assignment::shared).collect())
            }
            Self::Index(base, index) => Expr::index(base.shared(), index.shared()),
            Self::Num(value) => Expr::Num(*value),
            Self::Var(name) => Expr::Var(name),
            Self::Brackets(inner) => inner.shared(),
        }
    }
}

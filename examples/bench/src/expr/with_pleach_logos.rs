//! pleach over logos tokens (lexing is timed too).

use crate::harness::{Tree, hash_of};
use grammar::Program;
use pleach::Parse;

pub fn parse(src: &str) -> Option<Program<'_>> {
    Program::parse(src).ok()
}

/// Variants and fields stand in the order of the peers' types, so equal trees hash alike.
#[rustfmt::skip]
#[pleach::grammar(lexer = Token)]
pub mod grammar {
    use crate::expr::token::Token;

    #[derive(Hash)]
    #[rule((_ ";")*)]
    pub struct Program<'a>(pub Vec<Expr<'a>>);

    #[derive(Hash)]
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        Num(u64),
        #[rule(_:Token::Name)]
        Var(&'a str),
        #[prec(9)]
        Unary(UnOp, Box<Expr<'a>>),
        #[rule(left op right)]
        Binary { op: BinOp, left: Box<Expr<'a>>, right: Box<Expr<'a>> },
        #[prec(10)] #[rule(callee "(" args* % "," ")")]
        Call { callee: Box<Expr<'a>>, args: Vec<Expr<'a>> },
        #[prec(10)] #[rule(_ "[" _ "]")]
        Index(Box<Expr<'a>>, Box<Expr<'a>>),
    }

    #[derive(Hash)]
    pub enum UnOp {
        #[rule("-")] Neg,
        #[rule("!")] Not,
    }

    #[derive(Hash)]
    pub enum BinOp {
        #[right(1)] #[rule("=")]  Assign,
        #[left(2)]  #[rule("||")] Or,
        #[left(3)]  #[rule("&&")] And,
        #[left(4)]  #[rule("==")] Eq,
        #[left(4)]  #[rule("!=")] Ne,
        #[left(5)]  #[rule("<")]  Lt,
        #[left(5)]  #[rule("<=")] Le,
        #[left(5)]  #[rule(">")]  Gt,
        #[left(5)]  #[rule(">=")] Ge,
        #[left(6)]  #[rule("+")]  Add,
        #[left(6)]  #[rule("-")]  Sub,
        #[left(7)]  #[rule("*")]  Mul,
        #[left(7)]  #[rule("/")]  Div,
        #[left(7)]  #[rule("%")]  Rem,
        #[right(8)] #[rule("^")]  Pow,
    }
}

impl Tree for Program<'_> {
    fn checksum(&self) -> Option<u64> {
        Some(hash_of(self))
    }
}

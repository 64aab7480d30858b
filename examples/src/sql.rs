//! SQL's `SELECT`, over the tokens of a logos lexer.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::sql::{Expr, Select};
//!
//! let select = Select::parse("SELECT name FROM trees WHERE age BETWEEN 5 AND 9 AND pruned")?;
//! assert!(matches!(select.filter, Some(Expr::And(..))));
//! # Ok::<(), pleach::Error>(())
//! ```

pub use grammar::*;

#[rustfmt::skip]
#[allow(missing_docs, reason = "each variant's rule says it all")]
#[pleach::grammar(walk, print, lexer = Token, nocase)]
mod grammar {
    /// A literal matches any token with its text, so keywords and marks need no variant each.
    #[derive(logos::Logos)]
    #[logos(skip r"\s+")]
    #[logos(skip(r"--[^\r\n]*", allow_greedy = true))]
    pub enum Token {
        #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")] Word,
        #[regex(r"[0-9]+(\.[0-9]+)?")]      Number,
        #[regex(r"'([^']|'')*'")]           String,
        #[regex(r"[-+*/=<>(),;]|<=|>=|<>")] Mark,
    }

    #[derive(Debug, PartialEq)]
    #[rule(
        "select" ("*" | columns+ % ",") @wrap("from" table) @wrap("where" filter)?
        @wrap("order" "by" order+ % ",")? @wrap("limit" limit)? ";"?
    )]
    pub struct Select<'a> {
        /// Empty for `*`.
        pub columns: Vec<Column<'a>>,
        pub table: Name<'a>,
        pub filter: Option<Expr<'a>>,
        pub order: Vec<SortKey<'a>>,
        pub limit: Option<u64>,
    }

    #[derive(Debug, PartialEq)]
    #[rule(value ("as" alias)?)]
    pub struct Column<'a> {
        pub value: Expr<'a>,
        pub alias: Option<Name<'a>>,
    }

    #[derive(Debug, PartialEq)]
    #[rule(value ("asc" | descending:"desc"?))]
    pub struct SortKey<'a> {
        pub value: Expr<'a>,
        pub descending: bool,
    }

    type Operand<'a> = Box<Expr<'a>>;

    #[derive(Debug, PartialEq)]
    #[expecting("an expression")]
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        #[rule("null")]
        Null,
        Number(f64),
        #[highlight(string)]
        #[rule(_:Token::String)]
        String(#[convert(super::unquote)] #[print(super::quote)] String),
        Column(Name<'a>),
        #[left(1)] #[rule(_ @wrap("or" _))]
        Or(Operand<'a>, Operand<'a>),
        #[left(2)] #[rule(_ @wrap("and" _))]
        And(Operand<'a>, Operand<'a>),
        #[prec(3)] #[rule("not" _)]
        Not(Operand<'a>),
        #[prec(4)] #[rule(value "is" negated:"not"? "null")]
        IsNull { value: Operand<'a>, negated: bool },
        #[prec(6)] #[rule(value negated:"not"? "in" "(" list+ % "," ")")]
        In { value: Operand<'a>, negated: bool, list: Vec<Expr<'a>> },
        /// Without `#[min_prec]`, `low` would take the `AND` for itself.
        #[left(6)] #[rule(value negated:"not"? "between" low "and" high)]
        Between {
            value: Operand<'a>,
            negated: bool,
            #[min_prec(7)] low: Operand<'a>,
            high: Operand<'a>,
        },
        Binary(Operand<'a>, Op, Operand<'a>),
        #[prec(9)] #[rule("-" _)]
        Negate(Operand<'a>),
    }

    #[derive(Debug, PartialEq)]
    #[expecting("an operator")]
    pub enum Op {
        #[nonassoc(5)] #[rule("=")]  Equal,
        #[nonassoc(5)] #[rule("<>")] Unequal,
        #[nonassoc(5)] #[rule("<")]  Less,
        #[nonassoc(5)] #[rule("<=")] AtMost,
        #[nonassoc(5)] #[rule(">")]  Greater,
        #[nonassoc(5)] #[rule(">=")] AtLeast,
        #[left(7)]     #[rule("+")]  Add,
        #[left(7)]     #[rule("-")]  Subtract,
        #[left(8)]     #[rule("*")]  Multiply,
        #[left(8)]     #[rule("/")]  Divide,
    }

    #[derive(Debug, PartialEq)]
    #[expecting("a name")]
    #[highlight(variable)]
    #[token(_:Token::Word)]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);
}

/// Inside a string, a quote is written twice.
#[expect(clippy::unnecessary_wraps, reason = "a converter returns a `Result`")]
fn unquote(quoted: &str) -> Result<String, std::convert::Infallible> {
    Ok(quoted[1..quoted.len() - 1].replace("''", "'"))
}

fn quote(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

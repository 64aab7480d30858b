//! A language like Python: indentation makes blocks, and line breaks are free inside brackets.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::python::Module;
//!
//! let error = Module::parse("while busy:\n    wait()\n  stop()").unwrap_err();
//! assert!(error.message().contains("dedent"));
//! ```

pub use grammar::*;

#[rustfmt::skip]
#[allow(missing_docs, reason = "each variant's rule says it all")]
#[pleach::grammar(walk, print, skip(r"[ \t]+" | r"#[^\r\n]*"))]
mod grammar {
    /// A file: statements that start in the first column.
    #[derive(Debug, PartialEq)]
    #[rule(@aligned(_)* @newline* @line)]
    pub struct Module<'a>(pub Vec<Statement<'a>>);

    /// A colon, then statements that are indented alike.
    #[derive(Debug, PartialEq)]
    #[rule(@tight ":" @indented(_))]
    pub struct Block<'a>(pub Vec<Statement<'a>>);

    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum Statement<'a> {
        /// An `elif` or an `else` belongs to the `if` in its own column.
        #[rule("if" branches @aligned("elif" branches)* @aligned("else" otherwise)?)]
        If { branches: Vec<Branch<'a>>, otherwise: Option<Block<'a>> },
        #[rule("while" _)]
        While(Branch<'a>),
        #[rule("def" _ _ _)]
        Def(Name<'a>, Parenthesised<Name<'a>>, Block<'a>),
        #[rule("return" _?)]
        Return(Option<Expr<'a>>),
        #[rule("pass")]
        Pass,
        #[rule(_ "=" _)]
        Assign(Name<'a>, Expr<'a>),
        Expr(Expr<'a>),
    }

    /// A condition, and the block that it guards.
    #[derive(Debug, PartialEq)]
    pub struct Branch<'a>(pub Expr<'a>, pub Block<'a>);

    /// Parameters or arguments, on any number of lines.
    #[derive(Debug, PartialEq)]
    #[rule(@tight @skipping(Gap, "(" _* %% "," ")"))]
    pub struct Parenthesised<T>(pub Vec<T>);

    /// The trivia inside brackets.
    #[token(r"\s+" | r"#[^\r\n]*")]
    struct Gap;

    #[derive(Debug, PartialEq)]
    #[expecting("an expression")]
    #[grouping(@skipping(Gap, "(" _ ")"))]
    pub enum Expr<'a> {
        Number(u64),
        Variable(Name<'a>),
        #[rule(@skipping(Gap, "[" _* %% "," "]"))]
        List(Vec<Expr<'a>>),
        Binary(Box<Expr<'a>>, Op, Box<Expr<'a>>),
        #[prec(4)]
        Call(Box<Expr<'a>>, Parenthesised<Expr<'a>>),
    }

    #[derive(Debug, PartialEq)]
    #[expecting("an operator")]
    pub enum Op {
        #[nonassoc(1)] #[rule("==")] Equal,
        #[nonassoc(1)] #[rule("<")]  Less,
        #[left(2)]     #[rule("+")]  Add,
        #[left(2)]     #[rule("-")]  Subtract,
        #[left(3)]     #[rule("*")]  Multiply,
    }

    #[derive(Debug, PartialEq)]
    #[expecting("a name")]
    #[highlight(variable)]
    #[token(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);
}

//! Lua 5.4, with the rules and the names of its reference manual's "Complete Syntax of Lua".
//!
//! [`PrefixExp`], [`Var`] and [`FunctionCall`] each begin with one another, just as they do there.
//! Numerals and strings are checked exactly and kept as written. What Lua checks beyond syntax, such
//! as that a `goto` has a visible label, is left to whoever walks the tree.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::lua::{Chunk, Stat};
//!
//! let chunk = Chunk::parse("config.paths[1] = home() .. '/bin'  print 'done'")?;
//! assert!(matches!(chunk.block.stats[..], [Stat::Assign { .. }, Stat::Call(_)]));
//! # Ok::<(), pleach::Error>(())
//! ```

pub use grammar::*;

#[rustfmt::skip]
#[pleach::grammar(walk, print, outline, skip(Trivia))]
#[allow(missing_docs, reason = "a variant's or a field's rule says it all")]
mod grammar {
    // Statements

    /// A whole file. Only its very first character can open a `#!` line, so it skips nothing unasked.
    #[derive(Debug, PartialEq)]
    #[skip()]
    #[rule((shebang:r"#[^\r\n]*" @line)? Trivia* block Trivia*)]
    pub struct Chunk<'a> {
        pub shebang: Option<&'a str>,
        pub block: Block<'a>,
    }

    /// Statements, of which only the last may be a `return`.
    #[derive(Debug, PartialEq)]
    #[rule((@line stats)* (@line ret)? @line)]
    pub struct Block<'a> {
        pub stats: Vec<Stat<'a>>,
        pub ret: Option<RetStat<'a>>,
    }

    /// A statement.
    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum Stat<'a> {
        #[rule(";")]
        Empty,
        #[rule(vars+ % "," "=" values+ % ",")]
        Assign { vars: Vec<Var<'a>>, values: Vec<Exp<'a>> },
        Call(FunctionCall<'a>),
        #[rule("::" @tight _ @tight "::")]
        Label(Name<'a>),
        #[rule("break")]
        Break,
        #[rule("goto" _)]
        Goto(Name<'a>),
        #[rule("do" @nest(_) "end")]
        Do(Block<'a>),
        #[rule("while" condition "do" @nest(body) "end")]
        While { condition: Exp<'a>, body: Block<'a> },
        #[rule("repeat" @nest(body) "until" condition)]
        Repeat { body: Block<'a>, condition: Exp<'a> },
        #[rule("if" branches+ % "elseif" ("else" @nest(otherwise))? "end")]
        If { branches: Vec<Branch<'a>>, otherwise: Option<Block<'a>> },
        #[rule("for" name "=" start "," limit ("," step)? "do" @nest(body) "end")]
        For { name: Name<'a>, start: Exp<'a>, limit: Exp<'a>, step: Option<Exp<'a>>, body: Block<'a> },
        #[rule("for" names+ % "," "in" values+ % "," "do" @nest(body) "end")]
        ForIn { names: Vec<Name<'a>>, values: Vec<Exp<'a>>, body: Block<'a> },
        #[outline(function)]
        #[rule("function" _ _)]
        Function(FuncName<'a>, FuncBody<'a>),
        #[outline(function)]
        #[rule("local" "function" _ _)]
        LocalFunction(Name<'a>, FuncBody<'a>),
        #[rule("local" names+ % "," ("=" values+ % ",")?)]
        Local { names: Vec<AttName<'a>>, values: Vec<Exp<'a>> },
    }

    /// What follows an `if` or an `elseif`.
    #[derive(Debug, PartialEq)]
    #[rule(condition "then" @nest(body))]
    pub struct Branch<'a> {
        pub condition: Exp<'a>,
        pub body: Block<'a>,
    }

    /// `return a, b`
    #[derive(Debug, PartialEq)]
    #[rule("return" _* % "," ";"?)]
    pub struct RetStat<'a>(pub Vec<Exp<'a>>);

    /// `file <close>`. Lua reads `>=` as one token, even here.
    #[derive(Debug, PartialEq)]
    #[rule(name ("<" @tight attrib !">=" @tight ">")?)]
    pub struct AttName<'a> {
        pub name: Name<'a>,
        pub attrib: Option<Attrib>,
    }

    /// An attribute of a local variable. These words are not reserved.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Attrib {
        #[rule(@soft("const"))] Const,
        #[rule(@soft("close"))] Close,
    }

    // Functions

    /// `a.b.c:method`
    #[derive(Debug, PartialEq)]
    #[rule(path+ % "." (@tight ":" @tight method)?)]
    pub struct FuncName<'a> {
        pub path: Vec<Name<'a>>,
        pub method: Option<Name<'a>>,
    }

    /// `(a, b, ...) body end`
    #[derive(Debug, PartialEq)]
    #[rule(@tight "(" (params+ % "," ("," vararg)? | vararg?) ")" @nest(body) "end")]
    pub struct FuncBody<'a> {
        pub params: Vec<Name<'a>>,
        pub vararg: Option<Vararg>,
        pub body: Block<'a>,
    }

    /// The `...` that ends a list of parameters.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[rule("...")]
    pub struct Vararg;

    // Expressions

    /// An expression.
    #[derive(Debug, PartialEq)]
    #[expecting("an expression")]
    pub enum Exp<'a> {
        #[rule("nil")]
        Nil,
        #[rule("false")]
        False,
        #[rule("true")]
        True,
        Numeral(Numeral<'a>),
        String(LiteralString<'a>),
        #[rule("...")]
        Vararg,
        #[rule("function" _)]
        Function(Box<FuncBody<'a>>),
        Prefix(Box<PrefixExp<'a>>),
        Table(TableConstructor<'a>),
        #[rule(_ @wrap(_ _))]
        Binary(Box<Exp<'a>>, BinOp, Box<Exp<'a>>),
        #[prec(11)]
        Unary(UnOp, Box<Exp<'a>>),
    }

    /// What can be indexed or called. Brackets stay in the tree: they cut a call to one value.
    #[derive(Debug, PartialEq)]
    pub enum PrefixExp<'a> {
        Var(Var<'a>),
        Call(FunctionCall<'a>),
        #[rule("(" _ ")")]
        Paren(Exp<'a>),
    }

    /// What can be assigned to. `[[` always opens a string, never an index.
    #[derive(Debug, PartialEq)]
    pub enum Var<'a> {
        Name(Name<'a>),
        #[rule(_ !"[[" @tight "[" _ "]")]
        Index(Box<PrefixExp<'a>>, Exp<'a>),
        #[rule(_ "." _)]
        Field(Box<PrefixExp<'a>>, Name<'a>),
    }

    /// `f(x)` or `object:method(x)`
    #[derive(Debug, PartialEq)]
    #[rule(callee (@tight ":" @tight method)? args)]
    pub struct FunctionCall<'a> {
        pub callee: Box<PrefixExp<'a>>,
        pub method: Option<Name<'a>>,
        pub args: Args<'a>,
    }

    /// The arguments of a call.
    #[derive(Debug, PartialEq)]
    #[expecting("arguments")]
    pub enum Args<'a> {
        #[rule(@tight "(" _* % "," ")")]
        List(Vec<Exp<'a>>),
        Table(TableConstructor<'a>),
        String(LiteralString<'a>),
    }

    /// `{ 1, x = 2; [k] = 3 }`
    #[derive(Debug, PartialEq)]
    #[rule("{" _* %% ("," | ";") "}")]
    pub struct TableConstructor<'a>(pub Vec<Field<'a>>);

    /// One entry of a table constructor.
    #[derive(Debug, PartialEq)]
    pub enum Field<'a> {
        #[rule(!"[[" "[" _ "]" "=" _)]
        Keyed(Exp<'a>, Exp<'a>),
        #[rule(_ "=" _)]
        Named(Name<'a>, Exp<'a>),
        Positional(Exp<'a>),
    }

    /// An infix operator. Level 11, just below `^`, belongs to the prefix operators.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("an operator")]
    pub enum BinOp {
        #[left(1)]   #[rule("or")]  Or,
        #[left(2)]   #[rule("and")] And,
        #[left(3)]   #[rule("<")]   Lt,
        #[left(3)]   #[rule(">")]   Gt,
        #[left(3)]   #[rule("<=")]  Le,
        #[left(3)]   #[rule(">=")]  Ge,
        #[left(3)]   #[rule("~=")]  Ne,
        #[left(3)]   #[rule("==")]  Eq,
        #[left(4)]   #[rule("|")]   BitOr,
        #[left(5)]   #[rule("~")]   BitXor,
        #[left(6)]   #[rule("&")]   BitAnd,
        #[left(7)]   #[rule("<<")]  Shl,
        #[left(7)]   #[rule(">>")]  Shr,
        #[right(8)]  #[token(".." !'.')] Concat,
        #[left(9)]   #[rule("+")]   Add,
        #[left(9)]   #[rule("-")]   Sub,
        #[left(10)]  #[rule("*")]   Mul,
        #[left(10)]  #[rule("/")]   Div,
        #[left(10)]  #[rule("//")]  FloorDiv,
        #[left(10)]  #[rule("%")]   Mod,
        #[right(12)] #[rule("^")]   Pow,
    }

    /// A prefix operator.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum UnOp {
        #[rule("-")]   Neg,
        #[rule("not")] Not,
        #[rule("#")]   Len,
        #[rule("~")]   BitNot,
    }

    // Tokens

    /// An identifier: any word that the rules above do not use as a keyword.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("a name")]
    #[highlight(variable)]
    #[token(r"[A-Za-z_][A-Za-z0-9_]*")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);

    /// A number as written. No letter or dot may touch it: `3x` and `1..2` are malformed.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[token(
        // A dot with no digit after it is not a broken number.
        !('.' !r"[0-9]")
        ( r"0[xX]([0-9a-fA-F]+(\.[0-9a-fA-F]*)?|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?"
        | r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?" )
        (!r"[A-Za-z_.]" | @fail("malformed number"))
    )]
    pub struct Numeral<'a>(pub &'a str);

    /// A string: the text between its delimiters, as written.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("a string")]
    #[highlight(string)]
    pub enum LiteralString<'a> {
        #[expecting("a string")]
        #[token('"' _:((r#"[^"\\\r\n]+"# | Escape)*) '"')]
        DoubleQuoted(&'a str),
        #[expecting("a string")]
        #[token("'" _:((r"[^'\\\r\n]+" | Escape)*) "'")]
        SingleQuoted(&'a str),
        Long(LongBracket<'a>),
    }

    /// A backslash and what it escapes. Decimal escapes end at 255, and `\u` below 2³¹.
    #[token('\\' (
        r#"[abfnrtv\\"']"#
        | r"\n\r?|\r\n?"
        | r"z[ \t\n\v\f\r]*"
        | r"x[0-9a-fA-F]{2}"
        | r"[01][0-9][0-9]|2[0-4][0-9]|25[0-5]"
        | r"[0-9]{1,2}" !r"[0-9]"
        | r"u\{0*[0-7]?[0-9a-fA-F]{1,7}\}"
        | @fail("invalid escape sequence")
    ))]
    struct Escape;

    /// `[==[ text ]==]`, which closes with as many `=` as it opened with.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[token('[' @keep(level, '='*) '[' (
        _:((r"[^\]]+" | ']' !(@same(level) ']'))*) ']' @same(level) ']'
        | @fail("this long bracket is never closed")
    ))]
    pub struct LongBracket<'a>(pub &'a str);

    /// White space or a comment.
    #[expecting("a comment")]
    #[token(r"[ \t\n\v\f\r]+" | "--" (LongBracket | r"[^\r\n]*"))]
    struct Trivia;
}

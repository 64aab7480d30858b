//! Operators whose level and associativity the input declares.
//!
//! The state holds a floor for each operand that is being read. An operator below the floor is
//! refused, which ends that operand and leaves the operator to an enclosing one.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::operators::{Program, Statement};
//!
//! let Program(statements) = Program::parse("left 1 +; right 2 ^; a + b ^ c ^ d + e;")?;
//! let Statement::Expr(expr) = &statements[2] else { panic!("no expression") };
//! assert_eq!(expr.to_string(), "((a + (b ^ (c ^ d))) + e)");
//! # Ok::<(), pleach::Error>(())
//! ```

use pleach::Parse;
use std::collections::HashMap;
use std::fmt;

pub use grammar::*;

#[rustfmt::skip]
#[allow(missing_docs, reason = "each variant's rule says it all")]
#[pleach::grammar(walk, print, state = Table, skip(r"\s+" | r"#[^\r\n]*"))]
mod grammar {
    use super::{Table, binds, declare, enter_brackets, enter_operand, leave};

    #[derive(Debug, PartialEq)]
    #[rule((_ ";" @line)*)]
    pub struct Program<'a>(pub Vec<Statement<'a>>);

    #[derive(Debug, PartialEq)]
    pub enum Statement<'a> {
        #[rule(@on(_, declare))]
        Declaration(Declaration<'a>),
        Expr(Expr<'a>),
    }

    /// `left 6 +`, which holds until the operator is declared again.
    #[derive(Debug, PartialEq)]
    pub struct Declaration<'a>(pub Fixity, pub Symbol<'a>);

    /// A higher level binds tighter. Within a level, the earlier operator's side decides.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[rule(side level:r"[0-9]{1,4}")]
    pub struct Fixity {
        pub side: Side,
        pub level: u16,
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Side {
        #[rule("left")]  Left,
        #[rule("right")] Right,
    }

    #[derive(Debug, PartialEq)]
    #[expecting("an expression")]
    #[grouping(@on("(", enter_brackets) _ @on(")", leave))]
    pub enum Expr<'a> {
        #[token(r"\w+")]
        #[except(keywords)]
        Atom(&'a str),
        /// It needs no level of its own: the floor decides how far the right operand reaches.
        #[rule(_ @on(@when(_, binds), enter_operand) @on(_, leave))]
        Binary(Box<Expr<'a>>, Symbol<'a>, Box<Expr<'a>>),
    }

    #[derive(Debug, PartialEq)]
    #[expecting("an operator")]
    #[token(r"[-+*/<>=!?^|&%$@~.:]+")]
    pub struct Symbol<'a>(pub &'a str);
}

/// The operators declared so far, and the lowest level that each open operand accepts.
#[derive(Debug, Default)]
pub struct Table {
    fixities: HashMap<String, Fixity>,
    floors: Vec<u16>,
}

/// A change of a [`Table`], with what it takes to reverse it.
pub enum Change {
    /// An operator was declared, which had this fixity before.
    Declared(String, Option<Fixity>),
    /// An operand began.
    Entered,
    /// An operand with this floor ended.
    Left(Option<u16>),
}

impl pleach::State for Table {
    type Undo = Change;

    fn undo(&mut self, change: Change) {
        match change {
            Change::Declared(symbol, Some(fixity)) => _ = self.fixities.insert(symbol, fixity),
            Change::Declared(symbol, None) => _ = self.fixities.remove(&symbol),
            Change::Entered => _ = self.floors.pop(),
            Change::Left(floor) => self.floors.extend(floor),
        }
    }
}

/// A hook gets text, since values are built only once the whole parse has succeeded.
fn declare(text: &str, table: &mut Table) -> Change {
    let Declaration(fixity, Symbol(symbol)) = Declaration::parse(text).expect("it has matched");
    Change::Declared(symbol.into(), table.fixities.insert(symbol.into(), fixity))
}

fn binds(symbol: &str, table: &Table) -> Result<(), String> {
    match table.fixities.get(symbol) {
        None => Err(format!("the operator `{symbol}` is not declared")),
        Some(fixity) if table.floors.last().is_none_or(|&floor| fixity.level >= floor) => Ok(()),
        Some(_) => Err(format!("`{symbol}` binds too loosely to continue this operand")),
    }
}

fn enter_operand(symbol: &str, table: &mut Table) -> Change {
    let Fixity { side, level } = table.fixities[symbol];
    table.floors.push(if side == Side::Left { level + 1 } else { level });
    Change::Entered
}

fn enter_brackets(_: &str, table: &mut Table) -> Change {
    table.floors.push(0);
    Change::Entered
}

fn leave(_: &str, table: &mut Table) -> Change {
    Change::Left(table.floors.pop())
}

/// Shows the grouping, with brackets round each operation.
impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Expr::Atom(text) => f.write_str(text),
            Expr::Binary(left, Symbol(symbol), right) => write!(f, "({left} {symbol} {right})"),
        }
    }
}

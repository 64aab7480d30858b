//! A corner of C: `x * y;` declares a pointer where `x` names a type, and multiplies elsewhere.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::typedef::{Program, Statement};
//!
//! let Program(statements) = Program::parse("x * y; typedef int x; x * y;")?;
//! assert!(matches!(statements[..], [Statement::Expr(_), _, Statement::Declaration(..)]));
//! # Ok::<(), pleach::Error>(())
//! ```

use std::collections::HashMap;

pub use grammar::*;

#[rustfmt::skip]
#[allow(missing_docs, reason = "each variant's rule says it all")]
#[pleach::grammar(walk, print, state = Scopes, skip(r"\s+" | r"//[^\r\n]*"))]
mod grammar {
    use super::{Scopes, close, declare_type, declare_variable, names_type, names_value, open};

    #[derive(Debug, PartialEq)]
    #[rule((_ @line)*)]
    pub struct Program<'a>(pub Vec<Statement<'a>>);

    #[derive(Debug, PartialEq)]
    pub enum Statement<'a> {
        #[rule("typedef" _ @on(_, declare_type) ";")]
        Typedef(Type<'a>, Name<'a>),
        #[rule(_ @on(_, declare_variable) ";")]
        Declaration(Type<'a>, Name<'a>),
        #[rule(@on("{", open) @nest((@line _)*) @line @on("}", close))]
        Block(Vec<Statement<'a>>),
        #[rule(_ ";")]
        Expr(Expr<'a>),
    }

    #[derive(Debug, PartialEq)]
    pub enum Type<'a> {
        #[rule("int")]
        Int,
        #[highlight(type)]
        #[rule(@when(_, names_type))]
        Named(Name<'a>),
        #[rule(_ @tight "*")]
        Pointer(Box<Type<'a>>),
    }

    #[derive(Debug, PartialEq)]
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        Number(u64),
        #[rule(@when(_, names_value))]
        Variable(Name<'a>),
        #[left(1)] #[rule(_ "*" _)]
        Product(Box<Expr<'a>>, Box<Expr<'a>>),
    }

    #[derive(Debug, PartialEq)]
    #[expecting("a name")]
    #[token(r"[a-zA-Z_]\w*")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);
}

/// What the names mean, in each scope from the file's to the innermost.
#[derive(Debug, PartialEq)]
pub struct Scopes(Vec<Scope>);

type Scope = HashMap<String, Meaning>;

/// What a name has been declared as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// By `typedef int x;`.
    Type,
    /// By `int x;`, which hides a type of that name.
    Variable,
}

/// A change of [`Scopes`], with what it takes to reverse it.
pub enum Change {
    /// A scope began.
    Opened,
    /// This scope ended.
    Closed(Option<Scope>),
    /// A name was declared, in a scope where it had this meaning.
    Declared(String, Option<Meaning>),
}

impl Scopes {
    /// The meaning of the innermost declaration of `name`.
    #[must_use]
    pub fn meaning(&self, name: &str) -> Option<Meaning> {
        self.0.iter().rev().find_map(|scope| scope.get(name).copied())
    }

    fn innermost(&mut self) -> &mut Scope {
        self.0.last_mut().expect("the file's scope is never closed")
    }
}

impl Default for Scopes {
    fn default() -> Self {
        Scopes(vec![Scope::new()])
    }
}

impl pleach::State for Scopes {
    type Undo = Change;

    fn undo(&mut self, change: Change) {
        match change {
            Change::Opened => drop(self.0.pop()),
            Change::Closed(scope) => self.0.extend(scope),
            Change::Declared(name, Some(meaning)) => _ = self.innermost().insert(name, meaning),
            Change::Declared(name, None) => _ = self.innermost().remove(&name),
        }
    }
}

fn open(_: &str, scopes: &mut Scopes) -> Change {
    scopes.0.push(Scope::new());
    Change::Opened
}

fn close(_: &str, scopes: &mut Scopes) -> Change {
    Change::Closed(scopes.0.pop())
}

fn declare_type(name: &str, scopes: &mut Scopes) -> Change {
    Change::Declared(name.into(), scopes.innermost().insert(name.into(), Meaning::Type))
}

fn declare_variable(name: &str, scopes: &mut Scopes) -> Change {
    Change::Declared(name.into(), scopes.innermost().insert(name.into(), Meaning::Variable))
}

fn names_type(name: &str, scopes: &Scopes) -> Result<(), String> {
    match scopes.meaning(name) {
        Some(Meaning::Type) => Ok(()),
        _ => Err(format!("`{name}` is not a type")),
    }
}

fn names_value(name: &str, scopes: &Scopes) -> Result<(), String> {
    match scopes.meaning(name) {
        Some(Meaning::Type) => Err(format!("`{name}` is a type, not a value")),
        _ => Ok(()),
    }
}

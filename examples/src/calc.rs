//! A calculator: `let` bindings, then one expression to evaluate.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::calc::Program;
//!
//! let program = Program::parse("let side = 3; sqrt(side ^ 2 + 4 ^ 2)")?;
//! assert_eq!(program.eval()?, 5.0);
//! # Ok::<(), pleach::Error>(())
//! ```

use pleach::{Error, Span, Spanned};
use std::collections::HashMap;
use std::f64::consts;

pub use grammar::*;

#[rustfmt::skip]
#[pleach::grammar(walk, print, skip(r"\s+" | r"#[^\r\n]*"))]
mod grammar {
    use pleach::{Span, Spanned};

    /// A whole calculation. With no `#[rule]`, a type is its fields in order.
    #[derive(Debug, PartialEq)]
    #[rule((bindings @line)* result)]
    pub struct Program<'a> {
        /// Each binding sees the ones before it.
        pub bindings: Vec<Binding<'a>>,
        /// What the program is worth.
        pub result: Expr<'a>,
    }

    /// `let name = value;`
    #[derive(Debug, PartialEq)]
    #[rule("let" _ "=" _ ";")]
    pub struct Binding<'a>(pub Name<'a>, pub Expr<'a>);

    /// An expression. Brackets shape the tree and leave no node in it.
    #[derive(Debug, PartialEq)]
    #[expecting("an expression")]
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        /// `1.5e3`
        Number(Spanned<f64>),
        /// `max(a, b)`
        #[rule(_ @tight "(" _* % "," ")")]
        Call(Name<'a>, Vec<Expr<'a>>),
        /// `pi`
        Variable(Name<'a>),
        /// `-a`, which binds tighter than `*` and looser than `^`.
        #[prec(3)] #[rule("-" _)]
        Negate(Box<Expr<'a>>),
        /// `a + b`, at the level of its operator.
        #[rule(_ @wrap(_ _))]
        Binary(Box<Expr<'a>>, Spanned<Op>, Box<Expr<'a>>),
    }

    /// An infix operator. A higher level binds tighter.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("an operator")]
    #[allow(missing_docs, reason = "each variant's rule says it all")]
    pub enum Op {
        #[left(1)]  #[rule("+")] Add,
        #[left(1)]  #[rule("-")] Subtract,
        #[left(2)]  #[rule("*")] Multiply,
        #[left(2)]  #[rule("/")] Divide,
        #[left(2)]  #[rule("%")] Remainder,
        #[right(4)] #[rule("^")] Power,
    }

    /// The name of a variable or a function, and its place.
    #[derive(Debug, PartialEq)]
    #[expecting("a name")]
    #[highlight(variable)]
    #[token(r"[a-zA-Z_][a-zA-Z0-9_]*")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str, pub Span);
}

/// The values of the variables in scope.
pub type Variables<'a> = HashMap<&'a str, f64>;

impl Program<'_> {
    /// Evaluates the program, with `pi` and `e` already bound.
    ///
    /// # Errors
    /// As for [`Expr::eval`].
    pub fn eval(&self) -> Result<f64, Error> {
        let mut variables = Variables::from([("pi", consts::PI), ("e", consts::E)]);
        for Binding(Name(name, _), value) in &self.bindings {
            variables.insert(name, value.eval(&variables)?);
        }
        self.result.eval(&variables)
    }
}

impl Expr<'_> {
    /// Evaluates the expression.
    ///
    /// # Errors
    /// At an unknown name, a wrong call, a division by zero, or a result that is not a finite number.
    /// The error has a span, so it renders as a syntax error does.
    pub fn eval(&self, variables: &Variables) -> Result<f64, Error> {
        match self {
            Expr::Number(number) => finite(number.value, number.span),
            Expr::Call(function, arguments) => call(function, arguments, variables),
            Expr::Variable(Name(name, span)) => {
                let unknown = || Error::at(*span, format!("unknown variable `{name}`"));
                variables.get(name).copied().ok_or_else(unknown)
            }
            Expr::Negate(operand) => Ok(-operand.eval(variables)?),
            Expr::Binary(..) => self.eval_chain(variables),
        }
    }

    /// `1 + 2 + 3 + ...` is a tree as deep as it is long, so its left edge is walked in a loop.
    fn eval_chain(&self, variables: &Variables) -> Result<f64, Error> {
        let (mut first, mut steps) = (self, Vec::new());
        while let Expr::Binary(left, op, right) = first {
            steps.push((*op, right));
            first = left;
        }
        let mut value = first.eval(variables)?;
        while let Some((op, right)) = steps.pop() {
            value = apply(value, op, right.eval(variables)?)?;
        }
        Ok(value)
    }
}

fn apply(left: f64, op: Spanned<Op>, right: f64) -> Result<f64, Error> {
    let value = match op.value {
        Op::Divide | Op::Remainder if right == 0.0 => {
            return Err(Error::at(op.span, "division by zero"));
        }
        Op::Add => left + right,
        Op::Subtract => left - right,
        Op::Multiply => left * right,
        Op::Divide => left / right,
        Op::Remainder => left % right,
        Op::Power => left.powf(right),
    };
    finite(value, op.span)
}

fn call(function: &Name, arguments: &[Expr], variables: &Variables) -> Result<f64, Error> {
    let &Name(name, span) = function;
    let mut values = Vec::with_capacity(arguments.len());
    for argument in arguments {
        values.push(argument.eval(variables)?);
    }
    let value = match (name, values.as_slice()) {
        ("abs", [x]) => x.abs(),
        ("round", [x]) => x.round(),
        ("sqrt", [x]) => x.sqrt(),
        ("min", [x, y]) => x.min(*y),
        ("max", [x, y]) => x.max(*y),
        _ => {
            let known = "abs(x), round(x), sqrt(x), min(x, y) or max(x, y)";
            return Err(Error::at(span, format!("this call of `{name}` is not {known}")));
        }
    };
    finite(value, span)
}

fn finite(value: f64, span: Span) -> Result<f64, Error> {
    if value.is_nan() {
        Err(Error::at(span, "the result is not a real number"))
    } else if value.is_infinite() {
        Err(Error::at(span, "the number is too large"))
    } else {
        Ok(value)
    }
}

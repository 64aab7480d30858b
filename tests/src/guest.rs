//! A public grammar under strict lints. It is in the library because `missing_docs` does not look
//! at test binaries.
//!
//! A renamed crate is tested in a crate of its own, where the name `pleach` leads elsewhere:
//!
//! ```standalone_crate
//! extern crate core as pleach;
//! extern crate pleach as renamed;
//!
//! #[renamed::grammar(crate = ::renamed)]
//! #[derive(Debug, PartialEq)]
//! enum Sum {
//!     Num(u8),
//!     #[left(1)]
//!     #[rule(_ "+" _)]
//!     Add(Box<Sum>, Box<Sum>),
//! }
//!
//! fn main() {
//!     let sum = Sum::Add(Box::new(Sum::Num(1)), Box::new(Sum::Num(2)));
//!     assert_eq!("1 + 2".parse::<Sum>().unwrap(), sum);
//! }
//! ```

#![forbid(unsafe_code, missing_docs)]
#![deny(warnings, clippy::pedantic)]

/// Bindings such as `let x = -f(1, 2) + y;`.
#[pleach::grammar(skip(r"\s+" | r"#[^\n]*"))]
pub mod bindings {
    use pleach::{Span, Spanned};

    /// A name and its value.
    #[rule("let" mutable:"mut"? name "=" value ";")]
    pub struct Binding<'a> {
        /// Whether the name may be bound again.
        pub mutable: bool,
        /// What is bound.
        pub name: Spanned<Name<'a>>,
        /// What it is bound to.
        pub value: Expr<'a>,
        /// The whole binding.
        pub span: Span,
    }

    /// An identifier.
    #[token(r"[\p{L}_]\w*")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);

    /// An expression.
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        /// A number.
        Num(f64),
        /// A variable.
        Var(Name<'a>),
        /// A sum.
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr<'a>>, Box<Expr<'a>>),
        /// A negation.
        #[prec(2)]
        #[rule("-" _)]
        Neg(Box<Expr<'a>>),
        /// A call.
        #[prec(3)]
        #[rule(_ "(" _* % "," ")")]
        Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    }
}

//! Java 17, without its preview features. A file is a [`CompilationUnit`].
//!
//! The tree says what was written, and resolves nothing: `a.b.c` is two [`Expr::Field`]s, whether `a`
//! is a variable or a package. Names and literals borrow from the text, and declarations and the
//! statements of a block have spans.
//!
//! It is one grammar, with a part in each of four files.
//!
//! Some checks are left to whoever walks the tree: which modifiers suit a declaration, what may be
//! assigned to, whether a lambda has a target, and whether an expression [may stand
//! alone](Expr::is_statement). `\uXXXX` escapes are read in identifiers and inside literals. They
//! cannot spell a keyword, punctuation, white space or the end of a comment.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::java::{CompilationUnit, TypeDef};
//!
//! let unit = CompilationUnit::parse("package geometry; record Point(int x, int y) {}")?;
//! let CompilationUnit::Ordinary { types, .. } = unit else { panic!("not a module") };
//! let TypeDef::Record(point) = &types[0].definition else { panic!("a record") };
//! assert_eq!((point.name.0, point.components.len()), ("Point", 2));
//! # Ok::<(), pleach::Error>(())
//! ```

mod declarations;
mod expressions;
mod statements;
mod types;

pub use declarations::*;
pub use expressions::*;
pub use statements::*;
pub use types::*;

#[pleach::grammar(
    walk, print,
    parts(declarations::part, expressions::part, statements::part, types::part),
    skip(
        r"[ \t\f\r\n]+"
        | r"//[^\r\n]*"
        | "/*" (r"[^*]*\*+([^*/][^*]*\*+)*/" | @fail("this comment is never closed"))
        // Java ignores a Control-Z at the very end of a file.
        | &('\x1a' @end) '\x1a'
    ),
    word = r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}\\]"
)]
mod grammar {}

//! All that a match can depend on, beside its position and the text.

mod changes;
mod indentation;
mod lexemes;
mod trivia;
mod whole;

pub use changes::{Changes, Hook, State};
pub use indentation::{Fit, Indentation};
pub use lexemes::{Lexeme, Lexemes, Lexer};
pub use trivia::LastTrivia;
pub use whole::Context;

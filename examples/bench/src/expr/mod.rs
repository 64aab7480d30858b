//! Expressions, each ended by `;`. Ten levels, loosest first:
//!
//! `=` (right), `||`, `&&`, `== !=`, `< <= > >=`, `+ -`, `* / %`, `^` (right),
//! prefix `- !`, postfix `f(a, b)` and `a[i]`.
//! Atoms are integers, identifiers and parentheses (which leave no node).

mod ast;
pub mod inputs;
#[cfg(feature = "all-peers")]
mod token;
#[cfg(feature = "all-peers")]
pub mod with_chumsky;
#[cfg(feature = "all-peers")]
pub mod with_chumsky_logos;
pub mod with_hand;
#[cfg(feature = "all-peers")]
pub mod with_lalrpop;
pub mod with_peg;
pub mod with_peg_left_rec;
#[cfg(feature = "all-peers")]
pub mod with_pest;
pub mod with_pleach;
#[cfg(feature = "all-peers")]
pub mod with_pleach_logos;
pub mod with_pleach_stacked;
pub mod with_winnow;

use crate::contender;
use crate::harness::{Contender, Tree, hash_of};
pub use ast::{BinOp, Expr, UnOp};

/// The hand-written baseline comes first.
pub fn contenders() -> Vec<Contender> {
    vec![
        contender!("hand Pratt", with_hand::parse),
        contender!("pleach", with_pleach::parse),
        contender!("pleach (stacked types)", with_pleach_stacked::parse),
        #[cfg(feature = "all-peers")]
        contender!("pleach + logos", with_pleach_logos::parse),
        contender!("winnow expression", with_winnow::parse),
        #[cfg(feature = "all-peers")]
        contender!("chumsky pratt", with_chumsky::parse),
        #[cfg(feature = "all-peers")]
        contender!("chumsky (Rich errors)", with_chumsky::parse_rich),
        #[cfg(feature = "all-peers")]
        contender!("chumsky + logos", with_chumsky_logos::parse),
        contender!("peg precedence!", with_peg::parse),
        #[cfg(feature = "all-peers")]
        contender!("pest PrattParser", with_pest::parse),
        #[cfg(feature = "all-peers")]
        contender!("lalrpop + logos", with_lalrpop::parse),
    ]
}

/// Kept out of [`contenders`] because one parse takes seconds.
pub fn left_recursive_contenders() -> Vec<Contender> {
    vec![contenders().remove(0), contender!("peg cache_left_rec", with_peg_left_rec::parse)]
}

impl Tree for Vec<Expr<'_>> {
    fn checksum(&self) -> Option<u64> {
        Some(hash_of(self))
    }
}

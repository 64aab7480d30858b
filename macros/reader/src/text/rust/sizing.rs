//! The bounds on one grammar's tokens, since reading them takes more than linear time.

use pleach_grammar::diagnostic::Place;
use pleach_grammar::effort::Work;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::lexing::place;
use crate::text::limits::{MAX_ALTERNATIVES, MAX_RULES, too_large};
use crate::text::loaded::Complaint;

const MAX_ANGLES: usize = 16;
const STEPS_PER_TOKEN: usize = 4;

/// The types that have been declared so far.
#[derive(Default)]
pub struct Census {
    types: usize,
}

impl Census {
    /// `angles` are open around these tokens.
    pub fn admit(&mut self, tokens: TokenStream, outer_angles: usize) -> Result<(), Complaint> {
        let (mut angles, mut commas) = (outer_angles, 0);
        for token in tokens {
            Work::Reading.affords(STEPS_PER_TOKEN);
            match &token {
                TokenTree::Ident(word) if word == "enum" || word == "struct" || word == "type" => {
                    self.types += 1;
                }
                TokenTree::Group(group) => {
                    self.admit(group.stream(), angles)?;
                    // In a function, a `<` may only compare.
                    angles =
                        if group.delimiter() == Delimiter::Brace { outer_angles } else { angles };
                }
                TokenTree::Punct(sign) => match sign.as_char() {
                    '<' => angles += 1,
                    '>' => angles = angles.saturating_sub(1),
                    ',' if angles == outer_angles => commas += 1,
                    ';' => angles = outer_angles,
                    _ => {}
                },
                _ => {}
            }
            self.check(place(token.span(), token.span()), angles, commas)?;
        }
        Ok(())
    }

    fn check(&self, at: Place, angles: usize, commas: usize) -> Result<(), Complaint> {
        let bounds = [
            (self.types, "the grammar", MAX_RULES, "rules"),
            (angles, "the nesting", MAX_ANGLES, "type arguments"),
            (commas, "this list", MAX_ALTERNATIVES, "entries"),
        ];
        let excess = bounds.into_iter().find(|&(count, _, limit, _)| count > limit);
        excess.map_or(Ok(()), |(_, what, limit, unit)| Err(too_large(at, what, limit, unit)))
    }
}

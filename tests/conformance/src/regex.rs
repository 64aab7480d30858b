//! What a regular expression matches, according to `regex-automata`.

use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

/// A compiled pattern.
pub struct Regex {
    dfa: DFA,
    cache: Cache,
}

impl Regex {
    /// It takes the longest match, or the `regex` crate's if there is a lazy quantifier.
    ///
    /// # Panics
    ///
    /// The pattern is malformed.
    #[must_use]
    pub fn new(pattern: &str) -> Regex {
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| pattern.contains(lazy));
        let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let dfa = DFA::builder().configure(DFA::config().match_kind(kind)).build(pattern).unwrap();
        Regex { cache: dfa.create_cache(), dfa }
    }

    /// The length of the match at the start of `text`.
    ///
    /// # Errors
    ///
    /// With no match, the offset of the first character that no match could have.
    #[allow(clippy::missing_panics_doc, reason = "the automaton is never told to give up")]
    pub fn find(&mut self, text: &str) -> Result<usize, usize> {
        let Regex { dfa, cache } = self;
        let input = Input::new(text).anchored(Anchored::Yes);
        if let Some(found) = dfa.try_search_fwd(cache, &input).unwrap() {
            return Ok(found.offset());
        }
        let mut state = dfa.start_state_forward(cache, &input).unwrap();
        let stop = text.char_indices().find(|&(at, c)| {
            for &byte in &text.as_bytes()[at..at + c.len_utf8()] {
                state = dfa.next_state(cache, state, byte).unwrap();
            }
            state.is_dead()
        });
        Err(stop.map_or(text.len(), |(at, _)| at))
    }
}

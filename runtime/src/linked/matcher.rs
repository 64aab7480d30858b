//! Whether a short text suits an item, as far as can be told without its context.

use pleach_grammar::regex::{Automaton, Pattern as Regular, Regex, fold};

use super::{Frame, ItemId, Kind, Linked, List, Member, Role, RuleId, TriviaId, VariantId};

/// Deeper than this is a recursive rule, which only a parser should follow.
const MAX_DEPTH: usize = 40;
const STEPS_PER_BYTE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Matches,
    Differs,
    /// It is one of a token's exceptions.
    Reserved,
    /// It depends on what is around the text, or on the user's code.
    Unknown,
}

/// The end of a match, or else any verdict but the first.
type Outcome = Result<usize, Verdict>;

impl Linked {
    /// Whether an item matches all of a text.
    pub fn verdict(&self, item: ItemId, text: &str) -> Verdict {
        let mut matcher = Matcher::new(self, text);
        matcher.trivia = self.items[item].variant.and_then(|own| self.spacing(own));
        whole(matcher.item(item, 0), text)
    }

    /// The same for a variant, with its exceptions.
    pub fn verdict_of_variant(&self, variant: VariantId, text: &str) -> Verdict {
        whole(Matcher::new(self, text).variant(variant, 0), text)
    }

    pub fn skips(&self, trivia: TriviaId, text: &str) -> bool {
        Matcher { trivia: Some(trivia), ..Matcher::new(self, text) }.skip(0) == Ok(text.len())
    }

    fn spacing(&self, variant: VariantId) -> Option<TriviaId> {
        self.variants[variant].trivia.filter(|_| !self.variants[variant].is_token)
    }
}

fn whole(outcome: Outcome, text: &str) -> Verdict {
    match outcome {
        Ok(end) if end == text.len() => Verdict::Matches,
        Ok(_) => Verdict::Differs,
        Err(verdict) => verdict,
    }
}

struct Matcher<'a> {
    linked: &'a Linked,
    text: &'a str,
    trivia: Option<TriviaId>,
    depth: usize,
    steps: usize,
}

impl<'a> Matcher<'a> {
    fn new(linked: &'a Linked, text: &'a str) -> Self {
        Matcher { linked, text, trivia: None, depth: 0, steps: (text.len() + 8) * STEPS_PER_BYTE }
    }

    fn item(&mut self, item: ItemId, pos: usize) -> Outcome {
        self.steps = self.steps.checked_sub(1).ok_or(Verdict::Unknown)?;
        let (linked, rest) = (self.linked, &self.text[pos..]);
        let read = |len: Option<usize>| len.map(|len| pos + len).ok_or(Verdict::Differs);
        match linked.kind(item) {
            Kind::Literal { text, nocase, bounded } => {
                let word = linked.grammars[linked.items[item].grammar].word.regex();
                let goes_on =
                    |len: usize| word.and_then(|word| longest(word, &rest[len..])).is_some();
                read(literal(text, *nocase, rest).filter(|&len| !*bounded || !goes_on(len)))
            }
            Kind::Regex(pattern) => read(longest(pattern.regex().ok_or(Verdict::Unknown)?, rest)),
            Kind::Any => read(rest.chars().next().map(char::len_utf8)),
            Kind::End => read(rest.is_empty().then_some(0)),
            Kind::Newline => {
                read(["\r\n", "\n", "\r"].iter().find_map(|own| literal(own, false, rest)))
            }
            Kind::Fail => Err(Verdict::Differs),
            Kind::Rule(rule) => self.rule(*rule, pos),
            Kind::Sequence(items) => self.sequence(items, pos),
            Kind::Choice { ways, .. } => self.farthest(ways.iter().copied(), pos, Self::item),
            Kind::List(list) => self.list(list, pos),
            Kind::Look { positive, item } => match self.item(*item, pos) {
                Ok(_) if *positive => Ok(pos),
                Ok(end) if end < self.text.len() || end > pos => Err(Verdict::Differs),
                Err(Verdict::Differs | Verdict::Reserved) if !*positive => Ok(pos),
                _ => Err(Verdict::Unknown),
            },
            Kind::Fill { item, .. } | Kind::Framed(Frame::Keep(_), item) => self.item(*item, pos),
            Kind::Framed(Frame::Token, item) => self.with_trivia(None, |own| own.item(*item, pos)),
            Kind::Opaque | Kind::Same(_) | Kind::Within(_) | Kind::Framed(..) => {
                Err(Verdict::Unknown)
            }
        }
    }

    fn with_trivia(
        &mut self,
        trivia: Option<TriviaId>,
        work: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        if self.depth == MAX_DEPTH {
            return Err(Verdict::Unknown);
        }
        let outer = core::mem::replace(&mut self.trivia, trivia);
        self.depth += 1;
        let outcome = work(self);
        (self.depth, self.trivia) = (self.depth - 1, outer);
        outcome
    }

    fn rule(&mut self, rule: RuleId, pos: usize) -> Outcome {
        let all = &self.linked.variants;
        let parsed =
            self.linked.rules[rule].variants.clone().filter(|&own| all[own].role != Role::Fallback);
        self.farthest(parsed, pos, Self::variant)
    }

    fn variant(&mut self, variant: VariantId, pos: usize) -> Outcome {
        let (linked, own) = (self.linked, &self.linked.variants[variant]);
        if own.backtracks {
            return Err(Verdict::Unknown);
        }
        let end = self.with_trivia(linked.spacing(variant), |inner| inner.item(own.root, pos))?;
        let text = &self.text[pos..end];
        let keywords = &linked.grammars[linked.rules[own.rule].grammar].keywords;
        let is_keyword = |(word, nocase): &(_, _)| {
            literal(AsRef::<str>::as_ref(word), *nocase, text) == Some(text.len())
        };
        let is_excepted = |&other: &ItemId| {
            Matcher { depth: self.depth + 1, ..Matcher::new(linked, text) }.item(other, 0)
                == Ok(text.len())
        };
        let is_refused = (own.excepts_keywords && keywords.iter().any(is_keyword))
            || (self.depth < MAX_DEPTH && own.exceptions.iter().any(is_excepted));
        if is_refused { Err(Verdict::Reserved) } else { Ok(end) }
    }

    /// A parser's order of choice has exceptions, so where ways differ, this cannot tell.
    fn farthest(
        &mut self,
        ways: impl Iterator<Item = usize>,
        pos: usize,
        attempt: fn(&mut Self, usize, usize) -> Outcome,
    ) -> Outcome {
        let mut best = Err(Verdict::Differs);
        for way in ways {
            best = match (best, attempt(self, way, pos)) {
                (Ok(first), Ok(later)) if later > first => return Err(Verdict::Unknown),
                (Err(_), Err(Verdict::Unknown)) => return Err(Verdict::Unknown),
                (Err(Verdict::Differs), later) | (Err(_), later @ Ok(_)) => later,
                (first, _) => first,
            };
            if best == Ok(self.text.len()) {
                break;
            }
        }
        best
    }

    fn sequence(&mut self, items: &[ItemId], start: usize) -> Outcome {
        items.iter().try_fold(start, |pos, &item| self.spaced(item, pos, pos > start))
    }

    /// An item that matches nothing gives the trivia before it back.
    fn spaced(&mut self, item: ItemId, pos: usize, skips: bool) -> Outcome {
        let start = if skips { self.skip(pos)? } else { pos };
        self.item(item, start).map(|end| if end == start { pos } else { end })
    }

    fn skip(&mut self, mut pos: usize) -> Outcome {
        let Some(piece) = self.trivia.map(|own| self.linked.trivia[own]) else { return Ok(pos) };
        while pos < self.text.len() {
            match self.with_trivia(None, |own| own.item(piece, pos)) {
                Ok(end) if end > pos => pos = end,
                Err(Verdict::Unknown) => return Err(Verdict::Unknown),
                _ => break,
            }
        }
        Ok(pos)
    }

    fn list(&mut self, list: &List, mut pos: usize) -> Outcome {
        let ([Member { item, min, max }], false) = (&list.members[..], list.may_trail) else {
            return Err(Verdict::Unknown);
        };
        let mut count = 0;
        while count < *max {
            let separator = list.separator.filter(|_| count > 0);
            let next = separator.map_or(Ok(pos), |own| self.spaced(own, pos, true));
            match next.and_then(|next| self.spaced(*item, next, count > 0)) {
                Ok(end) if end > pos => (pos, count) = (end, count + 1),
                Err(Verdict::Unknown) => return Err(Verdict::Unknown),
                _ => break,
            }
        }
        if count >= *min { Ok(pos) } else { Err(Verdict::Differs) }
    }
}

fn literal(wanted: &str, nocase: bool, text: &str) -> Option<usize> {
    let mut found = text.chars();
    let is_same =
        |own: char| found.next().is_some_and(|c| c == own || (nocase && fold(c) == fold(own)));
    wanted.chars().all(is_same).then(|| text.len() - found.as_str().len())
}

/// The length of a regular expression's match.
fn longest(regex: &Regex, text: &str) -> Option<usize> {
    regex.automaton.as_deref().map_or_else(|| greedy(&regex.pattern, text), |own| run(own, text))
}

fn run(automaton: &Automaton, text: &str) -> Option<usize> {
    let (mut state, mut matched) = (&automaton.states[1], None);
    for (offset, c) in text.char_indices() {
        matched = if state.accepts { Some(offset) } else { matched };
        let symbol = automaton.symbols.iter().position(|symbol| symbol.contains(c));
        match symbol.map_or(0, |symbol| usize::from(state.next[symbol])) {
            0 => return matched,
            next => state = &automaton.states[next],
        }
    }
    if state.accepts { Some(text.len()) } else { matched }
}

/// A pattern with no automaton never has to go back on a choice.
fn greedy(pattern: &Regular, text: &str) -> Option<usize> {
    match pattern {
        Regular::Text(own) => text.starts_with(own).then_some(own.len()),
        Regular::Class(class) => {
            text.chars().next().filter(|&c| class.contains(c)).map(char::len_utf8)
        }
        Regular::Sequence(parts) => {
            parts.iter().try_fold(0, |len, part| Some(len + greedy(part, &text[len..])?))
        }
        Regular::Choice(ways) => ways.iter().find_map(|way| greedy(way, text)),
        Regular::Repeat { item, min, max, .. } => {
            let (mut len, mut count) = (0, 0);
            while max.is_none_or(|max| count < max)
                && let Some(more @ 1..) = greedy(item, &text[len..])
            {
                (len, count) = (len + more, count + 1);
            }
            (count >= *min || item.is_nullable()).then_some(len)
        }
    }
}

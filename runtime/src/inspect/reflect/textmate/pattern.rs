//! What a token matches, what can be told from that, and how Oniguruma spells it.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::class::{Ascii, Class, escaped};

/// A token is split into at most about so many ways.
const MAX_WAYS: usize = 64;

/// The `bool` of a character or a class says whether it is in any letter case.
#[derive(Clone, PartialEq)]
pub(super) enum Pattern {
    Char(char, bool),
    Class(Class, bool),
    Sequence(Vec<Pattern>),
    /// With no ways, it never matches.
    Choice(Vec<Pattern>),
    Repeat {
        item: Box<Pattern>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    Look(bool, Box<Pattern>),
    Keep(&'static str, Box<Pattern>),
    Same(&'static str),
    /// A type inside itself, as in a comment that nests.
    Again,
    LineStart,
}

/// A token that can run over several lines, of which an engine sees only one at a time.
pub(super) struct Region<'p> {
    pub opener: &'p [Pattern],
    pub item: &'p Pattern,
    pub is_lazy: bool,
    pub closer: &'p [Pattern],
}

impl Pattern {
    pub const NEVER: Pattern = Pattern::Choice(Vec::new());

    #[inline]
    pub fn text(text: &str) -> Pattern {
        Pattern::sequence(text.chars().map(|c| Pattern::Char(c, false)))
    }

    #[inline]
    pub fn sequence(items: impl IntoIterator<Item = Pattern>) -> Pattern {
        let mut all = Vec::new();
        for item in items {
            match item {
                Pattern::Sequence(inner) => all.extend(inner),
                _ if item == Pattern::NEVER => return item,
                _ => all.push(item),
            }
        }
        if all.len() == 1 { all.remove(0) } else { Pattern::Sequence(all) }
    }

    #[inline]
    pub fn choice(ways: Vec<Pattern>) -> Pattern {
        let mut all = Vec::new();
        for way in ways {
            match way {
                Pattern::Choice(inner) => all.extend(inner),
                _ => all.push(way),
            }
        }
        if all.len() == 1 { all.remove(0) } else { Pattern::Choice(all) }
    }

    /// Oniguruma takes the first way that matches, so those that need the most text go first.
    #[inline]
    pub fn longest(mut ways: Vec<Pattern>) -> Pattern {
        ways.sort_by_key(|way| Reverse(way.shortest()));
        Pattern::choice(ways)
    }

    #[inline]
    pub fn repeat(self, min: u32, max: Option<u32>) -> Pattern {
        match (min, max) {
            (1, Some(1)) => self,
            _ => Pattern::Repeat { item: Box::new(self), min, max, is_lazy: false },
        }
    }

    /// The fewest characters that it matches.
    #[inline]
    pub fn shortest(&self) -> usize {
        match self {
            Pattern::Char(..) | Pattern::Class(..) | Pattern::Again => 1,
            Pattern::Sequence(all) => all.iter().map(Self::shortest).fold(0, usize::saturating_add),
            Pattern::Choice(all) => all.iter().map(Self::shortest).min().unwrap_or(1),
            Pattern::Repeat { item, min, .. } => item.shortest().saturating_mul(*min as usize),
            Pattern::Keep(_, item) => item.shortest(),
            Pattern::Look(..) | Pattern::Same(_) | Pattern::LineStart => 0,
        }
    }

    /// How many characters it needs before its first unbounded part.
    #[inline]
    pub fn opener(&self) -> usize {
        let is_bounded = |own: &&Pattern| !matches!(own, Pattern::Repeat { max: None, .. });
        match self.region() {
            Some(region) => region.opener.iter().map(Self::shortest).sum(),
            None => self.items().iter().take_while(is_bounded).map(Self::shortest).sum(),
        }
    }

    /// What it can start with.
    #[inline]
    pub fn first(&self) -> Ascii {
        let union = |all: &[Pattern]| all.iter().map(Self::first).fold(Ascii(0), Ascii::or);
        match self {
            Pattern::Char(c, _) => Ascii::of(|own| own == *c),
            Pattern::Class(class, _) => class.ascii,
            Pattern::Sequence(all) => {
                let solid = all.iter().position(|item| item.shortest() > 0);
                union(&all[..solid.map_or(all.len(), |at| at + 1)])
            }
            _ => union(self.parts()),
        }
    }

    /// Whether it, or a part that takes text, passes a test.
    #[inline]
    pub fn has(&self, test: &dyn Fn(&Pattern) -> bool) -> bool {
        let is_in_look = || match self {
            Pattern::Look(_, item) => item.has(&|own| matches!(own, Pattern::Same(_)) && test(own)),
            _ => false,
        };
        test(self) || is_in_look() || self.parts().iter().any(|part| part.has(test))
    }

    /// Whether it takes free text before any line break that it needs.
    #[inline]
    pub fn holds_words(&self) -> bool {
        let is_break = |own: &Pattern| {
            own.shortest() > 0 && own.first().has('\n') && own.first().count(|c| c >= ' ') == 0
        };
        match self {
            Pattern::Repeat { item, max: None, .. } if item.first().has_words() => true,
            Pattern::Sequence(all) => {
                all.iter().take_while(|own| !is_break(own)).any(Self::holds_words)
            }
            _ => self.parts().iter().any(Self::holds_words),
        }
    }

    #[inline]
    pub fn region(&self) -> Option<Region<'_>> {
        let items = self.items();
        let (opener, rest) = items.split_at(items.iter().position(Self::runs_over_lines)?);
        let [Pattern::Repeat { item, is_lazy, .. }, closer @ ..] = rest else { return None };
        let is_solid = |all: &[Pattern]| all.iter().any(|own| own.shortest() > 0);
        let is_closed = is_solid(closer) || matches!(closer, [Pattern::Same(_)]);
        (is_solid(opener) && is_closed).then_some(Region {
            opener,
            item,
            is_lazy: *is_lazy,
            closer,
        })
    }

    #[inline]
    fn runs_over_lines(&self) -> bool {
        let breaks = |own: &Pattern| own.parts().is_empty() && own.first().has('\n');
        matches!(self, Pattern::Repeat { max: None, .. }) && self.holds_words() && self.has(&breaks)
    }

    /// Its alternatives, with any inner choice multiplied out that hides a region.
    #[inline]
    pub fn split(self, ways: &mut Vec<Pattern>) {
        let hides_region =
            |own: &Pattern| matches!(own, Pattern::Choice(_)) && own.has(&Pattern::runs_over_lines);
        match self {
            Pattern::Choice(all) => all.into_iter().for_each(|way| way.split(ways)),
            Pattern::Sequence(items) if ways.len() < MAX_WAYS => {
                let Some(at) = items.iter().position(hides_region) else {
                    return ways.push(Pattern::Sequence(items));
                };
                for way in items[at].parts() {
                    let mut own = items.clone();
                    own[at] = way.clone();
                    Pattern::sequence(own).split(ways);
                }
            }
            _ => ways.push(self),
        }
    }

    #[inline]
    pub fn items(&self) -> &[Pattern] {
        if let Pattern::Sequence(items) = self { items } else { core::slice::from_ref(self) }
    }

    #[inline]
    fn parts(&self) -> &[Pattern] {
        match self {
            Pattern::Sequence(all) | Pattern::Choice(all) => all,
            Pattern::Repeat { item, .. } | Pattern::Keep(_, item) => core::slice::from_ref(item),
            _ => &[],
        }
    }
}

#[derive(Default)]
pub(super) struct Writer {
    /// The labels of the groups so far.
    groups: Vec<&'static str>,
}

impl Writer {
    #[inline]
    pub fn write_all(&mut self, items: &[Pattern]) -> String {
        items.iter().map(|item| self.write(item)).collect()
    }

    #[inline]
    pub fn write(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Char(c, true) if c.is_alphabetic() => format!("(?i:{})", escaped(*c)),
            Pattern::Char(c, _) => escaped(*c),
            Pattern::Class(class, true) => format!("(?i:[{}])", class.inside),
            Pattern::Class(class, false) => format!("[{}]", class.inside),
            Pattern::Sequence(items) => self.write_all(items),
            Pattern::Choice(ways) if !ways.is_empty() => {
                let ways: Vec<_> = ways.iter().map(|way| self.write(way)).collect();
                format!("(?:{})", ways.join("|"))
            }
            Pattern::Repeat { item, min, max, is_lazy } => {
                let counts = match (min, max) {
                    (0, Some(1)) => "?".into(),
                    (0, None) => "*".into(),
                    (1, None) => "+".into(),
                    (_, None) => format!("{{{min},}}"),
                    (_, Some(max)) => format!("{{{min},{max}}}"),
                };
                format!("{}{counts}{}", self.repeated(item), if *is_lazy { "?" } else { "" })
            }
            Pattern::Look(is_positive, item) => {
                format!("(?{}{})", if *is_positive { '=' } else { '!' }, self.write(item))
            }
            Pattern::Keep(label, item) => {
                self.groups.push(label);
                format!("({})", self.write(item))
            }
            Pattern::Same(label) => match self.groups.iter().rposition(|own| own == label) {
                Some(index) => format!(r"(?:\{})", index + 1),
                None => self.write(&Pattern::NEVER),
            },
            Pattern::LineStart => r"^[ \t]*".into(),
            Pattern::Choice(_) | Pattern::Again => r"[^\s\S]".into(),
        }
    }

    /// A repeat of repeats is not tried again in other ways, of which there are exponentially many.
    #[inline]
    fn repeated(&mut self, item: &Pattern) -> String {
        let is_run = |own: &Pattern| matches!(own, Pattern::Repeat { max: None, .. });
        let own = self.write(item);
        match item {
            Pattern::Char(..) | Pattern::Class(..) => own,
            _ if is_run(item) || item.parts().iter().any(is_run) => format!("(?>{own})"),
            _ => format!("(?:{own})"),
        }
    }
}

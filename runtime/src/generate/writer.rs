//! Writes one proposal, by running the description with dice in place of a text.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::replace;

use pleach_grammar::regex::{CharSet, Pattern as Regular};

use super::atlas::Atlas;
use super::corpus::{Corpus, Place};
use super::dice::Dice;
use super::spelling::{GUESSES, Speller};
use crate::linked::{Frame, ItemId, Kind, List, Pattern, RuleId, TriviaId, VariantId, Verdict};

/// A proposal that takes more steps is given up.
pub(super) const MAX_STEPS: usize = 100_000;
const MAX_DEPTH: usize = 600;
const INDENT: &str = "    ";

pub(super) struct Writer<'a> {
    atlas: &'a Atlas,
    corpus: &'a Corpus,
    dice: &'a mut Dice,
    text: String,
    /// The items that must be written, last first: a variant's root, a call in it, and so on, perhaps
    /// down to a fill.
    route: Vec<ItemId>,
    /// How many more choices may be other than the cheapest.
    fuel: usize,
    is_wild: bool,
    pub steps: usize,
    /// The fills that it has written.
    pub fills: Vec<ItemId>,
    depth: usize,
    trivia: Option<TriviaId>,
    /// What an enclosing `@skipping` has put in place of each rule's trivia.
    skipping: Option<&'a Frame>,
    indent: String,
    /// The texts that `@same` can name.
    kept: Vec<(&'a str, String)>,
}

impl<'a> Writer<'a> {
    pub fn new(atlas: &'a Atlas, corpus: &'a Corpus, dice: &'a mut Dice, fuel: usize) -> Self {
        let is_wild = fuel > 2 && dice.one_in(3);
        Writer {
            atlas,
            corpus,
            dice,
            text: String::new(),
            route: Vec::new(),
            fuel,
            is_wild,
            steps: MAX_STEPS,
            fills: Vec::new(),
            depth: 0,
            trivia: None,
            skipping: None,
            indent: String::new(),
            kept: Vec::new(),
        }
    }

    /// A text from the start rule, or else the place's sentence with another value of its rule.
    pub fn sentence(
        &mut self,
        place: Option<(RuleId, &Place)>,
        route: Vec<ItemId>,
    ) -> Option<String> {
        self.route = route;
        let (rule, before, after) = match place {
            Some((rule, Place { sentence, range })) => {
                (rule, sentence.get(..range.start)?, sentence.get(range.end..)?)
            }
            None => (self.atlas.start, "", ""),
        };
        let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        self.indent = line.chars().take_while(|c| matches!(c, ' ' | '\t')).collect();
        self.text = before.into();
        self.new_value(rule)?;
        Some(core::mem::take(&mut self.text) + after)
    }

    fn item(&mut self, item: ItemId) -> Option<()> {
        self.steps = self.steps.checked_sub(1).filter(|_| self.depth < MAX_DEPTH)?;
        self.depth += 1;
        let outcome = self.by_kind(item);
        self.depth -= 1;
        outcome
    }

    fn by_kind(&mut self, item: ItemId) -> Option<()> {
        let (linked, is_on_route) = (&self.atlas.linked, self.route.last() == Some(&item));
        match linked.kind(item) {
            Kind::Literal { text, nocase: true, .. } if self.is_wild && self.dice.one_in(2) => {
                self.text.push_str(&text.to_ascii_uppercase());
            }
            Kind::Literal { text, .. } => self.text.push_str(text),
            Kind::Regex(pattern) => self.regex(item, pattern)?,
            Kind::Any => self.spell(&Regular::Class(CharSet::any()))?,
            Kind::Newline if self.is_wild && self.dice.one_in(4) => self.text.push_str("\r\n"),
            Kind::Newline => self.text.push('\n'),
            Kind::End | Kind::Look { .. } => {}
            Kind::Fail => return None,
            Kind::Opaque => self.guess()?,
            Kind::Same(label) => {
                let (_, text) = self.kept.iter().rfind(|(own, _)| own == label)?;
                self.text.push_str(text);
            }
            Kind::Rule(rule) if is_on_route => {
                self.route.pop();
                self.new_value(*rule)?;
            }
            Kind::Rule(rule) => self.off_route(|own| own.value(*rule))?,
            Kind::Sequence(items) => self.sequence(items)?,
            Kind::Choice { ways } => {
                let way = self.choose(ways)?;
                self.item(way)?;
            }
            // Both read the same text, and either may be the stricter.
            Kind::Within(both) => {
                let routed = both.iter().find(|&&own| self.is_on_route(own));
                let own = *routed.or_else(|| self.dice.pick(both))?;
                self.item(own)?;
            }
            Kind::List(list) => self.list(list)?,
            Kind::Fill { slot, item: inner, .. } => {
                self.route.pop_if(|next| *next == item);
                self.fills.push(item);
                let variant = &linked.variants[linked.items[item].variant?];
                self.keep(&variant.slots[*slot].name, *inner)?;
            }
            Kind::Framed(frame, inner) => self.framed(frame, *inner)?,
        }
        Some(())
    }

    fn is_on_route(&self, item: ItemId) -> bool {
        self.route.last().is_some_and(|&next| self.atlas.contains(item, next))
    }

    /// Whether to do more than is needed. That may happen with no fuel, as the least may be refused.
    fn indulges(&mut self) -> bool {
        let is_shallow = self.depth < MAX_DEPTH / 8 && MAX_STEPS - self.steps < 200;
        let indulges = match self.fuel {
            0 => is_shallow && self.dice.one_in(24),
            _ => self.dice.goes_on(),
        };
        self.fuel = self.fuel.saturating_sub(indulges.into());
        indulges
    }

    fn choose(&mut self, ways: &[ItemId]) -> Option<ItemId> {
        let atlas = self.atlas;
        if let Some(&way) = ways.iter().find(|&&way| self.is_on_route(way)) {
            return Some(way);
        }
        let least = ways.iter().map(|&way| atlas.cost(way)).min()?;
        let is_free = ways.len() > 1 && self.indulges();
        let suits = |&way: &ItemId| atlas.is_possible(way) && (is_free || atlas.cost(way) == least);
        self.dice.pick(&ways.iter().copied().filter(suits).collect::<Vec<_>>()).copied()
    }

    /// One that has been accepted before makes it likelier that the whole will be.
    fn value(&mut self, rule: RuleId) -> Option<()> {
        let (corpus, has_blocks) = (self.corpus, self.atlas.has_blocks);
        let old = self.dice.one_in(2).then(|| corpus.value(rule, 2 + 4 * self.fuel, self.dice));
        // Its further lines would have the indent of the place that it came from.
        match old.flatten().filter(|old| !(has_blocks && old.contains(['\n', '\r']))) {
            Some(old) => {
                self.fuel = self.fuel.saturating_sub(old.len() / 4);
                self.text.push_str(old);
                Some(())
            }
            None => self.new_value(rule),
        }
    }

    fn new_value(&mut self, rule: RuleId) -> Option<()> {
        let root = self.choose(self.atlas.roots.get(rule)?)?;
        // A root that is a call may be on the route in both roles.
        self.route.pop_if(|next| *next == root);
        self.variant(self.atlas.linked.items[root].variant?)
    }

    fn variant(&mut self, variant: VariantId) -> Option<()> {
        let (own, kept) = (&self.atlas.linked.variants[variant], self.kept.len());
        let trivia = match self.skipping {
            Some(Frame::Skipping(trivia)) => *trivia,
            _ => own.trivia,
        };
        self.with_trivia(trivia.filter(|_| !own.is_token), own.root)?;
        self.kept.truncate(kept);
        Some(())
    }

    fn with_trivia(&mut self, trivia: Option<TriviaId>, item: ItemId) -> Option<()> {
        let outer = replace(&mut self.trivia, trivia);
        let outcome = self.item(item);
        self.trivia = outer;
        outcome
    }

    fn keep(&mut self, label: &'a str, item: ItemId) -> Option<()> {
        let start = self.text.len();
        self.item(item)?;
        self.kept.push((label, self.text[start..].into()));
        Some(())
    }

    fn framed(&mut self, frame: &'a Frame, item: ItemId) -> Option<()> {
        match frame {
            Frame::Token => self.with_trivia(None, item),
            Frame::Keep(label) => self.keep(label, item),
            Frame::Hook => self.item(item),
            Frame::Skipping(trivia) => {
                let outer = self.skipping.replace(frame);
                let outcome = self.with_trivia(*trivia, item);
                self.skipping = outer;
                outcome
            }
            Frame::Indented => {
                self.indent.push_str(INDENT);
                let outcome = self.item(item);
                self.indent.truncate(self.indent.len() - INDENT.len());
                outcome
            }
            Frame::Aligned => {
                if !self.text.is_empty() && !self.text.ends_with('\n') {
                    self.text.push('\n');
                }
                self.text.push_str(&self.indent);
                self.item(item)
            }
        }
    }

    fn sequence(&mut self, items: &[ItemId]) -> Option<()> {
        let (start, mut rest) = (self.text.len(), items);
        while let [item, later @ ..] = rest {
            // What a lookahead asks for may be a rare case of the next item, so it can stand for that.
            let is_replaced = later.first().is_some_and(|&next| !self.is_on_route(next));
            match self.demand(*item).filter(|_| is_replaced && self.dice.one_in(3)) {
                Some(demand) => rest = self.spaced(demand, start).map(|()| &later[1..])?,
                None => rest = self.spaced(*item, start).map(|()| later)?,
            }
        }
        Some(())
    }

    /// The `a` of `&a` or `!!a`.
    fn demand(&self, item: ItemId) -> Option<ItemId> {
        let linked = &self.atlas.linked;
        let Kind::Look { positive, item } = *linked.kind(item) else { return None };
        match *linked.kind(item) {
            _ if positive => Some(item),
            Kind::Look { positive: false, item } => Some(item),
            _ => None,
        }
    }

    fn list(&mut self, list: &List) -> Option<()> {
        let (start, mut elements) = (self.text.len(), Vec::new());
        for member in &list.members {
            let mut count = member.min.max(self.is_on_route(member.item).into());
            while count < member.max && self.atlas.is_possible(member.item) && self.indulges() {
                count += 1;
            }
            self.steps = self.steps.checked_sub(count as usize)?;
            for _ in 0..count {
                elements.insert(elements.len() - self.dice.below(elements.len() + 1), member.item);
            }
        }
        let needs_separator = list.separator.is_some_and(|own| self.is_on_route(own));
        if needs_separator && let Some(member) = list.members.first() {
            elements.resize(elements.len().max(2), member.item);
        }
        for (index, &element) in elements.iter().enumerate() {
            // The route takes a loop's last element, so that the others may declare what it needs.
            match index + 1 == elements.len() || list.members.len() > 1 {
                true => self.spaced(element, start)?,
                false => self.off_route(|own| own.spaced(element, start))?,
            }
            let is_followed = index + 1 < elements.len() || (list.may_trail && self.dice.one_in(4));
            if let Some(separator) = list.separator.filter(|_| is_followed) {
                self.spaced(separator, start)?;
            }
        }
        Some(())
    }

    /// Hides the route, which a rule that recurses would otherwise follow for ever.
    fn off_route(&mut self, write: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let route = core::mem::take(&mut self.route);
        let outcome = write(self);
        self.route = route;
        outcome
    }

    /// An item, with trivia between it and what has been written since `start`.
    fn spaced(&mut self, item: ItemId, start: usize) -> Option<()> {
        let gap = self.text.len();
        if let Some(trivia) = self.trivia.filter(|_| gap > start) {
            self.gap(trivia)?;
        }
        let end = self.text.len();
        self.item(item)?;
        let (between, written) = (&self.text[gap..end], &self.text[end..]);
        if written.is_empty() || (between == " " && written.starts_with('\n')) {
            self.text.drain(gap..end);
        }
        Some(())
    }

    fn gap(&mut self, trivia: TriviaId) -> Option<()> {
        let (linked, space) = (&self.atlas.linked, self.atlas.spaces[trivia]);
        if (self.is_wild || space.is_empty()) && self.dice.one_in(4) {
            return self.other_gap(trivia, linked.trivia[trivia]);
        }
        // A lookahead may forbid a space, so now and then there is none.
        if !self.text.ends_with('\n') && !self.dice.one_in(16) {
            self.text.push_str(space);
        }
        Some(())
    }

    /// Any piece of trivia, if it leaves the next token alone.
    fn other_gap(&mut self, trivia: TriviaId, piece: ItemId) -> Option<()> {
        let (linked, start) = (&self.atlas.linked, self.text.len());
        self.text.push_str(self.atlas.spaces[trivia]);
        if self.atlas.is_possible(piece) {
            self.with_trivia(None, piece)?;
        }
        if linked.skips(trivia, &alloc::format!("{}a", &self.text[start..])) {
            self.text.push('\n');
        }
        Some(())
    }

    fn regex(&mut self, item: ItemId, pattern: &Pattern) -> Option<()> {
        let (linked, start) = (&self.atlas.linked, self.text.len());
        for _ in 0..if self.dice.one_in(4) { 4 } else { 0 } {
            self.guess()?;
            if linked.verdict(item, &self.text[start..]) == Verdict::Matches {
                return Some(());
            }
            self.text.truncate(start);
        }
        self.spell(&pattern.regex()?.pattern)
    }

    /// A common text, or a recent word, which a hook may have taken for a declaration.
    fn guess(&mut self) -> Option<()> {
        let recent = self.dice.one_in(3).then(|| {
            let words: Vec<_> = self.text.split_whitespace().rev().take(8).collect();
            self.dice.pick(&words).map(|&word| String::from(word))
        });
        let guess = recent.flatten().or_else(|| self.dice.pick(GUESSES).map(|&own| own.into()))?;
        self.text.push_str(&guess);
        Some(())
    }

    fn spell(&mut self, pattern: &Regular) -> Option<()> {
        let Writer { dice, text, steps, is_wild, .. } = self;
        Speller { dice, text, steps, is_wild: *is_wild }.spell(pattern)
    }
}

//! What recovery needs to know, all of which comes from the grammar as it is written.

use std::collections::BTreeSet;

use super::lowerer::{Lowerer, Spacing};
use crate::analysis::{are_mirrored, brackets, called};
use crate::model::{Context, Core, Expr, Grammar, Kind, RuleId, Source, Variant};
use crate::program::{Datum, Fallback, List, Op, Reduction, Step};

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// Angle brackets are left out, as they are often operators too.
const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];
const STATEMENT_ENDS: [&str; 4] = [";", "\n", "\r", "\r\n"];

/// What a sequence is, if it could as well be a type.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// A variant, or an element of a list.
    Whole,
    /// An option or an alternative, which may end in the middle of a statement, as `(owner ".")?` does.
    Part,
}

/// The brackets that a grammar's literals open. A lexer's tokens may be any.
pub fn used_brackets(grammar: &Grammar) -> Vec<[&'static str; 2]> {
    let mut used = BRACKETS.to_vec();
    used.retain(|[opener, _]| {
        let opens = |expr| literal(expr).is_some_and(|text| text.contains(opener));
        grammar.lexer.is_some() || grammar.exprs().any(opens)
    });
    used
}

/// The rules whose values stand in a list or an option. Those of options come first: a block is
/// better called that than a member that is nothing but a block.
pub fn elements(grammar: &Grammar) -> Vec<RuleId> {
    let mut found = Vec::new();
    for variant in grammar.variants().into_iter().filter(|variant| !variant.is_token) {
        for expr in variant.expr.walk() {
            let is_list = match &expr.kind {
                Kind::Repeat(repeat) => repeat.max != Some(1),
                Kind::AnyOrder(_) => true,
                _ => continue,
            };
            for fill in expr.walk().filter_map(Expr::as_fill) {
                if let (Core::Rule(rule), Source::Value) =
                    (&variant.slots[fill.slot].core, fill.source)
                {
                    found.push((is_list, *rule));
                }
            }
        }
    }
    let all: BTreeSet<_> = found.into_iter().collect();
    let is_first = |&&(is_list, rule): &&(bool, RuleId)| !(is_list && all.contains(&(false, rule)));
    all.iter().filter(is_first).map(|&(_, rule)| rule).collect()
}

impl Lowerer<'_, '_> {
    /// What a repetition or an `@any_order` needs in order to go on after an error, if it can.
    pub fn list(&mut self, list: &Expr, variant: &Variant) -> Option<List> {
        let (follow, mut starts) = (self.follows.after(list)?, self.follows.starts(list));
        // Only a list of trivia can begin with nothing at all.
        if !starts.is_vague && starts.literals.is_empty() {
            return None;
        }
        starts.literals.retain(|text| text.starts_with(char::is_alphabetic));
        let (mut has_lines, mut fallback) = (false, None);
        if let Kind::Repeat(repeat) = &list.kind {
            let mut element = &repeat.item;
            if let Kind::Context { context: Context::Aligned, item } = &element.kind {
                (element, has_lines) = (item, true);
            }
            if let Some(fill) = element.as_fill().filter(|fill| fill.source == Source::Value)
                && let Core::Rule(rule) = variant.slots[fill.slot].core
            {
                let needs_span = variant.slots[fill.slot].is_spanned();
                fallback = self.fallback_kind(rule).map(|kind| (kind, needs_span));
            }
            if let ([closer], None, true) = (&*follow.literals, &repeat.separator, starts.is_vague)
                && BRACKETS.iter().any(|[_, own]| own == closer)
            {
                self.lexicon.block_closers.extend(closer.chars());
            }
        }
        list.has_values().then_some(List { follow, starts, has_lines, fallback })
    }

    /// What lets an enum's fallback stand in for it, if it has one.
    pub fn fallback(&mut self, rule: RuleId, spacing: Spacing) -> Option<Fallback> {
        let trivia = spacing.of(self.grammar.rules[rule].fallback.as_ref()?);
        let (kind, follow) = (self.fallback_kind(rule)?, self.follows.after_rule(rule));
        let skip = trivia.map_or(Op::NOTHING, |trivia| Op::skip(self.trivia(trivia)));
        Some(Fallback { kind, follow, skip })
    }

    fn fallback_kind(&mut self, rule: RuleId) -> Option<u32> {
        let variant = self.grammar.rules[rule].fallback.as_ref()?;
        let kept = variant.fields.iter().filter_map(|field| variant.kept_by(field));
        let (slots, rules): (Vec<_>, Vec<_>) = kept.unzip();
        let fill = |slot| Step::Fill { slot, source: Source::Value, span: None, inner: Vec::new() };
        let each = |slot| Step::Loop {
            datum: Datum::Stack,
            item: vec![fill(slot)],
            separator: Vec::new(),
        };
        let steps = slots.into_iter().map(each).collect();
        let kind = self.reductions.kind(rule, Reduction::Fallback(steps));
        self.lexicon.fallbacks.extend((!rules.is_empty()).then_some((kind, rules)));
        Some(kind)
    }

    /// The items of a sequence that recovery may supply: its closers, its terminator if it has an
    /// extent, and any that ends a statement before the rest.
    pub fn suppliable(
        &mut self,
        items: &[Expr],
        extent: Option<Extent>,
        owner: RuleId,
    ) -> Vec<usize> {
        let pairs = brackets(items);
        let mut found: Vec<usize> = pairs.iter().map(|pair| pair.closer).collect();
        let last = items.iter().rposition(|item| !matches!(item.kind, Kind::Look { .. }));
        for (index, item) in items.iter().enumerate().skip(1) {
            let neighbours = literal(&items[index - 1]).zip(literal(item));
            if neighbours.is_some_and(|(opener, closer)| are_mirrored(opener, closer)) {
                found.push(index);
            }
            if found.contains(&index) || !self.is_terminator(items, index, owner) {
                continue;
            }
            let mut texts = self.follows.starts(item).literals;
            let ends_statement = texts.iter().all(|text| STATEMENT_ENDS.contains(&text.as_str()));
            if Some(index) == last && extent.is_some() {
                let is_no_terminator = |c: char| c.is_alphanumeric() || ")]}>".contains(c);
                let is_final = extent == Some(Extent::Whole) || ends_statement;
                texts.retain(|text| is_final && !text.contains(is_no_terminator));
                self.lexicon.terminators.extend(texts);
                found.push(index);
            } else if Some(index) < last
                && ends_statement
                && pairs.iter().all(|pair| !(pair.opener..pair.closer).contains(&index))
                && items[..index].iter().any(Expr::has_values)
            {
                found.push(index);
            }
        }
        for closer in found.iter().filter_map(|&index| items[index].leading_literal()) {
            if closer.text.starts_with(char::is_alphabetic) {
                self.lexicon.closers.insert(closer.text.clone());
            }
        }
        found
    }

    fn is_terminator(&self, items: &[Expr], index: usize, owner: RuleId) -> bool {
        let item = &items[index];
        if item.walk().any(|part| part.as_fill().is_some()) {
            return false;
        }
        let is_seed = |item: &Expr| {
            called(item.unfilled()).is_some_and(|rule| self.analysis.leads_back(rule, owner))
        };
        let mut read = items[..index].iter().filter(|item| !self.analysis.is_nullable(item));
        // Supplying all of a postfix operator would make one up.
        let has_begun = read.next().is_some_and(|first| !is_seed(first) || read.next().is_some());
        let starts = self.follows.starts(item);
        let is_word = starts.literals.iter().any(|text| text.contains(char::is_alphanumeric));
        let is_fixed = !starts.is_vague && !starts.is_last;
        has_begun && is_fixed && !(is_word && literal(&items[index - 1]).is_some())
    }

    /// Whether it begins with a quote, which is then noted.
    pub fn opens_string(&mut self, expr: &Expr) -> bool {
        let mut quotes = String::new();
        for part in self.analysis.left_edge(expr) {
            let first =
                matches!(part.kind, Kind::Regex { .. }).then(|| self.analysis.first_chars(part));
            let opens = |&quote: &char| match &first {
                Some(first) => first.contains(quote) && !first.contains('z'),
                None => literal(part).is_some_and(|text| text.contains(quote)),
            };
            quotes.extend(QUOTES.into_iter().filter(opens));
        }
        self.lexicon.quotes.extend(quotes.chars());
        !quotes.is_empty()
    }
}

fn literal(expr: &Expr) -> Option<&str> {
    if let Kind::Literal(literal) = &expr.kind { Some(&literal.text) } else { None }
}

//! A grammar as EBNF.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Expr, Grammar, Rule, Separator, Variant, summary};
use crate::error::printable;

/// How tightly a piece of text binds. It needs brackets where a tighter one is wanted.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    Unary,
    Atom,
}

impl Grammar {
    /// The grammar in the W3C's style of EBNF, with doc comments and levels as comments.
    ///
    /// What that notation lacks is written as in a rule: `&a`, `!a`, `a{1,4}` and the items that
    /// begin with `@`. A regular expression stands between slashes. Choice is still ordered.
    #[must_use]
    #[inline]
    pub fn ebnf(&self) -> String {
        let skipped = self.usual_trivia().map(|trivia| {
            comment(&format!("Skipped between items: {}", self.text(&self.trivia[trivia])))
        });
        let parts = skipped.into_iter().chain(self.rules.iter().map(|rule| self.production(rule)));
        parts.collect::<Vec<_>>().join("\n\n") + "\n"
    }

    #[inline]
    fn production(&self, rule: &Rule) -> String {
        let docs = Some(summary(rule.docs)).filter(|docs| !docs.is_empty());
        let mut lines: Vec<String> = docs.iter().map(|docs| comment(docs)).collect();
        lines.extend(rule.is_longest.then(|| comment("The longest alternative wins.")));
        let (name, width) = (&rule.name, rule.name.chars().count() + 3);
        for (index, variant) in rule.variants.iter().enumerate() {
            let head = if index == 0 { format!("{name} ::=") } else { format!("{:width$}|", "") };
            let notes: Vec<_> =
                variant.name.map(Into::into).into_iter().chain(self.notes(variant)).collect();
            let notes = (!notes.is_empty()).then(|| format!("  {}", comment(&notes.join(", "))));
            lines.push(format!(
                "{head} {}{}",
                self.alternative(variant),
                notes.unwrap_or_default()
            ));
        }
        lines.extend(rule.operators.iter().map(|own| {
            comment(&format!("level {}, {}: {}", own.level, own.fixity, self.text(&own.expr)))
        }));
        lines.join("\n")
    }

    #[inline]
    fn alternative(&self, variant: &Variant) -> String {
        if variant.except.is_empty() {
            return self.text(&variant.expr);
        }
        let [own, except] = [&variant.expr, &Expr::Choice(variant.except.clone())];
        format!("{} - {}", self.bound(own, Binding::Unary), self.bound(except, Binding::Unary))
    }

    /// What is unusual in the way that a variant matches.
    #[inline]
    pub(super) fn notes(&self, variant: &Variant) -> impl Iterator<Item = String> {
        let spacing = match variant.trivia {
            _ if variant.is_token => Some("a token".into()),
            own if own == self.usual_trivia() => None,
            Some(own) => Some(format!("skips {}", self.text(&self.trivia[own]))),
            None => Some("skips nothing".into()),
        };
        spacing.into_iter().chain(variant.backtracks.then(|| "backtracks".into()))
    }

    /// That which most variants skip, or of two as common the first.
    #[inline]
    pub(super) fn usual_trivia(&self) -> Option<usize> {
        let variants = || self.rules.iter().flat_map(|rule| &rule.variants);
        let users = |trivia| variants().filter(|own| !own.is_token && own.trivia == trivia).count();
        let kinds = (0..self.trivia.len()).map(Some).chain([None]);
        kinds.rev().max_by_key(|&trivia| users(trivia))?
    }

    #[inline]
    pub(super) fn text(&self, expr: &Expr) -> String {
        self.bound(expr, Binding::Choice)
    }

    #[inline]
    fn bound(&self, expr: &Expr, wanted: Binding) -> String {
        let (text, own) = self.written(expr);
        if own < wanted { format!("({text})") } else { text }
    }

    #[inline]
    fn written(&self, expr: &Expr) -> (String, Binding) {
        let atom = |text| (text, Binding::Atom);
        match expr.bare() {
            Expr::Literal { text, nocase: false } => atom(format!("{text:?}")),
            Expr::Literal { text, nocase: true } => atom(format!("@nocase({text:?})")),
            Expr::Regex(source) => atom(regex(source)),
            Expr::Rule(rule) => atom(self.rules[*rule].name.clone()),
            Expr::Lexeme(name) => atom(format!("<{name}>")),
            Expr::Field { item, .. } => self.written(item),
            Expr::Sequence(items) if items.is_empty() => atom("()".into()),
            Expr::Sequence(items) => {
                (self.joined(items, " ", Binding::Sequence), Binding::Sequence)
            }
            Expr::Choice(ways) if ways.len() == 1 => self.written(&ways[0]),
            Expr::Choice(ways) => (self.joined(ways, " | ", Binding::Choice), Binding::Choice),
            Expr::Lookahead { is_positive, item } => {
                let sign = if *is_positive { '&' } else { '!' };
                (format!("{sign}{}", self.bound(item, Binding::Atom)), Binding::Unary)
            }
            Expr::Repeat { item, min, max, separator: None } => {
                (self.bound(item, Binding::Atom) + &times(*min, *max), Binding::Unary)
            }
            Expr::Repeat { item, min, max, separator: Some(separator) } => {
                self.separated(item, (*min, *max), separator)
            }
            Expr::AnyOrder { members, separator } => self.any_order(members, separator.as_ref()),
            Expr::Special { name, argument, items } => atom(self.special(name, *argument, items)),
        }
    }

    /// `a+ % ","` is `a ("," a)*`.
    #[inline]
    fn separated(
        &self,
        item: &Expr,
        (min, max): (u32, Option<u32>),
        separator: &Separator,
    ) -> (String, Binding) {
        let [item, between] = [item, &separator.item].map(|own| self.bound(own, Binding::Sequence));
        let more = times(min.saturating_sub(1), max.map(|max| max.saturating_sub(1)));
        let trailing = (separator.may_trail)
            .then(|| format!(" {}?", self.bound(&separator.item, Binding::Atom)));
        let some = format!("{item} ({between} {item}){more}{}", trailing.unwrap_or_default());
        if min == 0 { (format!("({some})?"), Binding::Unary) } else { (some, Binding::Sequence) }
    }

    #[inline]
    fn any_order(&self, members: &[Expr], separator: Option<&Separator>) -> (String, Binding) {
        let members = format!("@any_order({})", self.joined(members, ", ", Binding::Choice));
        let Some(Separator { item, may_trail }) = separator else {
            return (members, Binding::Atom);
        };
        let sign = if *may_trail { "%%" } else { "%" };
        (format!("{members} {sign} {}", self.bound(item, Binding::Atom)), Binding::Choice)
    }

    #[inline]
    fn special(&self, name: &str, argument: Option<&str>, items: &[Expr]) -> String {
        let joint = if name == "longest" { " | " } else { ", " };
        let items = self.joined(items, joint, Binding::Choice);
        match (name, argument) {
            (_, None) if items.is_empty() => format!("@{name}"),
            (_, None) => format!("@{name}({items})"),
            ("fail", Some(message)) => format!("@fail({message:?})"),
            ("keep", Some(label)) => format!("@keep({label}, {items})"),
            (_, Some(argument)) if items.is_empty() => format!("@{name}({argument})"),
            (_, Some(hook)) => format!("@{name}({items}, {hook})"),
        }
    }

    #[inline]
    fn joined(&self, items: &[Expr], joint: &str, wanted: Binding) -> String {
        items.iter().map(|item| self.bound(item, wanted)).collect::<Vec<_>>().join(joint)
    }
}

#[inline]
pub(super) fn times(min: u32, max: Option<u32>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

#[inline]
fn regex(source: &str) -> String {
    // In this mode line breaks mean nothing, unless one ends a comment.
    let is_spaced = source.starts_with("(?x)") && !source.contains('#');
    let lines: Vec<_> =
        if is_spaced { source.lines().map(str::trim).collect() } else { [source].into() };
    let (mut text, mut is_escaped) = (String::new(), false);
    for c in printable(&lines.join(" ")).chars() {
        text.extend((c == '/' && !is_escaped).then_some('\\').into_iter().chain([c]));
        is_escaped = c == '\\' && !is_escaped;
    }
    format!("/{text}/")
}

#[inline]
fn comment(text: &str) -> String {
    format!("/* {} */", printable(&text).replace("*/", r"*\/"))
}

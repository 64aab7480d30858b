//! From the text of a PEG to its definitions. Names are not looked up here.

use std::collections::HashSet;

use pleach_grammar::analysis::choice_order;
use pleach_grammar::diagnostic::{Diagnostic, Diagnostics, Place};
use pleach_grammar::model::{Expr, Kind, Literal, Name};

use super::classes;
use super::scanner::{Scanner, unclosed};
use crate::text::limits::{MAX_NESTING, MAX_RULES, too_large};
use crate::text::loaded::Complaint;

type Result<T> = std::result::Result<T, Complaint>;

/// Later ones get no warning.
const MAX_PREDICATES: usize = 1000;

pub struct Definition {
    pub name: Name,
    /// Each rule in it has only its mention.
    pub expr: Expr,
}

/// What braces hold. Neither has any effect on what matches.
#[derive(Clone, Copy, PartialEq)]
enum Braces {
    /// An expression, whose text GPeg captures.
    Captures,
    /// Code, which peg and leg run.
    Actions,
}

/// Braces hold expressions if all of them can, and name only rules.
pub fn parse(
    text: &str,
    offset: usize,
    earlier: &[Definition],
    warnings: &mut Diagnostics,
) -> std::result::Result<Vec<Definition>, Vec<Complaint>> {
    let parser = |braces| Parser {
        text: Scanner::new(text, offset),
        braces,
        depth: 0,
        open_braces: 0,
        open_predicates: 0,
        called_in_braces: Vec::new(),
        predicates: Vec::new(),
    };
    let mut capturing = parser(Braces::Captures);
    let captures = capturing.definitions();
    let names = earlier.iter().chain(captures.iter().flatten()).map(|own| &own.name.text);
    let names: HashSet<_> = names.collect();
    if captures.is_ok() && capturing.called_in_braces.iter().all(|own| names.contains(own)) {
        return captures.map_err(|own| vec![own]);
    }
    let mut acting = parser(Braces::Actions);
    let definitions = acting.definitions().map_err(|own| vec![own])?;
    for place in acting.predicates.into_iter().take(MAX_PREDICATES) {
        warnings
            .push(place.error("this predicate is code, which cannot run, so it is passed over"));
    }
    Ok(definitions)
}

struct Parser<'t> {
    text: Scanner<'t>,
    braces: Braces,
    depth: usize,
    open_braces: usize,
    open_predicates: usize,
    /// The names in braces that stand as code would: in a predicate, or before a bracket, a dot or a `+`.
    called_in_braces: Vec<String>,
    predicates: Vec<Place>,
}

impl Parser<'_> {
    fn definitions(&mut self) -> Result<Vec<Definition>> {
        let mut all: Vec<Definition> = Vec::new();
        while all.is_empty() || !(self.text.rest.is_empty() || self.text.rest.starts_with("%%")) {
            if self.text.declarations()? {
                continue;
            }
            let new = self.definition(all.is_empty())?;
            if all.len() == MAX_RULES {
                return Err(too_large(new.name.place, "the grammar", MAX_RULES, "rules"));
            }
            if all.iter().any(|known| known.name.text == new.name.text) {
                let error = new.name.place.error(format!("`{}` is defined twice", new.name));
                return Err(error.help("join the two with `/`, or rename one").into());
            }
            all.push(new);
        }
        Ok(all)
    }

    fn definition(&mut self, is_first: bool) -> Result<Definition> {
        let wanted =
            if is_first { "a rule, such as `Digit <- [0-9]`" } else { "an item or a rule" };
        let name = self.text.name().ok_or_else(|| self.text.unexpected(wanted))?;
        if !self.text.arrow() {
            return Err(self.text.unexpected("`<-`").into());
        }
        let expr = self.choice()?;
        self.text.eat(";");
        Ok(Definition { name, expr })
    }

    fn choice(&mut self) -> Result<Expr> {
        let (start, mut ways) = (self.text.pos(), vec![self.sequence()?]);
        while self.text.eat("/") || self.text.eat("|") {
            ways.push(self.sequence()?);
        }
        if ways.len() == 1 {
            return Ok(ways.remove(0));
        }
        Ok(Kind::Choice(ways).at(self.text.since(start)))
    }

    fn sequence(&mut self) -> Result<Expr> {
        let (start, mut items) = (self.text.pos(), Vec::new());
        while let Some(item) = self.prefixed()? {
            match item.kind {
                Kind::Sequence(inner) => items.extend(inner),
                _ => items.push(item),
            }
        }
        Ok(if items.len() == 1 {
            items.remove(0)
        } else {
            Kind::Sequence(items).at(self.text.since(start))
        })
    }

    fn prefixed(&mut self) -> Result<Option<Expr>> {
        let (start, positive) = (self.text.pos(), self.text.eat("&"));
        if !positive && !self.text.eat("!") {
            return self.suffixed();
        }
        let is_predicate = self.braces == Braces::Actions && self.text.rest.starts_with('{');
        let asks = usize::from(self.text.rest.starts_with('{'));
        self.open_predicates += asks;
        let item = self.nested(Self::prefixed)?.ok_or_else(|| self.text.unexpected("an item"))?;
        self.open_predicates -= asks;
        let place = self.text.since(start);
        self.predicates.extend(is_predicate.then_some(place));
        Ok(Some(match item.kind {
            _ if is_predicate => item,
            Kind::Any if !positive => Kind::End.at(place),
            _ => Kind::Look { positive, item: item.into() }.at(place),
        }))
    }

    fn suffixed(&mut self) -> Result<Option<Expr>> {
        let (start, source) = (self.text.pos(), self.text.rest);
        let Some(item) = self.primary()? else { return Ok(None) };
        let written = &source[..self.text.since(start).last - start];
        let suffixes = [("?", 0, Some(1)), ("*", 0, None), ("+", 1, None)];
        Ok(Some(match suffixes.into_iter().find(|(sign, ..)| self.text.eat(sign)) {
            Some((_, min, max)) => {
                classes::repeat(item, written, (min, max), self.text.since(start))
            }
            None => item,
        }))
    }

    fn primary(&mut self) -> Result<Option<Expr>> {
        let (start, source) = (self.text.pos(), self.text.rest);
        let kind = match source.chars().next() {
            Some('\'' | '"') => match self.text.literal(&source[..1])? {
                text if text.is_empty() => Kind::Sequence(Vec::new()),
                text => Kind::Literal(Literal { text, ..Literal::default() }),
            },
            Some('[') => {
                let (class, place) = (self.text.class()?, self.text.since(start));
                classes::regex(&class, "", &source[..place.last - start], place).kind
            }
            Some('(') => return self.bracketed("(", ")").map(Some),
            Some('{') if self.braces == Braces::Captures => return self.capture().map(Some),
            _ if self.text.eat(".") => Kind::Any,
            _ if self.has_no_effect()? => Kind::Sequence(Vec::new()),
            _ => return Ok(self.reference()),
        };
        Ok(Some(kind.at(self.text.since(start))))
    }

    /// Takes an action of any kind, or a mark around the text that actions see.
    fn has_no_effect(&mut self) -> std::result::Result<bool, Diagnostic> {
        let mut ahead = self.text;
        _ = ahead.eat("~") || ahead.eat("@");
        if self.braces == Braces::Actions && ahead.rest.starts_with('{') {
            self.text = ahead;
            return self.text.action().map(|()| true);
        }
        Ok(!self.text.rest.starts_with("<-") && (self.text.eat("<") || self.text.eat(">")))
    }

    /// A name, unless it starts the next definition. leg puts a variable before some.
    fn reference(&mut self) -> Option<Expr> {
        let mut ahead = self.text;
        let mut name = ahead.name()?;
        if ahead.eat(":") {
            name = ahead.name()?;
        }
        if { ahead }.arrow() {
            return None;
        }
        self.text = ahead;
        let is_called = self.open_braces > 0 && ahead.rest.starts_with(['(', '.', '+']);
        if is_called || self.open_predicates > 0 {
            self.called_in_braces.push(name.text.clone());
        }
        let place = name.place;
        Some(Kind::Rule { rule: 0, mention: Some(name) }.at(place))
    }

    fn capture(&mut self) -> Result<Expr> {
        self.open_braces += 1;
        let inner = self.bracketed("{", "}");
        self.open_braces -= 1;
        inner
    }

    fn bracketed(&mut self, opener: &str, closer: &str) -> Result<Expr> {
        let start = self.text.pos();
        self.text.eat(opener);
        let (opener, inner) = (self.text.since(start), self.nested(Self::choice)?);
        let mut ahead = self.text;
        if self.text.eat(closer) {
            Ok(inner)
        } else if ahead.rest.is_empty() || ahead.name().is_some() {
            Err(unclosed(opener, closer).into())
        } else {
            Err(self.text.unexpected(&format!("an item or `{closer}`")).into())
        }
    }

    fn nested<T>(&mut self, inner: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            let place = self.text.since(self.text.pos());
            return Err(too_large(place, "the nesting", MAX_NESTING, "levels"));
        }
        self.depth += 1;
        let outcome = inner(self);
        self.depth -= 1;
        outcome
    }
}

/// A choice of pleach's tries `<=` before `<`, but not through another choice. That of a PEG never does.
pub fn keep_order(expr: &mut Expr) {
    expr.children_mut().into_iter().for_each(keep_order);
    let Kind::Choice(ways) = &mut expr.kind else { return };
    let order = choice_order(ways.iter().enumerate(), |(_, way)| way);
    if !order.is_sorted_by_key(|(index, _)| *index) {
        for way in ways {
            way.wrap(|only| Kind::Choice(vec![only]));
        }
    }
}

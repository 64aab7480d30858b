//! Which literals can begin an expression, and which can come after a list, a value or a type.

use std::collections::HashMap;

use super::Analysis;
use crate::collect::Collect;
use crate::graph::fixed_point;
use crate::model::{Context, Expr, ExprId, Grammar, Kind, RuleId, Source};

/// The literals after these are not told apart.
const MAX_LITERALS: usize = 512;

/// Some literals, by their numbers.
#[derive(Clone, Copy, Default, PartialEq)]
struct Set {
    literals: [u128; MAX_LITERALS / 128],
    is_vague: bool,
    /// Whether it can be empty, so that what comes after it counts too.
    is_last: bool,
}

/// The literals that can stand at some place.
#[derive(Clone, PartialEq)]
pub struct Follow {
    pub literals: Vec<String>,
    /// Whether anything else can.
    pub is_vague: bool,
    /// Whether the place can be the end of its type.
    pub is_last: bool,
}

#[derive(Default)]
pub struct Follows<'g> {
    literals: Vec<&'g str>,
    numbers: HashMap<&'g str, usize>,
    firsts: Vec<Set>,
    rules: Vec<Set>,
    /// Each list and quotable value with its rule, and what follows it there.
    places: Vec<(ExprId, RuleId, Set)>,
    /// For each rule, the rules that call it, and what follows the call there.
    callers: Vec<Vec<(RuleId, Set)>>,
}

impl Set {
    const VAGUE: Set = Set { literals: [0; 4], is_vague: true, is_last: false };
    const EMPTY: Set = Set { literals: [0; 4], is_vague: false, is_last: true };

    fn or(self, other: Set) -> Set {
        let [a, b] = [self.literals, other.literals];
        let literals = [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]];
        let is_vague = self.is_vague || other.is_vague;
        Set { literals, is_vague, is_last: self.is_last || other.is_last }
    }

    fn then(self, next: Set) -> Set {
        if self.is_last { Set { is_last: false, ..self }.or(next) } else { self }
    }
}

impl<'g> Follows<'g> {
    pub fn of(grammar: &'g Grammar, analysis: &Analysis) -> Self {
        let count = grammar.rules.len();
        let mut follows = Follows { callers: vec![Vec::new(); count], ..Follows::default() };
        follows.number("\n");
        follows.number("\r");
        let literals = grammar.exprs().filter_map(|expr| match &expr.kind {
            Kind::Literal(literal) => Some(literal),
            _ => None,
        });
        // If there is no room for all, punctuation matters most: it ends lists and bare runs.
        let literals = literals.collect_vec();
        let is_crowded = literals.len() > MAX_LITERALS;
        for literal in literals.iter().filter(|own| is_crowded && !own.bounded).chain(&literals) {
            follows.number(&literal.text);
        }
        follows.firsts = fixed_point(count, Set::default(), |id, known| {
            // A rule may name its trivia, but that is never the next token.
            if grammar.is_trivia(id) {
                return Set::EMPTY;
            }
            let own = if grammar.rules[id].is_foreign { Set::VAGUE } else { Set::default() };
            let variants = grammar.rules[id].variants.iter();
            let all = variants.fold(own, |all, v| all.or(follows.first(&v.expr, known)));
            Set { is_last: analysis.is_nullable_rule(id), ..all }
        });
        for variant in grammar.variants() {
            follows.visit(&variant.expr, variant.id.rule, Set::EMPTY);
        }
        follows.rules = fixed_point(count, Set::EMPTY, |id, known| {
            let callers = follows.callers[id].iter();
            callers.fold(Set::EMPTY, |all, &(caller, after)| all.or(after.then(known[caller])))
        });
        follows
    }

    pub fn after_rule(&self, rule: RuleId) -> Follow {
        self.spell(self.rules[rule])
    }

    /// After a list or a quotable value. It gives nothing for one that is only looked ahead for.
    pub fn after(&self, expr: &Expr) -> Option<Follow> {
        let &(_, rule, after) = self.places.iter().find(|(id, ..)| *id == expr.id)?;
        Some(self.spell(after.then(self.rules[rule])))
    }

    pub fn starts(&self, expr: &Expr) -> Follow {
        self.spell(self.first(expr, &self.firsts))
    }

    fn first(&self, expr: &Expr, rules: &[Set]) -> Set {
        let inner = || expr.children().into_iter().map(|inner| self.first(inner, rules));
        match &expr.kind {
            Kind::Literal(literal) => self.only(&literal.text),
            Kind::Newline => self.only("\n").or(self.only("\r")),
            Kind::Rule { rule, .. } => rules[*rule],
            Kind::End | Kind::Fail(_) => Set::default(),
            Kind::Look { .. } => Set::EMPTY,
            Kind::Sequence(items) => {
                let mut all = Set::EMPTY;
                for item in items {
                    all = if all.is_last { all.then(self.first(item, rules)) } else { break };
                }
                all
            }
            Kind::Choice(_) | Kind::Longest(_) => inner().fold(Set::default(), Set::or),
            Kind::Repeat(repeat) => {
                Set { is_last: repeat.min == 0, ..self.first(&repeat.item, rules) }
            }
            Kind::AnyOrder(any) => {
                let all = inner().take(any.members.len()).fold(Set::default(), Set::or);
                Set { is_last: any.members.iter().all(|member| member.min == 0), ..all }
            }
            Kind::Regex { regex, .. } => Set { is_last: regex.pattern.is_nullable(), ..Set::VAGUE },
            Kind::Context { context, .. } if context.starts_line() => Set::VAGUE,
            _ => inner().next().unwrap_or(Set::VAGUE),
        }
    }

    fn visit(&mut self, expr: &Expr, rule: RuleId, mut after: Set) {
        match &expr.kind {
            Kind::Rule { rule: callee, .. } => return self.callers[*callee].push((rule, after)),
            Kind::Look { .. } => return,
            Kind::Fill(fill) if fill.source == Source::Quotable => {
                return self.places.push((expr.id, rule, after));
            }
            Kind::Sequence(items) => {
                for item in items.iter().rev() {
                    self.visit(item, rule, after);
                    after = self.first(item, &self.firsts).then(after);
                }
                return;
            }
            Kind::Repeat(repeat) if repeat.max == Some(1) => {}
            Kind::Repeat(_) | Kind::AnyOrder(_) => {
                self.places.push((expr.id, rule, after));
                let first = |expr: &Expr| self.first(expr, &self.firsts);
                let between = expr.separator().map_or(Set::EMPTY, |own| first(&own.expr));
                after = after.or(Set { is_last: false, ..between.then(first(expr)) });
            }
            // Only a dedent ends a block.
            Kind::Context { context: Context::Indented, .. } => after = Set::default(),
            _ => {}
        }
        expr.children().into_iter().for_each(|inner| self.visit(inner, rule, after));
    }

    fn number(&mut self, text: &'g str) {
        if self.literals.len() < MAX_LITERALS && !self.numbers.contains_key(text) {
            self.numbers.insert(text, self.literals.len());
            self.literals.push(text);
        }
    }

    fn only(&self, text: &str) -> Set {
        let mut set = Set::default();
        match self.numbers.get(text) {
            Some(number) => set.literals[number / 128] = 1 << (number % 128),
            None => set.is_vague = true,
        }
        set
    }

    fn spell(&self, set: Set) -> Follow {
        let has = |&number: &usize| set.literals[number / 128] >> (number % 128) & 1 == 1;
        let literals = (0..self.literals.len()).filter(has).map(|at| self.literals[at].to_owned());
        Follow { literals: literals.collect_vec(), is_vague: set.is_vague, is_last: set.is_last }
    }
}

//! Among an enum's infix and postfix operators, the longest run of leading literals wins.
//!
//! It wins whatever its level, so ordering the operators is not enough. Each one looks ahead for
//! those that would beat it.

use std::collections::HashMap;

use super::draft::Op;
use super::lowerer::{Lowerer, Spacing};
use crate::analysis::{Operator, Table};
use crate::model::{Context, Expr, Kind, Literal, RuleId, TriviaId, Variant};
use crate::program::{Frame, Terminal};

/// Bounds the spellings of one operator, which multiply along a sequence of choices.
const MAX_SPELLINGS: usize = 64;
/// How many named types a spelling is followed through, which bounds the stack.
const MAX_DEPTH: usize = 64;

/// One way in which an operator can begin.
#[derive(Clone)]
struct Spelling {
    /// All its literals as one.
    text: Literal,
    /// The same in lower case.
    key: String,
    op: Op,
    /// Whether it is all of the expression that it was read from.
    is_whole: bool,
}

/// The spellings of each operator of a table. Only those with a left operand have any.
pub struct Spellings(Vec<Vec<Spelling>>);

impl Spellings {
    pub fn of(lowerer: &mut Lowerer, table: &Table, spacing: Spacing) -> Spellings {
        let mut speller = Speller { lowerer, spacing, depth: 0, known: HashMap::new() };
        Spellings(table.operators.iter().map(|operator| speller.operator(operator)).collect())
    }

    /// Whether no two operators share a spelling, so that the guards leave only one.
    pub fn are_distinct(&self) -> bool {
        (0..self.0.len()).all(|index| (0..index).all(|other| !self.overlap(other, index)))
    }

    pub fn overlap(&self, first: usize, second: usize) -> bool {
        self.0[first].iter().any(|a| self.0[second].iter().any(|b| a.key == b.key))
    }

    /// Fails where another operator's spelling is longer than this one's.
    pub fn guard(&self, index: usize) -> Op {
        let (own, mut longer) = (&self.0[index], Vec::new());
        for rival in self.0[..index].iter().chain(&self.0[index + 1..]).flatten() {
            if !own.iter().any(|own| own.text.is_prefix_of(&rival.text)) {
                continue;
            }
            let as_long = |own: &&Spelling| {
                rival.text.is_prefix_of(&own.text) || rival.text.text == own.text.text
            };
            let answers =
                Op::choice(own.iter().filter(as_long).map(|own| own.op.clone()).collect());
            let wins = answers.framed(Frame::Not).then(rival.op.clone());
            if !longer.contains(&wins) {
                longer.push(wins);
            }
        }
        Op::choice(longer).framed(Frame::Not)
    }
}

impl Spelling {
    fn new(text: Literal, op: Op, is_whole: bool) -> Spelling {
        Spelling { key: text.text.to_lowercase(), text, op, is_whole }
    }

    fn empty(is_whole: bool) -> Vec<Spelling> {
        vec![Spelling::new(Literal::default(), Op::NOTHING, is_whole)]
    }

    fn then(&self, skip: &Op, next: &Spelling) -> Spelling {
        let text = self.text.text.clone() + &next.text.text;
        let text =
            Literal { text, nocase: self.text.nocase || next.text.nocase, ..Literal::default() };
        let skip = skip.clone().only_if(!self.op.is_nothing() && !next.op.is_nothing());
        Spelling::new(text, self.op.clone().then(skip).then(next.op.clone()), next.is_whole)
    }
}

struct Speller<'w, 'a, 'g> {
    lowerer: &'w mut Lowerer<'a, 'g>,
    spacing: Spacing,
    depth: usize,
    known: HashMap<RuleId, Vec<Spelling>>,
}

impl Speller<'_, '_, '_> {
    fn operator(&mut self, operator: &Operator) -> Vec<Spelling> {
        let is_on = |_: &usize| !operator.sequence.expr.is_switched_off();
        let Some(left) = operator.left.filter(is_on) else { return Vec::new() };
        let trivia = self.spacing.of(operator.sequence);
        let end = operator.right.unwrap_or(operator.sequence.expr.items().len());
        let items = (left + 1..end).map(|index| match operator.choice {
            Some(choice) if choice.item == index => self.variant(choice.chosen),
            _ => self.item(operator.item(index), trivia, index == left + 1),
        });
        let items = items.collect();
        self.sequence(items, trivia)
    }

    fn rule(&mut self, rule: RuleId) -> Vec<Spelling> {
        if let Some(known) = self.known.get(&rule) {
            return known.clone();
        }
        // A spelling ends where a type names itself.
        self.known.insert(rule, Spelling::empty(false));
        self.depth += 1;
        let mut spellings = Vec::new();
        for variant in &self.lowerer.grammar.rules[rule].variants {
            spellings.append(&mut self.variant(variant));
        }
        self.depth -= 1;
        self.known.insert(rule, spellings.clone());
        spellings
    }

    fn variant(&mut self, variant: &Variant) -> Vec<Spelling> {
        self.item(&variant.expr, self.spacing.of(variant), true)
    }

    /// A named type is part of the operator if it comes first, or is nothing but literals.
    /// Otherwise it is what the operator applies to, as the type in `x as i32` is.
    fn item(&mut self, expr: &Expr, trivia: Option<TriviaId>, is_first: bool) -> Vec<Spelling> {
        match &expr.kind {
            Kind::Literal(own) => {
                vec![Spelling::new(own.clone(), Op::Read(Terminal::Literal(own.clone())), true)]
            }
            Kind::Look { .. } if expr.is_switched_off() => Vec::new(),
            Kind::Look { .. } => Spelling::empty(true),
            Kind::Context { context: Context::Skipping(trivia), item } => {
                self.item(item, *trivia, is_first)
            }
            Kind::Token(item) => self.item(item, None, is_first),
            Kind::Fill(_) | Kind::Keep { .. } | Kind::Choice(_) | Kind::Longest(_) => {
                let spell = |inner: &&Expr| self.item(inner, trivia, is_first);
                expr.children().iter().map(spell).collect::<Vec<_>>().concat()
            }
            Kind::Sequence(items) => {
                let spell = |index| self.item(&items[index], trivia, is_first && index == 0);
                let items = (0..items.len()).map(spell).collect();
                self.sequence(items, trivia)
            }
            Kind::Repeat(repeat) => {
                let mut once = self.item(&repeat.item, trivia, is_first);
                for spelling in &mut once {
                    spelling.is_whole &= repeat.max == Some(1);
                }
                once.extend(if repeat.min == 0 { Spelling::empty(true) } else { Vec::new() });
                once
            }
            Kind::Rule { rule, .. }
                if self.depth < MAX_DEPTH && !self.lowerer.grammar.rules[*rule].is_foreign =>
            {
                let all = self.rule(*rule);
                let belongs = is_first || all.iter().all(|spelling| spelling.is_whole);
                if belongs && all.len() <= MAX_SPELLINGS { all } else { Spelling::empty(false) }
            }
            _ => Spelling::empty(false),
        }
    }

    fn sequence(&mut self, items: Vec<Vec<Spelling>>, trivia: Option<TriviaId>) -> Vec<Spelling> {
        let skip = trivia.map_or(Op::NOTHING, |trivia| Op::skip(self.lowerer.trivia(trivia)));
        let mut all = Spelling::empty(true);
        for item in items {
            let goes_on = all.len() == 1 || all.len() * item.len() <= MAX_SPELLINGS;
            for spelling in std::mem::take(&mut all) {
                match spelling.is_whole && goes_on {
                    true => all.extend(item.iter().map(|next| spelling.then(&skip, next))),
                    false => all.push(Spelling { is_whole: false, ..spelling }),
                }
            }
        }
        all
    }
}

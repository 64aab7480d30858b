//! Among an enum's infix and postfix operators, the longest run of leading literals wins.
//!
//! It wins whatever its level, so ordering the operators is not enough. Each one looks ahead for
//! those that would beat it.

use std::collections::{HashMap, HashSet};

use super::bodies::{Lowerer, Spacing};
use super::{Frame, Op};
use crate::analysis::{Operator, Table};
use crate::model::{Context, Expr, Kind, Literal, RuleId, TriviaId, Variant};

/// Bounds the spellings of one operator, which multiply along a sequence of choices.
const MAX_SPELLINGS: usize = 64;
/// How many named types a spelling is followed through, which bounds the stack.
const MAX_DEPTH: usize = 64;

/// One way in which an operator can begin.
#[derive(Clone)]
struct Spelling {
    /// All its literals as one.
    text: Literal,
    op: Op,
    /// Whether it is all of the expression that it was read from.
    is_whole: bool,
}

/// The spellings of each operator of a table. Only those with a left operand have any.
pub struct Spellings(Vec<Vec<Spelling>>);

impl Spellings {
    pub fn of(lowerer: &mut Lowerer, table: &Table, spacing: Spacing) -> Spellings {
        let mut reader = Reader { lowerer, spacing, depth: 0, known: HashMap::new() };
        Spellings(table.operators.iter().map(|operator| reader.operator(operator)).collect())
    }

    /// Whether no two operators share a spelling, so that the guards leave only one.
    pub fn are_distinct(&self) -> bool {
        let mut seen = HashSet::new();
        self.0.iter().all(|spellings| {
            let own: HashSet<_> =
                spellings.iter().map(|own| own.text.text.to_lowercase()).collect();
            own.into_iter().all(|text| seen.insert(text))
        })
    }

    pub fn are_shared(&self, first: usize, second: usize) -> bool {
        let texts = |index: usize| self.0[index].iter().map(|own| own.text.text.to_lowercase());
        texts(first).any(|text| texts(second).any(|other| other == text))
    }

    /// Fails where another operator's spelling is longer than this one's.
    pub fn guard(&self, index: usize) -> Op {
        let own = &self.0[index];
        let rivals = self
            .0
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != index)
            .flat_map(|(_, theirs)| theirs);
        let mut longer = Vec::new();
        for rival in rivals.filter(|rival| own.iter().any(|own| own.text.is_prefix_of(&rival.text)))
        {
            let as_long = |own: &&Spelling| {
                rival.text.is_prefix_of(&own.text) || rival.text.text == own.text.text
            };
            let answers = Op::choice(own.iter().filter(as_long).map(|own| own.op.clone()));
            let wins = Op::sequence([answers.framed(Frame::Not), rival.op.clone()]);
            if !longer.contains(&wins) {
                longer.push(wins);
            }
        }
        Op::choice(longer).framed(Frame::Not)
    }
}

impl Spelling {
    fn empty(is_whole: bool) -> Vec<Spelling> {
        let text = Literal { text: String::new(), nocase: false, bounded: false, reserved: false };
        vec![Spelling { text, op: Op::NOTHING, is_whole }]
    }

    fn then(&self, skip: &Op, next: &Spelling) -> Spelling {
        let is_between = !self.op.is_nothing() && !next.op.is_nothing();
        let text = format!("{}{}", self.text.text, next.text.text);
        Spelling {
            text: Literal {
                text,
                nocase: self.text.nocase || next.text.nocase,
                ..self.text.clone()
            },
            op: Op::sequence([
                self.op.clone(),
                if is_between { skip.clone() } else { Op::NOTHING },
                next.op.clone(),
            ]),
            is_whole: next.is_whole,
        }
    }
}

struct Reader<'w, 'a, 'g> {
    lowerer: &'w mut Lowerer<'a, 'g>,
    spacing: Spacing,
    depth: usize,
    known: HashMap<RuleId, Vec<Spelling>>,
}

impl Reader<'_, '_, '_> {
    fn operator(&mut self, operator: &Operator) -> Vec<Spelling> {
        let Some(left) = operator.left else { return Vec::new() };
        let trivia = self.spacing.of(operator.sequence);
        let items = (left + 1..operator.right.unwrap_or(operator.sequence.expr.items().len())).map(
            |index| match operator.choice {
                Some(choice) if choice.item == index => self.variant(choice.chosen),
                _ => self.item(operator.item(index), trivia, index == left + 1),
            },
        );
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
        let variants = &self.lowerer.grammar.rules[rule].variants;
        let spellings: Vec<_> = variants.iter().flat_map(|variant| self.variant(variant)).collect();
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
            Kind::Literal(literal) => vec![Spelling {
                text: literal.clone(),
                op: Op::Literal(literal.clone()),
                is_whole: true,
            }],
            Kind::Look { .. } => Spelling::empty(true),
            Kind::Context { context: Context::Skipping(trivia), item } => {
                self.item(item, *trivia, is_first)
            }
            Kind::Token(item) => self.item(item, None, is_first),
            Kind::Fill(_) | Kind::Keep { .. } | Kind::Choice(_) | Kind::Longest(_) => expr
                .children()
                .into_iter()
                .flat_map(|inner| self.item(inner, trivia, is_first))
                .collect(),
            Kind::Sequence(items) => {
                let items = items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| self.item(item, trivia, is_first && index == 0));
                let items = items.collect();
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
                let spellings = self.rule(*rule);
                let belongs = is_first || spellings.iter().all(|spelling| spelling.is_whole);
                if belongs && spellings.len() <= MAX_SPELLINGS {
                    spellings
                } else {
                    Spelling::empty(false)
                }
            }
            _ => Spelling::empty(false),
        }
    }

    fn sequence(&mut self, items: Vec<Vec<Spelling>>, trivia: Option<TriviaId>) -> Vec<Spelling> {
        let skip = trivia.map_or(Op::NOTHING, |trivia| Op::Skip {
            trivia: self.lowerer.trivia(trivia),
            since: None,
            gap: false,
        });
        items.into_iter().fold(Spelling::empty(true), |before, item| {
            let goes_on = before.len() == 1 || before.len() * item.len() <= MAX_SPELLINGS;
            let extend = |spelling: Spelling| match spelling.is_whole && goes_on {
                true => item.iter().map(|next| spelling.then(&skip, next)).collect(),
                false => vec![Spelling { is_whole: false, ..spelling }],
            };
            before.into_iter().flat_map(extend).collect()
        })
    }
}

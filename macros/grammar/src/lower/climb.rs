//! What an operator's level asks of the items in its alternative.

use super::draft::Op;
use crate::analysis::Operator;
use crate::model::{Binding, Expr};
use crate::program::{Action, Check, LevelArgument, Observation, Test, Var};

/// The level of a variant with no operand.
const ATOM: u16 = u16::MAX;

/// What a caller wants of a type.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    At(LevelArgument),
    /// One variant of an enum of operators.
    Variant(usize),
}

impl Wanted {
    pub const ANY: Wanted = Wanted::At(LevelArgument::ANY);
}

/// The operator that an alternative is, in precedence climbing.
pub struct Climb<'a, 'g> {
    pub operator: &'a Operator<'g>,
    /// Whether it is in its enum's function, rather than in that of the struct that the enum holds.
    pub is_in_enum: bool,
    /// Whether the enum is ever asked for a seed alone.
    pub has_rivals: bool,
    /// Whether it is only asked if it would match.
    pub is_rival: bool,
    /// The literals that it can begin with.
    pub leads: Vec<String>,
    /// Fails where another operator is meant.
    pub guard: Op,
    /// The marks around the operator's own text.
    pub marks: Option<(Var, Var)>,
}

impl Climb<'_, '_> {
    /// Whether this call leads to the struct that the operator is.
    pub fn inlines(&self, call: &Expr) -> bool {
        self.operator.held.iter().any(|held| held.id == call.id)
    }

    /// What the operator wants of this item, if it is an end operand or the choice of operator.
    pub fn wanted(&self, item: &Expr) -> Option<Wanted> {
        let operator = self.operator;
        let is_item = |&index: &usize| operator.item(index).id == item.id;
        if let Some(choice) = operator.choice.filter(|choice| is_item(&choice.item)) {
            return Some(Wanted::Variant(choice.variant));
        }
        let index = operator.left.filter(is_item).or(operator.right.filter(is_item))?;
        let level = operator.level?;
        let own_side = if operator.left == Some(index) { Binding::Left } else { Binding::Right };
        let min = level.number + u16::from(![own_side, Binding::Unary].contains(&level.binding));
        let (min, prefix) = match operator.min_prec(index) {
            Some(min) => (min, Some(min)),
            None => (min, (!self.is_in_enum).then_some(0)),
        };
        // An operand matches if its seed does. Growing it would ask each later operator in turn.
        let min = if self.is_rival { LevelArgument::SEED_ONLY } else { min };
        let follows_prefix = self.has_rivals && operator.is_prefix();
        Some(Wanted::At(LevelArgument { min, prefix, follows_prefix }))
    }

    /// Adds to an item of the operator's sequence what its place there calls for.
    pub fn item(&mut self, index: usize, op: Op, vars: &mut Var) -> Op {
        let operator = self.operator;
        let is_own = operator.has_operand() && index == operator.left.map_or(0, |left| left + 1);
        let Some(level) = operator.level.filter(|_| is_own) else { return op };
        let before = self.admission(level.number).then(self.guard.take());
        self.marks = (level.binding == Binding::Nonassoc).then(|| (vars.fresh(), vars.fresh()));
        before.then(match self.marks {
            None => op,
            // The memo may answer for the rest of a search, and then sets none of its marks.
            Some((start, end)) if operator.sequence.backtracks => {
                Op::NOTHING.between(start, end).then(op)
            }
            Some((start, end)) => op.between(start, end),
        })
    }

    /// The tests that decide whether the operator may be applied.
    fn admission(&self, level: u16) -> Op {
        let tests = match self.operator.left.map(|left| self.operator.min_prec(left)) {
            _ if !self.is_in_enum => return Op::NOTHING,
            Some(Some(min)) => vec![Test::Operator(level), Test::Seed(min)],
            Some(None) => vec![Test::Operator(level)],
            None => vec![Test::Prefix(level)],
        };
        let tested = Op::sequence(tests.iter().map(|&test| Op::Test(test)).collect());
        let observed =
            Action::Observe(Observation::Operator(self.leads.clone(), tests), Var::START);
        Op::Do(observed).only_if(!self.leads.is_empty()).then(tested)
    }

    /// What comes after the whole alternative has matched.
    pub fn conclusion(&self) -> Op {
        let level = self.operator.level.filter(|_| self.operator.has_operand());
        let (level, is_open) =
            (level.map_or(ATOM, |own| own.number), self.operator.right.is_some());
        let unchained =
            self.marks.map(|(start, end)| Op::Check(Check::Unchained(level, start, end)));
        unchained.unwrap_or_default().then(Op::Do(Action::Applied { level, is_open }))
    }
}

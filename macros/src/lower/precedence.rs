//! Turning levels into tests and arguments.
//!
//! An operator stays an ordinary alternative whose left operand is a left-recursive call, so the
//! loop that grows a seed is also the one that climbs.

use super::bodies::{Lowerer, Spacing};
use super::items::{Use, Way};
use super::spellings::Spellings;
use super::{LevelArgument, Op, Test, Var};
use crate::analysis::{Operator, called};
use crate::model::{Binding, Expr, RuleId};

/// The level of a variant with no operand.
const ATOM: u16 = u16::MAX;

/// The operator that an alternative is.
pub struct Climb<'a, 'g> {
    pub operator: &'a Operator<'g>,
    /// Whether it is in its enum's function, rather than in that of the struct that the enum holds.
    is_in_enum: bool,
    /// Fails where an operator with a longer spelling stands.
    guard: Op,
    /// The marks around the operator's own text.
    marks: Option<(Var, Var)>,
}

/// The alternatives of an enum with levels, or of a struct that one holds as an operator, and
/// whether its loop tries each operator only once at a position.
pub fn ways(lowerer: &mut Lowerer, rule: RuleId, spacing: Spacing) -> Option<(Vec<Op>, bool)> {
    let tables = &lowerer.analysis.tables;
    let is_in_enum = tables[rule].has_levels;
    let holds =
        |operator: &Operator| operator.held.last().and_then(|call| called(call)) == Some(rule);
    let table = match is_in_enum {
        true => &tables[rule],
        false => {
            tables.iter().find(|table| table.has_levels && table.operators.iter().any(holds))?
        }
    };
    let spellings = Spellings::of(lowerer, table, spacing);
    let operators =
        table.operators.iter().enumerate().filter(|(_, operator)| is_in_enum || holds(operator));
    let ways = operators.map(|(index, operator)| {
        let mut way = Way::new(lowerer, spacing);
        way.climb =
            Some(Climb { operator, is_in_enum, guard: spellings.guard(index), marks: None });
        let op = way.variant(rule, if is_in_enum { operator.variant } else { 0 }, Use::PLAIN);
        Op::sequence([op].into_iter().chain(way.climb.map(|climb| climb.conclusion())))
    });
    Some((ways.collect(), is_in_enum && spellings.are_distinct() && only_climbs(lowerer, rule)))
}

/// Whether an enum is left-recursive only through its operands.
fn only_climbs(lowerer: &Lowerer, rule: RuleId) -> bool {
    let (analysis, own) = (lowerer.analysis, &lowerer.grammar.rules[rule]);
    let is_plain = |operator: &Operator| {
        let edge = analysis.left_edge(&own.variants[operator.variant].expr);
        operator.left.is_some()
            || !edge.into_iter().filter_map(called).any(|callee| analysis.leads_back(callee, rule))
    };
    !own.longest
        && !analysis.is_nullable_rule(rule)
        && analysis.tables[rule].operators.iter().all(is_plain)
}

impl Climb<'_, '_> {
    /// Whether this call leads to the struct that the operator is.
    pub fn inlines(&self, call: &Expr) -> bool {
        self.operator.held.iter().any(|held| std::ptr::eq(*held, call))
    }

    /// What the operator wants of this item, if it is an end operand or the choice of operator.
    pub fn wanted(&self, item: &Expr) -> Option<Use> {
        let operator = self.operator;
        let is_item = |&index: &usize| std::ptr::eq(operator.item(index), item);
        if let Some(choice) = operator.choice.filter(|choice| is_item(&choice.item)) {
            return Some(Use::Variant(choice.variant));
        }
        let index = operator.left.filter(is_item).or(operator.right.filter(is_item))?;
        let level = operator.level?;
        let own_side = if operator.left == Some(index) { Binding::Left } else { Binding::Right };
        let min = level.number + u16::from(![own_side, Binding::Unary].contains(&level.binding));
        let natural = LevelArgument { min, prefix: (!self.is_in_enum).then_some(0) };
        Some(Use::At(operator.min_prec(index).map_or(natural, LevelArgument::limited)))
    }

    /// The tests that decide whether the operator may be applied.
    fn admission(&self, level: u16) -> Op {
        let tests = match self.operator.left {
            _ if !self.is_in_enum => Vec::new(),
            Some(left) => [Test::Operator(level)]
                .into_iter()
                .chain(self.operator.min_prec(left).map(Test::Seed))
                .collect(),
            None => vec![Test::Prefix(level)],
        };
        Op::sequence(tests.into_iter().map(Op::Test))
    }

    /// What comes after the whole alternative has matched.
    fn conclusion(&self) -> Op {
        let level = self
            .operator
            .level
            .filter(|_| self.operator.has_operand())
            .map_or(ATOM, |level| level.number);
        let unchained = self.marks.map(|operator| Op::Unchained { level, operator });
        Op::sequence(
            unchained
                .into_iter()
                .chain([Op::Applied { level, is_open: self.operator.right.is_some() }]),
        )
    }
}

impl Way<'_, '_, '_> {
    /// Adds to an item of the operator's sequence what its place there calls for.
    pub fn operator_item(&mut self, index: usize, op: Op) -> Op {
        let Some(mut climb) = self.climb.take() else { return op };
        let operator = climb.operator;
        let op = match operator.level {
            Some(level)
                if operator.has_operand() && index == operator.left.map_or(0, |left| left + 1) =>
            {
                let is_nonassoc = level.binding == Binding::Nonassoc;
                climb.marks = is_nonassoc.then(|| (self.var(), self.var()));
                let (start, end) = climb
                    .marks
                    .map_or((Op::NOTHING, Op::NOTHING), |(a, b)| (Op::Mark(a), Op::Mark(b)));
                Op::sequence([climb.admission(level.number), climb.guard.take(), start, op, end])
            }
            _ => op,
        };
        self.climb = Some(climb);
        op
    }
}

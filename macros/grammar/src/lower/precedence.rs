//! Turning levels into tests and arguments.
//!
//! An operator stays an ordinary alternative whose left operand is a left-recursive call, so the
//! loop that grows a seed is also the one that climbs.

use super::climb::{Climb, Wanted};
use super::draft::Op;
use super::items::Alternative;
use super::lowerer::{Lowerer, Spacing};
use super::spellings::Spellings;
use crate::analysis::{Operator, Table, called};
use crate::model::RuleId;
use crate::program::{Frame, Test};

/// The alternatives of an enum with levels, or of a struct that one holds as an operator, and
/// whether its loop tries each operator only once at a position.
pub fn ways(lowerer: &mut Lowerer, rule: RuleId, spacing: Spacing) -> Option<(Vec<Op>, bool)> {
    let tables = &lowerer.analysis.tables;
    let is_in_enum = tables[rule].has_levels;
    let holds = |operator: &Operator| held(operator) == Some(rule);
    let is_holder = |table: &&Table| table.has_levels && table.operators.iter().any(holds);
    let table = if is_in_enum { &tables[rule] } else { tables.iter().find(is_holder)? };
    let spellings = Spellings::of(lowerer, table, spacing);
    let rivals = |index| if is_in_enum { rivals(table, &spellings, index) } else { Vec::new() };
    let has_rivals = (0..table.operators.len()).any(|index| !rivals(index).is_empty());
    let climb = |operator, is_rival, leads, guard| {
        Some(Climb { operator, is_in_enum, has_rivals, is_rival, leads, guard, marks: None })
    };
    let mut ways = Vec::new();
    for (index, operator) in table.operators.iter().enumerate() {
        if !is_in_enum && !holds(operator) {
            continue;
        }
        let leads = leads(lowerer, operator);
        let (mut way, mut meant) = (Alternative::new(lowerer, spacing), Op::NEVER);
        for index in rivals(index) {
            let rival = &table.operators[index];
            let (Some(left), Some(level)) = (rival.left, rival.level) else { continue };
            way.climb = climb(rival, true, Vec::new(), Op::NOTHING);
            let rest = way.after_operand(rival.sequence, left);
            let is_too_loose = Op::Test(Test::TooLoose(level.number));
            meant = meant.or(is_too_loose.then(spellings.guard(index)).then(rest));
        }
        let guard = spellings.guard(index).then(meant.framed(Frame::Not));
        way.climb = climb(operator, false, leads, guard);
        let op = way.variant(rule, if is_in_enum { operator.variant } else { 0 }, Wanted::ANY);
        ways.push(op.then(way.climb?.conclusion()));
    }
    Some((ways, is_in_enum && spellings.are_distinct() && only_climbs(lowerer, rule)))
}

/// The struct that an operator is, if its variant only holds one.
fn held(operator: &Operator) -> Option<RuleId> {
    called(operator.held.last()?)
}

/// The operators that are tried before this one and share a spelling with it, but are looser. Where
/// one of those matches, it is meant, though only an outer loop may apply it.
fn rivals(table: &Table, spellings: &Spellings, index: usize) -> Vec<usize> {
    let level = |index: usize| table.operators[index].level.map(|level| level.number);
    let is_rival = |&other: &usize| level(other) < level(index) && spellings.overlap(other, index);
    (0..index).filter(is_rival).collect()
}

/// The literals that an operator's own text can begin with.
fn leads(lowerer: &Lowerer, operator: &Operator) -> Vec<String> {
    let index = operator.left.map_or(0, |left| left + 1);
    let first = match operator.choice {
        Some(choice) if choice.item == index => Some(&choice.chosen.expr),
        _ => operator.sequence.expr.items().get(index).filter(|_| operator.right != Some(index)),
    };
    first.map_or(Vec::new(), |first| lowerer.follows.starts(first).literals)
}

/// Whether an enum is left-recursive only through its operands.
fn only_climbs(lowerer: &Lowerer, rule: RuleId) -> bool {
    let (analysis, own) = (lowerer.analysis, &lowerer.grammar.rules[rule]);
    let is_plain = |operator: &Operator| {
        let expr = &own.variants[operator.variant].expr;
        operator.left.is_some() || !analysis.is_left_recursive(expr, rule)
    };
    !own.longest
        && !analysis.is_nullable_rule(rule)
        && analysis.tables[rule].operators.iter().all(is_plain)
}

//! Turning levels into tests and arguments.
//!
//! An operator stays an ordinary alternative whose left operand is a left-recursive call, so the
//! loop that grows a seed is also the one that climbs.

use super::bodies::{Lowerer, Spacing};
use super::items::{Use, Way};
use super::spellings::Spellings;
use super::{Frame, LevelArgument, Observation, Op, Test, Var};
use crate::analysis::{Operator, Table, called};
use crate::model::{Binding, Expr, RuleId};

/// The level of a variant with no operand.
const ATOM: u16 = u16::MAX;

/// The operator that an alternative is.
pub struct Climb<'a, 'g> {
    pub operator: &'a Operator<'g>,
    /// Whether it is in its enum's function, rather than in that of the struct that the enum holds.
    is_in_enum: bool,
    /// Whether the enum is ever asked for a seed alone.
    has_rivals: bool,
    /// Whether it is only asked if it would match.
    is_rival: bool,
    /// The literals that it can begin with.
    leads: Vec<String>,
    /// Fails where another operator is meant.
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
    let rivals = |index| rivals(table, &spellings, index).filter(|_| is_in_enum);
    let has_rivals = (0..table.operators.len()).any(|index| rivals(index).next().is_some());
    let climb = |operator, is_rival| Climb {
        operator,
        is_in_enum,
        has_rivals,
        is_rival,
        leads: Vec::new(),
        guard: Op::NOTHING,
        marks: None,
    };
    let ways = operators.map(|(index, operator)| {
        let mut way = Way::new(lowerer, spacing);
        let meant = rivals(index).map(|rival| {
            way.rival(rule, climb(&table.operators[rival], true), spellings.guard(rival))
        });
        let guard = Op::sequence([spellings.guard(index), Op::choice(meant).framed(Frame::Not)]);
        let leads = way.leads(operator);
        way.climb = Some(Climb { leads, guard, ..climb(operator, false) });
        let op = way.variant(rule, if is_in_enum { operator.variant } else { 0 }, Use::PLAIN);
        Op::sequence([op].into_iter().chain(way.climb.map(|climb| climb.conclusion())))
    });
    Some((ways.collect(), is_in_enum && spellings.are_distinct() && only_climbs(lowerer, rule)))
}

/// The operators that are tried before this one and share a spelling with it, but are looser. Where
/// one of those matches, it is meant, though only an outer loop may apply it.
fn rivals<'t>(
    table: &'t Table,
    spellings: &'t Spellings,
    index: usize,
) -> impl Iterator<Item = usize> + 't {
    let level = |index: usize| table.operators[index].level.map(|level| level.number);
    (0..index)
        .filter(move |&other| level(other) < level(index) && spellings.are_shared(other, index))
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
        self.operator.held.iter().any(|held| held.id == call.id)
    }

    /// What the operator wants of this item, if it is an end operand or the choice of operator.
    pub fn wanted(&self, item: &Expr) -> Option<Use> {
        let operator = self.operator;
        let is_item = |&index: &usize| operator.item(index).id == item.id;
        if let Some(choice) = operator.choice.filter(|choice| is_item(&choice.item)) {
            return Some(Use::Variant(choice.variant));
        }
        let index = operator.left.filter(is_item).or(operator.right.filter(is_item))?;
        let level = operator.level?;
        let own_side = if operator.left == Some(index) { Binding::Left } else { Binding::Right };
        let min = level.number + u16::from(![own_side, Binding::Unary].contains(&level.binding));
        let natural =
            LevelArgument { min, prefix: (!self.is_in_enum).then_some(0), follows_prefix: false };
        let own = operator.min_prec(index).map_or(natural, LevelArgument::limited);
        // An operand matches if its seed does. Growing it would ask each later operator in turn.
        let min = if self.is_rival { LevelArgument::SEED_ONLY } else { own.min };
        Some(Use::At(LevelArgument {
            min,
            follows_prefix: self.has_rivals && operator.is_prefix(),
            ..own
        }))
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
        let has_leads = !self.leads.is_empty() && !tests.is_empty();
        let observed = has_leads.then(|| Observation::Operator(self.leads.clone(), tests.clone()));
        let observed = observed.map(|observation| Op::Observe(observation, Var::START));
        Op::sequence(observed.into_iter().chain(tests.into_iter().map(Op::Test)))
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

impl<'a, 'g> Way<'_, 'a, 'g> {
    /// Matches where the operator does, if that is too loose for the current loop.
    fn rival(&mut self, rule: RuleId, climb: Climb<'a, 'g>, guard: Op) -> Op {
        let operator = climb.operator;
        let (Some(left), Some(level)) = (operator.left, operator.level) else { return Op::NEVER };
        let owner = operator.held.last().and_then(|call| called(call)).unwrap_or(rule);
        self.climb = Some(climb);
        let rest = self.after_operand(owner, operator.sequence, left);
        Op::sequence([Op::Test(Test::TooLoose(level.number)), guard, rest])
    }

    fn leads(&self, operator: &Operator) -> Vec<String> {
        let index = operator.left.map_or(0, |left| left + 1);
        let first = match operator.choice {
            Some(choice) if choice.item == index => Some(&choice.chosen.expr),
            _ => {
                operator.sequence.expr.items().get(index).filter(|_| operator.right != Some(index))
            }
        };
        first.map_or(Vec::new(), |first| self.lowerer.follows.starts(first).literals)
    }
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
                // The memo may answer for the rest of a search, and then sets none of its marks.
                let marked = if operator.sequence.backtracks { [end, op] } else { [op, end] };
                let before = [climb.admission(level.number), climb.guard.take(), start];
                Op::sequence(before.into_iter().chain(marked))
            }
            _ => op,
        };
        self.climb = Some(climb);
        op
    }
}

//! Finding an enum's operators and their operands, in each of the usual tree shapes.

use super::choice_order;
use crate::collect::{Collect, PushAll};
use crate::model::{Core, Expr, Grammar, Kind, Level, Role, RuleId, Source, Variant};

/// An enum's alternatives, in the order in which they are tried.
#[derive(Default)]
pub struct Table<'g> {
    pub operators: Vec<Operator<'g>>,
    /// Whether it is parsed by precedence climbing.
    pub has_levels: bool,
}

/// One variant, or one variant with one choice from its enum of operators.
#[derive(Clone)]
pub struct Operator<'g> {
    pub variant: usize,
    /// The calls that lead from the variant to the struct that it only holds, if any.
    pub held: Vec<&'g Expr>,
    /// The variant or the held struct.
    pub sequence: &'g Variant,
    /// The operands at the two ends, as indices into the sequence's items.
    pub left: Option<usize>,
    pub right: Option<usize>,
    pub choice: Option<Choice<'g>>,
    pub level: Option<Level>,
}

/// One variant of an enum of operators.
#[derive(Clone, Copy)]
pub struct Choice<'g> {
    /// The index of the field's item.
    pub item: usize,
    pub variant: usize,
    pub chosen: &'g Variant,
}

impl<'g> Table<'g> {
    pub(super) fn of(grammar: &'g Grammar, rule: RuleId) -> Self {
        let variants = &grammar.rules[rule].variants;
        let mut all = Vec::new();
        for variant in 0..variants.len() {
            all.push_all(Operator::read(grammar, rule, variant).split(grammar, rule));
        }
        let has_levels = all.iter().any(|own| own.level.is_some() && own.has_operand());
        let (mut nodes, mut others, mut groupings) = (Vec::new(), Vec::new(), Vec::new());
        for operator in &all {
            match variants[operator.variant].role {
                Role::Grouping => groupings.push(operator),
                _ if has_levels && operator.is_prefix() => nodes.push(operator),
                _ => others.push(operator),
            }
        }
        nodes.append(&mut others);
        let nodes = match grammar.rules[rule].longest {
            true => nodes,
            false => choice_order(nodes, |operator| operator.spelling(variants)),
        };
        Table { operators: nodes.into_iter().chain(groupings).cloned().collect_vec(), has_levels }
    }
}

impl<'g> Operator<'g> {
    pub fn has_operand(&self) -> bool {
        self.left.is_some() || self.right.is_some()
    }

    pub fn is_prefix(&self) -> bool {
        self.left.is_none() && self.right.is_some()
    }

    /// The variant that has its name: that of the enum of operators, if there is one.
    pub fn named(&self, variants: &'g [Variant]) -> &'g Variant {
        self.choice.map_or(&variants[self.variant], |choice| choice.chosen)
    }

    pub fn item(&self, index: usize) -> &'g Expr {
        &self.sequence.expr.items()[index]
    }

    /// The `#[min_prec]` of the field at that item.
    pub fn min_prec(&self, index: usize) -> Option<u16> {
        self.sequence.slots[self.item(index).as_fill()?.slot].min_prec.map(|(level, _)| level)
    }

    /// The expression whose leading literal, if it has one, is this alternative's.
    fn spelling(&self, variants: &'g [Variant]) -> &'g Expr {
        match self.choice {
            Some(choice) if choice.item == 0 => &choice.chosen.expr,
            _ if self.level.is_some() => &self.sequence.expr,
            _ => &variants[self.variant].expr,
        }
    }

    fn read(grammar: &'g Grammar, rule: RuleId, variant: usize) -> Self {
        let own = &grammar.rules[rule].variants[variant];
        let bare = Operator {
            variant,
            held: Vec::new(),
            sequence: own,
            left: None,
            right: None,
            choice: None,
            level: own.level,
        };
        if !grammar.rules[rule].is_enum || own.role == Role::Grouping {
            return Operator { level: None, ..bare };
        }
        let mut operator = bare.clone();
        while let Some(call) = only_value(operator.sequence)
            && let Some(inner) = called(call).and_then(|held| grammar.rules[held].sequence())
            && operator.held.len() < grammar.rules.len()
        {
            operator.held.push(call);
            operator.sequence = inner;
            operator.level = operator.level.or(inner.level);
        }
        let items = operator.sequence.expr.items();
        let solid = |&index: &usize| !matches!(items[index].kind, Kind::Look { .. });
        let (first, last) = ((0..items.len()).find(solid), (0..items.len()).rfind(solid));
        let is_operand = |&index: &usize| {
            first != last
                && required_type(operator.sequence, &items[index])
                    .is_some_and(|ty| wrapped(grammar, ty) == rule)
        };
        (operator.left, operator.right) = (first.filter(is_operand), last.filter(is_operand));
        if operator.has_operand() { operator } else { bare }
    }

    /// One operator for each variant of a field's enum, if the levels sit there.
    fn split(self, grammar: &'g Grammar, rule: RuleId) -> Vec<Self> {
        let items = self.sequence.expr.items().iter().enumerate();
        let mut types = items.filter_map(|(index, item)| {
            Some((index, wrapped(grammar, required_type(self.sequence, item)?)))
        });
        let found =
            types.find(|&(_, ty)| self.has_operand() && ty != rule && lists_operators(grammar, ty));
        let Some((item, rule)) = found else { return vec![self] };
        let ways =
            choice_order(grammar.rules[rule].variants.iter().enumerate(), |(_, way)| &way.expr);
        let split = |(variant, chosen): (usize, &'g Variant)| Operator {
            choice: Some(Choice { item, variant, chosen }),
            level: chosen.level.or(self.level),
            ..self.clone()
        };
        ways.into_iter().map(split).collect_vec()
    }
}

/// Whether an enum has levels but no operands, so that the levels are for those who name it.
fn lists_operators(grammar: &Grammar, rule: RuleId) -> bool {
    let variants = &grammar.rules[rule].variants;
    grammar.rules[rule].is_enum
        && variants.iter().any(|variant| variant.level.is_some())
        && !(0..variants.len()).any(|variant| Operator::read(grammar, rule, variant).has_operand())
}

/// The rule that this very expression calls.
pub fn called(expr: &Expr) -> Option<RuleId> {
    if let Kind::Rule { rule, .. } = expr.kind { Some(rule) } else { None }
}

/// The type inside any structs that add only a span.
pub fn wrapped(grammar: &Grammar, rule: RuleId) -> RuleId {
    let inner = |&rule: &RuleId| called(only_value(grammar.rules[rule].sequence()?)?);
    std::iter::successors(Some(rule), inner).take(grammar.rules.len()).last().unwrap_or(rule)
}

/// The call that is all of a sequence.
fn only_value(variant: &Variant) -> Option<&Expr> {
    let [item] = variant.expr.items() else { return None };
    required_type(variant, item).filter(|_| !variant.is_token)?;
    Some(&item.as_fill()?.item)
}

/// The type of the field that this item is, unless that is optional or repeated.
fn required_type(variant: &Variant, item: &Expr) -> Option<RuleId> {
    let fill = item.as_fill().filter(|fill| fill.source == Source::Value)?;
    match variant.slots[fill.slot].core {
        Core::Rule(rule) if variant.field_of(fill.slot).is_some() => Some(rule),
        _ => None,
    }
}

//! Text that a printer would have to make up.

use super::Checker;
use crate::analysis::called;
use crate::diagnostic::Place;
use crate::graph::fixed_point;
use crate::model::{Core, Expr, Grammar, Kind, Role, RuleId, Source, Variant};

/// For each rule, whether it has a form that needs no value.
type Plain = [bool];

impl Checker<'_, '_> {
    pub(super) fn printed_text_is_known(&mut self) {
        let grammar = self.grammar;
        let plain = fixed_point(grammar.rules.len(), false, |rule, known| {
            let own = &grammar.rules[rule];
            own.is_foreign || own.variants.iter().any(|own| lost(&own.expr, None, known).is_none())
        });
        for variant in self.variants() {
            let is_printed = variant.role != Role::Fallback && has_values(grammar, variant.id.rule);
            let Some(item) = lost(&variant.expr, Some(variant), &plain).filter(|_| is_printed)
            else {
                continue;
            };
            let (place, help) = advice(item, variant);
            self.report(place, "this text is kept in no field, so it cannot be printed", help);
        }
    }
}

/// Whether a type is printed for itself, and not only as a part of another's text.
fn has_values(grammar: &Grammar, rule: RuleId) -> bool {
    let holds = |variant: &&Variant| variant.slots.iter().any(|own| own.core == Core::Rule(rule));
    let excepted = grammar.variants().into_iter().flat_map(Variant::exceptions);
    let mut others = grammar.trivia.iter().chain(excepted).flat_map(Expr::walk);
    let names = |expr: &Expr| called(expr) == Some(rule);
    grammar.variants().iter().any(holds) || !(grammar.exprs().any(names) || others.any(names))
}

/// The first item that must be printed, and whose text is not known. With no `owner`, nor are values.
fn lost<'g>(expr: &'g Expr, owner: Option<&Variant>, plain: &Plain) -> Option<&'g Expr> {
    let inner = |inner: &'g Expr| lost(inner, owner, plain);
    let has_values =
        |part: &Expr| owner.is_some() && part.walk().any(|own| own.as_fill().is_some());
    let of_list = |item: &'g Expr, min: u32| inner(item).filter(|_| min > 0 || has_values(item));
    match &expr.kind {
        Kind::Regex { regex, .. } => (!regex.pattern.has_plain_form()).then_some(expr),
        Kind::Any | Kind::Scan(_) | Kind::Lexeme(_) => Some(expr),
        Kind::Rule { rule, .. } => (!plain[*rule]).then_some(expr),
        Kind::Look { .. } => None,
        Kind::Fill(fill) if fill.source != Source::Parts => {
            let core = owner.map(|owner| &owner.slots[fill.slot].core);
            inner(&fill.item).filter(|_| matches!(core, None | Some(Core::Presence | Core::Span)))
        }
        Kind::Within(items) => inner(&items[usize::from(!has_values(&items[0]))]),
        Kind::Choice(ways) | Kind::Longest(ways) => {
            let first = ways
                .first()
                .and_then(inner)
                .filter(|_| ways.iter().all(|own| inner(own).is_some()));
            ways.iter().filter(|way| has_values(way)).find_map(inner).or(first)
        }
        Kind::Repeat(repeat) => {
            let separator =
                repeat.separator.as_ref().filter(|_| repeat.min > 1 || has_values(expr));
            of_list(&repeat.item, repeat.min).or_else(|| inner(&separator?.expr))
        }
        Kind::AnyOrder(any) => {
            let member = any.members.iter().find_map(|own| of_list(&own.item, own.min));
            member.or_else(|| inner(&any.separator.as_ref()?.expr))
        }
        _ => expr.children().into_iter().find_map(inner),
    }
}

fn advice(item: &Expr, variant: &Variant) -> (Place, &'static str) {
    let help = match item.kind {
        Kind::Lexeme(_) => "write the token's text as a literal, or capture it in a field",
        Kind::Rule { .. } => "add a field of this type, and name that here",
        _ if variant.fields.is_empty() => "add a field for it, such as a `String`",
        _ => {
            "capture it in a field, as in `name:r\"[a-z]+\"`, or put a literal before it, as in `\"a\" | r\"[a-z]+\"`"
        }
    };
    (item.place, help)
}

//! How each kind of node becomes one of a tree.

use alloc::vec::Vec;

use pleach_grammar::model::{Core, RuleId, Source, Variant};
use pleach_grammar::program::{self, Datum};
use pleach_reader::text::Unit;

use crate::machine::arena::name;
use crate::machine::code::{Filling, Reduction, Rule, Step};

pub fn reductions(unit: &Unit, rules: &[Rule]) -> Vec<Reduction> {
    let reduction = |(_, id, own): &(u32, RuleId, program::Reduction)| {
        let (rule, stack) = (&unit.grammar.rules[*id], rules[*id].stack);
        let node = |variant: &Variant, own: &[program::Step]| {
            let steps = steps(own, variant, rules);
            Reduction::Node {
                stack,
                kind: name(&variant.name.text),
                rule: name(&rule.name.text),
                steps,
            }
        };
        match own {
            program::Reduction::Variant(index, steps) => node(&rule.variants[*index], steps),
            program::Reduction::Hold => Reduction::Hold(stack),
            program::Reduction::Release => Reduction::Release(stack),
            // No variant is bare, as each has a span.
            program::Reduction::Bare => node(&rule.variants[0], &[]),
            program::Reduction::Fallback(steps) => {
                node(rule.fallback.as_ref().unwrap_or(&rule.variants[0]), steps)
            }
        }
    };
    unit.program.reductions.0.iter().map(reduction).collect()
}

fn steps(all: &[program::Step], variant: &Variant, rules: &[Rule]) -> Vec<Step> {
    use program::Step as In;
    let (inner, is_own) =
        (|own: &Vec<In>| steps(own, variant, rules), |own: Datum| own == Datum::Node);
    let step = |own: &In| {
        Some(match own {
            In::Fill { slot, source, span, inner: steps } => {
                let slot = &variant.slots[*slot];
                let value = match (source, &slot.core) {
                    (Source::Value, Core::Rule(rule)) => Filling::Node(rules[*rule].stack),
                    (Source::Parts, _) => Filling::Parts,
                    _ => Filling::Text,
                };
                Step::Fill {
                    field: name(&slot.name),
                    span: span.map(is_own),
                    inner: inner(steps),
                    value,
                }
            }
            In::Branch { datum, arms } => {
                Step::Branch { is_own: is_own(*datum), arms: arms.iter().map(inner).collect() }
            }
            In::Loop { datum, item, separator } => Step::Loop {
                is_own: is_own(*datum),
                item: inner(item),
                separator: inner(separator),
            },
            In::Drop(rule) => Step::Drop(rules[*rule].stack),
            In::Operator(_) => return None,
        })
    };
    all.iter().filter_map(step).collect()
}

//! The uses of generic types that only an alias names.
//!
//! Such an alias may be meant for values that are never parsed. So it gets a rule only where that
//! can neither stop the program from compiling nor change what the other rules match.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::Diagnostics;
use pleach_grammar::model::{Builtin, Core, Expr, Kind, Rule, RuleId, Slot, Variant, Wrapper};
use proc_macro2::Span;

use super::guesses::Guess;
use super::names::{Alias, Names};
use super::tokens::{identifiers, rename_lifetimes};
use super::types::{SlotBuilder, is_never_a_rule};

impl Names {
    /// Adds the types of those aliases that this reading takes to be parsed.
    pub fn instantiate_aliases(&self) {
        let unused = |alias: &&Alias| !alias.is_generic && self.would_add(|| self.shape(alias));
        let unused = self.aliases.iter().filter(unused).collect_vec();
        for alias in unused {
            if self.doubts.assumes(&Guess::ParsedAlias(alias.name.clone())) {
                self.shape(alias);
            }
        }
    }

    /// A rule must suit a text of any lifetime, even if the alias has `'static`.
    fn shape(&self, alias: &Alias) {
        if let Ok(ty) = syn::parse2(rename_lifetimes(alias.target.clone(), "a")) {
            // The types before a mistake are as good as any.
            drop(SlotBuilder::new(self, RuleId::MAX, "", &mut Vec::new()).field(&ty, None));
        }
    }
}

/// Refuses a reading in which a rule from `first` on may not compile. None of them reserves a word.
pub fn admit(rules: &mut [Rule], first: RuleId, names: &Names, diagnostics: &mut Diagnostics) {
    let is_risky = |id| may_not_compile(&rules[id], &rules[..id], &rules[..first], names);
    if (first..rules.len()).any(is_risky) {
        let place = names.syntax.at(Span::call_site());
        diagnostics.push(place.error("an alias cannot be given a rule"));
    }
    for rule in &mut rules[first..] {
        for variant in &mut rule.variants {
            variant.expr.rewrite(&mut |expr| {
                if let Kind::Literal(literal) = &mut expr.kind {
                    literal.reserved = false;
                }
            });
        }
    }
}

fn may_not_compile(rule: &Rule, earlier: &[Rule], used: &[Rule], names: &Names) -> bool {
    let words = |ty| identifiers(names.syntax.tokens(ty));
    let arguments = words(rule.ty).split_off(1);
    let is_argument =
        |slot: &Slot| words(slot.ty).last().is_some_and(|name| arguments.contains(name));
    // The user's code may have been written for just the arguments that are in use.
    let has_other_use =
        used.iter().any(|other| !other.is_foreign && other.name.text == rule.name.text);
    let asks_too_much = |variant: &Variant| {
        let mut filled =
            variant.expr.walk().filter_map(Expr::as_fill).map(|fill| &variant.slots[fill.slot]);
        filled.any(|slot| is_argument(slot) && may_lack_from_str(slot, names))
            || (has_other_use && needs_users_code(variant, &is_argument, names))
    };
    rule.is_foreign
        || rule.variants.iter().any(asks_too_much)
        || earlier.iter().any(|other| !other.is_foreign && last_names(other) == last_names(rule))
}

fn may_lack_from_str(slot: &Slot, names: &Names) -> bool {
    let is_std =
        identifiers(names.syntax.tokens(slot.ty)).last().is_some_and(|name| is_never_a_rule(name));
    slot.core == Core::Other && slot.converter.is_none() && !is_std
}

/// Whether a function or an impl of the user's must suit the arguments.
fn needs_users_code(variant: &Variant, is_argument: &dyn Fn(&Slot) -> bool, names: &Names) -> bool {
    let needs = |(id, slot): (usize, &Slot)| {
        let is_ordered = matches!(slot.core, Core::Text | Core::Builtin(_))
            && slot.core != Core::Builtin(Builtin::Float);
        let has_default = variant.field_of(id).is_some_and(|field| field.default.is_some());
        let is_needy = slot.converter.is_some()
            || slot.via.is_some()
            || (slot.wrappers.contains(&Wrapper::Key) && !is_ordered)
            || (has_default && !names.is_marker(slot));
        is_needy && (is_argument(slot) || slot.via.is_some())
    };
    variant.check.is_some() || variant.slots.iter().enumerate().any(needs)
}

/// Two types that differ only in their paths may be the same, which can have only one impl.
fn last_names(rule: &Rule) -> Vec<String> {
    let paths = rule.title.split(['<', '>', '(', ')', ',', ' ']);
    paths.filter_map(|path| path.rsplit("::").next()).map(str::to_owned).collect_vec()
}

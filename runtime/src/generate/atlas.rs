//! What is worked out once for a start rule: the cost of each item, and the ways to each variant.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::any::TypeId;
use core::cell::RefCell;

use crate::linked::{Frame, ItemId, Kind, Linked, Member, Role, RuleId, TriviaId, VariantId};
use crate::rule::Origin;

/// The cost of what has no text, such as `@fail`.
const IMPOSSIBLE: usize = usize::MAX;

pub(crate) struct Atlas {
    pub(super) linked: Linked,
    pub(super) start: RuleId,
    /// For each item, about how many tokens and calls its shortest text takes.
    costs: Vec<usize>,
    /// For each item, the first that is inside it. Items are numbered innermost first.
    firsts: Vec<ItemId>,
    /// For each rule, the roots of the variants that can have a text.
    pub(super) roots: Vec<Vec<ItemId>>,
    /// For each rule, the items that call it on some way from the start. The first is on a shortest.
    pub(super) callers: Vec<Vec<ItemId>>,
    /// Those nearest to the start are first.
    pub(super) goals: Vec<Goal>,
    /// The fills of those variants.
    pub(super) fills: Vec<ItemId>,
    pub(super) goal_of_path: BTreeMap<String, usize>,
    /// For each kind of trivia, some white space that it skips, if there is any.
    pub(super) spaces: Vec<&'static str>,
    pub(super) has_blocks: bool,
}

/// A variant that some sentence should have. The parser tells only its path, which the instances of
/// a generic type share.
pub(super) struct Goal {
    pub path: String,
    pub variants: Vec<VariantId>,
}

type Known = BTreeMap<(TypeId, RuleId), Rc<Atlas>>;

std::thread_local! {
    static KNOWN: RefCell<Known> = const { RefCell::new(BTreeMap::new()) };
}

impl Atlas {
    /// That of a compiled type is kept, as a fuzzer asks for it with every input.
    pub(super) fn shared(origin: Origin) -> Rc<Atlas> {
        let (key, new) = ((origin.grammar.0, origin.rule), || Rc::new(Atlas::of(origin)));
        let kept = KNOWN.try_with(|all| all.borrow_mut().entry(key).or_insert_with(new).clone());
        kept.unwrap_or_else(|_| new())
    }

    pub fn of(origin: Origin) -> Atlas {
        let linked = Linked::of(origin);
        let is_block = |kind: &Kind| matches!(kind, Kind::Framed(Frame::Aligned, _));
        let mut atlas = Atlas {
            start: origin.rule,
            costs: vec![IMPOSSIBLE; linked.items.len()],
            firsts: firsts(&linked),
            roots: Vec::new(),
            callers: vec![Vec::new(); linked.rules.len()],
            goals: Vec::new(),
            fills: Vec::new(),
            goal_of_path: BTreeMap::new(),
            spaces: (0..linked.trivia.len()).map(|trivia| space(&linked, trivia)).collect(),
            has_blocks: linked.items.iter().any(|item| is_block(&item.kind)),
            linked,
        };
        atlas.settle_costs();
        let possible = |rule| atlas.parsed(rule).filter(|&root| atlas.is_possible(root)).collect();
        atlas.roots = (0..atlas.linked.rules.len()).map(possible).collect();
        atlas.survey();
        atlas
    }

    pub(super) fn cost(&self, item: ItemId) -> usize {
        self.costs[item]
    }

    pub(super) fn is_possible(&self, item: ItemId) -> bool {
        self.costs[item] != IMPOSSIBLE
    }

    pub(super) fn contains(&self, outer: ItemId, inner: ItemId) -> bool {
        (self.firsts[outer]..=outer).contains(&inner)
    }

    /// The roots of a rule's variants, less any fallback.
    fn parsed(&self, rule: RuleId) -> impl Iterator<Item = ItemId> {
        let variants = &self.linked.variants[self.linked.rules[rule].variants.clone()];
        variants.iter().filter(|own| own.role != Role::Fallback).map(|own| own.root)
    }

    fn settle_costs(&mut self) {
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for item in 0..self.costs.len() {
                let cost = self.least_cost(item).map_or(IMPOSSIBLE, |own| own.min(IMPOSSIBLE - 1));
                has_changed |= core::mem::replace(&mut self.costs[item], cost) != cost;
            }
        }
    }

    fn least_cost(&self, item: ItemId) -> Option<usize> {
        let known = |item: ItemId| self.is_possible(item).then(|| self.costs[item]);
        let add = |sum: usize, more: Option<usize>| Some(sum.saturating_add(more?));
        let needed = |member: &Member| match member.min {
            0 => Some(0),
            min => Some(known(member.item)?.saturating_mul(min as usize)),
        };
        match self.linked.kind(item) {
            Kind::Fail => None,
            Kind::End | Kind::Look { .. } => Some(0),
            Kind::Rule(rule) => add(1, self.parsed(*rule).filter_map(known).min()),
            Kind::Sequence(items) => items.iter().copied().map(known).try_fold(0, add),
            Kind::Choice { ways } => ways.iter().copied().filter_map(known).min(),
            Kind::List(list) => list.members.iter().map(needed).try_fold(0, add),
            Kind::Within(items) => items.iter().copied().map(known).try_fold(0, add),
            Kind::Fill { item, .. } | Kind::Framed(_, item) => known(*item),
            _ => Some(1),
        }
    }

    /// Goes breadth first through all that a sentence can have.
    fn survey(&mut self) {
        let mut rules = Vec::from_iter((self.start < self.roots.len()).then_some(self.start));
        let mut next = 0;
        while let Some(&rule) = rules.get(next) {
            for root in self.roots[rule].clone() {
                self.add_goal(root);
                self.visit(root, &mut rules);
            }
            next += 1;
        }
    }

    fn visit(&mut self, item: ItemId, rules: &mut Vec<RuleId>) {
        match *self.linked.kind(item) {
            _ if !self.is_possible(item) => return,
            Kind::Look { .. } => return,
            // The parser tells of no nodes in trivia, even where a rule names that.
            Kind::Rule(rule) if self.linked.as_trivia(rule).is_none() => {
                if self.callers[rule].is_empty() && rule != self.start {
                    rules.push(rule);
                }
                self.callers[rule].push(item);
            }
            Kind::Fill { .. } => self.fills.push(item),
            _ => {}
        }
        for child in self.linked.kind(item).children() {
            self.visit(child, rules);
        }
    }

    fn add_goal(&mut self, root: ItemId) {
        let Some(variant) = self.linked.items[root].variant else { return };
        let own = &self.linked.variants[variant];
        if own.role == Role::Grouping {
            return;
        }
        let rule = &self.linked.rules[own.rule];
        let name = rule.title.split('<').next().unwrap_or_default();
        let path = if rule.is_enum { format!("{name}::{}", own.name) } else { name.into() };
        let goal = *self.goal_of_path.entry(path.clone()).or_insert(self.goals.len());
        if goal == self.goals.len() {
            self.goals.push(Goal { path, variants: Vec::new() });
        }
        self.goals[goal].variants.push(variant);
    }
}

fn firsts(linked: &Linked) -> Vec<ItemId> {
    let mut firsts = Vec::new();
    for (item, own) in linked.items.iter().enumerate() {
        let first = own.kind.children().iter().map(|&child| firsts[child]).min();
        firsts.push(first.unwrap_or(item));
    }
    firsts
}

fn space(linked: &Linked, trivia: TriviaId) -> &'static str {
    // Only a lexer knows what it skips.
    let has_lexer = linked.grammars[linked.items[linked.trivia[trivia]].grammar].has_lexer;
    let skipped = [" ", "\t", "\n"].into_iter().find(|own| has_lexer || linked.skips(trivia, own));
    skipped.unwrap_or_default()
}

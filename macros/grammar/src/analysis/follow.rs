//! Which literals can begin an expression, and which can come after a list or a type.

use std::collections::HashMap;

use super::Analysis;
use crate::graph::fixed_point;
use crate::model::{Context, Expr, ExprId, Grammar, Kind, RuleId};

/// The literals after so many hundred are not told apart.
const WORDS: usize = 4;

/// Some literals, by their numbers.
#[derive(Clone, Copy, Default, PartialEq)]
struct Set {
    literals: [u128; WORDS],
    is_vague: bool,
    /// Whether it can be empty, so that what comes after it counts too.
    is_last: bool,
}

/// The literals that can stand at some place.
#[derive(Clone, PartialEq)]
pub struct Follow {
    pub literals: Vec<String>,
    /// Whether anything else can.
    pub is_vague: bool,
    /// Whether the place can be the end of its type.
    pub is_last: bool,
}

pub struct Follows<'g> {
    literals: Vec<&'g str>,
    numbers: HashMap<&'g str, usize>,
    firsts: Vec<Set>,
    rules: Vec<Set>,
    /// The rule of each list, and what follows the list in it.
    lists: HashMap<ExprId, (RuleId, Set)>,
}

impl Set {
    const VAGUE: Set = Set { literals: [0; WORDS], is_vague: true, is_last: false };
    const EMPTY: Set = Set { literals: [0; WORDS], is_vague: false, is_last: true };

    fn or(self, other: Set) -> Set {
        let [a, b] = [self.literals, other.literals];
        let literals = [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]];
        Set {
            literals,
            is_vague: self.is_vague || other.is_vague,
            is_last: self.is_last || other.is_last,
        }
    }

    fn then(self, next: Set) -> Set {
        if self.is_last { Set { is_last: false, ..self }.or(next) } else { self }
    }
}

impl<'g> Follows<'g> {
    pub fn of(grammar: &'g Grammar, analysis: &Analysis) -> Self {
        let variants = || {
            grammar
                .rules
                .iter()
                .enumerate()
                .flat_map(|(id, rule)| rule.variants.iter().map(move |v| (id, v)))
        };
        let written =
            variants().flat_map(|(_, variant)| variant.expr.walk()).filter_map(|expr| match &expr
                .kind
            {
                Kind::Literal(literal) => Some(literal.text.as_str()),
                _ => None,
            });
        let mut follows = Follows {
            literals: Vec::new(),
            numbers: HashMap::new(),
            firsts: Vec::new(),
            rules: Vec::new(),
            lists: HashMap::new(),
        };
        for text in ["\n", "\r"].into_iter().chain(written) {
            follows.numbers.entry(text).or_insert_with(|| {
                follows.literals.push(text);
                follows.literals.len() - 1
            });
        }
        follows.firsts = fixed_point(grammar.rules.len(), Set::default(), |id, known| {
            // A rule may name its trivia, but that is never the next token.
            if grammar.is_trivia(id) {
                return Set::EMPTY;
            }
            let own = if grammar.rules[id].is_foreign { Set::VAGUE } else { Set::default() };
            let all = grammar.rules[id]
                .variants
                .iter()
                .fold(own, |all, v| all.or(follows.first(&v.expr, known)));
            Set { is_last: analysis.is_nullable_rule(id), ..all }
        });
        let mut callers = vec![Vec::new(); grammar.rules.len()];
        variants()
            .for_each(|(id, variant)| follows.visit(&variant.expr, id, Set::EMPTY, &mut callers));
        follows.rules = fixed_point(callers.len(), Set::EMPTY, |id, known| {
            callers[id]
                .iter()
                .fold(Set::EMPTY, |all, &(caller, after)| all.or(after.then(known[caller])))
        });
        follows
    }

    pub fn after_rule(&self, rule: RuleId) -> Follow {
        self.spell(self.rules[rule])
    }

    /// It gives nothing for a list that is only looked ahead for.
    pub fn after_list(&self, list: &Expr) -> Option<Follow> {
        let &(rule, after) = self.lists.get(&list.id)?;
        Some(self.spell(after.then(self.rules[rule])))
    }

    pub fn starts(&self, expr: &Expr) -> Follow {
        self.spell(self.first(expr, &self.firsts))
    }

    fn first(&self, expr: &Expr, rules: &[Set]) -> Set {
        let inner = || expr.children().into_iter().map(|inner| self.first(inner, rules));
        match &expr.kind {
            Kind::Literal(literal) => self.only(&literal.text),
            Kind::Newline => self.only("\n").or(self.only("\r")),
            Kind::Rule { rule, .. } => rules[*rule],
            Kind::End | Kind::Fail(_) => Set::default(),
            Kind::Look { .. } => Set::EMPTY,
            Kind::Sequence(items) => {
                let mut all = Set::EMPTY;
                for item in items {
                    all = if all.is_last { all.then(self.first(item, rules)) } else { break };
                }
                all
            }
            Kind::Choice(_) | Kind::Longest(_) => inner().fold(Set::default(), Set::or),
            Kind::Repeat(repeat) => {
                Set { is_last: repeat.min == 0, ..self.first(&repeat.item, rules) }
            }
            Kind::AnyOrder(any) => {
                let all = any
                    .members
                    .iter()
                    .fold(Set::default(), |all, m| all.or(self.first(&m.item, rules)));
                Set { is_last: any.members.iter().all(|member| member.min == 0), ..all }
            }
            Kind::Regex { regex, .. } => Set { is_last: regex.pattern.is_nullable(), ..Set::VAGUE },
            Kind::Context { context, .. } if context.starts_line() => Set::VAGUE,
            _ => inner().next().unwrap_or(Set::VAGUE),
        }
    }

    fn visit(
        &mut self,
        expr: &Expr,
        rule: RuleId,
        mut after: Set,
        callers: &mut [Vec<(RuleId, Set)>],
    ) {
        match &expr.kind {
            Kind::Rule { rule: callee, .. } => return callers[*callee].push((rule, after)),
            Kind::Look { .. } => return,
            Kind::Sequence(items) => {
                for item in items.iter().rev() {
                    self.visit(item, rule, after, callers);
                    after = self.first(item, &self.firsts).then(after);
                }
                return;
            }
            Kind::Repeat(repeat) if repeat.max == Some(1) => {}
            Kind::Repeat(_) | Kind::AnyOrder(_) => {
                self.lists.insert(expr.id, (rule, after));
                let separator = match &expr.kind {
                    Kind::Repeat(repeat) => repeat.separator.as_ref(),
                    Kind::AnyOrder(any) => any.separator.as_ref(),
                    _ => None,
                };
                let again = separator
                    .map_or(Set::EMPTY, |separator| self.first(&separator.expr, &self.firsts));
                after =
                    after.or(Set { is_last: false, ..again.then(self.first(expr, &self.firsts)) });
            }
            // Only a dedent ends a block.
            Kind::Context { context: Context::Indented, .. } => after = Set::default(),
            _ => {}
        }
        expr.children().into_iter().for_each(|inner| self.visit(inner, rule, after, callers));
    }

    fn only(&self, text: &str) -> Set {
        let mut set = Set::default();
        match self.numbers.get(text).filter(|&&number| number < WORDS * 128) {
            Some(number) => set.literals[number / 128] = 1 << (number % 128),
            None => set.is_vague = true,
        }
        set
    }

    fn spell(&self, set: Set) -> Follow {
        let numbered = self.literals.iter().take(WORDS * 128).enumerate();
        let literals =
            numbered.filter(|(number, _)| set.literals[number / 128] >> (number % 128) & 1 == 1);
        Follow {
            literals: literals.map(|(_, text)| (*text).to_owned()).collect(),
            is_vague: set.is_vague,
            is_last: set.is_last,
        }
    }
}

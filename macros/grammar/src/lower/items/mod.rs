//! From one variant's expression to operations, and to the steps that build its value from them.

mod context;
mod fills;
mod observations;
mod repetition;
mod sequence;

use super::bodies::{Lowerer, Spacing};
use super::precedence::Climb;
use super::recipe::DATUM;
use super::{Data, Datum, Frame, LevelArgument, Op, Reduction, Step, Test, Var, terminals};
use crate::analysis::choice_order;
use crate::model::{Core, Expr, Fill, Kind, Role, RuleId, Source, TriviaId, Variant};

/// What a caller wants of a type.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    At(LevelArgument),
    /// One variant of an enum of operators.
    Variant(usize),
}

impl Use {
    pub const PLAIN: Use = Use::At(LevelArgument::ANY);
}

/// One alternative of a function, with any types that are written out in it.
pub struct Way<'w, 'a, 'g> {
    pub lowerer: &'w mut Lowerer<'a, 'g>,
    pub spacing: Spacing,
    /// The operator that this alternative is, in an enum with levels.
    pub climb: Option<Climb<'a, 'g>>,
    next_var: Var,
    /// How many variants are being lowered, one inside another.
    depth: usize,
}

/// Where in a variant an expression stands.
struct Scope<'g> {
    /// Trivia has no variant.
    owner: Option<(RuleId, &'g Variant)>,
    /// Passed on by a struct that adds only a span.
    wanted: Use,
    trivia: Option<TriviaId>,
    in_token: bool,
    /// Whether nothing here reaches the builder.
    is_discarded: bool,
    labels: Vec<(&'g str, Var, Var)>,
    /// The item whose span or count goes on the variant's own node.
    rider: Option<&'g Expr>,
    /// The expressions that could as well be types: elements, optional parts and alternatives.
    elements: Vec<&'g Expr>,
    riding: Option<Data>,
    steps: Vec<Step>,
}

impl<'w, 'a, 'g> Way<'w, 'a, 'g> {
    pub fn new(lowerer: &'w mut Lowerer<'a, 'g>, spacing: Spacing) -> Self {
        Way { lowerer, spacing, climb: None, next_var: Var::FIRST_FREE, depth: 0 }
    }

    pub fn var(&mut self) -> Var {
        self.next_var.0 += 1;
        Var(self.next_var.0 - 1)
    }

    pub fn trivia(&mut self, trivia: TriviaId) -> Op {
        let mut scope = Scope { in_token: true, is_discarded: true, ..Scope::new(None, None) };
        self.expr(&self.lowerer.grammar.trivia[trivia], &mut scope)
    }

    /// Matches a variant, and appends the node that builds it.
    pub fn variant(&mut self, rule: RuleId, index: usize, wanted: Use) -> Op {
        let (own, (op, scope)) =
            (&self.lowerer.grammar.rules[rule], self.matched(rule, index, wanted));
        let (reduction, data) = match &own.variants[index] {
            variant if variant.role == Role::Grouping => return op,
            variant if variant.is_bare() && scope.steps.is_empty() && own.is_enum => {
                (Reduction::Bare(rule), Some(Data::Number(index)))
            }
            _ => (Reduction::Variant { rule, variant: index, steps: scope.steps }, scope.riding),
        };
        Op::sequence([op, Op::Emit { kind: self.lowerer.reductions.kind(reduction), data }])
    }

    /// Matches what follows the left operand of a variant of a rule, and builds nothing.
    pub fn after_operand(&mut self, rule: RuleId, variant: &'g Variant, left: usize) -> Op {
        let scope = Scope::new(Some((rule, variant)), self.spacing.of(variant));
        let mut scope = Scope { in_token: variant.is_token, is_discarded: true, ..scope };
        let (items, start) = (variant.expr.items(), self.var());
        let mut rest = self.sequence(&items[left], &items[left + 1..], &mut scope);
        if variant.backtracks {
            rest = rest.framed(Frame::Backtrack);
        }
        Op::sequence([Op::Mark(start), rest, Op::Test(Test::Moved(start))])
    }

    /// Matches a variant. The scope says what its node would need.
    fn matched(&mut self, rule: RuleId, index: usize, wanted: Use) -> (Op, Scope<'g>) {
        let variant = &self.lowerer.grammar.rules[rule].variants[index];
        let has_span = variant.has_span();
        let mut scope = Scope::new(Some((rule, variant)), self.spacing.of(variant));
        (scope.wanted, scope.in_token) = (wanted, variant.is_token);
        scope.rider = variant
            .expr
            .items()
            .iter()
            .rfind(|item| has_room(variant) && self.can_ride(item, variant));

        // These come first, so that variants which begin alike also have the same variables.
        let span = has_span.then(|| (self.var(), self.var()));
        self.depth += 1;
        let mut op = self.expr(&variant.expr, &mut scope);
        self.depth -= 1;
        if variant.backtracks {
            op = op.framed(Frame::Backtrack);
        }
        op = self.refuse_exceptions(op, variant, &mut scope);
        op = terminals::named(op, variant);
        if variant.role == Role::Grouping {
            return (op, scope);
        }
        op = self.observed(op, rule, variant);
        if let Some((start, end)) = span {
            op = Op::sequence([Op::Mark(start), op, Op::Mark(end)]);
            scope.riding = Some(Data::Span(start, end));
        }
        (op, scope)
    }

    fn can_ride(&self, item: &Expr, variant: &Variant) -> bool {
        match &item.kind {
            // An empty span is placed by the trivia before it, so it must be read before later trivia.
            Kind::Fill(fill) => needs_span(fill, variant) && !self.lowerer.needs_gap(variant, item),
            Kind::Choice(_) | Kind::Longest(_) | Kind::Repeat(_) => {
                item.walk().any(|e| e.as_fill().is_some())
            }
            _ => false,
        }
    }

    fn refuse_exceptions(&mut self, token: Op, variant: &'g Variant, scope: &mut Scope<'g>) -> Op {
        let Some(except) = &variant.except else { return token };
        let start = self.var();
        let mut words = if except.keywords { self.lowerer.keywords.clone() } else { Vec::new() };
        let mut others = Vec::new();
        for other in &except.others {
            match &other.kind {
                Kind::Literal(literal) => words.push(literal),
                _ => others.push(self.discarded(other, scope).framed(Frame::Within(start))),
            }
        }
        let allowed = Op::choice(others).framed(Frame::Not);
        let allowed =
            if allowed.is_nothing() { allowed } else { Op::choice([allowed, Op::Refuse(start)]) };
        Op::sequence([Op::Mark(start), token, terminals::except(start, &words), allowed])
    }

    fn expr(&mut self, expr: &'g Expr, scope: &mut Scope<'g>) -> Op {
        match &expr.kind {
            Kind::Literal(_) | Kind::Regex { .. } if self.lowerer.grammar.lexer.is_some() => {
                self.spelled(expr)
            }
            Kind::Lexeme(variant) => Op::Lexeme(super::Lexeme::Variant(*variant)),
            Kind::Context { context, item } => self.context(*context, item, scope),
            Kind::Within(items) => self.within(items, scope),
            Kind::Scan(hook) => self.scan(*hook, scope),
            Kind::Literal(_) | Kind::Regex { .. } | Kind::Any | Kind::Newline => {
                terminals::lower(expr, scope.in_token)
            }
            Kind::End => Op::End,
            Kind::Fail(message) => Op::Fail(message.clone()),
            Kind::Error => Op::NEVER,
            Kind::Rule { rule, .. } => self.unwanted(*rule, scope),
            Kind::Sequence(items) => self.sequence(expr, items, scope),
            Kind::Choice(ways) => {
                self.branch(expr, &choice_order(ways, |way| way), scope, Op::choice)
            }
            Kind::Longest(ways) => {
                self.branch(expr, &ways.iter().collect::<Vec<_>>(), scope, Op::longest)
            }
            Kind::Repeat(repeat) => self.repeat(expr, repeat, scope),
            Kind::AnyOrder(any) => self.any_order(expr, any, scope),
            Kind::Look { positive, item } => self.discarded(item, scope).framed(if *positive {
                Frame::Ahead
            } else {
                Frame::Not
            }),
            Kind::Token(item) => self.token(item, scope),
            Kind::Fill(fill) => self.fill(expr, fill, scope),
            Kind::Keep { label, item } => {
                // Each way of a choice may keep the same label.
                let (start, end) = scope.label(label).unwrap_or_else(|| (self.var(), self.var()));
                scope.labels.push((label, start, end));
                Op::sequence([Op::Mark(start), self.expr(item, scope), Op::Mark(end)])
            }
            Kind::Same(label) => {
                scope.label(label).map_or(Op::NEVER, |(start, end)| Op::Same(start, end))
            }
        }
    }

    fn discarded(&mut self, expr: &'g Expr, scope: &mut Scope<'g>) -> Op {
        let outer = std::mem::replace(&mut scope.is_discarded, true);
        let op = self.expr(expr, scope);
        scope.is_discarded = outer;
        op
    }

    /// The operations of an expression, and its steps apart from those before it.
    fn apart(&mut self, expr: &'g Expr, scope: &mut Scope<'g>) -> (Op, Vec<Step>) {
        let outer = std::mem::take(&mut scope.steps);
        let op = self.expr(expr, scope);
        (op, std::mem::replace(&mut scope.steps, outer))
    }

    fn token(&mut self, item: &'g Expr, scope: &mut Scope<'g>) -> Op {
        let outer = (scope.trivia.take(), std::mem::replace(&mut scope.in_token, true));
        let op = self.expr(item, scope);
        (scope.trivia, scope.in_token) = outer;
        match scope.owner {
            Some((_, variant)) if !scope.in_token => {
                op.framed(Frame::Token(terminals::token_name(item, variant)))
            }
            _ => op,
        }
    }

    /// A type whose value is not kept.
    fn unwanted(&mut self, rule: RuleId, scope: &mut Scope<'g>) -> Op {
        let call = Op::call(self.lowerer.function(rule, self.spacing), LevelArgument::ANY);
        match scope.owner {
            _ if scope.is_discarded => call,
            // A seed's nodes are on the tape before the step that would discard them begins.
            Some((owner, _)) if scope.builds() && self.lowerer.analysis.leads_back(rule, owner) => {
                scope.steps.push(Step::Drop(rule));
                call
            }
            Some((_, variant))
                if !variant.backtracks
                    && !scope.in_token
                    && self.lowerer.grammar.is_trivia(rule) =>
            {
                call.framed(Frame::Unwatched)
            }
            _ => call.framed(Frame::Discard),
        }
    }

    fn branch(
        &mut self,
        expr: &Expr,
        ways: &[&'g Expr],
        scope: &mut Scope<'g>,
        join: fn(Vec<Op>) -> Op,
    ) -> Op {
        scope.elements.extend(ways.iter().filter(|way| way.has_values()));
        let (ops, arms) = ways.iter().map(|way| self.apart(way, scope)).unzip();
        self.numbered(expr, ops, arms, scope, join)
    }

    /// Joins ways, and tells the builder which one matched if that matters to it.
    fn numbered(
        &mut self,
        expr: &Expr,
        ways: Vec<Op>,
        arms: Vec<Vec<Step>>,
        scope: &mut Scope,
        join: fn(Vec<Op>) -> Op,
    ) -> Op {
        if arms.iter().all(Vec::is_empty) {
            return join(ways);
        }
        let taken = self.var();
        let ways = ways
            .into_iter()
            .enumerate()
            .map(|(index, way)| Op::sequence([way, Op::Set(taken, index)]));
        let (datum, emit) = scope.carry(expr, Data::Count(taken));
        scope.steps.push(Step::Branch { datum, arms });
        Op::sequence([join(ways.collect()), emit])
    }
}

impl<'g> Scope<'g> {
    fn new(owner: Option<(RuleId, &'g Variant)>, trivia: Option<TriviaId>) -> Self {
        let (labels, steps) = (Vec::new(), Vec::new());
        Scope {
            owner,
            wanted: Use::PLAIN,
            trivia,
            in_token: false,
            is_discarded: false,
            labels,
            rider: None,
            elements: Vec::new(),
            riding: None,
            steps,
        }
    }

    /// The rule and the variant, if recovery can repair anything here.
    fn repairable(&self) -> Option<(RuleId, &'g Variant)> {
        self.owner
            .filter(|(_, variant)| !self.in_token && !self.is_discarded && !variant.backtracks)
    }

    fn builds(&self) -> bool {
        self.owner.is_some_and(|(_, variant)| variant.role == Role::Node)
    }

    fn label(&self, label: &str) -> Option<(Var, Var)> {
        self.labels.iter().find(|(known, ..)| *known == label).map(|&(_, start, end)| (start, end))
    }

    /// Gets an item's span or count to the builder.
    fn carry(&mut self, item: &Expr, data: Data) -> (Datum, Op) {
        if self.rider.is_some_and(|rider| rider.id == item.id) {
            self.riding = Some(data);
            return (Datum::Node, Op::NOTHING);
        }
        (Datum::Stack, Op::Emit { kind: DATUM, data: Some(data) })
    }
}

/// Whether a variant's node can carry something for one of its items.
fn has_room(variant: &Variant) -> bool {
    !variant.has_span() && !variant.backtracks
}

fn needs_span(fill: &Fill, variant: &Variant) -> bool {
    let slot = &variant.slots[fill.slot];
    slot.is_spanned()
        || (matches!(fill.source, Source::Text | Source::Builtin) && slot.core != Core::Presence)
}

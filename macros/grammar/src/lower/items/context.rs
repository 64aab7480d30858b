//! The items that depend on more than the text: indentation, hooks, and a lexer's tokens.

use super::{Scope, Way};
use crate::lower::bodies::Spacing;
use crate::lower::{Expected, Frame, Lexeme, Op, terminals};
use crate::model::{Context, Expr, HookId, Kind};

impl<'g> Way<'_, '_, 'g> {
    pub(super) fn context(
        &mut self,
        context: Context,
        item: &'g Expr,
        scope: &mut Scope<'g>,
    ) -> Op {
        match context {
            Context::Indented => {
                let (skip, block) =
                    (self.skip(None, &[], scope).into(), self.expr(item, scope).into());
                Op::Line { skip, block: Some(block) }
            }
            Context::Aligned => {
                let line = Op::Line { skip: self.skip(None, &[], scope).into(), block: None };
                Op::sequence([line, self.expr(item, scope)])
            }
            Context::Skipping(trivia) => {
                let outer = (self.spacing, scope.trivia);
                (self.spacing, scope.trivia) = (Spacing::Forced(trivia), trivia);
                let op = self.expr(item, scope);
                (self.spacing, scope.trivia) = outer;
                op
            }
            Context::When(hook) => {
                let start = self.var();
                Op::sequence([
                    Op::Mark(start),
                    self.expr(item, scope).framed(Frame::When(hook, start)),
                ])
            }
            Context::On(hook) => {
                let start = self.var();
                Op::sequence([Op::Mark(start), self.expr(item, scope), Op::On(hook, start)])
            }
        }
    }

    pub(super) fn within(&mut self, [outer, inner]: &'g [Expr; 2], scope: &mut Scope<'g>) -> Op {
        let start = self.var();
        Op::sequence([
            Op::Mark(start),
            self.expr(outer, scope),
            self.expr(inner, scope).framed(Frame::Within(start)),
        ])
    }

    /// Errors call a scan by the name of its function.
    pub(super) fn scan(&self, hook: HookId, scope: &Scope) -> Op {
        let name = Expected::Name(self.lowerer.grammar.hooks[hook].name.replace('_', " "));
        if scope.in_token { Op::Scan(hook) } else { Op::Scan(hook).framed(Frame::Token(name)) }
    }

    /// A literal or a built-in number, as one token of the lexer's.
    pub(super) fn spelled(&mut self, expr: &Expr) -> Op {
        let Kind::Regex { name, .. } = &expr.kind else { return terminals::lower(expr, false) };
        let start = self.var();
        let number =
            [Op::Mark(start), terminals::lower(expr, true), Op::Lexeme(Lexeme::Since(start))];
        Op::sequence(number).framed(Frame::Token(Expected::Name(name.clone())))
    }
}

//! The items that depend on the state, or on indentation.

use super::tree::Match;
use super::{Interpreter, Scope, Then};
use crate::sample::{Expr, Repeat, agrees};

const BLANKS: [char; 2] = [' ', '\t'];
const BREAKS: [char; 2] = ['\r', '\n'];

impl Interpreter<'_> {
    pub(super) fn on(&self, item: &Expr, pos: usize, scope: Scope, then: Then) -> Option<Match> {
        self.each(item, pos, scope, &|mut found| {
            found.changes.push(found.end - found.start);
            then(found)
        })
    }

    pub(super) fn when(&self, item: &Expr, pos: usize, scope: Scope, then: Then) -> Option<Match> {
        let found = self.first(item, pos, Scope { backtracks: false, ..scope })?;

        match agrees(&self.text[found.start..found.end], scope.past(&found).sum) {
            true => then(found),
            false => self.object(found.end.max(self.farthest_failure.get())),
        }
    }

    pub(super) fn aligned(
        &self,
        item: &Expr,
        pos: usize,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
        match self.next_line(pos, scope) {
            (token, Some(indent)) if indent == scope.indent => self.each(item, token, scope, then),
            (token, _) => self.object(token),
        }
    }

    pub(super) fn indented(
        &self,
        item: &Expr,
        pos: usize,
        scope: Scope,
        then: Then,
    ) -> Option<Match> {
        let (token, indent) = self.next_line(pos, scope);
        let is_deeper = |own: &&str| own.starts_with(scope.indent) && *own != scope.indent;
        let Some(indent) = indent.filter(is_deeper) else { return self.object(token) };
        let item = Expr::Aligned(Box::new(item.clone()));
        let lines = Repeat { item, min: 1, max: None, separator: None, allows_trailing: false };
        then(self.repeat(&lines, pos, Scope { indent, backtracks: false, ..scope }, &Some)?)
    }

    /// The next token, and its line's indent if it is the first there.
    fn next_line(&self, pos: usize, scope: Scope) -> (usize, Option<&str>) {
        let token = self.next_token(pos, scope);
        let start = self.text[..token].rfind(BREAKS).map_or(0, |at| at + 1);
        let before = &self.text[start..token];
        let indent = &before[..before.len() - before.trim_start_matches(BLANKS).len()];
        // The trivia before the text's first token is the first rule's, whatever this one's is.
        let after_trivia = self.next_token(start.max(self.first_token.get()), scope);
        let is_first = token < self.text.len() && after_trivia == token;
        (token, is_first.then_some(indent))
    }

    fn next_token(&self, pos: usize, scope: Scope) -> usize {
        let pos = self.skip(pos, scope);
        let rest = &self.text[pos..];
        let is_space = rest.starts_with(BLANKS) || rest.starts_with(BREAKS);
        if is_space { self.next_token(pos + 1, scope) } else { pos }
    }

    /// Fails with an error whose exact place the manual leaves open.
    pub(super) fn object(&self, pos: usize) -> Option<Match> {
        self.farthest_objection.set(self.farthest_objection.get().max(Some(pos)));
        None
    }
}

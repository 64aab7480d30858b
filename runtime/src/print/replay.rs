//! The tokens of an old text, with the hints of the items that matched them.

use super::draft::{Mark, Scope, Step};
use super::plan::Planner;
use super::syntax::{PieceId, Syntax};
use crate::linked::{ItemId, Kind, List};

impl Planner<'_, '_> {
    /// Plans the piece of a variant, but not those of the values in it.
    pub fn replay(&mut self, piece: PieceId, is_content: bool) {
        let Some(syntax) = self.syntax else { return };
        let Some(variant) = syntax.variant(piece, self.facts) else { return };
        let root = self.facts.linked.variants[variant].root;
        self.steps.push(Step::Enter(Scope::Node(variant, syntax.span(piece).start)));
        Replay { planner: self, syntax, is_content }.item(root, Some(piece));
        self.steps.push(Step::Leave);
    }
}

struct Replay<'p, 'a, 'r> {
    planner: &'p mut Planner<'a, 'r>,
    syntax: &'a Syntax<'a>,
    is_content: bool,
}

impl<'a> Replay<'_, 'a, '_> {
    fn item(&mut self, item: ItemId, piece: Option<PieceId>) {
        self.planner.before(item);
        match piece {
            Some(piece) if self.syntax.is_token(piece) => self.token(item, piece),
            Some(piece) => self.inside(item, piece),
            None => {}
        }
        self.planner.after(item);
    }

    fn token(&mut self, item: ItemId, piece: PieceId) {
        self.planner.steps.push(match self.syntax.is_line_break(piece, self.planner.facts) {
            true => Step::Mark(Mark::OldBreaks),
            false => Step::Replayed(&self.syntax.text[self.syntax.span(piece)], item),
        });
    }

    fn inside(&mut self, item: ItemId, piece: PieceId) {
        let (facts, syntax) = (self.planner.facts, self.syntax);
        match facts.linked.kind(item) {
            Kind::Sequence(items) => {
                syntax
                    .aligned(items, Some(piece), facts)
                    .for_each(|(item, own)| self.item(item, own));
            }
            Kind::List(list) => self.list(item, list, piece),
            Kind::Framed(frame, inner) => {
                let last = self.planner.open_frame(frame);
                self.item(*inner, syntax.first_child(piece));
                self.planner.steps.extend(last);
            }
            _ => syntax.children(piece).for_each(|child| self.child(item, child)),
        }
    }

    fn child(&mut self, parent: ItemId, piece: PieceId) {
        let Some(item) = self.syntax.item(piece) else { return };
        if self.planner.facts.is_root(item) {
            let is_content = self.planner.is_content(parent, self.is_content);
            return self.planner.steps.push(Step::Replay(piece, is_content));
        }
        self.item(item, Some(piece));
    }

    fn list(&mut self, item: ItemId, list: &'a List, piece: PieceId) {
        let mut is_first = true;
        for child in self.syntax.children(piece) {
            if self.syntax.item(child) != list.separator {
                self.planner.before_element(item, core::mem::take(&mut is_first), self.is_content);
            }
            self.child(item, child);
        }
        self.planner.soft_break(item, self.is_content);
    }
}

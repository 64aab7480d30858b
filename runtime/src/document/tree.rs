//! The lossless syntax tree.

use core::fmt;

use pleach_core::span::Span;

use super::syntax::{Entry, Syntax};

/// A node of a document's syntax tree. The texts of the leaves join up to the whole text.
///
/// | Node | [`kind`](SyntaxNode::kind) |
/// | --- | --- |
/// | the root | `document` |
/// | a variant or a struct, which is a leaf if it is a token | its name |
/// | a literal | its text |
/// | any other token | what errors call it |
/// | trivia | `comment` if it can hold words, or else `whitespace` |
/// | what recovery has skipped | `error`, whose tokens are `text` |
///
/// What matches no text has no node. Two nodes are equal if their whole subtrees are, and `{:?}`
/// shows one as an indented list.
#[derive(Clone, Copy)]
pub struct SyntaxNode<'d> {
    entries: &'d [Entry],
    index: usize,
    text: &'d str,
}

impl<'d> SyntaxNode<'d> {
    pub(super) fn root(syntax: &'d Syntax, text: &'d str) -> Self {
        SyntaxNode { entries: &syntax.entries, index: 0, text }
    }

    /// What it is.
    #[must_use]
    pub fn kind(self) -> &'static str {
        let Entry { kind, is_rule, .. } = *self.entry();
        kind.rsplit("::").next().filter(|_| is_rule).unwrap_or(kind)
    }

    /// The name of its struct or enum, if it is one's.
    #[must_use]
    pub fn type_name(self) -> Option<&'static str> {
        self.entry().kind.split("::").next().filter(|_| self.entry().is_rule)
    }

    /// Where it stands.
    #[must_use]
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// All the text in its span.
    #[must_use]
    pub fn text(self) -> &'d str {
        &self.text[self.span().range()]
    }

    /// Its children, in order.
    pub fn children(self) -> impl Iterator<Item = SyntaxNode<'d>> {
        let inside = move |index: usize| {
            (index < self.entry().after).then_some(SyntaxNode { index, ..self })
        };
        core::iter::successors(inside(self.index + 1), move |child| inside(child.entry().after))
    }

    /// This node and all inside it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = SyntaxNode<'d>> {
        (self.index..self.entry().after).map(move |index| SyntaxNode { index, ..self })
    }

    /// Its descendants that have text and no children.
    pub fn leaves(self) -> impl Iterator<Item = SyntaxNode<'d>> {
        self.descendants()
            .filter(|node| node.entry().after == node.index + 1 && !node.text().is_empty())
    }

    /// The node that has this one as a child.
    #[must_use]
    pub fn parent(self) -> Option<SyntaxNode<'d>> {
        let index =
            self.entries[..self.index].iter().rposition(|entry| entry.after > self.index)?;
        Some(SyntaxNode { index, ..self })
    }

    /// The leaf inside this node that holds the byte at `offset`.
    #[must_use]
    pub fn node_at(self, offset: usize) -> Option<SyntaxNode<'d>> {
        let inside = &self.entries[self.index..self.entry().after];
        let index = self.index
            + inside.partition_point(|entry| entry.span.range().start <= offset).checked_sub(1)?;
        Some(SyntaxNode { index, ..self }).filter(|leaf| leaf.span().range().contains(&offset))
    }

    /// The leaves from the one that holds `offset`, less trivia, keywords and punctuation.
    #[cfg(feature = "lsp")]
    pub(crate) fn words_from(self, offset: usize) -> impl Iterator<Item = SyntaxNode<'d>> {
        let first = self.node_at(offset).map_or(self.entry().after, |leaf| leaf.index);
        let is_word = |node: &SyntaxNode| {
            node.children().next().is_none()
                && node.entry().kind != "whitespace"
                && !matches!(node.entry().highlight, Some("keyword" | "punctuation" | "comment"))
        };
        (first..self.entry().after).map(move |index| SyntaxNode { index, ..self }).filter(is_word)
    }

    fn entry(self) -> &'d Entry {
        &self.entries[self.index]
    }
}

impl PartialEq for SyntaxNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        let shape =
            |node: SyntaxNode| (node.entry().kind, node.span(), node.entry().after - node.index);
        self.text() == other.text()
            && self.descendants().map(shape).eq(other.descendants().map(shape))
    }
}

impl Eq for SyntaxNode<'_> {}

impl fmt::Debug for SyntaxNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = alloc::vec::Vec::new();
        for node in self.descendants() {
            open.truncate(open.partition_point(|&after| after > node.index));
            write!(
                f,
                "{:1$}{2} {3:?}",
                "",
                open.len() * 2,
                node.entry().kind.escape_debug(),
                node.span()
            )?;
            if node.children().next().is_none() {
                write!(f, " {:?}", node.text())?;
            }
            writeln!(f)?;
            open.push(node.entry().after);
        }
        Ok(())
    }
}

//! What the machine makes of a text.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use pleach_core::span::Span;

/// A node for each value that the compiled grammar would build, with a copy of their text.
///
/// It displays as `(Sum (Num "1") (Num "2"))`, where a node with no others inside shows its text.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    /// Each after all that are inside it.
    pub(super) entries: Vec<Entry>,
    /// The parts of each entry, in a row.
    pub(super) parts: Vec<Part>,
    pub(super) root: usize,
    /// That of the root.
    pub(super) text: String,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Entry {
    pub kind: &'static str,
    pub rule: &'static str,
    pub span: Span,
    pub parts: Range<usize>,
}

/// What fills a field. The fields of a PEG's rules have no names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Node(&'static str, usize),
    Text(&'static str, Span),
}

/// One node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    index: usize,
    field: &'static str,
}

/// The text of a field that holds no node, such as a number or a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture<'t> {
    /// The field's name, or its number in a tuple.
    pub field: &'static str,
    /// Where it stands.
    pub span: Span,
    /// As it is written, with no conversion.
    pub text: &'t str,
}

impl Tree {
    /// The node of the rule that the parse started from.
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: self.root, field: "" }
    }

    /// An empty span may lie outside the root's, at the end of the token before it.
    fn slice(&self, span: Span) -> &str {
        let (Range { start, end }, origin) = (span.range(), self.root().span().range().start);
        self.text.get(start.saturating_sub(origin)..end.saturating_sub(origin)).unwrap_or_default()
    }
}

impl<'t> Node<'t> {
    /// The name of its variant, or else of its rule.
    #[must_use]
    pub fn kind(self) -> &'static str {
        self.entry().kind
    }

    /// The name of its rule, which is its struct or enum.
    #[must_use]
    pub fn rule(self) -> &'static str {
        self.entry().rule
    }

    /// The field of its parent that it fills: a name, or a number in a tuple. A PEG has none.
    #[must_use]
    pub fn field(self) -> Option<&'static str> {
        Some(self.field).filter(|own| !own.is_empty())
    }

    /// Where it stands.
    #[must_use]
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// All the text in its span.
    #[must_use]
    pub fn text(self) -> &'t str {
        self.tree.slice(self.span())
    }

    /// The nodes directly inside it, in the order of the text.
    #[must_use]
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'t>> {
        self.parts().iter().filter_map(move |part| match *part {
            Part::Node(field, index) => Some(Node { index, field, ..self }),
            Part::Text(..) => None,
        })
    }

    /// The texts that it captures, in their order.
    pub fn captures(self) -> impl Iterator<Item = Capture<'t>> {
        self.parts().iter().filter_map(move |part| match *part {
            Part::Text(field, span) => Some(Capture { field, span, text: self.tree.slice(span) }),
            Part::Node(..) => None,
        })
    }

    /// This node and all inside it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> {
        self.with_depths().map(|(node, _)| node)
    }

    /// It keeps its own stack, as a chain of operators may be deeper than the thread's allows.
    fn with_depths(self) -> impl Iterator<Item = (Node<'t>, usize)> {
        let mut pending = Vec::from([(self, 0)]);
        core::iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            pending.extend(node.children().rev().map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    fn entry(self) -> &'t Entry {
        &self.tree.entries[self.index]
    }

    fn parts(self) -> &'t [Part] {
        &self.tree.parts[self.entry().parts.clone()]
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let close = |f: &mut fmt::Formatter, count| (0..count).try_for_each(|_| f.write_str(")"));
        let mut open = 0;
        for (node, depth) in self.with_depths() {
            close(f, open - depth)?;
            write!(f, "{}({}", if depth == 0 { "" } else { " " }, node.kind())?;
            if node.children().next().is_none() {
                write!(f, " {:?}", node.text())?;
            }
            open = depth + 1;
        }
        close(f, open)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

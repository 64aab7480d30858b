//! Adding to a tape the nodes that are intact inside the text that it skips.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::span::Span;
use pleach_core::tape::{Node, Tape};
use pleach_core::text::Input;

use crate::recovery::{Host, Pass, Salvage, salvage_elements};

/// Searches the skipped ranges that overlap `wanted`. Gives the longer tape, and what can be folded
/// in those ranges beside their nodes.
pub(super) fn with_intact<H: Host>(
    p: &mut Pass<H>,
    mut tape: Tape,
    wanted: &Range<usize>,
) -> (Tape, Vec<Span>) {
    p.end_text_at(usize::MAX);
    // With no value, all the text is broken.
    if tape.is_empty() {
        tape.push(Node::new(Node::SKIPPED, 0, p.input.end()));
    }
    let skipped = tape.iter().filter(|node| node.kind == Node::SKIPPED);
    let ranges = skipped.map(|node| node.start as usize..node.end as usize);
    let mut folds = Vec::new();
    for range in ranges.filter(|own| own.start < wanted.end && wanted.start < own.end) {
        let Salvage { parts, groups } = salvage_elements(p, range.clone());
        // A body that no bracket closes is folded with its head.
        let mut all = groups.iter().chain(parts.iter().map(|(_, part)| part));
        let is_bracketed = all.any(|own| own.end == range.end)
            && matches!(p.peek(range.end - 1), b')' | b']' | b'}');
        folds.extend((!parts.is_empty() && !is_bracketed).then(|| Span::from(range)));
        folds.extend(groups.into_iter().map(Span::from));
    }
    // Children stand before their parents.
    let mut whole = p.take_tape();
    whole.append(&mut tape);
    (whole, folds)
}

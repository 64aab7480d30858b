//! The repairs that a rule makes within itself: supplying what is missing, and standing in for a value.

use pleach_core::items::Follow;
use pleach_core::recognizer::Item;
use pleach_core::tape::Node;

use super::attempt::{Scanner, plan, report};
use super::pass::{Host, Pass, Recover};
use super::plan::RepairLevel;
use super::salvage::{StandIn, stand_in};

/// A broken value that is longer, in tokens, is left to the list around it.
const MAX_BROKEN_TOKENS: usize = 256;

pub(super) fn supply_closer<H: Host>(p: &mut Pass<H>, pos: usize) -> Option<usize> {
    let point = plan(p)?.at(pos, RepairLevel::Closers).filter(|_| p.halted().is_none())?;
    let end = p.context.trivia.start(pos);
    report(p, point, end);
    Some(end)
}

pub(super) fn waive_member<H: Host>(p: &mut Pass<H>, pos: usize) -> Option<usize> {
    let point = *plan(p)?.points.iter().find(|point| point.waived == pos)?;
    report(p, point, pos.saturating_sub(1));
    Some(pos)
}

/// Matches an enum. If it fails at a repair point, its variant of this kind stands in for it.
pub(super) fn or_fallback<H: Host>(
    p: &mut Pass<H>,
    pos: usize,
    (kind, follow): (StandIn, &Follow),
    skip: &mut dyn Item<Recover<H>>,
    item: &mut dyn Item<Recover<H>>,
) -> Option<usize> {
    // What is broken at the start of an element may not be this type at all.
    if plan(p).is_none_or(|own| own.level < RepairLevel::Fallbacks || own.element == Some(pos)) {
        return item(p, pos);
    }
    let start = p.checkpoint();
    let (end, reach) = p.with_reach(pos, item);
    if end.is_some() || p.halted().is_some() {
        return end;
    }
    let point = plan(p)?.at(reach, RepairLevel::Fallbacks)?;
    p.rewind(start);
    let parts = &mut (|_: &mut Pass<H>, _| None, skip, |_: &mut Pass<H>, _, _| None);
    let end = Scanner { p, parts }.broken_value_end(pos, reach, follow)?;
    p.append(Node::SKIPPED, pos.min(end), end);
    report(p, point, pos.min(end));
    stand_in(p, kind, pos.min(end)..end);
    p.applied_closed(u16::MAX);
    Some(end)
}

impl<H: Host> Scanner<'_, H> {
    /// A value that starts at `pos` and fails at `reach` ends before the next token that could follow it.
    fn broken_value_end(&mut self, pos: usize, reach: usize, follow: &Follow) -> Option<usize> {
        let (mut token, mut end) = (pos, self.p.context.trivia.start(pos));
        for _ in 0..MAX_BROKEN_TOKENS {
            if token >= reach
                && ((token > pos && self.indent_at(token).is_some())
                    || self.literal_at(token, follow).is_some()
                    || self.is_terminator(token)
                    || self.ends_enclosing(token))
            {
                return Some(end);
            }
            end = self.group_end(token);
            token = self.token_after(end);
        }
        None
    }
}

//! Keeping the long matches of rules and of trivia, and passing over those that are known.

use pleach_core::context::State;
use pleach_core::memo::Key;
use pleach_core::text::Input;

use super::opening::Origin;
use super::reuse::{Pass, can_keep, insert, open, pass_over, summary};
use super::stretches::{Summary, unsigned};

/// How far back on its line a rule can look, to find the indent of its first token.
const LONGEST_LEAD: usize = 256;

/// Gives the end of the match, if that is known.
#[inline(never)]
pub(super) fn begin<I: Input, S: State + 'static>(
    p: &mut Pass<I, S>,
    origin: Origin,
) -> Option<usize> {
    if p.mode.host.index.end_from(origin.site.address(), origin.pos).is_some()
        && let known @ Some(_) = recall(p, origin)
    {
        return known;
    }
    p.mode.host.nesting += 1;
    if can_keep(p) {
        let opening = open(p, origin);
        p.mode.host.open.push((p.mode.host.nesting, opening));
    }
    None
}

#[inline(never)]
pub(super) fn end<I: Input, S: State + 'static>(p: &mut Pass<I, S>, end: Option<usize>) {
    let nesting = p.mode.host.nesting;
    p.mode.host.nesting -= 1;
    let Some((_, opening)) = p.mode.host.open.pop_if(|(own, _)| *own == nesting) else { return };
    let start = opening.origin.pos;
    if let Some(end) = end.filter(|&end| end >= start + p.mode.host.grain) {
        let marks = p.watermarks();
        let own = summary(p, &opening, end, marks);
        p.mode.host.index.has_lines |= p.context.indentation.has_lines();
        let lead = if p.mode.host.index.has_lines { lead(p, start) } else { 0 };
        // Those with no nesting, as trivia mostly is, cannot overlap. One layer is quicker to search.
        let depth = if own.depth == 0 { 0 } else { p.budget.room() };
        insert(p, &opening, depth, Summary { items: 1, lead, edge: p.edge, ..own });
    }
    p.raise_watermarks(opening.outer);
}

#[inline(never)]
fn recall<I: Input, S: State + 'static>(p: &mut Pass<I, S>, origin: Origin) -> Option<usize> {
    let lead = if p.mode.host.index.has_lines { lead(p, origin.pos) } else { 0 };
    // Under a plan, a list may be repaired for the sake of a point that lies beyond it.
    let is_strict = p.mode.plan.is_strict() || !p.is_visible();
    let fits = |own: &Summary| {
        own.items == 1 && [0, lead].contains(&own.lead) && (is_strict || !own.has_lists)
    };
    let known = pass_over(p, origin, fits)?;
    p.edge = known.edge;
    p.context.trivia.forget();
    Some(unsigned(known.end))
}

/// A hash of what stands before `pos` on its line. It is never 0.
fn lead<I: Input, S: State + 'static>(p: &mut Pass<I, S>, pos: usize) -> u32 {
    let start = p.context.indentation.line_start(&mut p.input, pos, pos);
    let earliest = start.unwrap_or(pos).min(pos.saturating_sub(LONGEST_LEAD));
    let bytes = (earliest..pos).rev().map(|at| p.peek(at));
    let line = bytes.take_while(|byte| !b"\r\n".contains(byte)).map(u64::from);
    (line.fold(Key::mix(1, start.is_some().into()), Key::mix) >> 32) as u32 | 1
}

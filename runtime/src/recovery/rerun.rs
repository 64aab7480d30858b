//! Running a broken element again, with a repair point for each failure that it comes to.

use pleach_core::failure::Tracking;

use super::attempt::{Attempt, Scanner, discover, with_plan};
use super::pass::{Host, Repaired};
use super::plan::{Plan, RepairLevel, RepairPoint};

/// Bounds the runs of one element, which keeps recovery linear. A list inside it takes one run,
/// however many errors it has.
const MAX_RUNS: usize = 32;

/// The bytes that a list may run over in repairs that fail: so many at first, and so many more for
/// each byte that it has passed. Beyond that it only skips, or each of its elements could run over
/// all those after it.
const FREE_WASTE: usize = 4 * 1024;
const WASTE_PER_BYTE: usize = 32;

/// A second failure within so many tokens of a repair shows only that the repair was wrong.
const TOKENS_TO_TRUST: usize = 3;

/// Something that has broken elements.
pub(super) trait Holder<'p, H: Host> {
    fn text(&mut self) -> &mut Scanner<'p, H>;

    /// Whether the text after `end` bears out an element that ends there.
    fn fits(&mut self, end: usize) -> bool;
}

/// The whole text is its own only element.
impl<'p, H: Host> Holder<'p, H> for Scanner<'p, H> {
    fn text(&mut self) -> &mut Self {
        self
    }

    fn fits(&mut self, _: usize) -> bool {
        true
    }
}

/// The bytes that all the runs of an element have spanned, to no avail.
pub(super) struct Waste(usize);

/// Repairs an element of the list at `site`. The element around that may be run many times, and so
/// on outwards, so each outcome is kept.
pub(super) fn repair_element<'p, H: Host + 'p>(
    holder: &mut dyn Holder<'p, H>,
    site: usize,
    pos: usize,
    point: RepairPoint,
) -> Option<usize> {
    let p = &mut *holder.text().p;
    let (case, start) = ((site, pos, point.pos, p.context.hash(true)), p.checkpoint());
    if let Some(known) = p.mode.known.repairs.get(&case) {
        let Repaired { end, effects, height } = known.clone()?;
        p.replay_effects(effects, None);
        p.budget.replace_height(p.budget.height().max(height));
        return Some(end);
    }
    let allowed = pos.saturating_mul(WASTE_PER_BYTE).saturating_add(FREE_WASTE);
    if p.mode.known.waste.get(&site).is_some_and(|&waste| waste > allowed) {
        return None;
    }
    let outcome = rerun(holder, &mut Plan::new(point, RepairLevel::Lists, Some(pos)), pos);
    let p = &mut *holder.text().p;
    if let Err(Waste(bytes)) = outcome {
        let waste = p.mode.known.waste.entry(site).or_default();
        *waste = waste.saturating_add(bytes);
    }
    let (end, height) = (outcome.ok(), p.budget.height());
    let repaired = end.map(|end| Repaired { end, effects: p.store_effects(start), height });
    p.mode.known.repairs.insert(case, repaired);
    end
}

/// Runs the element at `pos` until it matches. Each run has one more point, or else a higher level.
pub(super) fn rerun<'p, H: Host + 'p>(
    holder: &mut dyn Holder<'p, H>,
    plan: &mut Plan,
    pos: usize,
) -> Result<usize, Waste> {
    let (start, mut spanned) = (holder.text().p.checkpoint(), 0_usize);
    for _ in 0..MAX_RUNS {
        let text = holder.text();
        let run =
            text.attempt(plan, Tracking::Place, pos, &mut |p, own, pos| own.item(p, pos, false));
        spanned = spanned.saturating_add(run.reach.saturating_sub(pos));
        let last = plan.points.iter().map(|point| point.pos).max().unwrap_or(pos);
        if let Some(end) = run.end.filter(|&end| end > pos || plan.element.is_none()) {
            // A repair at the very end has no text after it to bear it out. And an element that
            // fails beyond its own end, or at a token that is no point yet, may stop short.
            let is_whole = plan.points.iter().any(|point| point.pos < end) && run.reach <= last;
            if (is_whole && run.reach <= text.token_after(end)) || holder.fits(end) {
                return Ok(end);
            }
        }
        let text = holder.text();
        text.p.rewind(start);
        if text.p.halted().is_some() || (run.reach <= last && !plan.widen()) {
            break;
        }
        if run.reach > last {
            text.add_point(plan, &run, pos, last);
        }
    }
    Err(Waste(spanned))
}

impl<H: Host> Scanner<'_, H> {
    /// Adds the point at which a run from `pos` has failed, having got past the `last` one.
    fn add_point(&mut self, plan: &mut Plan, run: &Attempt, pos: usize, last: usize) {
        let again = &mut |p: &mut _, pos| self.parts.item(p, pos, false);
        let point = with_plan(self.p, plan, |p| discover(p, run, pos, again));
        let is_same_mistake = plan.element.is_some() && self.is_near(last, run.reach);
        let cause = plan.at(last, RepairLevel::Closers).filter(|_| is_same_mistake);
        plan.points.push(RepairPoint { error: cause.unwrap_or(point).error, ..point });
    }

    /// Whether a repair at `token` has got only a few tokens along its line, or to a closer on it,
    /// which is then the one that was supplied too soon.
    fn is_near(&mut self, token: usize, reach: usize) -> bool {
        (self.is_within(TOKENS_TO_TRUST, token, reach) || self.is_closer(reach))
            && !self.has_line_break(token..reach)
    }
}

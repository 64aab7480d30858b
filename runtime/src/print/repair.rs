//! Checks that a text gives its value, and if not, looks near the fault for a change that helps: white
//! space, brackets, or another of the forms that the value does not tell apart.

use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::cmp::Reverse;
use core::ops::Range;
use std::collections::{HashMap, HashSet};

use super::blame::{Reason, Refusal};
use super::draft::{Care, Draft};
use super::facts::Facts;
use super::gaps::{Gaps, way};
use super::layout::{Laid, Page, lay_out};
use super::old::{Old, OldText};
use super::parsers::Parsers;
use super::plan::{Planner, Visit};
use super::precedence::Setting;
use super::seams::Seams;
use super::sites::{OFTEN, Repairs, Site, Spot};
use super::stitches::Stitch;
use super::syntax::indent_unit;
use super::values::Value;
use crate::ErrorKind;
use crate::error::Error;

/// How many of the spots nearest to a fault are tried one by one.
const NEAREST: usize = 40;
/// How many attempts one search for a detour may make.
const DETOUR: usize = 256;
/// The bytes that all attempts may write, unless that allows fewer than the least number.
const BUDGET: usize = 1 << 26;
const LEAST_ATTEMPTS: usize = 200;
const MOST_ATTEMPTS: usize = 20_000;

pub(super) struct Printer<'a> {
    pub facts: &'a Facts,
    pub parsers: &'a Parsers,
    pub value: Value<'a>,
    pub old: Option<&'a OldText<'a>>,
    pub width: usize,
}

/// A text that does not give its value.
struct Fault {
    refusal: Refusal,
    /// Higher is nearer to the goal: whether it parses, how few tokens there are from the fault on and
    /// in it, and how late a value is misread. Only the last tells apart values that have no tokens.
    progress: (bool, Reverse<usize>, Reverse<usize>, usize),
    /// Nearest first.
    spots: Vec<Spot>,
    text: String,
}

type Outcome = Result<String, Fault>;

fn progress(outcome: &Outcome) -> impl Ord + Copy + use<> {
    (outcome.is_ok(), outcome.as_ref().err().map(|fault| fault.progress))
}

impl<'a> Printer<'a> {
    pub fn text(&self) -> Result<String, Error> {
        let mut repairs = Repairs::default();
        if let Ok(Ok(text)) = self.attempt(&repairs, Care::Quick) {
            return Ok(text);
        }
        let explained = |refusal: Refusal| refusal.into_error(self.facts, self.value);
        let mut outcome = self.attempt(&repairs, Care::Strict).map_err(explained)?;
        let len = outcome.as_ref().err().map_or(0, |fault| fault.text.len());
        let search = Search {
            printer: self,
            left: Cell::new((BUDGET / (len + 1)).clamp(LEAST_ATTEMPTS, MOST_ATTEMPTS)),
        };
        loop {
            let fault = match outcome {
                Ok(text) => return Ok(search.pruned(repairs).unwrap_or(text)),
                Err(fault) => fault,
            };
            let better = search
                .one_change(&repairs, &fault)
                .or_else(|| search.many_changes(&repairs, &fault))
                .or_else(|| search.detour(&repairs, &fault));
            (repairs, outcome) = better.ok_or_else(|| explained(fault.refusal))?;
        }
    }

    fn attempt(&self, repairs: &Repairs, care: Care) -> Result<Outcome, Refusal> {
        let draft = self.draft(repairs, care)?;
        let syntax = self.old.map(|old| &old.syntax);
        let seams = syntax.map(|syntax| Seams::new(&draft, syntax));
        let gaps = Gaps { draft: &draft, facts: self.facts, repairs, syntax, seams }.resolve();
        let (old, start) = syntax.map_or(("", 0), |own| (own.text, own.gap(0).start));
        let page = Page {
            width: self.width,
            line_end: syntax.map_or("\n", |own| own.line_end),
            unit: syntax.and_then(indent_unit).unwrap_or(self.parsers.indent),
        };
        let laid = lay_out(&draft, &gaps, page, &old[..start]);
        Ok(match (self.parsers.value)(&laid.text) {
            Ok(bytes) if bytes == self.value.0 => Ok(laid.text),
            // No repair makes a text shorter or less deep.
            Err(error) if error.kind() == ErrorKind::Limit => {
                return Err(self.fault(&draft, &laid, &Err(error)).refusal);
            }
            parsed => Err(self.fault(&draft, &laid, &parsed)),
        })
    }

    fn draft<'r>(&self, repairs: &'r Repairs, care: Care) -> Result<Draft<'a>, Refusal> {
        let syntax = self.old.map(|old| &old.syntax);
        let mut planner =
            Planner { syntax, old: self.old, ..Planner::new(self.facts, repairs, care) };
        let old = self
            .old
            .and_then(|old| Some(Old { value: Some(old.value), piece: old.syntax.root()? }));
        let (rule, setting) = (self.facts.root, Setting::default());
        let root = Visit {
            value: self.value,
            rule,
            item: 0,
            old,
            setting,
            is_content: true,
            is_grouped: false,
            element: None,
        };
        let pass = |planner: &mut Planner<'a, 'r>| {
            if let Some(syntax) = syntax {
                planner.stitch(Stitch::Leave(0));
                syntax.tokens.is_empty().then(|| planner.stitch(Stitch::Reach(0)));
            }
            planner.visit(root);
            if let Some(syntax) = syntax {
                planner.stitch(Stitch::Reach(syntax.tokens.len()));
            }
            planner.run()
        };
        let mut draft = pass(&mut planner)?;
        if planner.spares.came_late {
            planner.spares.rewind();
            draft = pass(&mut planner)?;
        }
        draft.finish(None);
        Ok(draft)
    }

    fn fault(&self, draft: &Draft, laid: &Laid, parsed: &Result<Vec<u8>, Error>) -> Fault {
        let count = draft.tokens.len();
        let (refusal, tokens) = match parsed {
            Ok(bytes) => {
                let path = self.value.path_to_difference(Value(bytes));
                let nodes: HashMap<usize, &Spot> =
                    draft.spots.iter().rev().map(|own| (own.address, own)).collect();
                let node = path.iter().rev().find_map(|own| nodes.get(&own.address()));
                let address = path.last().unwrap_or(&self.value).address();
                (
                    Refusal { address, reason: Reason::Misread },
                    node.map_or(0..count, |own| own.tokens.clone()),
                )
            }
            Err(error) => {
                let token = laid
                    .ends
                    .partition_point(|&end| end <= error.span().range().start)
                    .min(count - 1);
                let address = draft.tokens[token.min(count.saturating_sub(2))].owner;
                (
                    Refusal { address, reason: Reason::Refused(error.message().into()) },
                    token..token + 1,
                )
            }
        };
        let left = count - tokens.start.min(count);
        let misread = if parsed.is_ok() { refusal.address } else { 0 };
        let progress = (parsed.is_ok(), Reverse(left), Reverse(tokens.len()), misread);
        let spots = spots_near(draft, &tokens, self.facts);
        Fault { refusal, progress, spots, text: laid.text.clone() }
    }
}

/// Spots that have another way, by how near their ends are to those of a fault.
fn spots_near(draft: &Draft, fault: &Range<usize>, facts: &Facts) -> Vec<Spot> {
    if draft.spots.is_empty() {
        return Vec::new();
    }
    let gap = |token: usize| Spot {
        site: draft.gap_site(token),
        address: draft.tokens[token].owner,
        ways: 1 + if facts.has_blocks { way::DEEPER } else { way::LEAST },
        tokens: token..token,
    };
    let is_open = |&token: &usize| {
        draft.tokens[token].room != super::facts::Room::default() || !draft.marks(token).is_empty()
    };
    let own = draft.spots.iter().filter(|own| own.ways > 1).cloned();
    let mut spots: Vec<Spot> =
        (0..draft.tokens.len()).filter(is_open).map(gap).chain(own).collect();
    spots.sort_by_cached_key(|own| {
        let apart = |edge: usize| edge.abs_diff(fault.start).min(edge.abs_diff(fault.end));
        (apart(own.tokens.start).min(apart(own.tokens.end)), own.tokens.len())
    });
    spots
}

struct Search<'a> {
    printer: &'a Printer<'a>,
    /// How many more attempts may be made.
    left: Cell<usize>,
}

impl Search<'_> {
    fn attempt(&self, repairs: Repairs) -> Option<(Repairs, Outcome)> {
        self.left.set(self.left.get().checked_sub(1)?);
        let outcome = self.printer.attempt(&repairs, Care::Recording).ok()?;
        Some((repairs, outcome))
    }

    /// The change that helps most, or the first that moves the fault well away. Every spot has its
    /// second way tried before any has its third, so a space is preferred to brackets, and those to a
    /// new line.
    fn one_change(&self, repairs: &Repairs, fault: &Fault) -> Option<(Repairs, Outcome)> {
        let nearest = &fault.spots[..fault.spots.len().min(NEAREST)];
        let most = nearest.iter().map(|own| own.ways).max()?;
        let is_brackets = |spot: &&Spot| matches!(spot.site, Site::Brackets(..));
        let (brackets, others): (Vec<_>, Vec<_>) = nearest.iter().partition(is_brackets);
        let changes = (1..most).flat_map(|way| {
            let spots = others.iter().chain(&brackets);
            spots.filter(move |own| way < own.ways).map(move |own| (own, way))
        });
        let mut best: Option<(Site, u8, (Repairs, Outcome))> = None;
        for (spot, way) in
            changes.filter(|(spot, way)| repairs.way(spot.site, spot.address) != *way)
        {
            let Some(trial) = self.attempt(repairs.with(spot.site, spot.address, way)) else {
                continue;
            };
            let helps = trial.1.as_ref().err().is_none_or(|own| own.progress > fault.progress);
            if helps && best.as_ref().is_none_or(|best| progress(&trial.1) > progress(&best.2.1)) {
                let is_clear = trial.1.as_ref().err().is_none_or(|own| own.is_clear_of(fault));
                best = Some((spot.site, way, trial));
                if is_clear {
                    break;
                }
            }
        }
        let (site, way, best) = best?;
        let general = best
            .0
            .generalised(site, way)
            .filter(|_| best.1.is_err())
            .and_then(|own| self.attempt(own));
        Some(general.filter(|own| progress(&own.1) > progress(&best.1)).unwrap_or(best))
    }

    /// Where several changes are needed at once: all of one kind, then as few of those as do as well.
    fn many_changes(&self, repairs: &Repairs, fault: &Fault) -> Option<(Repairs, Outcome)> {
        let kinds: [fn(Site) -> bool; 4] = [
            |site| matches!(site, Site::Gap(..)),
            |site| matches!(site, Site::Brackets(..)),
            |site| !matches!(site, Site::Way(_)),
            |site| matches!(site, Site::Way(_)),
        ];
        let sizes = [NEAREST / 4, NEAREST, usize::MAX].into_iter();
        sizes.flat_map(|size| kinds.map(|kind| (size, kind))).find_map(|(size, kind)| {
            let spots = fault
                .spots
                .iter()
                .filter(|own| kind(own.site) && repairs.way(own.site, own.address) == 0);
            let spots: Vec<Spot> = spots.take(size).cloned().collect();
            let all = self.attempt(repairs.with_all(&spots))?;
            let helps = all.1.as_ref().err().is_none_or(|own| own.progress > fault.progress);
            helps.then(|| self.fewest(repairs, spots, all))
        })
    }

    /// Where a form helps only after another that does not, or an earlier repair was a dead end: goes
    /// on from each text that it has seen, until one is better than the fault.
    fn detour(&self, repairs: &Repairs, fault: &Fault) -> Option<(Repairs, Outcome)> {
        let (mut open, mut seen) = (Vec::new(), HashSet::new());
        let mut untried = Vec::from([repairs.clone(), Repairs::default()]);
        for _ in 0..DETOUR {
            while untried.is_empty() {
                let best = (0..open.len()).rev().max_by_key(|&own| Self::promise(&open[own]))?;
                let (repairs, fault) = open.remove(best);
                untried = fault.other_forms(&repairs);
            }
            match self.attempt(untried.pop()?) {
                Some((repairs, Err(own))) if own.progress <= fault.progress => {
                    // An option with no text of its own still opens the spots inside it.
                    let is_new = seen.insert((own.text.clone(), own.spots.len()));
                    open.extend(is_new.then_some((repairs, own)));
                }
                Some(better) => return Some(better),
                None => {}
            }
        }
        None
    }

    /// The fewest changes come first, since the measure of progress has misled the search.
    fn promise((repairs, fault): &(Repairs, Fault)) -> impl Ord + use<> {
        (Reverse(repairs.keys().len()), fault.progress)
    }

    fn fewest(
        &self,
        repairs: &Repairs,
        mut spots: Vec<Spot>,
        mut best: (Repairs, Outcome),
    ) -> (Repairs, Outcome) {
        let mut size = spots.len();
        while size > 1 {
            size = size.div_ceil(2);
            for start in (0..spots.len()).step_by(size).rev() {
                let fewer = [&spots[..start], &spots[(start + size).min(spots.len())..]].concat();
                if let Some(trial) = self
                    .attempt(repairs.with_all(&fewer))
                    .filter(|own| progress(&own.1) >= progress(&best.1))
                {
                    (spots, best) = (fewer, trial);
                }
            }
        }
        best
    }

    /// A later repair may have made an earlier one needless.
    fn pruned(&self, mut repairs: Repairs) -> Option<String> {
        let keys = Some(repairs.keys()).filter(|keys| (2..OFTEN).contains(&keys.len()))?;
        let mut text = None;
        for key in keys {
            if let Some((fewer, Ok(own))) = self.attempt(repairs.without(key)) {
                (repairs, text) = (fewer, Some(own));
            }
        }
        text
    }
}

impl Fault {
    /// Each with one more change that is not of white space, and the nearest last.
    fn other_forms(&self, repairs: &Repairs) -> Vec<Repairs> {
        let is_free = |own: &&Spot| {
            !matches!(own.site, Site::Gap(..)) && repairs.way(own.site, own.address) == 0
        };
        let spots = self.spots.iter().take(NEAREST).rev().filter(is_free);
        let ways = spots.flat_map(|own| (1..own.ways).rev().map(move |way| (own, way)));
        ways.map(|(own, way)| repairs.with(own.site, own.address, way)).collect()
    }

    fn is_clear_of(&self, earlier: &Fault) -> bool {
        let (Reverse(left), Reverse(before)) = (self.progress.1, earlier.progress.1);
        left + earlier.progress.2.0 < before
    }
}

//! Cutting lists into stretches as they are matched, and passing over those that are known.

use pleach_core::context::{Changes, State};
use pleach_core::failure::Tracking;
use pleach_core::items::{Repeated, Repetition};
use pleach_core::memo::Watermarks;
use pleach_core::recognizer::{Parts, Shortcut};
use pleach_core::text::Input;
use pleach_core::watch::{Event, Scene};

use super::index::ListKey;
use super::notes::{Note, PASSED};
use super::stretches::{Run, Summary, signed, unsigned};
use super::watcher::{Journal, Purpose};
use crate::recovery::{self, Host, Plan, Recover};

/// Less text than this is quicker to read again than to keep.
const STRETCH: usize = 256;

type Pass<I, S> = recovery::Pass<Journal<I, S>>;

impl<I: Input, S: State> Host for Journal<I, S> {
    type Input = I;
    type State = S;

    const WATCHES: bool = true;

    #[inline]
    fn watch(&mut self, event: Event, scene: &Scene<impl Input>, plan: &Plan) -> Option<usize> {
        self.note(event, scene, plan).map(|note| self.add(note))
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        matches!(self.purpose, Purpose::Tree(_))
    }

    fn explains(&mut self, pos: usize) {
        self.explained = Some(pos);
    }

    #[inline]
    fn repeat(
        p: &mut Pass<I, S>,
        pos: usize,
        repetition: Repetition,
        parts: &mut dyn Parts<Recover<Self>>,
    ) -> Option<Repeated> {
        p.repeat_apart(pos, repetition, parts, &mut Cutter(None))
    }
}

/// Cuts one run of a list into stretches.
struct Cutter(Option<Open>);

/// A stretch that is being matched.
struct Open {
    start: Repeated,
    /// It is not ended before this position.
    until: usize,
    nodes: usize,
    /// The watermarks from before it, until they are given back.
    outer: Option<Watermarks>,
    /// Its own, up to where the memo last reset them.
    so_far: Watermarks,
}

impl Open {
    /// Whether it is too soon to end at `pos`. `known` is the end of a stretch that starts there.
    #[inline]
    fn goes_on(&mut self, pos: usize, known: Option<usize>) -> bool {
        let Some(end) = known else { return pos < self.until };
        // Short stretches join the next, or else edits would cut a list ever finer.
        self.until = end;
        pos - self.start.end < STRETCH / 2 && end - pos < STRETCH * 4
    }
}

impl<I: Input, S: State> Shortcut<Recover<Journal<I, S>>> for Cutter {
    /// Ends the open stretch if it is time to, passes over any that follow, and opens the next.
    #[inline]
    fn after_item(&mut self, p: &mut Pass<I, S>, repetition: &Repetition, done: &mut Repeated) {
        let site = repetition.site;
        // What depends on a state or on a lexer's tokens is not a matter of its own text.
        if site.address() == 0 || Changes::<S>::MATTER || !p.context.lexemes.is_empty() {
            return;
        }
        let key = (site.address(), p.context.hash(false));
        let known = p.mode.host.index.end_from(key, done.end);
        let goes_on = self.0.as_mut().is_some_and(|own| own.goes_on(done.end, known));
        if !goes_on {
            self.0.iter().for_each(|open| keep(p, open, key, *done));
            self.after_last(p);
            while known.is_some() && pass_over(p, key, repetition.max, done) {}
        }
        // The memo is then about to reset the watermarks, and must get all of them back.
        let is_stalled = !site.is_bounded && p.memo.is_spent_at(done.end);
        if let Some(own) = self.0.as_mut().filter(|_| is_stalled) {
            own.so_far = own.so_far.max(p.watermarks());
            own.outer.take().into_iter().for_each(|outer| p.raise_watermarks(outer));
        }
        if !goes_on && can_keep(p) {
            // The trivia that comes next has been read, perhaps with some text after it.
            p.context.trivia.forget();
            let (outer, so_far) =
                ((!is_stalled).then(|| p.reset_watermarks(true)), Watermarks::default());
            let (until, nodes) = (done.end + STRETCH, p.tape.len());
            self.0 = Some(Open { start: *done, until, nodes, outer, so_far });
        }
    }

    #[inline]
    fn after_last(&mut self, p: &mut Pass<I, S>) {
        if let Some(outer) = self.0.take().and_then(|own| own.outer) {
            p.raise_watermarks(outer);
        }
    }
}

fn can_keep<I: Input, S: State>(p: &mut Pass<I, S>) -> bool {
    p.tracking() == Tracking::Place
        && p.mode.host.purpose == Purpose::Errors
        && p.mode.plan.is_strict()
}

fn keep<I: Input, S: State>(p: &mut Pass<I, S>, open: &Open, key: ListKey, done: Repeated) {
    if p.halted().is_some() || !p.input.is_whole() || done.end - open.start.end < STRETCH / 16 {
        return;
    }
    let (start, end) = (signed(open.start.end), signed(done.end));
    let (marks, tape) =
        (open.so_far.max(p.watermarks()), p.memo.flatten(p.tape[open.nodes..].to_vec()));
    let notes = Note::all(&tape, &p.mode.host.notes).map(|note| note.moved(-start)).collect();
    let summary = Summary {
        end,
        examined: signed(marks.examined).max(end),
        reach: signed(marks.reached).max(start),
        items: done.items - open.start.items,
        height: marks.height,
        depth: marks.depth,
        ..Summary::empty_at(start)
    };
    p.mode.host.index.insert(key, p.budget.room(), summary, notes);
}

/// Moves a list on over the stretches that start where it is. Gives whether there were any.
fn pass_over<I: Input, S: State>(
    p: &mut Pass<I, S>,
    key: ListKey,
    max: usize,
    done: &mut Repeated,
) -> bool {
    let (fence, room, items) = (signed(fence(p, done.end)), p.budget.room(), max - done.items);
    let fits = |run: &Summary| run.examined <= fence && run.depth <= room && run.items <= items;
    let Some(Run { summary, notes }) = p.mode.host.index.run(key, done.end, &fits) else {
        return false;
    };
    let Summary { height, depth, .. } = summary;
    let [end, reached, examined] = [summary.end, summary.reach, summary.examined].map(unsigned);
    p.append(PASSED, done.end, end);
    for note in notes {
        let number = p.mode.host.add(note);
        p.note(number, end, end);
    }
    p.raise_watermarks(Watermarks { height, depth, reached, examined });
    (done.end, done.items) = (end, done.items + summary.items);
    true
}

/// The first position from `pos` on that must really be read, and so must no stretch depend on.
fn fence<I: Input, S: State>(p: &mut Pass<I, S>, pos: usize) -> usize {
    let limit = (!p.input.is_whole()).then(|| p.input.end());
    let explained = (p.tracking() == Tracking::Full).then(|| p.mode.host.explained.unwrap_or(0));
    let wanted = match &p.mode.host.purpose {
        Purpose::Tree(range) if pos < range.end => Some(range.start),
        Purpose::Completions(at) => Some(*at),
        _ => None,
    };
    let places = [limit, explained, wanted, p.mode.plan.next_place(pos)];
    places.into_iter().flatten().min().unwrap_or(usize::MAX)
}

//! Keeping a stretch with all that it depends on, and passing over one as if it had been matched.

use alloc::vec::Vec;

use pleach_core::context::{Changes, State};
use pleach_core::failure::Tracking;
use pleach_core::items::Site;
use pleach_core::memo::{Key, Watermarks};
use pleach_core::recognizer::Mode;
use pleach_core::text::Input;

use super::index::SiteKey;
use super::notes::{Note, PASSED};
use super::opening::{Opening, Origin};
use super::stretches::{Run, Summary, signed, unsigned};
use super::watcher::{Journal, Purpose};
use crate::recovery;

pub(super) type Pass<I, S> = recovery::Pass<Journal<I, S>>;

#[inline]
pub(super) fn can_keep<I: Input, S: State + 'static>(p: &mut Pass<I, S>) -> bool {
    matches!(p.mode.host.purpose, Purpose::Errors)
        && matches!(p.tracking(), Tracking::Place | Tracking::Off)
        && p.mode.plan.is_strict()
}

#[inline]
pub(super) fn open<I: Input, S: State + 'static>(p: &mut Pass<I, S>, origin: Origin) -> Opening {
    // The trivia that comes next may have been read, and some text after it.
    p.context.trivia.forget_from(origin.pos);
    Opening { origin, checkpoint: p.checkpoint(), outer: p.reset_watermarks(true) }
}

/// What is known of any kind of stretch that has just ended.
pub(super) fn summary<I: Input, S: State + 'static>(
    p: &mut Pass<I, S>,
    opening: &Opening,
    end: usize,
    marks: Watermarks,
) -> Summary {
    let Origin { site, pos, .. } = opening.origin;
    let changes = [opening.checkpoint.changes, p.checkpoint().changes];
    Summary {
        end: signed(end),
        examined: signed(marks.examined.max(end)),
        reach: signed(marks.reached.max(pos)),
        height: marks.height,
        depth: marks.depth,
        history: changes.map(|count| history(p, site, count)),
        is_quiet: p.tracking() == Tracking::Off,
        has_lists: p.mode.host.after_lists > pos,
        ..Summary::empty_at(signed(pos), 0)
    }
}

/// Keeps a stretch, with its notes and its changes to the state.
pub(super) fn insert<I: Input, S: State + 'static>(
    p: &mut Pass<I, S>,
    opening: &Opening,
    depth: usize,
    summary: Summary,
) {
    if p.halted().is_some()
        || !p.input.is_whole()
        || !p.mode.host.index.agrees_with(&p.context.lexemes)
    {
        return;
    }
    let (key, since, start) = (key(p, opening.origin), opening.checkpoint, summary.start);
    let (tape, host) = (p.memo.flatten(p.tape[since.nodes..].to_vec()), &mut p.mode.host);
    let mut notes: Vec<_> = Note::all(&tape, &host.notes).map(|note| note.moved(-start)).collect();
    for (hook, text, _) in (since.changes..).map_while(|number| p.context.changes.get(number)) {
        let text = signed(text.start) - start..signed(text.end) - start;
        notes.push(Note::Change(host.index.hooks.number(hook), text));
    }
    host.index.insert(key, depth, summary, notes);
}

/// Does what matching the longest run of stretches that `suits` would do, and gives that run.
pub(super) fn pass_over<I: Input, S: State + 'static>(
    p: &mut Pass<I, S>,
    origin: Origin,
    suits: impl Fn(&Summary) -> bool,
) -> Option<Summary> {
    if !p.mode.host.index.agrees_with(&p.context.lexemes) {
        return None;
    }
    let (fence, room) = (signed(fence(p, origin.pos)), p.budget.room());
    let is_quiet = p.tracking() == Tracking::Off;
    let fits = |run: &Summary| {
        run.examined <= fence && run.depth <= room && (is_quiet || !run.is_quiet) && suits(run)
    };
    let history = history(p, origin.site, p.checkpoint().changes);
    let start = Summary::empty_at(signed(origin.pos), history);
    let run = p.mode.host.index.run(key(p, origin), start, &fits)?;
    Some(replay(p, run))
}

fn replay<I: Input, S: State + 'static>(p: &mut Pass<I, S>, run: Run) -> Summary {
    let Run { summary: own @ Summary { height, depth, .. }, notes } = run;
    let [start, end, reached, examined] =
        [own.start, own.end, own.reach, own.examined].map(unsigned);
    p.append(PASSED, start, end);
    for note in notes {
        if let Note::Change(hook, text) = note {
            let hook = p.mode.host.index.hooks.get(hook);
            hook.and_then(|hook| p.on(unsigned(text.end), unsigned(text.start), hook));
        } else {
            let number = p.mode.host.add(note);
            p.note(number, end, end);
        }
    }
    p.raise_watermarks(Watermarks { height, depth, reached, examined });
    if own.has_lists {
        p.mode.host.after_lists = p.mode.host.after_lists.max(end);
    }
    own
}

fn key<I: Input, S: State + 'static>(p: &Pass<I, S>, origin: Origin) -> SiteKey {
    (origin.site.address(), Key::mix(p.context.hash(false), origin.level.bits()))
}

/// A hash of the first so many changes to the state, if the site can depend on them.
fn history<I: Input, S: State + 'static>(p: &mut Pass<I, S>, site: Site, count: usize) -> u64 {
    match Changes::<S>::MATTER && site.has_hooks {
        true => p.mode.host.history.hash(&p.context.changes, count, &p.input),
        false => 0,
    }
}

/// The first position from `pos` on that must really be read, and so must no stretch depend on.
fn fence<I: Input, S: State + 'static>(p: &mut Pass<I, S>, pos: usize) -> usize {
    let limit = (!p.input.is_whole()).then(|| p.input.end());
    let is_explaining = p.mode.failure().is_some_and(|own| own.is_explaining());
    let explained = is_explaining.then(|| p.mode.host.explained.unwrap_or(0));
    let is_quiet = p.tracking() == Tracking::Off;
    let wanted = match &p.mode.host.purpose {
        // Trivia and lookaheads leave nothing for a tree.
        Purpose::Tree(range) | Purpose::Leaves(range) if pos < range.end && !is_quiet => {
            Some(range.start)
        }
        Purpose::Completions(at) => Some(*at),
        _ => None,
    };
    let places = [limit, explained, wanted, p.mode.plan.next_place(pos)];
    places.into_iter().flatten().min().unwrap_or(usize::MAX)
}

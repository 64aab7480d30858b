//! What the real parser makes of a text.

use alloc::vec::Vec;
use core::ops::Range;

use pleach_core::limits::Limits;
use pleach_core::passes::{Coverage, Job};
use pleach_core::recognizer::Diagnose;
use pleach_core::tape::Node;
use pleach_core::text::{Input, Text};
use pleach_core::watch::{Event, Scene, Watch};

use crate::parse::Parse;
use crate::rule::{Rule, entry};

/// The path and the text of each variant in a parse.
pub(crate) type Nodes = Vec<(&'static str, Range<usize>)>;

/// A text that matches and yet is refused has the place of the value that is to blame.
pub(crate) type Ruling = Result<Nodes, Option<Range<usize>>>;

/// The nodes of a text, if `parse` accepts it.
pub(crate) fn judge<'a, T: Rule<'a>>(text: &'a str) -> Ruling {
    let (input, state) = (Text::new(text), &mut T::__State::default());
    let mut job = Job { input, limits: Limits::DEFAULT, coverage: Coverage::Whole, state };
    let nodes = nodes::<T>(&mut job).ok_or(None)?;
    T::parse(text).map(|_| nodes).map_err(|error| Some(error.span().range()))
}

/// The nodes of a text, if it matches. Those of attempts that were given up leave with the tape.
pub(crate) fn nodes<'a, T: Rule<'a>>(job: &mut Job<Text<'a>, T::__State>) -> Option<Nodes> {
    let mut p = job.begin(Diagnose::new(Paths::default()));
    let end = entry::<T, _>().recognize(&mut p, job.coverage);
    let tape = end.filter(|_| p.halted().is_none()).map(|_| p.take_tape());
    job.finish(&mut p, false);
    let noted = |node: &Node| {
        let path = p.mode.watcher.0.get(node.kind.checked_sub(Node::FIRST_GENERATED)? as usize)?;
        Some((*path, node.start as usize..node.end as usize))
    };
    Some(tape?.iter().filter_map(noted).collect())
}

/// The path for each note.
#[derive(Default)]
struct Paths(Vec<&'static str>);

impl Watch for Paths {
    const WATCHES: bool = true;

    #[inline]
    fn watch(&mut self, event: Event, _: &Scene<impl Input>) -> Option<usize> {
        let Event::Node { path, .. } = event else { return None };
        self.0.push(path);
        Some(self.0.len() - 1)
    }

    #[inline]
    fn keeps_discarded(&self) -> bool {
        true
    }
}

//! How the tools reach a loaded grammar. To them a [`Tree`] is a type like any other, and the
//! machine is the state of its parse.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::Cell;

use pleach_core::build::Moving;
use pleach_core::context::State;
use pleach_core::recognizer::{Mode, Reach, Recognizer};
use pleach_reader::text::Link;

use super::arena::lend;
use super::code::{self, Code, Detail, RoutineId, Tokens};
use super::run::enter;
use super::stacks::TreeStacks;
use super::tree::Tree;
use crate::rule::{Beginning, Lexicon, Recognize, Rule, Vocabulary};

/// Some code, and where to start in it.
#[derive(Clone)]
pub(super) struct Start {
    pub code: Arc<Code>,
    pub link: Link,
    /// The grammars that it reaches, with its own first.
    units: Arc<[usize]>,
}

impl Start {
    pub fn new(code: Arc<Code>, link: Link) -> Self {
        let (mut units, mut pending) = (Vec::new(), Vec::from([link.unit]));
        while let Some(unit) = pending.pop() {
            if !units.contains(&unit) {
                units.push(unit);
                pending.extend(
                    code.units[unit].rules.iter().rev().filter_map(|own| Some(own.link?.unit)),
                );
            }
        }
        Start { code, link, units: units.into() }
    }

    pub fn rule(&self) -> &code::Rule {
        &self.code.units[self.link.unit].rules[self.link.rule]
    }

    pub fn is_open(&self) -> bool {
        self.code.units[self.link.unit].is_open
    }
}

/// The state of a pass, and its share of the code. It has none if no machine has begun the pass.
#[doc(hidden)]
#[derive(Clone, Default)]
pub struct Running(pub(super) Option<Start>);

impl State for Running {
    type Undo = ();

    const __IS_FIXED: bool = true;

    fn undo(&mut self, (): ()) {}
}

impl<'a> Rule<'a> for Tree {
    type __Own = Self;
    type __State = Running;
    type __Stacks = TreeStacks<'a>;
    type __Borrowing<'b> = Tree;
    type __Reach = Reach<true>;

    const __BEGINNING: Beginning = Beginning::ANYWHERE;
    const __IS_DIRECT: bool = false;

    fn __pop(stacks: &mut TreeStacks<'a>) -> Moving<Tree> {
        stacks.tree().map(Cell::new)
    }

    fn __state(origin: Option<&dyn Any>) -> Running {
        origin.and_then(|own| own.downcast_ref()).cloned().unwrap_or_default()
    }

    fn __stacks(state: &Running) -> TreeStacks<'a> {
        state.0.as_ref().map(|own| TreeStacks::new(&own.code, own.rule().stack)).unwrap_or_default()
    }

    fn __beginning(state: &Running) -> &Beginning {
        state.0.as_ref().map_or(&Beginning::ANYWHERE, |own| own.rule().beginning)
    }
}

impl Recognize<Running> for Tree {
    type __Grammar = ();

    const __INDEX: usize = 0;

    fn __recognize<M: Mode<State = Running>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        match &p.context.changes.state().0 {
            Some(start) => run(lend(&start.code), start.rule().routine, p, pos),
            None => p.fail(pos, "a `Tree` has no grammar of its own: parse with a `Machine`"),
        }
    }

    fn __skip<M: Mode<State = Running>>(p: &mut Recognizer<M>, pos: usize) -> Option<usize> {
        let start = p.context.changes.state().0.as_ref();
        let skip = start.and_then(|own| Some((lend(&own.code), own.rule().skip?)));
        skip.map_or(Some(pos), |(code, routine)| run(code, routine, p, pos))
    }

    fn __tokens<M: Mode<State = Running>>(state: &Running, lexicon: &mut Lexicon<M>) {
        let Some(start) = &state.0 else { return };
        for &unit in start.units.iter() {
            let Tokens { identity, quotes, brackets, block_closers, terminators, closers, .. } =
                start.code.units[unit].tokens;
            let Tokens { elements, fallbacks, .. } = start.code.units[unit].tokens;
            lexicon.add(Vocabulary {
                rule: |p, pos, routine| {
                    let code = lend(&p.context.changes.state().0.as_ref()?.code);
                    run(code, routine.try_into().ok()?, p, pos)
                },
                elements,
                fallbacks,
                opaque: |p, pos| any_token(p, pos, |own| own.opaque),
                trivia: |p, pos| any_token(p, pos, |own| own.trivia),
                identity,
                quotes,
                brackets,
                block_closers,
                terminators,
                closers,
            });
        }
    }
}

fn run<M: Mode>(
    code: &Code,
    routine: RoutineId,
    p: &mut Recognizer<M>,
    pos: usize,
) -> Option<usize> {
    enter(&code.listings[Detail::of::<M>() as usize], routine, p, pos)
}

/// A vocabulary's function cannot tell which grammar it is for, so it tries them all.
fn any_token<M: Mode<State = Running>>(
    p: &mut Recognizer<M>,
    pos: usize,
    kind: fn(&Tokens) -> RoutineId,
) -> Option<usize> {
    let start = p.context.changes.state().0.as_ref()?;
    let (code, units) = (lend(&start.code), start.units.clone());
    units.iter().find_map(|&unit| {
        run(code, kind(&code.units[unit].tokens), p, pos).filter(|&end| end > pos)
    })
}

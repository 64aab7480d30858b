//! Decides what to try next, and learns from what the parser has accepted.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::atlas::Atlas;
use super::corpus::{Corpus, Place};
use super::dice::{Dice, hash};
use super::judge::{Nodes, Ruling};
use super::spelling::GUESSES;
use super::writer::{MAX_STEPS, Writer};
use crate::linked::{ItemId, RuleId};

/// For each sentence, the attempts at variants that none has had, and then at any new text.
const ATTEMPTS: usize = 16;
/// After so many attempts at each of those variants, there is only one for each sentence.
const PATIENCE: usize = 400;
/// The attempts at a first sentence, and the steps that they may take together.
const FIRST_ATTEMPTS: usize = 5_000;
const FIRST_STEPS: usize = 20 * MAX_STEPS;
/// The attempts at a sentence for a fuzzer's input.
const FUZZER_ATTEMPTS: usize = 64;
/// The fuel of a proposal grows to this. Sentences that are built on may have ten times the bytes.
const MAX_SIZE: usize = 32;
/// How many sentences are remembered, so as not to repeat them.
const REMEMBERED: usize = 1 << 16;

pub(crate) type Judge = Box<dyn Fn(&str) -> Ruling>;

pub(super) struct Explorer {
    atlas: Rc<Atlas>,
    judge: Judge,
    dice: Dice,
    corpus: Corpus,
    /// For each goal, the attempts at it, until a sentence that is given out has it.
    attempts: Vec<Option<usize>>,
    /// The fills that no accepted proposal has written, such as those of optional fields.
    unfilled: Vec<ItemId>,
    given: usize,
    hashes: BTreeSet<u64>,
    /// The latest text that the parser has accepted.
    accepted: Option<String>,
    steps: usize,
    has_ended: bool,
}

/// An accepted text, with the goals that it has.
struct Find {
    text: String,
    goals: Vec<usize>,
}

impl Explorer {
    pub fn new(atlas: Rc<Atlas>, judge: Judge, dice: Dice) -> Explorer {
        let (corpus, hashes, accepted, given, steps, has_ended) = Default::default();
        let attempts = vec![Some(0); atlas.goals.len()];
        let unfilled = atlas.fills.clone();
        Explorer {
            atlas,
            judge,
            dice,
            corpus,
            attempts,
            unfilled,
            given,
            hashes,
            accepted,
            steps,
            has_ended,
        }
    }

    pub fn unreached(&self) -> impl Iterator<Item = &str> {
        let goals = self.atlas.goals.iter().zip(&self.attempts);
        goals.filter(|(_, attempts)| attempts.is_some()).map(|(goal, _)| goal.path.as_str())
    }

    pub fn next(&mut self) -> Option<String> {
        if self.has_ended {
            return None;
        }
        let find = match self.accepted {
            None => self.first(),
            Some(_) => self.with_new_variant().or_else(|| self.with_new_text()),
        };
        self.given = self.given.saturating_add(1);
        let Some(Find { text, goals }) = find else {
            self.has_ended = self.accepted.is_none();
            return self.accepted.clone();
        };
        for goal in goals {
            self.attempts[goal] = None;
        }
        if self.hashes.len() == REMEMBERED {
            self.hashes.clear();
        }
        self.hashes.insert(hash(text.as_bytes()));
        Some(text)
    }

    /// The text that the dice spell out. If that is refused, smaller ones are tried from the seed.
    pub fn only(mut self, fuel: usize, seed: u64) -> Option<String> {
        let spelled = self.attempt(None, fuel, 0);
        self.dice = Dice::Seeded(seed);
        let smaller = |index: usize| self.attempt(None, (fuel >> (index / 4)).max(index / 16), 0);
        spelled.or_else(|| (0..FUZZER_ATTEMPTS).find_map(smaller)).map(|find| find.text)
    }

    fn first(&mut self) -> Option<Find> {
        for index in 0..FIRST_ATTEMPTS {
            let goal = (index >= ATTEMPTS && index % 2 == 0).then(|| self.any_root());
            let fuel = self.dice.below((index / 8).min(MAX_SIZE));
            let find = self.attempt(goal.flatten(), fuel, 0);
            if find.is_some() || self.steps > FIRST_STEPS {
                return find;
            }
        }
        None
    }

    fn with_new_variant(&mut self) -> Option<Find> {
        for _ in 0..ATTEMPTS {
            let open = self.attempts.iter().enumerate();
            let (tried, goal) = open.filter_map(|(goal, own)| Some(((*own)?, goal))).min()?;
            self.attempts[goal] = Some(tried.saturating_add(1));
            let size = self.dice.below(tried.min(MAX_SIZE) + 1);
            let root = self.root(goal);
            let find = self.attempt(root, size / 4, size * 10);
            let is_new = |own: &Find| own.goals.iter().any(|&goal| self.attempts[goal].is_some());
            if find.as_ref().is_some_and(is_new) || tried >= PATIENCE {
                return find.filter(is_new);
            }
        }
        None
    }

    /// Where there seem to be no more, it is an old one.
    fn with_new_text(&mut self) -> Option<Find> {
        let mut old = None;
        for index in 0..ATTEMPTS {
            let size = (self.given / 8 + index / 2 + 1).min(MAX_SIZE);
            let unfilled = self.dice.pick(&self.unfilled).copied().filter(|_| index < 2);
            let goal = unfilled.or_else(|| self.any_root().filter(|_| !self.dice.one_in(4)));
            let fuel = self.dice.below(size + 1);
            match self.attempt(goal, fuel, size * 10) {
                Some(find) if !self.hashes.contains(&hash(find.text.as_bytes())) => {
                    return Some(find);
                }
                find => old = old.or(find),
            }
        }
        old
    }

    fn any_root(&mut self) -> Option<ItemId> {
        let goal = self.dice.below(self.attempts.len());
        self.root(goal)
    }

    fn root(&mut self, goal: usize) -> Option<ItemId> {
        let variant = self.dice.pick(&self.atlas.goals.get(goal)?.variants)?;
        Some(self.atlas.linked.variants[*variant].root)
    }

    /// `aim` is a variant's root or a fill, and `longest` bounds the sentence that it may be built on.
    fn attempt(&mut self, aim: Option<ItemId>, fuel: usize, longest: usize) -> Option<Find> {
        let (route, place) = match aim {
            Some(aim) => self.route(aim, longest)?,
            None => (Vec::new(), None),
        };
        let mut writer = Writer::new(&self.atlas, &self.corpus, &mut self.dice, fuel);
        let text = writer.sentence(place.as_ref().map(|(rule, place)| (*rule, place)), route);
        self.steps = self.steps.saturating_add(MAX_STEPS - writer.steps);
        let fills = writer.fills;
        let (text, nodes) = self.mended(text?)?;
        let goals = self.learn(&text, nodes);
        self.unfilled.retain(|fill| !fills.contains(fill));
        Some(Find { text, goals })
    }

    /// Now and then, guesses are tried in place of each value that a conversion refuses.
    fn mended(&mut self, mut text: String) -> Option<(String, Nodes)> {
        let mut blamed = match (self.judge)(&text) {
            Ok(nodes) => return Some((text, nodes)),
            Err(blamed) => blamed.filter(|_| self.dice.one_in(3))?,
        };
        for _ in 0..ATTEMPTS {
            let guess = self.dice.pick(GUESSES)?;
            let other = [text.get(..blamed.start)?, guess, text.get(blamed.end..)?].concat();
            match (self.judge)(&other) {
                Ok(nodes) => return Some((other, nodes)),
                Err(Some(later)) if later.start >= blamed.start + guess.len() => {
                    (text, blamed) = (other, later);
                }
                Err(_) => {}
            }
        }
        None
    }

    /// Climbs from an item through callers, up to the start or to a place in an earlier sentence.
    fn route(&mut self, aim: ItemId, longest: usize) -> Option<Route> {
        let (atlas, dice) = (&*self.atlas, &mut self.dice);
        let mut variant = atlas.linked.items[aim].variant?;
        let mut route = Vec::from_iter((aim != atlas.linked.variants[variant].root).then_some(aim));
        loop {
            let own = &atlas.linked.variants[variant];
            route.push(own.root);
            let may_stray = route.len() < 12;
            let goes_on = may_stray && dice.one_in(4) && !atlas.callers[own.rule].is_empty();
            if !goes_on && let Some(place) = self.corpus.place(own.rule, longest, dice) {
                return Some((route, Some((own.rule, place.clone()))));
            }
            if !goes_on && own.rule == atlas.start {
                return Some((route, None));
            }
            let callers = &atlas.callers[own.rule];
            let call = *if may_stray { dice.pick(callers) } else { callers.first() }?;
            route.push(call);
            variant = atlas.linked.items[call].variant?;
        }
    }

    fn learn(&mut self, text: &str, nodes: Nodes) -> Vec<usize> {
        let (atlas, sentence, mut goals) = (&*self.atlas, Rc::<str>::from(text), Vec::new());
        for (path, range) in nodes {
            let Some(&goal) = atlas.goal_of_path.get(path) else { continue };
            goals.push(goal);
            if let [variant] = atlas.goals[goal].variants[..] {
                let place = Place { sentence: sentence.clone(), range };
                self.corpus.add(atlas.linked.variants[variant].rule, place, &mut self.dice);
            }
        }
        self.accepted = Some(text.into());
        goals
    }
}

/// The items to go through, last first, and the place to begin at if that is not the start.
type Route = (Vec<ItemId>, Option<(RuleId, Place)>);

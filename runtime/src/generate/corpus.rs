//! Accepted sentences, as a store of values for each rule and of places where such values may stand.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::ops::Range;

use super::dice::Dice;
use crate::linked::RuleId;

/// How many places are kept for a rule.
const KEPT: usize = 16;
/// The first two are the one in the shortest sentence and the one with the shortest value.
const SHORTEST: usize = 2;

/// A value in a sentence.
#[derive(Clone)]
pub(super) struct Place {
    pub sentence: Rc<str>,
    pub range: Range<usize>,
}

#[derive(Default)]
pub(super) struct Corpus {
    /// For each rule.
    places: Vec<Vec<Place>>,
}

impl Corpus {
    pub fn add(&mut self, rule: RuleId, place: Place, dice: &mut Dice) {
        self.places.resize(self.places.len().max(rule + 1), Vec::new());
        let all = &mut self.places[rule];
        all.resize(all.len().max(SHORTEST), place.clone());
        if place.sentence.len() < all[0].sentence.len() {
            all[0] = place.clone();
        }
        if place.range.len() < all[1].range.len() {
            all[1] = place.clone();
        }
        match all.len() {
            KEPT => all[SHORTEST + dice.below(KEPT - SHORTEST)] = place,
            _ => all.push(place),
        }
    }

    /// A place in a sentence of at most that length, or else in the shortest.
    pub fn place(&self, rule: RuleId, longest: usize, dice: &mut Dice) -> Option<&Place> {
        let all = self.places.get(rule)?;
        dice.pick(all).filter(|own| own.sentence.len() <= longest).or(all.first())
    }

    /// A value of at most that length, or else the shortest.
    pub fn value(&self, rule: RuleId, longest: usize, dice: &mut Dice) -> Option<&str> {
        let all = self.places.get(rule)?;
        let place = dice.pick(all).filter(|own| own.range.len() <= longest).or(all.get(1))?;
        place.sentence.get(place.range.clone())
    }
}

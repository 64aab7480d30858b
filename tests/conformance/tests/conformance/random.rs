//! Random values, and random changes to them. Many have no text.

use pleach::Span;
use pleach_conformance::sample::Rng;

const TEXTS: &[&str] = &["a", "a", "b", "ab", "aa", "aab", "", "é", "-a-", "a b", "+", "a\n"];

pub struct Chance {
    pub rng: Rng,
    nodes_left: usize,
}

pub trait Random {
    /// None if it has grown too large.
    fn random(chance: &mut Chance) -> Option<Self>
    where
        Self: Sized;

    fn parts(&mut self) -> Vec<&mut dyn Random> {
        Vec::new()
    }

    /// Changes this value, and not one of its parts.
    fn change(&mut self, chance: &mut Chance);
}

impl Chance {
    pub fn new(seed: u64) -> Chance {
        Chance { rng: Rng::new(seed), nodes_left: 0 }
    }

    pub fn value<T: Random>(&mut self) -> Option<T> {
        (0..20).find_map(|_| {
            self.nodes_left = 8;
            self.make()
        })
    }

    pub fn make<T: Random>(&mut self) -> Option<T> {
        T::random(self)
    }

    pub fn node<T>(&mut self, variants: &[fn(&mut Chance) -> Option<T>]) -> Option<T> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        self.rng.pick(variants)(self)
    }

    pub fn replace<T: Random>(&mut self, value: &mut T) {
        if let Some(new) = self.value() {
            *value = new;
        }
    }

    pub fn change_a_part(&mut self, value: &mut dyn Random) {
        let mut parts = value.parts();
        if parts.is_empty() || self.rng.one_in(4) {
            return value.change(self);
        }
        let part = self.rng.below(parts.len());
        self.change_a_part(parts.swap_remove(part));
    }
}

impl Random for String {
    fn random(chance: &mut Chance) -> Option<Self> {
        Some(chance.rng.pick(TEXTS).into())
    }

    fn change(&mut self, chance: &mut Chance) {
        chance.replace(self);
    }
}

impl Random for f64 {
    fn random(chance: &mut Chance) -> Option<Self> {
        Some(chance.rng.pick(&[1.0, -1.0, 0.5, 1e21, f64::NAN]))
    }

    fn change(&mut self, chance: &mut Chance) {
        chance.replace(self);
    }
}

impl Random for Span {
    fn random(_: &mut Chance) -> Option<Self> {
        Some(Span::default())
    }

    fn change(&mut self, chance: &mut Chance) {
        chance.replace(self);
    }
}

impl<T: Random> Random for Box<T> {
    fn random(chance: &mut Chance) -> Option<Self> {
        chance.make().map(Box::new)
    }

    fn parts(&mut self) -> Vec<&mut dyn Random> {
        (**self).parts()
    }

    fn change(&mut self, chance: &mut Chance) {
        chance.replace(self);
    }
}

impl<T: Random> Random for Option<T> {
    fn random(chance: &mut Chance) -> Option<Self> {
        if chance.rng.one_in(2) { Some(None) } else { chance.make().map(Some) }
    }

    fn parts(&mut self) -> Vec<&mut dyn Random> {
        self.iter_mut().map(|own| own as &mut dyn Random).collect()
    }

    fn change(&mut self, chance: &mut Chance) {
        *self = if self.is_some() { None } else { chance.value() };
    }
}

impl<T: Random> Random for Vec<T> {
    fn random(chance: &mut Chance) -> Option<Self> {
        (0..chance.rng.below(3)).map(|_| chance.make()).collect()
    }

    fn parts(&mut self) -> Vec<&mut dyn Random> {
        self.iter_mut().map(|own| own as &mut dyn Random).collect()
    }

    /// Removes, moves or adds an element.
    fn change(&mut self, chance: &mut Chance) {
        let way = if self.is_empty() { 2 } else { chance.rng.below(3) };
        let removed = (way < 2).then(|| self.remove(chance.rng.below(self.len())));
        if let Some(added) = if way == 2 { chance.value() } else { removed.filter(|_| way == 1) } {
            self.insert(chance.rng.below(self.len() + 1), added);
        }
    }
}

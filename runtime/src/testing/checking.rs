//! A whole test of a grammar, on its own sentences.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt;
use core::marker::PhantomData;
use std::panic::catch_unwind;

use super::laws::{Case, breach};
use super::shrink::shrink;
use crate::generate::{Dice, Sentences, judge};
use crate::parse::Parse;
use crate::rule::Breach;

/// While a variant is unreached, the search goes on to at least so many sentences.
const SEARCHED: usize = 1_000;

/// Tests a grammar on its own [`Sentences`]. Write a type that borrows as `T<'static>`.
///
/// # Panics
///
/// With a report of each variant that no sentence reaches, and a shrunk text for each broken law:
/// nothing panics; `parse`, `matches` and `recover` agree; and with the option `print`, `print`,
/// `format` and `update` keep the value, and `format` leaves its own output alone.
#[track_caller]
pub fn check<T: Parse<'static>>() {
    Check::<T>::new().run();
}

/// [`check`], with settings of your choice.
#[must_use]
pub struct Check<T> {
    seed: u64,
    count: usize,
    excused: Vec<String>,
    of: PhantomData<fn() -> T>,
}

impl<T: Parse<'static>> Default for Check<T> {
    fn default() -> Self {
        Check::new()
    }
}

impl<T: Parse<'static>> Check<T> {
    /// The settings of [`check`].
    pub fn new() -> Self {
        Check { seed: 0, count: 100, excused: Vec::new(), of: PhantomData }
    }

    /// The seed of the sentences. The default is 0.
    pub fn seed(self, seed: u64) -> Self {
        Check { seed, ..self }
    }

    /// On how many sentences the laws are tested, besides any later one that has a new variant. The
    /// default is 100.
    pub fn count(self, count: usize) -> Self {
        Check { count, ..self }
    }

    /// Lets a variant go unreached, such as one that needs another state. It is named as in the report.
    pub fn excuse(mut self, variant: &str) -> Self {
        self.excused.push(variant.into());
        self
    }

    /// Runs the test.
    ///
    /// # Panics
    ///
    /// As for [`check`], and if what is excused is no variant of the grammar.
    #[track_caller]
    pub fn run(self) {
        // A text that makes the user's code panic is passed on, for the laws to report.
        let judge: fn(&str) -> _ =
            |text| catch_unwind(|| judge::<T::__Borrowing<'_>>(text)).unwrap_or(Ok(Vec::new()));
        let faults = self.faults(Sentences::judged_by(Box::new(judge), self.seed));
        let name = type_name::<T>();
        assert!(faults.is_empty(), "`{name}` fails its check\n\n{}\n", faults.join("\n\n"));
    }

    fn faults(&self, mut sentences: Sentences<T>) -> Vec<String> {
        let all = sentences.unreached();
        let unknown = self.excused.iter().filter(|own| !all.contains(&own.as_str()));
        let mut faults: Vec<_> =
            unknown.map(|own| format!("`{own}` is excused, but is no expected variant")).collect();
        let mut trial = Trial::new(breach::<T>, self.seed);
        for index in 0..self.count.max(SEARCHED) {
            if index >= self.count && self.missing(&sentences).is_empty() {
                break;
            }
            let before = sentences.unreached().len();
            let Some(text) = sentences.next() else {
                faults.push("no text was found that it accepts".into());
                return faults;
            };
            if index < self.count || sentences.unreached().len() < before {
                trial.sentence(text);
            } else if catch_unwind(|| <T::__Borrowing<'_>>::parse(&text).is_ok()).is_err() {
                trial.case(&Case { text, old: None });
            }
        }
        let missing = self.missing(&sentences);
        if !missing.is_empty() {
            faults.push(format!(
                "no sentence reaches:\n  {}\nAn earlier alternative may take its texts. If a conversion \
                 or a hook only makes them rare, name it in `Check::excuse`.",
                missing.join("\n  ")
            ));
        }
        faults.extend(trial.reports.into_values());
        faults
    }

    fn missing<'s>(&self, sentences: &'s Sentences<T>) -> Vec<&'s str> {
        let is_expected = |path: &&str| !self.excused.iter().any(|own| own == path);
        sentences.unreached().into_iter().filter(is_expected).collect()
    }
}

impl<T> fmt::Debug for Check<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Check { seed, count, excused, .. } = self;
        let mut fields = f.debug_struct("Check");
        fields.field("seed", seed).field("count", count).field("excused", excused).finish()
    }
}

/// Tests the laws, and keeps a report for each that is broken.
struct Trial {
    breach: fn(&Case) -> Option<Breach>,
    dice: Dice,
    previous: Option<String>,
    reports: BTreeMap<&'static str, String>,
}

impl Trial {
    fn new(breach: fn(&Case) -> Option<Breach>, seed: u64) -> Trial {
        Trial { breach, dice: Dice::Seeded(seed), previous: None, reports: BTreeMap::new() }
    }

    /// The sentence, then the same with a few characters cut, and then as an update of the one before.
    fn sentence(&mut self, text: String) {
        let start = self.dice.below(text.chars().count());
        let end = start + 1 + self.dice.below(3);
        let damaged = text.chars().take(start).chain(text.chars().skip(end)).collect();
        self.case(&Case { text: text.clone(), old: None });
        self.case(&Case { text: damaged, old: None });
        if let old @ Some(_) = self.previous.replace(text.clone()) {
            self.case(&Case { text, old });
        }
    }

    fn case(&mut self, case: &Case) {
        let breach = self.breach;
        let Some((law, detail)) = breach(case).filter(|own| !self.reports.contains_key(own.0))
        else {
            return;
        };
        let fails = |text: &str, old: Option<&str>| {
            let case = Case { text: text.into(), old: old.map(String::from) };
            breach(&case).is_some_and(|own| own.0 == law)
        };
        let text = shrink(&case.text, |text| fails(text, case.old.as_deref()));
        let old = case.old.as_ref().map(|old| shrink(old, |old| fails(&text, Some(old))));
        let old_line = old.as_ref().map(|old| format!("\n  old text: {old:?}")).unwrap_or_default();
        let texts = format!("text: {text:?}{old_line}");
        let detail = breach(&Case { text, old }).map_or(detail, |own| own.1);
        self.reports.insert(law, format!("broken law: {law}\n  {texts}\n  {detail}"));
    }
}

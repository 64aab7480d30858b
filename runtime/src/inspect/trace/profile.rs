//! The work of each rule, added up.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::fmt;

use pleach_core::passes::Job;
use pleach_core::text::Text;

use super::records::RuleProfile;
use super::tracer::Tracer;
use crate::rule::Rule;

/// What each rule did in one parse, from [`Parser::profile`](crate::Parser::profile). It displays
/// as a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Profile(Vec<RuleProfile>);

impl Profile {
    pub(crate) fn of<'a, T: Rule<'a>>(job: &mut Job<Text<'a>, T::__State>) -> Self {
        let mut rules: Vec<_> = Tracer::run::<T>(job, 0..0).0.profiles.into_values().collect();
        rules.sort_by_key(|own| Reverse((own.rescanned_bytes, own.calls)));
        Profile(rules)
    }

    /// The rules that were tried, with the most rescanned bytes first, and then the most calls.
    #[must_use]
    pub fn rules(&self) -> &[RuleProfile] {
        &self.0
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.0.iter().map(|own| own.rule.chars().count()).fold(4, usize::max);
        writeln!(f, "{:width$}      calls   failures  memo hits  rescanned bytes", "rule")?;
        self.0.iter().try_for_each(|own| {
            let RuleProfile { rule, calls, failures, memo_hits, rescanned_bytes } = own;
            writeln!(
                f,
                "{rule:width$} {calls:10} {failures:10} {memo_hits:10} {rescanned_bytes:16}"
            )
        })
    }
}

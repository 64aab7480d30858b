//! The steps of a parse grow linearly, on sentences of which some parts are repeated.

use pleach::Parser;
use pleach_conformance::sample::{Grammar, Rng};

use crate::grammars::CASES;
use crate::{Case, assert_none, on_large_stack};

/// The steps for each byte rise once, where the memo is first needed. That is well below this.
const SHORT: usize = 1500;
const PUMPS: usize = 8;
const PARSER: Parser = Parser::new().max_depth(100_000).max_chain(100_000);

#[test]
fn ten_times_the_text_takes_at_most_fifteen_times_the_steps() {
    on_large_stack(|| {
        let mut long_parses = 0;
        // Only these are promised linear time.
        let is_context_free = |case: &&Case| Grammar::random(case.seed).context.is_none();
        let cases: Vec<_> = CASES.iter().filter(is_context_free).collect();
        assert_none(cases.iter().filter_map(|case| fault(case, &mut long_parses)));
        assert!(long_parses >= cases.len(), "only {long_parses} parses got far into their text");
    });
}

fn fault(case: &Case, long_parses: &mut usize) -> Option<String> {
    let (grammar, mut rng) = (Grammar::random(case.seed), Rng::new(2));
    let pumps = (0..20 * PUMPS).filter_map(|_| Pump::new(&grammar.sentence(&mut rng)?, &mut rng));
    let fault = pumps.take(PUMPS).find_map(|pump| {
        let text = pump.text(1);
        let (outcome, short) = (case.chunked)(&PARSER, &text);
        if (case.memoised)(&PARSER, &text).0 != outcome {
            return Some(format!("the memo changes the outcome of {pump:?}"));
        }
        let (long_outcome, long) = (case.chunked)(&PARSER, &pump.text(10));
        // A refused text is read twice, and a grammar may accept only some counts of the parts.
        let passes = if outcome.is_ok() && long_outcome.is_err() { 2 } else { 1 };
        let (short, long) = (short.steps, long.steps / passes);
        *long_parses += usize::from(long > 5 * short);
        (long > 15 * short).then(|| format!("{short} steps, then {long}, on {pump:?}"))
    })?;
    Some(case.report(&fault))
}

/// A sentence in five parts, of which the second and the fourth are repeated.
#[derive(Debug)]
struct Pump([String; 5]);

impl Pump {
    fn new(sentence: &str, rng: &mut Rng) -> Option<Pump> {
        let chars: Vec<char> = sentence.chars().collect();
        let mut cuts = [0; 6].map(|_| rng.below(chars.len() + 1));
        (cuts[0], cuts[5]) = (0, chars.len());
        cuts.sort_unstable();
        // Half of them repeat one part, as a list does, and not two, as brackets do.
        if rng.one_in(2) {
            cuts[3] = cuts[4];
        }
        let parts = std::array::from_fn(|part| chars[cuts[part]..cuts[part + 1]].iter().collect());
        (cuts[1] < cuts[2]).then_some(Pump(parts))
    }

    /// A text of about `scale` times `SHORT` bytes.
    fn text(&self, scale: usize) -> String {
        let [start, open, middle, close, end] = &self.0;
        // A grammar may read the parts in twos or threes, and must be left the same rest each time.
        let times = scale * SHORT.div_ceil(open.len() + close.len()).next_multiple_of(6);
        format!("{start}{}{middle}{}{end}", open.repeat(times), close.repeat(times))
    }
}

//! Makes a failing text smaller.

use alloc::string::String;
use alloc::vec::Vec;

/// How many smaller texts are tried.
const MAX_TRIALS: usize = 4_000;
/// Below this length, runs of every length are cut, as few shorter texts may parse at all.
const SHORT: usize = 24;

/// Cuts runs of characters, long ones first, for as long as the text still fails.
pub(super) fn shrink(text: &str, mut fails: impl FnMut(&str) -> bool) -> String {
    let (mut best, mut trials) = (text.chars().collect::<Vec<_>>(), 0);
    loop {
        let (before, mut run) = (best.len(), best.len());
        while run > 0 {
            let mut start = 0;
            while start + run <= best.len() && trials < MAX_TRIALS {
                trials += 1;
                if fails(&best[..start].iter().chain(&best[start + run..]).collect::<String>()) {
                    best.drain(start..start + run);
                } else {
                    start += 1 + run / SHORT;
                }
            }
            run = if run > SHORT { run * 3 / 4 } else { run - 1 };
        }
        if best.len() == before {
            return best.into_iter().collect();
        }
    }
}

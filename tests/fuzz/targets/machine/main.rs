//! Runs the loader and the machine.

#![no_main]

mod agreement;

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|data: &[u8]| -> Corpus {
    let Ok(input) = str::from_utf8(data) else { return Corpus::Reject };
    agreement::check(input);
    Corpus::Keep
});

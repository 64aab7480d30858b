//! What an operator sees after an ordinary mistake. The cases are in `mistakes.txt`.
//!
//! A case is `=== FORMAT: title`, the file, a `---` line, and the error. Run with `PLEACH_BLESS=1`
//! to rewrite the errors, and then read them: each must say where, what, and how to mend it.

use crate::demo::demo;
use std::{env, fs};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/examples/mistakes.txt");

#[test]
fn errors_read_as_recorded() {
    let recorded = fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    let cases: Vec<&str> = recorded.split("=== ").skip(1).map(str::trim_end).collect();
    let actual: Vec<String> = cases.iter().copied().map(rerun).collect();
    assert!(!cases.is_empty());
    if env::var_os("PLEACH_BLESS").is_some() {
        return fs::write(PATH, format!("=== {}\n", actual.join("\n\n=== "))).unwrap();
    }
    for (case, actual) in cases.iter().zip(&actual) {
        assert!(case == actual, "{case}\n\nis now (PLEACH_BLESS=1 records it)\n\n{actual}");
    }
}

/// The case, with the error that it gives today.
fn rerun(case: &str) -> String {
    let (heading, rest) = case.split_once('\n').unwrap();
    let (format, _title) = heading.split_once(':').unwrap();
    let (file, _error) = rest.split_once("---").unwrap();
    let outcome = demo(&["check", format, "-"], file);
    assert_eq!(outcome.status, Some(1), "{heading}");
    format!("{heading}\n{file}---\n{}", outcome.stderr.trim_end())
}

//! The demo's verdicts on public test suites and real programs, which live outside the repository.

use crate::demo::{Outcome, demo};
use crate::files::{files_under, folder};
use std::path::PathBuf;

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn json_test_suite() {
    let files = files_under(&folder("PLEACH_CORPORA").join("json"));
    let named = |prefix: &str| -> Vec<PathBuf> {
        let matches =
            |path: &&PathBuf| path.file_name().unwrap().to_string_lossy().starts_with(prefix);
        files.iter().filter(matches).cloned().collect()
    };
    assert_verdicts("json", &named("y_"), &["ok"]);
    assert_verdicts("json", &named("n_"), &["error"]);
    assert_verdicts("json", &named("i_"), &["ok", "error"]);
}

#[test]
#[ignore = "needs PLEACH_CORPORA"]
fn json5_test_suite() {
    let files = files_under(&folder("PLEACH_CORPORA").join("json5"));
    for (extensions, verdict) in [(["json", "json5"], "ok"), (["js", "txt"], "error")] {
        let mut cases = files.clone();
        cases.retain(|path| extensions.iter().any(|e| path.extension() == Some(e.as_ref())));
        assert_verdicts("json5", &cases, &[verdict]);
    }
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn real_lua_programs() {
    assert_verdicts("lua", &files_under(&folder("PLEACH_DEBIAN_INPUTS").join("lua")), &["ok"]);
}

/// Checks the files in one run. Each must get a line, with one of the `allowed` verdicts.
pub fn assert_verdicts(language: &str, files: &[PathBuf], allowed: &[&str]) {
    assert!(!files.is_empty(), "no {language} files were found");
    let args = [&["check".into(), language.into()], files].concat();
    let Outcome { status, stdout, stderr } = demo(&args, "");
    assert!(matches!(status, Some(0 | 1)), "{stderr}");
    assert_eq!(stdout.lines().count(), files.len());
    let is_wrong = |line: &&str| !allowed.iter().any(|verdict| line.starts_with(verdict));
    let wrong: Vec<_> = stdout.lines().filter(is_wrong).collect();
    assert!(wrong.is_empty(), "{wrong:#?}\n{stderr}");
}

//! The README's first command.

use std::process::Command;

/// The exit status, the output and the complaints.
fn run(path: &str) -> (Option<i32>, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_pleach-first")).arg(path).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

fn saved(name: &str, text: &str) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    path
}

#[test]
fn the_sample_gives_its_tree_and_an_error_of_a_copy() {
    let (status, stdout, stderr) = run("../samples/sample.json");
    assert_eq!((status, &*stderr), (Some(0), ""));
    assert!(stdout.starts_with("Object("), "{stdout}");
    for part in ["Number(1932.0)", "on purpose", "error: expected `,` or `}`", "damaged copy:3:3"] {
        assert!(stdout.contains(part), "{stdout}");
    }
}

#[test]
fn any_good_file_can_be_damaged() {
    for text in ["1", "\"a,b\"\n", "[1,\r\n2]"] {
        let (status, stdout, _) = run(&saved("first-good.json", text));
        assert_eq!((status, stdout.matches("error: ").count()), (Some(0), 1), "{stdout}");
    }
}

#[test]
fn a_bad_or_missing_file_fails_with_its_errors() {
    let (status, stdout, stderr) = run(&saved("first-bad.json", "[1 2, NaN]"));
    assert_eq!((status, &*stdout, stderr.matches("error: ").count()), (Some(1), "", 2), "{stderr}");

    let (status, _, stderr) = run("absent.json");
    assert_eq!(status, Some(1));
    assert!(stderr.starts_with("error: absent.json"), "{stderr}");
}

//! `pleach-demo`, run as a user runs it.

use std::ffi::OsStr;
use std::io::Write;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn demo(args: &[impl AsRef<OsStr>], input: impl AsRef<[u8]>) -> Outcome {
    finish(start(args), input.as_ref())
}

fn start(args: &[impl AsRef<OsStr>]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pleach-demo"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(args);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Outcome {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|out| String::from_utf8(out).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}

#[test]
fn every_sample_is_ok() {
    for sample in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap() {
        let sample = sample.unwrap().path();
        let language = sample.file_name().unwrap().to_str().unwrap().split_once('.').unwrap().1;
        let path = format!("samples/sample.{language}");
        let outcome = demo(&["check", language, &path], "");
        assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
        assert_eq!(outcome.stdout, format!("ok {path}\n"));
    }
}

#[test]
fn check_goes_on_after_bad_input() {
    let outcome = demo(&["check", "json", "-", "absent.json", "samples/sample.json"], "[1,\n 2 3]");
    assert_eq!(outcome.status, Some(1));
    assert_eq!(outcome.stdout, "error -\nerror absent.json\nok samples/sample.json\n");
    for part in ["<stdin>:2:4", " 2 3]", "absent.json"] {
        assert!(outcome.stderr.contains(part), "{}", outcome.stderr);
    }
}

#[test]
fn check_reports_every_error_up_to_a_cap() {
    let text = |errors| format!("[\n{}1]", "@,\n".repeat(errors));
    let shown = |outcome: &Outcome| outcome.stderr.matches("error: expected").count();
    let few = demo(&["check", "json", "-"], text(20));
    assert_eq!((few.status, few.stdout.as_str(), shown(&few)), (Some(1), "error -\n", 20));
    assert!(few.stderr.contains("<stdin>:21:1") && !few.stderr.contains("more"), "{}", few.stderr);

    let capped = demo(&["check", "json", "-"], text(50));
    assert_eq!(shown(&capped), 20);
    assert!(capped.stderr.ends_with("<stdin> has 30 more errors; `--all-errors` shows them\n"));
    assert_eq!(shown(&demo(&["check", "--all-errors", "json", "-"], text(50))), 50);
}

#[test]
fn folders_are_searched_by_extension_and_reported_in_order() {
    let root = format!("{}/folders", env!("CARGO_TARGET_TMPDIR"));
    // The first file is the slowest, so that the others finish before it.
    let slow = format!("[{}0]", "0,".repeat(100_000));
    for (name, text) in [("a.json", &*slow), ("b/c/d.json", "["), ("b/e.txt", "?"), ("f.json", "1")]
    {
        let path = std::path::Path::new(&root).join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let outcome = demo(&["check", "json", &root], "");
    let lines = outcome.stdout.replace(&root, "").replace('\\', "/");
    assert_eq!((outcome.status, &*lines), (Some(1), "ok /a.json\nerror /b/c/d.json\nok /f.json\n"));
    assert!(!outcome.stderr.contains("of 3 files"), "progress reached a pipe");

    let outcome = demo(&["check", "lua", &root], "");
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stderr.contains("has no .lua files"), "{}", outcome.stderr);
}

#[test]
fn input_is_decoded_by_its_byte_order_mark() {
    let utf16: Vec<u8> = "\u{feff}\"é\"".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(demo(&["ast", "json", "-"], utf16).stdout, "String(Str(\"é\"))\n");

    let latin1 = demo(&["ast", "json", "-"], b"\"\xe9\"");
    assert_eq!((latin1.status, latin1.stdout.as_str()), (Some(1), ""));
    assert!(latin1.stderr.contains("UTF-8"), "{}", latin1.stderr);
}

#[test]
fn a_wrong_call_exits_with_2() {
    let calls: [&[&str]; 4] = [&[], &["fix", "json", "-"], &["ast", "cobol", "-"], &["ast", "lua"]];
    for args in calls {
        let outcome = demo(args, "");
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(2), ""), "{args:?}");
    }
}

#[test]
fn value_prints_data_as_json() {
    let outcome =
        demo(&["value", "json", "-"], r#"{"b": [10, 1e300, {}], "a": "\"\u001b\u009bé"}"#);
    let expected = r#"{
  "b": [
    10,
    1e300,
    {}
  ],
  "a": "\"\u001b\u009bé"
}
"#;
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), expected));
    assert_eq!(demo(&["value", "json", "-"], "[").status, Some(1));
}

#[test]
fn value_is_a_wrong_call_for_a_language_without_data() {
    let outcome = demo(&["value", "lua", "samples/sample.lua"], "");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(2), ""));
    assert!(outcome.stderr.contains("possible values: json"), "{}", outcome.stderr);
}

#[test]
fn ast_breaks_only_the_groups_that_do_not_fit() {
    let long = r#"(, \"[ "#.repeat(9);
    let outcome = demo(&["ast", "json", "-"], format!(r#"[[1, []], {{"k": "{long}"}}]"#));
    let expected = format!(
        r#"Array(
  [
    Array([Number(1.0) @2..3, Array([]) @5..7]) @1..8,
    Object(
      [
        Member {{
          key: Str("k") @11..14,
          value: String(Str("{long}")) @16..81
        }}
      ]
    ) @10..82
  ]
)
"#
    );
    assert_eq!(outcome.stdout, expected);
}

#[test]
fn ast_prints_the_deepest_trees_in_linear_space() {
    let chain = format!("x = {}a{}{}", "f{".repeat(150), ".b".repeat(5500), "}".repeat(150));
    let outcome = demo(&["ast", "lua", "-"], chain);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    assert_eq!(outcome.stdout.matches("Field(").count(), 5500);
    assert!(outcome.stdout.len() < 5500 * 1000);
}

#[test]
fn closed_pipes_leave_the_exit_status_alone() {
    for (command, input, status) in [("ast", "[]", 0), ("check", "[]", 0), ("check", "[", 1)] {
        let mut child = start(&[command, "json", "-"]);
        drop((child.stdout.take(), child.stderr.take()));
        assert_eq!(finish(child, input.as_bytes()).status, Some(status), "{command} {input}");
    }
}

#[test]
fn control_codes_never_reach_the_terminal() {
    for command in ["check", "ast"] {
        let outcome = demo(&[command, "lua", "-", "\x1b[2J.lua"], "x = '\x1b[2J' \x1b[2J");
        let output = outcome.stdout + &outcome.stderr;
        assert!(output.contains("[2J.lua") && !output.contains('\x1b'), "{output:?}");
    }
}

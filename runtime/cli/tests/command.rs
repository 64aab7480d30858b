//! The `pleach` binary, run as people run it.

use serde_json::{Value, json};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

const SUM: &str = "Sum <- Sum '-' Num / Num\nNum <- [0-9]+\n";
const DIFFERENCE: &str = "Difference <- [0-9]+ '-' '\\n'? [0-9]+\n";

/// A folder of a test's own, where the command runs. It starts with `sum.peg`.
struct Folder(PathBuf);

/// The exit status, standard output and standard error.
type Ran = (i32, String, String);

impl Folder {
    fn new(name: &str) -> Folder {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
        _ = fs::remove_dir_all(&path);
        Folder(path).with("sum.peg", SUM)
    }

    fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Folder {
        let path = self.0.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
        self
    }

    fn start(&self, line: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
        command.args(line.split(' ')).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn run(&self, line: &str, input: &str) -> Ran {
        let mut child = self.start(line);
        // It may have stopped before reading.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|own| String::from_utf8(own).unwrap());
        assert!(!out.contains('\x1b') && !err.contains('\x1b'), "{out}{err}");
        (output.status.code().unwrap(), out, err)
    }
}

fn examples() -> Folder {
    Folder(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples"))
}

fn good(output: &str) -> Ran {
    (0, output.to_owned(), String::new())
}

#[track_caller]
fn assert_says((status, _, complaint): &Ran, expected: i32, part: &str) {
    assert!(*status == expected && complaint.contains(part), "{status}: {complaint}");
}

#[test]
fn check_tells_mistakes_from_warnings() {
    let hooked = "#[pleach::grammar]\n#[rule(@when(\"a\", agrees))]\nstruct A;";
    let folder = Folder::new("check").with("bad.peg", "A <- Bb\n").with("hook.rs", hooked);
    assert_eq!(folder.run("check sum.peg", ""), good("ok sum.peg\n"));
    assert_says(&folder.run("check bad.peg", ""), 1, "--> bad.peg:1:6");
    assert_says(&folder.run("check hook.rs", ""), 0, "warning: the hook `agrees`");
    assert_says(&folder.run("check -", "A <- 'a' / 'ab'"), 0, "warning: ");
    assert_says(&folder.run("parse bad.peg", ""), 2, "--> bad.peg:1:6");
    assert_says(&folder.run("parse hook.rs", "a"), 2, "error: the hook `agrees`");
}

#[test]
fn a_mistake_in_a_part_is_drawn_in_its_own_file() {
    let part =
        "#[pleach::grammar(part)]\npub mod part {\n#[rule(\"a\" (\"b\"?)*)] pub struct A;\n}";
    let folder = Folder::new("parts")
        .with("mod.rs", "mod other;\n#[pleach::grammar(parts(other::part))]\nmod grammar {}")
        .with("other.rs", part);
    let ran = folder.run("check mod.rs", "");
    assert_says(&ran, 1, "other.rs:3:");
    assert_says(&ran, 1, "pub struct A;");
}

#[test]
fn a_wrong_call_or_an_unreadable_file_gives_2() {
    let folder = Folder::new("trouble").with("latin", b"1-\xe9 ");
    for (line, cause) in [
        ("check none.peg", "none.peg: cannot read the file"),
        ("check sum.peg --start Nun", "did you mean `Num`?"),
        ("parse sum.peg none", "none: cannot read the file"),
        ("parse sum.peg .", "this is a folder"),
        ("parse sum.peg latin", "latin:1:3: byte 0xE9"),
        ("find sum.peg - none", "none: cannot read the file"),
        ("parse -", "only once"),
        ("parse sum.peg --watch", "needs ordinary files"),
        ("parse", "Usage"),
    ] {
        assert_says(&folder.run(line, "1"), 2, cause);
    }
}

#[test]
fn parse_prints_trees_in_order_and_goes_on_after_an_error() {
    let folder = Folder::new("parse").with("a", "1").with("b", "1-").with("c", "3");
    let tree = "(Sum (Sum (Num \"1\")) (Num \"2\"))\n";
    assert_eq!(folder.run("parse sum.peg", "1-2"), good(tree));
    assert_eq!(folder.run("parse sum.peg - --start Num", "12"), good("(Num \"12\")\n"));
    let ran = folder.run("parse sum.peg c b a", "");
    assert_says(&ran, 1, "--> b:1:3");
    assert_eq!(ran.1, "c: (Sum (Num \"3\"))\na: (Sum (Num \"1\"))\n");
}

#[test]
fn json_has_kinds_fields_spans_and_captures() {
    let (status, out, _) = examples().run("parse src/json.rs --json", "{\"a\\n\u{9b}\": 1}");
    assert!(status == 0 && !out.contains('\u{9b}'), "{out}");
    let report: Value = serde_json::from_str(&out).unwrap();
    let member = &report["tree"]["children"][0]["children"];
    assert_eq!(member[0]["captures"][0]["text"], "a\\n\u{9b}");
    let number = json!({
        "kind": "Number", "rule": "Json", "field": "value", "span": [10, 11], "text": "1",
        "captures": [{"field": "0", "span": [10, 11], "text": "1"}], "children": [],
    });
    assert_eq!(member[1], number);
}

#[test]
fn every_error_is_given() {
    let text = format!("[{}0]", "1, ?, 2, 3,\n".repeat(25));
    let (status, out, err) = examples().run("parse src/json.rs --json", &text);
    let report: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, err.matches("--> <stdin>:").count()), (1, 25));
    let last = &report["errors"][24];
    assert_eq!(
        [&last["line"], &last["column"], &report["tree"]],
        [&json!(25), &json!(4), &json!(null)]
    );
}

#[test]
fn a_deep_tree_is_written_whole() {
    let folder = Folder::new("deep").with("chain", format!("1{}", "-1".repeat(50_000)));
    assert_says(&folder.run("parse sum.peg chain", ""), 1, "raise it with `--max-chain N`");
    let (status, out, err) = folder.run("parse sum.peg chain --json --max-chain 50000", "");
    assert_eq!((status, err.as_str()), (0, ""));
    assert_eq!(
        (out.matches(r#""kind":"Sum""#).count(), out.matches("]}").count()),
        (50_001, 100_002)
    );
}

#[test]
fn the_limit_on_depth_can_be_moved() {
    let (folder, text) = (examples(), format!("{}{}", "[".repeat(20), "]".repeat(20)));
    let ran = folder.run("parse src/json.rs --max-depth 10", &text);
    assert_says(&ran, 1, "raise it with `--max-depth N`");
    assert_eq!(folder.run("parse src/json.rs --max-depth 100", &text).0, 0);
}

#[test]
fn the_examples_own_sources_parse_their_samples() {
    for (line, start) in [
        ("parse src/json.rs samples/sample.json", "(Object (Member (Str "),
        ("parse src/java/mod.rs samples/sample.java --start CompilationUnit", "(Ordinary "),
    ] {
        let (status, out, err) = examples().run(line, "");
        assert!(status == 0 && out.starts_with(start), "{out}{err}");
    }
}

#[test]
fn find_walks_folders_and_passes_over_what_is_not_wanted() {
    let utf16: Vec<u8> = "\u{feff}é 7-8".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::new("find")
        .with("g.peg", DIFFERENCE)
        .with("d/a", "é 1-2\r\nx\r3-\n4 5-6")
        .with("d/b", utf16)
        .with("d/binary", "1-2\0")
        .with("d/.ignore", "ignored")
        .with("d/ignored", "1-2")
        .with("d/.hidden", "1-2");
    let (status, out, err) = folder.run("find g.peg d", "");
    let expected = "d/a:1:3: 1-2\nd/a:3:1: 3-\\n4\nd/a:4:3: 5-6\nd/b:1:3: 7-8\n";
    assert_eq!((status, out.replace("d\\", "d/"), err), good(expected));
    assert_eq!(folder.run("find g.peg d/ignored", ""), good("d/ignored:1:1: 1-2\n"));
    assert_says(&folder.run("find g.peg d/binary", ""), 1, "it is binary");
    assert_eq!(folder.run("find g.peg", "x 1-2"), good("<stdin>:1:3: 1-2\n"));
    assert_eq!(folder.run("find g.peg", "x"), (1, String::new(), String::new()));
}

#[test]
fn a_grammar_and_a_parse_can_be_inspected() {
    let folder = Folder::new("inspect");
    for command in ["trace", "trace --lines 1", "profile", "ebnf", "diagram"] {
        let (status, out, err) = folder.run(&format!("{command} sum.peg"), "1-2");
        assert!(status == 0 && out.contains("Sum") && out.contains("Num"), "{out}{err}");
        assert_eq!(out.contains("<svg"), command == "diagram");
    }
    for command in ["trace", "profile"] {
        let (status, out, err) = folder.run(&format!("{command} sum.peg --start Num"), "1");
        assert!(status == 0 && !out.contains("Sum") && out.contains("Num"), "{out}{err}");
    }
    assert!(folder.run("ebnf sum.peg --start Num", "").1.starts_with("Num ::="));
    assert_says(&folder.run("trace sum.peg", "1-"), 1, "<stdin>:1:3");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new("pipe");
    for line in ["parse sum.peg", "find sum.peg", "trace sum.peg"] {
        let mut child = folder.start(line);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"1-2").unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

/// Ends the process even if the test fails.
struct Watcher(Child);

impl Drop for Watcher {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[test]
fn watch_parses_again_after_each_save_and_outlives_a_broken_grammar() {
    let folder = Folder::new("watch").with("a", "1");
    let mut watcher = Watcher(folder.start("parse sum.peg a --watch"));
    let (out, err) = (watcher.0.stdout.take().unwrap(), watcher.0.stderr.take().unwrap());
    let (sender, lines) = mpsc::channel();
    for stream in [Box::new(out) as Box<dyn std::io::Read + Send>, Box::new(err)] {
        let (sender, mut own) = (sender.clone(), BufReader::new(stream).lines());
        std::thread::spawn(move || own.try_for_each(|line| sender.send(line.unwrap())));
    }
    let next = || lines.recv_timeout(Duration::from_secs(60)).expect("it fell silent");
    let wait_for = |part: &str| while !next().contains(part) {};
    wait_for("(Sum (Num \"1\"))");
    let folder = folder.with("a", "22");
    wait_for("(Sum (Num \"22\"))");
    let folder = folder.with("sum.peg", "All <- Missing");
    wait_for("--> sum.peg:1:8");
    folder.with("sum.peg", "All <- .*");
    wait_for("(All \"22\")");
}

#[test]
fn generate_prints_texts_that_parse() {
    let folder = Folder::new("generate").with("none.peg", "A <- B 'a'\nB <- 'a'*");
    let (status, out, _) = folder.run("generate sum.peg --count 5 --seed 3", "");
    let texts: Vec<String> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((status, texts.len()), (0, 5));
    assert!(texts.iter().all(|text| folder.run("parse sum.peg", text).0 == 0));
    assert!(out.contains('-') && !folder.run("generate sum.peg --start Num", "").1.contains('-'));
    assert_ne!(folder.run("generate sum.peg --count 5", "").1, out);
    assert_says(&folder.run("generate none.peg", ""), 1, "no text was found");
}

#[test]
fn a_grammar_is_served_and_exported_to_editors() {
    let folder = Folder::new("editors");
    let file = json!({ "textDocument": { "uri": "file:a", "text": "1-" } });
    let messages = [
        json!({ "id": 1, "method": "initialize" }),
        json!({ "method": "textDocument/didOpen", "params": file }),
        json!({ "id": 2, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let framed =
        messages.map(|own| format!("Content-Length: {}\r\n\r\n{own}", own.to_string().len()));
    let (status, out, _) = folder.run("lsp sum.peg --stdio", &framed.concat());
    assert!(status == 0 && out.contains(r#""source":"sum""#), "{out}");
    assert_eq!([folder.run("lsp sum.peg", &framed[3]).0, folder.run("lsp -", SUM).0], [1, 2]);
    let export = folder.run("textmate sum.peg --name sums", "").1;
    assert_eq!(serde_json::from_str::<Value>(&export).unwrap()["scopeName"], "source.sums");
}

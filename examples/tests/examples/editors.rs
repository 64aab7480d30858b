//! The language server in a real editor, and the export in a real engine. `.ci/editors` fetches both.

use crate::files::folder;
use pleach::{Machine, reflect::Grammar};
use pleach_examples::languages::{LANGUAGES, Language};
use serde_json::{Value, json};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each highlight, and how its scope starts.
const SCOPES: [(&str, &str); 6] = [
    ("comment", "comment."),
    ("keyword", "keyword."),
    ("number", "constant.numeric."),
    ("string", "string."),
    ("property", "support.type.property-name."),
    ("punctuation", "punctuation."),
];

fn output(command: &mut Command, input: &str) -> Value {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
#[ignore = "needs PLEACH_EDITORS"]
fn neovim_shows_the_errors_of_an_edit_and_formats() {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("neovim");
    fs::create_dir_all(&home).unwrap();
    fs::write(home.join("a.lua"), "local function  greet()\nprint('é😀',1)\nend\n").unwrap();
    let mut neovim = Command::new(folder("PLEACH_EDITORS").join("neovim/bin/nvim"));
    neovim.args(["--clean", "--headless", "-n", "-l", &format!("{ROOT}/tests/editors/neovim.lua")]);
    neovim.args([env!("CARGO_BIN_EXE_pleach-demo"), "a.lua"]).current_dir(&home);
    let shown = output(neovim.env("XDG_STATE_HOME", &home).env("XDG_CACHE_HOME", &home), "");
    let [error] = &shown["errors"].as_array().unwrap()[..] else { panic!("{shown}") };
    assert_eq!([&error[0], &error[1]], [1, "print('é😀' ".len()]);
    assert!(error[2].as_str().unwrap().contains("found `1`"), "{error}");
    assert_eq!(shown["lines"], json!(["local function greet()", "    print('é😀', 1)", "end"]));
    assert_eq!((&shown["symbols"], &shown["exit"]), (&json!(["greet"]), &json!(0)));
}

/// For each text, the scope of every byte.
fn coloured(cases: &[(Grammar, &str)]) -> Vec<Vec<String>> {
    let cases: Value =
        cases.iter().map(|(own, text)| json!([own.textmate("test"), text])).collect();
    let mut node = Command::new("node");
    node.arg(format!("{ROOT}/tests/editors/textmate.cjs"));
    node.env("NODE_PATH", folder("PLEACH_EDITORS").join("textmate/node_modules"));
    serde_json::from_value(output(&mut node, &cases.to_string())).unwrap()
}

#[test]
#[ignore = "needs PLEACH_EDITORS"]
fn textmate_colours_the_samples_as_documents_do() {
    let sample = |own: &Language| fs::read_to_string(format!("{ROOT}/samples/sample.{}", own.name));
    let mut texts: Vec<_> = LANGUAGES.iter().map(|own| (own, sample(own).unwrap())).collect();
    let hard = [
        ("lua", "--[==[ a\n]] if\n]==] x = [[\n-- b]] .. 'c\\'--' .. 0x1p4 .. endx -- d\n"),
        (
            "java",
            "class A { /* if\n*/ String s = \"\"\"\n  \"// \\\"\"\"\n\"\"\"; long n = 1_0L; }\n",
        ),
    ];
    texts.extend(hard.map(|(name, text)| (Language::named(name).unwrap(), text.into())));
    let cases: Vec<_> = texts.iter().map(|(own, text)| ((own.grammar)(), &**text)).collect();
    let mut wrong = Vec::new();
    for ((language, text), scopes) in texts.iter().zip(coloured(&cases)) {
        assert_eq!(scopes.len(), text.len() + 1, "{}", language.name);
        // The engine must load the others, but it takes a parser to tell their tokens apart.
        if !["calc", "java", "json", "json5", "lua", "python"].contains(&language.name) {
            continue;
        }
        for highlight in (language.open)(text).highlights(0..text.len()) {
            let Some((_, scope)) = SCOPES.iter().find(|own| own.0 == highlight.name) else {
                continue;
            };
            let mut bytes = highlight.span.range().filter(|&at| text.as_bytes()[at] != b'\n');
            if let Some(at) = bytes.find(|&at| !scopes[at].starts_with(scope)) {
                let token = &text[highlight.span.range()];
                wrong.push(format!("{}: {token} is {:?}, not {scope}", language.name, scopes[at]));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[ignore = "needs PLEACH_EDITORS"]
fn textmate_takes_only_comments_for_comments() {
    let machine = Machine::load(
        r##"#[grammar(skip(r"[\s,]+" | "\\" @newline | r"#.*" | Nested))] mod g {
            #[rule("go"*)] struct All;
            #[token("(*" (Nested | !"*)" @any)* "*)")] struct Nested;
        }"##,
    );
    let text = "go, \\\n(* (*\n*) go *) go #";
    let scopes = &coloured(&[(machine.unwrap().grammar(), text)])[0];
    let initials: String = scopes.iter().map(|own| own.chars().next().unwrap_or('.')).collect();
    assert_eq!(initials, "kk....ccccc.cccccccc.kk.c.");
}

#[test]
#[ignore = "needs PLEACH_EDITORS"]
fn oniguruma_reads_regular_expressions_as_they_were_meant() {
    let regexes = [
        r"[a-z--aeiou]+",
        r"[a-f~~d-z]+",
        r"[\w&&[^\d]]+",
        r"[[:alpha:]-]+",
        r"[]\\^-]+1?",
        r"(?i)ab(?-i:c)",
        r"(?x) a \x20? b # c",
        r"\p{sc=Greek}\pL?",
        r"\u00e9|\U0001F600|\x{41}{2}",
        r"(?P<n>a)|ab|(?s:a.c)",
        r"(?-u:\w){1,2}",
    ];
    let texts =
        ["bcd", "ae", "az", "é", "a-b", r"]\1", "ABc", "ABC", "a b", "ab", "λx", "😀", "AA"];
    let (mut cases, mut verdicts) = (Vec::new(), Vec::new());
    for regex in regexes {
        let source =
            format!("#[grammar(skip())] #[highlight(it)] #[token(r\"{regex}\")] struct T;");
        let machine = Machine::load(&source).unwrap();
        cases.extend(texts.map(|text| (machine.grammar(), text)));
        // An engine colours one match after another.
        let found = |text| machine.find_iter(text).map(|own| own.span.range());
        verdicts.extend(texts.map(|text| (regex, text, found(text).flatten().collect::<Vec<_>>())));
    }
    for ((regex, text, bytes), scopes) in verdicts.into_iter().zip(coloured(&cases)) {
        let painted: Vec<_> = (0..text.len()).filter(|&at| scopes[at] == "it.test").collect();
        assert_eq!(painted, bytes, "{regex} on {text}");
    }
}

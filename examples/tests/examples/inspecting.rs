//! The demo's `trace`, `profile`, `ebnf` and `diagram`.

use crate::demo::demo;
use pleach_examples::languages::LANGUAGES;

#[test]
fn every_language_can_be_traced_profiled_written_and_drawn() {
    for language in LANGUAGES {
        let (name, grammar) = (language.name, (language.grammar)());
        let (root, sample) = (&grammar.rules[0].name, format!("samples/sample.{name}"));
        let output = |args: &[&str]| {
            let outcome = demo(args, "");
            assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""), "{args:?}");
            outcome.stdout
        };
        assert!(output(&["trace", name, &sample]).lines().next().unwrap().contains(root));
        assert!(output(&["profile", name, &sample]).contains(&format!("\n{root} ")));
        assert_eq!(output(&["ebnf", name]).matches(" ::= ").count(), grammar.rules.len());
        assert_eq!(output(&["diagram", name]).matches("<svg").count(), grammar.rules.len());
    }
}

#[test]
fn the_four_grammars_of_java_are_one_with_each_rule_once() {
    let ebnf = demo(&["ebnf", "java"], "").stdout;
    for rule in ["CompilationUnit", "Stmt", "Expr", "Identifier"] {
        assert_eq!(ebnf.matches(&format!("\n{rule} ::= ")).count(), 1, "{rule}");
    }
    assert!(!ebnf.contains("_2"));
}

#[test]
fn a_bad_text_is_traced_up_to_its_error() {
    let outcome = demo(&["trace", "json", "-"], "{\"a\": [1 2]}");
    assert_eq!(outcome.status, Some(1));
    assert!(outcome.stdout.contains("failure is at 1:10\n  in Json, from 1:7\n  in Member"));
    assert!(outcome.stderr.contains("<stdin>:1:10"), "{}", outcome.stderr);
}

#[test]
fn a_trace_can_be_limited_to_lines_or_bytes() {
    let text = "[1,\r\n22,\r333,\n4444]";
    let numbers = |option: &str, part: &str| {
        let trace = demo(&["trace", "json", "-", option, part], text).stdout;
        trace
            .lines()
            .filter_map(|line| line.split_once("Number matched "))
            .map(|own| own.1)
            .collect::<String>()
    };
    assert_eq!(numbers("--lines", "2-3"), "`22``333`");
    assert_eq!(numbers("--lines", "4"), "`4444`");
    assert_eq!(numbers("--bytes", "1-5"), "`1``22`");
    assert_eq!(demo(&["trace", "json", "a.json", "--lines", "3-2"], "").status, Some(2));
}

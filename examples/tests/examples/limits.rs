//! Deep and long input, parsed, used and dropped on a 2 MiB stack.

use pleach::{Error, ErrorKind, Parse, Print, Walk};
use pleach_examples::java::{CompilationUnit, Stmt};
use pleach_examples::{calc::Program, json::Json, lua::Chunk};

const MILLION: usize = 1_000_000;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

pub fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

fn assert_limit<T>(result: Result<T, Error>, limits: &[&str]) {
    let error = result.err().expect("the text is past a limit");
    assert!(matches!(error.kind(), ErrorKind::Limit), "{error}");
    assert!(limits.iter().any(|limit| error.to_string().contains(limit)), "{error}");
}

/// Which of the two is met first depends on the size of the build's stack frames.
const NESTING: &[&str] = &["max_depth", "max_stack"];
const CHAIN: &[&str] = &["max_chain"];

#[test]
fn json_nests_500_deep_but_not_a_million() {
    on_a_small_stack(|| {
        for (open, close) in [("[", "]"), ("{\"k\":", "}")] {
            Json::parse(&nested(open, "1", close, 500)).unwrap();
            assert_limit(Json::parse(&open.repeat(MILLION)), NESTING);
        }
    });
}

#[test]
fn a_json_list_has_no_limit() {
    on_a_small_stack(|| {
        let text = format!("[{}0]", "0,".repeat(MILLION - 1));
        assert!(matches!(Json::parse(&text), Ok(Json::Array(items)) if items.len() == MILLION));
    });
}

#[test]
fn lua_nests_200_deep_but_not_a_million() {
    on_a_small_stack(|| {
        for (open, close) in [("(", ")"), ("{", "}"), ("f(", ")"), ("a[", "]"), ("not ", "")] {
            Chunk::parse(&format!("x = {}", nested(open, "1", close, 200))).expect(open);
            assert_limit(Chunk::parse(&format!("x = {}", open.repeat(MILLION))), NESTING);
        }
        Chunk::parse(&nested("do ", "", "end ", 200)).unwrap();
        assert_limit(Chunk::parse(&"do ".repeat(MILLION)), NESTING);
    });
}

#[test]
fn lua_chains_5000_steps_but_not_a_million() {
    on_a_small_stack(|| {
        for step in ["+a", ".a", "()", ":a''"] {
            Chunk::parse(&format!("x = a{}", step.repeat(5000))).expect(step);
            assert_limit(Chunk::parse(&format!("x = a{}", step.repeat(MILLION))), CHAIN);
        }
    });
}

#[test]
fn java_nests_200_deep_but_not_a_million() {
    on_a_small_stack(|| {
        let parse = |value: &str| {
            CompilationUnit::parse(&format!("class A {{ int x = {value}; }}")).map(drop)
        };
        for (open, close) in [("(", ")"), ("{", "}"), ("f(", ")"), ("a[", "]"), ("(T) ", "")] {
            parse(&nested(open, "1", close, 200)).expect(open);
            assert_limit(parse(&open.repeat(MILLION)), NESTING);
        }
        parse(&format!("() -> {}", nested("{", "", "}", 200))).unwrap();
        parse(&format!("a{}", ".f()".repeat(5000))).unwrap();
        assert_limit(parse(&format!("a{}", "+a".repeat(MILLION))), CHAIN);
    });
}

/// The text with the most repetitions that still parses.
fn largest(text_of: impl Fn(usize) -> String, parses: impl Fn(&str) -> bool) -> String {
    let counts: Vec<usize> = (1..50_000).collect();
    let count = counts.partition_point(|&count| parses(&text_of(count)));
    assert!((200..counts.len()).contains(&count), "the limit is at {count}");
    text_of(count)
}

/// The printer's own parses start deeper in the stack, so the last levels may be refused.
fn assert_survives<'a, T: Parse<'a> + Print + Walk>(text: &'a str, other: &str) {
    let value = T::parse(text).unwrap();
    assert!(value.visit().count() > 400);
    for outcome in [value.print(), T::format(text), value.update(other)] {
        if let Err(error) = outcome {
            assert!(matches!(error.kind(), ErrorKind::Limit | ErrorKind::Print), "{error}");
            assert!(error.message().contains("deep"), "{error}");
        }
    }
}

#[test]
fn walking_and_printing_stay_within_the_stack_at_the_limits() {
    on_a_small_stack(|| {
        let json = largest(|depth| nested("[", "1", "]", depth), |text| Json::parse(text).is_ok());
        assert_survives::<Json>(&json, &json.replace('1', "2"));
        for (open, close) in [("{", "}"), ("not ", ""), ("", "+a"), ("", ":a''")] {
            let text_of = |count| format!("x = {}", nested(open, "b", close, count));
            let lua = largest(text_of, |text| Chunk::parse(text).is_ok());
            assert_survives::<Chunk>(&lua, &lua.replace('b', "c"));
        }
    });
}

#[test]
fn deep_nests_and_long_chains_are_printed() {
    on_a_small_stack(|| {
        for value in [nested("f(", "b", ")", 150), nested("", "b", "+a", 5000)] {
            let text = format!("x = {value}");
            let chunk = Chunk::parse(&text).unwrap();
            assert_eq!(chunk.print().unwrap(), Chunk::format(&text).unwrap());
            assert_eq!(chunk.update(&text.replace('b', "c")).unwrap(), text);
        }
    });
}

#[test]
fn a_java_chain_of_else_if_has_no_limit() {
    on_a_small_stack(|| {
        for length in [1100, 50_000] {
            let text = format!("if (a) b(); {} else {{}}", "else if (a) b(); ".repeat(length));
            let chain = Stmt::parse(&text).unwrap();
            assert!(matches!(chain, Stmt::If { else_ifs, .. } if else_ifs.len() == length));
        }
    });
}

#[test]
fn the_calculator_evaluates_long_chains_and_deep_nests() {
    on_a_small_stack(|| {
        let eval = |text: &str| Program::parse(text).unwrap().eval().ok();
        assert_eq!(eval(&nested("", "0", "+1", 5000)), Some(5000.0));
        assert_eq!(eval(&nested("1+1*abs(", "0", ")", 200)), Some(200.0));
        assert_eq!(eval(&nested("-", "1", "", 501)), Some(-1.0));
    });
}

#[test]
fn the_calculator_refuses_a_million_operators() {
    on_a_small_stack(|| {
        assert_limit(Program::parse(&nested("-", "1", "", MILLION)), NESTING);
        assert_limit(Program::parse(&nested("1^", "1", "", MILLION)), NESTING);
        assert_limit(Program::parse(&nested("", "1", "+1", MILLION)), CHAIN);
        let chain_then_bracket = "+1".repeat(5000) + ")";
        assert_limit(Program::parse(&nested("(", "1", &chain_then_bracket, 200)), CHAIN);
    });
}

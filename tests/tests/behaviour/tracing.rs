//! `Parser::trace` and `Parser::profile`.

use pleach::state::Stack;
use pleach::trace::StepKind;
use pleach::{Parse, Parser};

#[pleach::grammar]
mod rules {
    #[rule((_ ";")*)]
    pub struct Program(pub Vec<Expr>);

    pub enum Expr {
        Number(u8),
        #[rule("[" _* % "," "]")]
        List(Vec<Expr>),
        #[rule("<" (r"[^>]*>" | @fail("unclosed")))]
        Text,
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
    }

    pub enum Retried {
        #[rule("(" _ ")" "a")]
        First(Box<Retried>),
        #[rule(!"b" "(" _ ")")]
        Second(Box<Retried>),
        #[rule("x")]
        Leaf,
    }

    #[rule(&("1" "2" "3") _)]
    pub struct Guarded(pub pleach::pieces::Integer);
}

#[pleach::grammar(state = Stack<u8>)]
#[rule(@on("a", push))]
struct Pushing;

fn push(_: &str, state: &mut Stack<u8>) -> pleach::state::StackUndo<u8> {
    state.push(1)
}

use rules::{Expr, Guarded, Program, Retried};

const PARSER: Parser = Parser::new();

#[test]
fn a_trace_nests_its_rules_and_shows_growth() {
    let expected = "\
1:1      Program matched `1 + 2;\\n[3];`
1:1        Expr::Add matched `1 + 2`
1:5          Expr::Number matched `2`
1:1          grew to Expr::Add `1 + 2`
2:1        Expr::List matched `[3]`
2:2          Expr::Number matched `3`
";
    assert_eq!(PARSER.trace::<Program>("1 + 2;\n[3];", ..).to_string(), expected);
}

#[test]
fn a_range_keeps_the_steps_that_touch_it_and_the_rules_around_them() {
    let trace = PARSER.trace::<Program>("1; [2, 3]; 4;", 7..8);
    let spans: Vec<_> = trace.steps().iter().map(|step| (step.depth, step.span.range())).collect();
    assert_eq!(spans, [(0, 0..13), (1, 3..9), (2, 7..8)]);
    assert_eq!(trace.failure(), None);
}

#[test]
fn the_stack_is_that_of_the_farthest_failure() {
    let trace = PARSER.trace::<Program>("1; [2, [3 + ?]];", 0..0);
    let failure = trace.failure().unwrap();
    assert_eq!((trace.steps(), failure.offset), (&[][..], 12));
    assert_eq!(
        failure.stack,
        [("Program", 0), ("Expr", 3), ("Expr", 7), ("Expr", 8), ("Expr", 12)]
    );
    assert!(
        trace.to_string().starts_with("the farthest failure is at 1:13\n  in Expr, from 1:13\n")
    );
}

#[test]
fn a_trace_fails_where_a_parse_does() {
    let deep = "[".repeat(9);
    for text in ["", "?", "1 2", "[1,]", "[<a", "1 + ", "\u{feff}é", &deep] {
        let parser = Parser::new().max_depth(5);
        let error = parser.parse::<Expr>(text).err().unwrap();
        let trace = parser.trace::<Expr>(text, ..);
        assert_eq!(trace.failure().unwrap().offset, error.span().range().start, "{text}");
        assert!(trace.to_string().contains(&format!("is at 1:{}\n", error.column())), "{trace}");
    }
    let offset = PARSER.trace::<Guarded>("1 2 4", ..).failure().unwrap().offset;
    assert_eq!(offset, Guarded::parse("1 2 4").err().unwrap().span().range().start);
}

#[test]
fn a_trace_has_short_lines_and_no_control_codes() {
    let text = format!("{}<\u{1b}[2J{}>{}", "[".repeat(300), "é".repeat(5000), "]".repeat(300));
    let shown = PARSER.trace::<Expr>(&text, ..).to_string();
    assert!(shown.contains(r"[300] Expr::Text matched `<\u{1b}[2J"), "{shown}");
    assert!(shown.lines().all(|line| line.chars().count() < 200));
}

#[test]
fn a_profile_counts_calls_failures_and_rescans() {
    let row = |profile: pleach::trace::Profile| {
        let own = profile.rules()[0];
        (own.rule, own.calls, own.failures, own.rescanned_bytes)
    };
    assert_eq!(row(PARSER.profile::<Program>("1 + 2; [];")), ("Expr", 4, 1, 0));
    // Each level is tried twice: `(x)` is read again once, and `x` three times.
    assert_eq!(row(PARSER.profile::<Retried>("((x))")), ("Retried", 7, 0, 6));
}

#[test]
fn memo_hits_show_in_both() {
    let text = format!("{}x{}", "(".repeat(40), ")".repeat(40));
    let trace = PARSER.trace::<Retried>(&text, ..);
    let hits = trace.steps().iter().filter(|step| step.kind == StepKind::Memo).count();
    assert!(hits > 0 && trace.to_string().contains("memo hit: matched"));
    assert_eq!(PARSER.profile::<Retried>(&text).rules()[0].memo_hits, hits);
}

#[test]
fn a_trace_leaves_the_state_as_it_was() {
    let mut state = Stack::default();
    assert_eq!(Parser::new().state(&mut state).trace::<Pushing>("a", ..).failure(), None);
    assert!(state.is_empty());
}

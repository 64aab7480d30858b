//! Grammars that others have written, and grammars that are as costly as can be.

use std::path::PathBuf;

use pleach::{ErrorKind, Machine};

fn joined(count: usize, gap: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(gap)
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn the_examples_of_peg_and_leg_load_unchanged() {
    let folder = PathBuf::from(std::env::var_os("PLEACH_DEBIAN_INPUTS").unwrap()).join("peg");
    let load = |name: &str| Machine::read(folder.join(name)).unwrap();
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    // Their programs call the first rule again and again, until the input ends.
    let count = |name: &str, rule: &str, text: &str| {
        let machine = load(name);
        let all = machine.extend(&format!("All <- {}+", machine.rules()[0])).unwrap();
        let tree = all.start("All").unwrap().parse(text).unwrap();
        tree.root().descendants().filter(|own| own.kind() == rule).count()
    };
    assert_eq!(count("test.peg", "body", "ab.ae.afh.afj."), 4);
    assert_eq!(count("rule.peg", "abcd", "abcbcdabc"), 3);
    assert_eq!(count("accept.peg", "cd", "abcbcdabc"), 1);
    assert_eq!(count("left.peg", "S", "a"), 1);
    assert_eq!(count("dc.peg", "NUMBER", " 1 * (2 + 3)\n"), 3);
    assert_eq!(count("dcv.peg", "ASSIGN", "x = 1; y = 2; x * y\n"), 2);
    assert_eq!(count("calc.leg", "ASSIGN", "x = 1; y = 2; x * y\n"), 2);
    assert_eq!(count("erract.leg", "TIMES", "2*3\n"), 1);
    assert_eq!(count("username.leg", "start", "a username"), 3);
    let text = read("localleg.leg");
    assert_eq!(count("localleg.leg", "Char", &text), text.len());
    let words = format!("\n{} words", count("wc.leg", "word", &read("wc.leg")));
    assert!(read("wc.ref").contains(&words), "{words}");

    let basic = load("basic.leg").start("statement").unwrap();
    for text in ["bench.bas", "fibonacci.bas", "test.bas"].map(read) {
        for (_, statement) in text.lines().filter_map(|line| line.trim().split_once(' ')) {
            basic.parse(statement.trim()).unwrap();
        }
    }
}

#[test]
fn a_lone_name_in_a_predicate_is_code_unless_it_is_a_rule() {
    let machine = Machine::load("A <- 'a' &{ready}").unwrap();
    assert!(machine.matches("a") && machine.warnings().len() == 1);
    assert!(!Machine::load("A <- !{ B } . \n B <- 'b'").unwrap().matches("b"));
}

#[test]
fn a_costly_grammar_is_refused_with_the_limit_that_it_passes() {
    let module = |items: String| format!("#[grammar] mod g {{ {items} }}");
    let calls = joined(40, " / ", |at| format!("R{at} 'a'"));
    let regex = |at| format!(r#"#[rule(r"[ab]*a[ab]{{9}}c")] struct R{at};"#);
    let cases = [
        (format!("A <- '{}'", "a".repeat(257)), "this literal"),
        (format!("{} <- 'a'", "A".repeat(257)), "this name"),
        (format!("A <- {}", "'a' ".repeat(2000)), "pairs of parts"),
        (joined(40, "\n", |at| format!("R{at} <- {calls} / 'b'")), "left recursion"),
        (joined(60, "\n", |at| format!("R{at} <- R{0} R{0}", at + 1)) + " R60 <- ''", "no text"),
        (joined(200, "\n", |at| format!("R{at} <- R{} .", at + 1)) + " R200 <- .", "the chain"),
        (module(joined(900, "", regex)), "regular expressions"),
        (module(joined(1001, "", |at| format!("type T{at} = u8;"))), "1000 rules"),
        (module(format!("struct A({});", "u8,".repeat(1001))), "1000 entries"),
        (module(format!("struct A({}u8{});", "Vec<".repeat(17), ">".repeat(17))), "type arguments"),
    ];
    for (source, cause) in cases {
        let error = Machine::load(&source).unwrap_err().remove(0);
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(cause), "{error}");
    }
}

#[test]
fn extensions_have_a_limit() {
    let first = Machine::load("A <- 'a'").ok();
    let machines = std::iter::successors(first, |machine| machine.extend("A <- 'b'").ok());
    assert_eq!(machines.take(300).count(), 256);
}

#[test]
fn choices_that_each_try_the_next_rule_twice_do_not_double_the_work() {
    let calls = |rules: usize| {
        let choices =
            joined(rules, "\n", |at| format!("R{at} <- R{0} 'x' / !'q' R{0} 'y'", at + 1));
        let machine = Machine::load(&format!("{choices} R{rules} <- 'a'")).unwrap();
        let text = format!("a{}", "y".repeat(rules));
        assert!(machine.matches(&text));
        machine.profile(&text).rules().iter().map(|own| own.calls).sum::<usize>()
    };
    let (fewer, more) = (calls(20), calls(40));
    assert!(more <= 8 * fewer, "{fewer} calls have become {more}");
}

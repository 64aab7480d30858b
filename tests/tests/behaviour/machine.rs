//! Grammars that are loaded from text.

use pleach::{ErrorKind, Machine, Parse, Tree};

fn load(source: &str) -> Machine {
    Machine::load(source).unwrap_or_else(|errors| panic!("{errors:#?}"))
}

fn tree(source: &str, text: &str) -> String {
    load(source).parse(text).unwrap().to_string()
}

fn mistakes(source: &str) -> Vec<String> {
    Machine::load(source).unwrap_err().iter().map(ToString::to_string).collect()
}

const SUMS: &str = "Sum <- Sum '-' Num / Num \n Num <- [0-9]+";

const LISTS: &str = r#"
use pleach::Span;

#[pleach::grammar(skip(r"\s+" | r"//[^\n]*"))]
mod lists {
    #[rule((_ ";")*)]
    pub struct File(Vec<Expr>);

    #[grouping("(" _ ")")]
    pub enum Expr {
        Num(#[convert(never_runs)] u8),
        #[left(1)] #[rule(left "+" right)] Add { left: Box<Expr>, right: Box<Expr> },
        #[rule("[" _* % "," "]")] List(Vec<Expr>),
        #[rule("nil")] Nil,
        #[cfg(feature = "more")] #[rule("more")] More,
    }
}
"#;

#[test]
fn a_peg_may_be_left_recursive_and_skips_nothing() {
    assert_eq!(tree(SUMS, "1-23"), r#"(Sum (Sum (Num "1")) (Num "23"))"#);
    let error = load(SUMS).parse("1- 2").unwrap_err();
    assert_eq!(error.to_string(), "1:3: expected [0-9], found ` `");
    assert_eq!(tree("A <- B 'a' / 'x' \n B <- A 'b'", "xba"), r#"(A (B (A "x")))"#);
}

#[test]
fn a_rule_that_matches_nothing_has_a_node_and_one_in_a_lookahead_none() {
    assert_eq!(tree("A <- &B B 'x' B \n B <- 'b'?", "xb"), r#"(A (B "") (B "b"))"#);
}

#[test]
fn a_peg_keeps_its_order_and_a_hidden_alternative_is_a_warning() {
    let machine = load("Op <- '<' / '<='");
    assert!(machine.matches("<") && !machine.matches("<="));
    let warnings = machine.warnings();
    assert!(
        warnings[0].to_string().starts_with("1:13: alternative 2 can never be chosen"),
        "{warnings:?}"
    );
    assert!(load(SUMS).warnings().is_empty());
}

#[test]
fn classes_and_escapes_are_those_of_other_tools() {
    let machine = load(r#"A <- [^\n\]a-c+-] "\101\x42\u00E9\"" [\200-\377] (!'"' .)* !."#);
    assert!(machine.matches("dABé\"🌳 rest"));
    assert!(
        ["]", "b", "-", "+", "\n"].iter().all(|own| !machine.matches(&format!("{own}ABé\"🌳")))
    );
}

#[test]
fn actions_and_captures_have_no_effect() {
    let leg = "%{ int x; %}\n# sums\nsum = l:num ( '+' - r:num { l += r; /* } */ } )* | - ;\n\
               num = < [0-9]+ > - &{ ok('}') } ~{ fail(); }\n- = ' '*\n%%\nint main() {}";
    assert_eq!(tree(leg, "1+2"), r#"(sum (num (- "")) (- "") (num (- "")))"#);
    assert!(load(leg).warnings()[0].message().starts_with("this predicate is code"));
    assert_eq!(tree("A <- { B } {{ 'x' }} \n B <- 'b'", "bx"), r#"(A (B "b"))"#);
    assert_eq!(tree("A <- 'a' { done() }", "a"), r#"(A "a")"#);
}

#[test]
fn each_mistake_in_a_peg_has_its_place() {
    assert_eq!(
        mistakes("A <- Nmu\nNum <- 'x'"),
        ["1:6: there is no rule `Nmu`; did you mean `Num`?"]
    );
    assert_eq!(mistakes("A <- ('a'\nB <- 'b'"), ["1:6: this is never closed; add its `)`"]);
    assert!(mistakes("A <- 'a'\nA <- 'b'")[0].starts_with("2:1: `A` is defined twice"));
    assert!(mistakes("A <- [z-a]")[0].starts_with("1:7: this range runs backwards"));
    assert!(mistakes("A <- ('a'?)*")[0].contains("it can match nothing"));
    assert!(mistakes("")[0].starts_with("1:1: expected a rule"));
}

#[test]
fn rust_source_gives_a_node_for_each_value() {
    let shown = r#"(File (Add (Num "300") (List (Nil "nil"))) (List "[]"))"#;
    assert_eq!(tree(LISTS, "(300) + [nil]; // both\n[];"), shown);
    assert!(!load(LISTS).matches("more;"));
}

#[test]
fn a_tree_has_kinds_fields_and_spans() {
    let tree = load(LISTS).parse("  1 + 22;").unwrap();
    let right = tree.root().descendants().last().unwrap();
    assert_eq!((right.kind(), right.rule(), right.field()), ("Num", "Expr", Some("right")));
    assert_eq!((right.span().range(), right.text()), (6..8, "22"));
    assert_eq!(
        right.captures().map(|own| (own.field, own.text)).collect::<Vec<_>>(),
        [("0", "22")]
    );
}

#[test]
fn rust_source_has_the_macros_diagnostics() {
    let errors = Machine::load(&LISTS.replace("right)]", "rihgt)]")).unwrap_err();
    assert_eq!(errors[0].to_string(), "12:36: `Add` has no field `rihgt`; did you mean `right`?");
    assert!(mistakes("struct A;")[0].contains("this text has no `#[grammar]`"));
    assert!(mistakes("#[grammar] mod a {")[0].contains("cannot be read as Rust"));
}

#[test]
fn a_stray_token_is_reported_in_place_of_the_type_that_it_hides() {
    let with = |item: &str| format!("#[grammar] mod g {{ struct A(B); {item} }}");
    for (item, found) in
        [("zz pub struct B(u8);", "zz"), ("strct B(u8);", "strct"), ("{} struct B(u8);", "{")]
    {
        let expected =
            format!("1:33: expected an item, such as a struct or an enum, found `{found}`");
        assert_eq!(mistakes(&with(item)), [expected]);
    }
    load(&with("const C: D = if true { D {} } else { E }; a::b!(); c! {} struct B(u8);"));
}

#[test]
fn what_needs_compiled_code_says_so() {
    for (source, cause) in [
        ("#[grammar] #[rule(@scan(raw))] struct A;", "1:19: the hook `raw` is Rust code"),
        ("#[grammar(lexer = Token)] #[rule(\"a\")] struct A;", "1:19: a lexer is Rust code"),
        ("#[grammar] struct A(other::B);", "1:28: `B` is not a type of a grammar"),
    ] {
        let errors = Machine::load(source).unwrap_err();
        assert!(errors[0].to_string().starts_with(cause), "{errors:?}");
        assert_eq!(errors[0].kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn grammars_may_name_each_other_their_parts_and_the_pieces() {
    let source = r#"
        #[grammar(parts(more::part))] mod main {
            use pleach::pieces::Quoted;
            #[rule(@settings(@key @value ";"))]
            struct A { name: Quoted<'static>, wait: Duration, b: B, c: super::C, url: Url }
        }
        mod more { #[grammar(part)] mod part { #[rule("b")] struct B; } }
        #[grammar] #[rule("c")] struct C;
    "#;
    let shown = r#"(A (Quoted "\"x\"") (Duration "2s") (B "b") (C "c"))"#;
    assert_eq!(tree(source, r#"name "x"; wait 2s; b b; c c; url a:b;"#), shown);
    assert!(load(source).grammar().rule("Duration").is_some());
}

#[test]
fn start_and_extend_leave_the_first_machine_alone() {
    let sums = load(SUMS);
    assert_eq!(sums.start("Num").unwrap().parse("12").unwrap().to_string(), r#"(Num "12")"#);
    assert_eq!(sums.start("Nmu").unwrap_err().help(), Some("did you mean `Num`?"));
    let named = sums.extend("Num <- [0-9]+ / Name \n Name <- [a-z]+").unwrap();
    assert!(named.matches("1-x") && !sums.matches("1-x"));
    assert_eq!(named.rules(), ["Sum", "Num", "Name"]);
    assert_eq!(sums.extend("Num <- Digit").unwrap_err()[0].column(), 8);

    let lists =
        load(LISTS).extend(r#"#[rule(_+ % ",")] struct File(Vec<Item>); struct Item(Expr);"#);
    assert_eq!(lists.unwrap().parse("nil").unwrap().to_string(), r#"(File (Item (Nil "nil")))"#);
}

#[test]
fn the_tools_work_on_a_loaded_grammar() {
    let machine = load(LISTS);
    let recovered = machine.recover("1 +; [2 3]; 4;");
    assert_eq!(recovered.errors.len(), 2);
    assert_eq!(recovered.value.unwrap().root().children().last().unwrap().text(), "4");

    let sums = load(SUMS);
    let found: Vec<_> =
        sums.find_iter("a 1-2 b 3").map(|own| own.value.root().text().to_owned()).collect();
    assert_eq!(found, ["1-2", "3"]);
    assert!(sums.trace("1-2", ..).to_string().contains("grew to Sum `1-2`"));
    assert_eq!(sums.profile("1-2").rules().len(), 2);
    assert!(sums.grammar().ebnf().contains(r#"Sum ::= Sum "-" Num | Num"#));

    let mut document = machine.document("[1, 2];");
    drop(machine);
    document.edit(2..3, "").unwrap();
    assert_eq!(document.errors()[0].column(), 4);
    assert_eq!(document.value().unwrap().root().descendants().count(), 4);
    assert_eq!(document.completions(0), ["(", "[", "nil"]);
    assert!(Tree::parse("1").unwrap_err().message().contains("parse with a `Machine`"));
}

#[test]
fn nesting_has_the_limit_of_a_compiled_parser() {
    let machine = load("A <- '(' A ')' / 'x'");
    let nested = |depth: usize| "(".repeat(depth) + "x" + &")".repeat(depth);
    assert_eq!(machine.parse(&nested(1000)).unwrap().root().descendants().count(), 1001);
    assert!(machine.matches(&nested(1000)));
    assert!(machine.parse(&nested(100_000)).unwrap_err().message().contains("`max_depth` of 1024"));
    assert!(machine.max_depth(5000).matches(&nested(4000)));
}

#[test]
fn backtracking_takes_linear_time() {
    let machine = load("A <- '(' A ')' 'a' / '(' B ')' 'b' / 'x' \n B <- A");
    let calls = |depth: usize| {
        let text = "(".repeat(depth) + "x" + &")b".repeat(depth);
        assert!(machine.matches(&text));
        machine.profile(&text).rules().iter().map(|own| own.calls).sum::<usize>()
    };
    assert!(calls(400) <= 15 * calls(40));
}

#[test]
fn a_grammar_past_a_limit_is_refused() {
    let rules = (0..2000).map(|own| format!("R{own} <- 'a'\n")).collect::<Vec<_>>().concat();
    let boxes = format!("#[grammar] struct A({}u8{});", "Box<".repeat(9000), ">".repeat(9000));
    let brackets =
        format!("#[grammar] #[rule({}{})] struct A;", "(".repeat(9000), ")".repeat(9000));
    let pegs = [
        "(".repeat(9000),
        "!".repeat(9000),
        "'a' ".repeat(30_000),
        "'a'/".repeat(2000),
        " ".repeat(1 << 20),
    ];
    for source in pegs.map(|own| format!("A <- {own}")).into_iter().chain([rules, boxes, brackets])
    {
        assert_eq!(Machine::load(&source).unwrap_err()[0].kind(), ErrorKind::Limit, "{source:.40}");
    }
}

#[test]
fn a_run_of_plain_characters_stops_where_an_earlier_alternative_matches() {
    for (mark, plain) in [("b", "[a-z]"), ("é", "[a-zà-ж]"), ("ж", "."), ("b", "[a-zà-ж]")] {
        let machine = load(&format!("Text <- (Mark / {plain})+ \n Mark <- '{mark}'"));
        let tree = machine.parse(&format!("aa{mark}c{mark}{mark}d")).unwrap();
        assert_eq!(
            tree.root().children().map(pleach::machine::Node::text).collect::<Vec<_>>(),
            [mark; 3]
        );
        assert!(!machine.matches(""));
    }
}

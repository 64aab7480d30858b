//! The items of a rule, and where `#[grammar]` can stand.

use pleach::grammar;
use pleach_tests::{refuses, trees, value, verdicts};

#[test]
fn a_grammar_may_be_one_struct_or_one_enum() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_ "," _)]
    struct Pair(u8, u8);

    #[grammar]
    #[derive(Debug)]
    enum Switch {
        #[rule("on")]
        On,
        #[rule("level" to)]
        Level { to: u8 },
    }

    trees::<Pair>(&[("1, 2", "Pair(1, 2)")]);
    trees::<Switch>(&[("on", "On"), ("level 3", "Level { to: 3 }")]);
}

#[test]
fn every_type_of_a_module_is_an_entry_point_and_other_items_are_kept() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        #[rule(_ ".." _)]
        pub struct Range(pub End, pub End);

        #[derive(Debug)]
        pub struct End(pub u8);

        #[plain]
        pub struct Measure(pub fn(&Range) -> u8);

        pub const LENGTH: Measure = Measure(Range::length);

        impl Range {
            fn length(&self) -> u8 {
                self.1.0 - self.0.0
            }
        }
    }

    trees::<g::End>(&[("7", "End(7)")]);
    assert_eq!((g::LENGTH.0)(&value("2..7")), 5);
}

#[test]
fn a_rule_skips_between_its_items_and_a_token_does_not() {
    #[grammar]
    enum Arrow {
        #[rule("-" ">")]
        Loose,
        #[token("=" ">")]
        Tight,
        #[rule("[" @token("<" "-") "]")]
        Partly,
    }

    verdicts::<Arrow>(&["->", "- >", "=>", "[ <- ]"], &["= >", "[< -]"]);
}

#[test]
fn with_no_rule_the_fields_stand_in_order() {
    #[grammar]
    #[derive(Debug)]
    struct Row(char, Option<bool>, Vec<u8>);

    trees::<Row>(&[
        ("x true 1 2", "Row('x', Some(true), [1, 2])"),
        ("x 1", "Row('x', None, [1])"),
        ("x", "Row('x', None, [])"),
    ]);
    refuses::<Row>(&["x 1 true", ""]);
}

#[test]
fn an_empty_rule_matches_the_empty_text() {
    #[grammar]
    #[rule()]
    struct Nothing;

    verdicts::<Nothing>(&["", "  "], &["x"]);
}

#[test]
fn literals_are_plain_text_with_rust_escapes() {
    #[grammar(skip())]
    #[rule(".*" '\t' "\"\\" '→' "\u{1F333}\x21")]
    struct Odd;

    verdicts::<Odd>(&[".*\t\"\\→🌳!"], &["ab\t\"\\→🌳!", ".*\t\"\\←🌳!", ".*\t\"\\→🌳"]);
}

#[test]
fn named_fields_may_be_read_in_any_order() {
    #[grammar]
    #[derive(Debug)]
    #[rule(day "." month | "on" month "/" day)]
    struct Date {
        month: u8,
        day: u8,
    }

    let date = "Date { month: 12, day: 24 }";
    trees::<Date>(&[("24.12", date), ("on 12/24", date)]);
}

#[test]
fn an_underscore_is_always_the_only_field() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_ ("," _)* | "[" _ "]")]
    struct Numbers(Vec<u8>);

    trees::<Numbers>(&[("1, 2, 3", "Numbers([1, 2, 3])"), ("[4]", "Numbers([4])")]);
}

#[test]
fn a_capture_takes_the_text_of_its_item() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        #[rule(_:r"[a-z]+" _:("=" | "+=") _:(Digit "." Digit))]
        pub struct Update<'a>(&'a str, &'a str, &'a str);

        #[token(r"[0-9]")]
        pub struct Digit;
    }

    trees::<g::Update>(&[("x  += 1 . 2 ", r#"Update("x", "+=", "1 . 2")"#)]);
}

#[test]
fn a_type_named_in_a_rule_keeps_no_value() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        #[rule(Label* _)]
        pub struct Line(u8);

        #[rule("<" _ ">")]
        pub struct Label(u8);
    }

    trees::<g::Line>(&[("<1> <2> 3", "Line(3)"), ("3", "Line(3)")]);
    refuses::<g::Line>(&["<1 3"]);
}

#[test]
fn a_sequence_binds_tighter_than_a_choice() {
    #[grammar]
    #[rule('a' 'b' | 'c' ('d' | 'e') 'f')]
    struct Letters;

    verdicts::<Letters>(&["ab", "cdf", "cef"], &["abf", "acdf", "cd", "ef"]);
}

#[test]
fn repetitions_keep_to_their_counts() {
    #[grammar]
    enum Count {
        #[rule("?" 'a'?)]
        Optional,
        #[rule("*" 'a'*)]
        Any,
        #[rule("+" 'a'+)]
        Some,
        #[rule("=" 'a'{3})]
        Exactly,
        #[rule("~" 'a'{1,4})]
        Between,
        #[rule(">" 'a'{2,})]
        AtLeast,
    }

    verdicts::<Count>(&["?", "?a", "*", "*a a a", "+a", "+aa"], &["?aa", "+"]);
    verdicts::<Count>(&["=aaa", "~a", "~aaaa"], &["=aa", "=aaaa", "~", "~aaaaa"]);
    verdicts::<Count>(&[">aa", ">aaaaaaa"], &[">", ">a"]);
}

#[test]
fn a_repetition_is_greedy_and_gives_nothing_back() {
    #[grammar]
    #[rule('a'* r"[ab]")]
    struct Greedy;

    verdicts::<Greedy>(&["aab", "b"], &["aa"]);
}

#[test]
fn a_capture_binds_tighter_than_a_repetition() {
    #[grammar(skip())]
    #[derive(Debug)]
    #[rule(_:'a'* _:('b'*) _:'c'?)]
    struct Runs<'a>(Vec<&'a str>, &'a str, Option<&'a str>);

    trees::<Runs>(&[
        ("aabbc", r#"Runs(["a", "a"], "bb", Some("c"))"#),
        ("", r#"Runs([], "", None)"#),
    ]);
}

#[test]
fn separators_stand_between_elements_and_may_trail_when_doubled() {
    #[grammar]
    #[derive(Debug)]
    enum List {
        #[rule("(" _* % "," ")")]
        Strict(Vec<u8>),
        #[rule("[" _* %% "," "]")]
        Trailing(Vec<u8>),
        #[rule("{" _+ %% ("," | ";") "}")]
        Filled(Vec<u8>),
        #[rule("<" _{2,3} % "," ">")]
        Counted(Vec<u8>),
    }

    trees::<List>(&[
        ("()", "Strict([])"),
        ("(1 , 2)", "Strict([1, 2])"),
        ("[]", "Trailing([])"),
        ("[1, 2,]", "Trailing([1, 2])"),
        ("{1; 2, 3;}", "Filled([1, 2, 3])"),
        ("<1, 2, 3>", "Counted([1, 2, 3])"),
    ]);
    refuses::<List>(&["(1,)", "(,1)", "(1 2)", "[,]", "[1,,]", "{}", "<1>", "<1,2,3,4>"]);
}

#[test]
fn a_separator_with_no_element_after_it_is_given_back() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_+ % "," "," "...")]
    struct Open(Vec<u8>);

    trees::<Open>(&[("1, 2, ...", "Open([1, 2])")]);
}

#[test]
fn a_lookahead_tests_without_consuming() {
    #[grammar]
    #[derive(Debug)]
    #[rule("#" &r"[0-9]{2}" !'0' _ !"!" _:r"[!?]"*)]
    struct Code(u16, Vec<char>);

    trees::<Code>(&[("# 12", "Code(12, [])"), ("#123 ?!", "Code(123, ['?', '!'])")]);
    refuses::<Code>(&["#1", "#01", "#12 !"]);
}

#[test]
fn an_iteration_that_consumes_nothing_is_discarded_and_ends_its_loop() {
    #[grammar]
    #[derive(Debug)]
    #[rule((!'z' _:r"a*")* 'b')]
    struct Runs<'a>(Vec<&'a str>);

    trees::<Runs>(&[("aa a b", r#"Runs(["aa", "a"])"#), ("b", "Runs([])")]);
}

#[test]
fn any_is_one_character_of_any_width() {
    #[grammar(skip())]
    #[rule(@any @any)]
    struct Two;

    verdicts::<Two>(&["ab", "é🌳", "\n\0"], &["", "🌳", "abc"]);
}

#[test]
fn newline_is_one_line_end_and_end_is_the_end_of_input() {
    #[grammar(skip())]
    #[derive(Debug)]
    #[rule((_ (@newline | @end))*)]
    struct Lines(Vec<u8>);

    trees::<Lines>(&[("1\n2\r\n3\r4", "Lines([1, 2, 3, 4])"), ("1\r\n", "Lines([1])")]);
    refuses::<Lines>(&["1\n\r2", "1\n\n", "1 "]);
}

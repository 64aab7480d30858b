//! Options, collections and tuples, alone and nested.

use std::collections::VecDeque;

use pleach::{Spanned, grammar};
use pleach_tests::{refuses, trees, value};

#[test]
fn each_kind_of_list_keeps_its_order() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_* ";" _* ";" _*)]
    struct Lists(Vec<u8>, VecDeque<u8>, Box<[u8]>);

    trees::<Lists>(&[
        ("2 1; 4 3; 6 5", "Lists([2, 1], [4, 3], [6, 5])"),
        (";;", "Lists([], [], [])"),
    ]);
}

#[test]
fn lists_are_allocated_at_their_exact_size() {
    #[grammar]
    #[rule((odd even?)*)]
    struct Dealt {
        odd: Vec<u32>,
        even: Vec<u32>,
    }

    for count in [0, 1, 5, 67] {
        let Dealt { odd, even } = value(&"1 ".repeat(count));
        assert_eq!((odd.len(), even.len()), (count.div_ceil(2), count / 2));
        assert_eq!((odd.capacity(), even.capacity()), (odd.len(), even.len()));
    }
}

#[test]
fn a_collection_gathers_every_mention_in_order() {
    #[grammar]
    #[derive(Debug)]
    #[rule(plus ("+" plus | "-" minus)* ("=" plus)?)]
    struct Terms {
        plus: Vec<u8>,
        minus: Vec<u8>,
    }

    trees::<Terms>(&[("1 - 2 + 3 - 4 = 5", "Terms { plus: [1, 3, 5], minus: [2, 4] }")]);
}

#[test]
fn a_separator_may_name_a_field() {
    #[grammar]
    #[derive(Debug)]
    #[rule(terms+ % (signs:r"[+-]"))]
    struct Sum {
        terms: Vec<u8>,
        signs: Vec<char>,
    }

    trees::<Sum>(&[("1 + 2 - 3", "Sum { terms: [1, 2, 3], signs: ['+', '-'] }")]);
}

#[test]
fn tuple_elements_are_filled_part_by_part() {
    #[grammar]
    #[derive(Debug)]
    enum Pairs<'a> {
        #[rule("{" (entries.0:r"[a-z]+" "=" entries.1)* % "," "}")]
        Named { entries: Vec<(&'a str, u8)> },
        #[rule("[" (_.1 "@" _.0)* "]")]
        Reversed(Vec<(bool, u8)>),
        #[rule("<" (_.0 (":" _.1)?)* ">")]
        Sparse(Vec<(u8, Option<u8>)>),
        #[rule("(" (_.0 _.1)? ")")]
        Optional(Option<(u8, bool)>),
    }

    trees::<Pairs>(&[
        ("{a = 1, b = 2}", r#"Named { entries: [("a", 1), ("b", 2)] }"#),
        ("[1@true 2@false]", "Reversed([(true, 1), (false, 2)])"),
        ("<1 2:3 4>", "Sparse([(1, None), (2, Some(3)), (4, None)])"),
        ("(1 true)", "Optional(Some((1, true)))"),
        ("()", "Optional(None)"),
    ]);
    refuses::<Pairs>(&["{a}", "{a =}"]);
}

#[test]
fn an_optional_list_tells_absent_from_empty() {
    #[grammar]
    #[derive(Debug)]
    #[rule("f" ("(" _* % "," ")")?)]
    struct Call(Option<Vec<u8>>);

    trees::<Call>(&[
        ("f", "Call(None)"),
        ("f()", "Call(Some([]))"),
        ("f(1, 2)", "Call(Some([1, 2]))"),
    ]);
}

#[test]
fn an_inner_list_is_the_innermost_repetition_with_the_mentions_beside_it() {
    #[grammar]
    #[derive(Debug)]
    enum Table {
        #[rule("rows" ("[" _* "]")*)]
        Rows(Vec<Vec<u8>>),
        #[rule("lines" (_ ("," _)*)+ % ";")]
        Lines(Vec<Vec<u8>>),
    }

    trees::<Table>(&[
        ("rows [1 2] [] [3]", "Rows([[1, 2], [], [3]])"),
        ("rows", "Rows([])"),
        ("lines 1, 2; 3", "Lines([[1, 2], [3]])"),
    ]);
}

#[test]
fn an_inner_option_is_the_innermost_question_mark() {
    #[grammar]
    #[derive(Debug)]
    #[rule((_? ";")*)]
    struct Holes(Vec<Option<u8>>);

    trees::<Holes>(&[("1;;3;", "Holes([Some(1), None, Some(3)])")]);
}

#[test]
fn spanned_may_stand_outside_or_inside_a_list() {
    #[grammar]
    #[rule("(" _* % "," ")" _*)]
    struct Lists(Spanned<Vec<u8>>, Vec<Spanned<u8>>);

    let Lists(whole, each) = value("( 1, 2 ) 3  45");
    assert_eq!((whole.span.range(), whole.value), (2..6, vec![1, 2]));
    assert_eq!(each.iter().map(|one| one.span.range()).collect::<Vec<_>>(), [9..10, 12..14]);
    assert_eq!(value::<Lists>("(  )").0.span.range(), 1..1);
}

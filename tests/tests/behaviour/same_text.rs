//! `@keep` and `@same`: the same text again.

use pleach::grammar;
use pleach_tests::{refuses, trees, verdicts};

#[test]
fn a_long_bracket_closes_at_its_own_level() {
    #[grammar]
    #[derive(Debug)]
    #[token(
        '[' @keep(level, '='*) '[' _:((!(']' @same(level) ']') @any)*) ']' @same(level) ']'
    )]
    struct Long<'a>(&'a str);

    trees::<Long>(&[
        ("[[a]]", r#"Long("a")"#),
        ("[==[ ]] ]=] ]===] ]==]", r#"Long(" ]] ]=] ]===] ")"#),
    ]);
    refuses::<Long>(&["[=[a]]", "[[a]=]", "[=[a]="]);
}

#[test]
fn same_takes_a_field_and_each_level_of_recursion_has_its_own() {
    #[grammar]
    #[rule("<" name:r"\w+" ">" children* "</" @same(name) ">")]
    struct Element<'a> {
        name: &'a str,
        children: Vec<Element<'a>>,
    }

    verdicts::<Element>(
        &["<a></a>", "< é > <b></b> <c><é></é></c> </ é >"],
        &["<a></b>", "<a><b></a></b>", "<a><b></b></b>", "<ab></a>", "<a></ab>", "<a></A>"],
    );
}

#[test]
fn labels_are_independent_and_renewed_in_each_iteration() {
    #[grammar]
    #[rule((@keep(outer, r"[a-z]") @keep(inner, r"[0-9]") @same(inner) @same(outer))+)]
    struct Mirrors;

    verdicts::<Mirrors>(&["a11a", "a 1 1 a b22b"], &["a1a1", "a11a b22a", "a11a b21b"]);
}

#[test]
fn each_way_of_a_choice_may_keep_the_label() {
    #[grammar]
    #[rule((@keep(mark, r"[a-z]{2}") "!" | @keep(mark, r"[a-z]") @any) @same(mark))]
    struct Echo;

    verdicts::<Echo>(&["ab! ab", "ab a"], &["ab! a", "ab ab"]);
}

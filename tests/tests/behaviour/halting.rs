//! `@fail` ends the parse wherever it is reached, and an empty iteration ends its loop.

use pleach::Parser;
use pleach_cost::cost;
use pleach_tests::{error, verdicts};

#[pleach::grammar(skip())]
mod rules {
    #[token(@keep(c, r"[=*]") ("!" @fail("no"))? @same(c)*)]
    pub struct Ruler;

    #[token((!'b' | r"[ab]")*)]
    pub struct Bs;

    #[token((&'a' | 'c' | r"[ab]")+ 'a'?)]
    pub struct Others;

    #[rule(!('a' @fail("no")) 'b' | 'a')]
    pub struct Ahead;

    #[rule((Chain ";" | 'a')*)]
    pub struct Chains;

    #[rule(!("!" @fail("no")) Chain 'a' | 'a')]
    pub struct Chain;

    #[rule((Word ";" | 'a')*)]
    pub struct Words;

    #[token(Word 'a' | 'a')]
    #[except("aaa")]
    pub struct Word;

    #[rule((Long ";" | 'a')*)]
    pub struct Longs;

    #[token(Long 'a' | 'a')]
    #[except("b")]
    pub struct Long;
}

#[test]
fn a_halt_ends_every_loop() {
    assert_eq!(error::<rules::Ruler>("=!").message(), "no");
    verdicts::<rules::Ruler>(&["===", "**"], &["=*"]);
}

#[test]
fn a_lookahead_halts_though_its_alternative_could_not_match() {
    assert_eq!(error::<rules::Ahead>("a").message(), "no");
}

#[test]
fn an_empty_iteration_ends_a_loop_over_a_class() {
    verdicts::<rules::Bs>(&["", "bb"], &["ba", "a"]);
    verdicts::<rules::Others>(&["bca"], &["baa", "bab"]);
}

#[test]
fn growth_is_linear_with_exceptions_and_with_lookaheads_that_can_halt() {
    let parser = Parser::new().max_chain(usize::MAX);
    let growth =
        |steps: &dyn Fn(&str) -> usize| steps(&"a".repeat(10_000)) / steps(&"a".repeat(1000));
    assert!(growth(&|text| cost::<rules::Chains>(&parser, text).1.steps) < 15);
    assert!(growth(&|text| cost::<rules::Longs>(&parser, text).1.steps) < 15);
    verdicts::<rules::Word>(&["a", "aa"], &["aaa", "aaaa"]);
}

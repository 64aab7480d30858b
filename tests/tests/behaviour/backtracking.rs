//! `#[backtrack]`.

use pleach::{Parse, Span, Spanned};

#[pleach::grammar]
mod rules {
    use super::{Span, Spanned};

    #[derive(Debug, PartialEq)]
    #[backtrack]
    #[token(_:('_'*) "_foo")]
    pub struct Prefixed<'a>(pub &'a str);

    #[derive(Debug, PartialEq)]
    #[token(r"[a-z]+")]
    pub struct Word<'a>(pub &'a str);

    #[derive(Debug, PartialEq)]
    #[rule(_* % ",")]
    pub struct Words<'a>(pub Vec<Spanned<Word<'a>>>);

    #[derive(Debug, PartialEq)]
    #[backtrack]
    #[rule(first ","? last)]
    pub struct Split<'a> {
        pub first: Words<'a>,
        pub last: Word<'a>,
        pub span: Span,
    }

    #[derive(Debug, PartialEq)]
    pub enum Size {
        #[token('a')]
        Short,
        #[token(r"ab")]
        Long,
    }

    #[derive(Debug, PartialEq)]
    #[backtrack]
    #[token(_{1,2} 'c')]
    pub struct Sizes(pub Vec<Size>);

    #[derive(Debug, PartialEq)]
    #[token('a' _?)]
    pub struct Recursive(pub Option<Box<Recursive>>);

    #[derive(Debug)]
    #[backtrack]
    #[token(Recursive 'a')]
    pub struct AfterUnit;

    #[derive(Debug, PartialEq)]
    #[backtrack]
    #[token(@keep(half, _:('a'+)) @same(half) @end)]
    pub struct Twice<'a>(pub &'a str);
}

use rules::*;

#[test]
fn a_repetition_gives_text_back() {
    assert_eq!(Prefixed::parse("___foo"), Ok(Prefixed("__")));
    assert_eq!(Prefixed::parse("_foo"), Ok(Prefixed("")));
    assert!(Prefixed::parse("foo").is_err());
}

#[test]
fn named_types_give_text_back_and_keep_their_spans() {
    let split = Split::parse(" a, bc ,d ").unwrap();
    let spans: Vec<_> = split.first.0.iter().map(|word| word.span.range()).collect();
    assert_eq!((spans, split.last, split.span.range()), (vec![1..2, 4..6], Word("d"), 1..9));
    assert_eq!(Split::parse("abc").unwrap().first, Words(vec![]));
}

#[test]
fn a_choice_goes_on_to_its_next_alternative_within_its_counts() {
    assert_eq!(Sizes::parse("abac"), Ok(Sizes(vec![Size::Long, Size::Short])));
    assert_eq!(Sizes::parse("aaac").unwrap_err().column(), 3);
    assert!(Sizes::parse("c").is_err());
}

#[test]
fn a_recursive_type_keeps_its_first_match() {
    assert!(AfterUnit::parse("aaa").is_err());
}

#[test]
fn kept_text_is_part_of_the_search() {
    let text = "a".repeat(600);
    assert_eq!(Twice::parse(&text), Ok(Twice(&text[..300])));
    assert!(Twice::parse(&text[1..]).is_err());
}

#[test]
fn a_long_search_needs_no_stack() {
    let text = format!("{}foo", "_".repeat(200_000));
    assert_eq!(Prefixed::parse(&text).unwrap().0.len(), 199_999);
}

#[test]
fn a_failure_counts_inside_a_unit_of_a_token_that_matches() {
    #[pleach::grammar]
    #[derive(Debug)]
    #[backtrack]
    #[token(@longest('a' 'b' 'c' | 'a') 'x'* 'x')]
    struct Word;

    assert_eq!(Word::parse("abx").unwrap_err().span().range().start, 2);
}

#[pleach::grammar]
#[derive(Debug)]
#[backtrack]
#[rule((_ @any)?)]
struct Grown(Option<Box<Grown>>);

#[test]
fn trivia_after_a_seed_that_can_be_empty_is_not_given_back() {
    pleach_tests::trees::<Grown>(&[("a ", "Grown(Some(Grown(None)))")]);
}

#[test]
fn a_longest_choice_keeps_its_match_though_only_one_way_is_open() {
    // In the seed, the first way is blocked.
    #[pleach::grammar]
    #[derive(Debug)]
    #[backtrack]
    #[token(@longest(_ '-' | 'a'*) r"[ab]")]
    struct Chain(Option<Box<Chain>>);

    assert!(Chain::parse("aab-a").is_ok());
    assert!(Chain::parse("aa").is_err());
}

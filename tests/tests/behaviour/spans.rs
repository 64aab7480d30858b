//! `Span` fields and `Spanned` values.

use pleach::{Spanned, grammar};
use pleach_tests::{trees, value};

use crate::shapes::wrapped;

#[grammar(skip(r"\s+" | r"#[^\n]*"))]
mod g {
    use pleach::Span;

    #[rule("{" items* "}")]
    pub struct Block {
        pub span: Span,
        pub items: Vec<Item>,
    }

    #[rule(before r"\w+" after !"=")]
    pub struct Item {
        pub before: Marks,
        pub after: Marks,
        pub span: Span,
    }

    #[rule("!"*)]
    pub struct Marks(pub Span);
}

#[test]
fn a_span_runs_from_the_first_token_to_the_last() {
    let block: g::Block = value(" # one\n{ ! a ! ! # two\n } # three");
    assert_eq!(block.span.range(), 7..25);
    assert_eq!(block.items[0].span.range(), 9..16);
    assert_eq!(block.items[0].after.0.range(), 13..16);
}

#[test]
fn items_that_match_nothing_add_no_trivia_at_either_end() {
    let block: g::Block = value("{  ab   cd  }");
    assert_eq!(block.items.iter().map(|item| item.span.range()).collect::<Vec<_>>(), [3..5, 8..10]);
}

#[test]
fn an_empty_node_stands_at_the_previous_tokens_end() {
    let block: g::Block = value("{  ab   cd  }");
    assert_eq!(block.items[0].after.0.range(), 5..5);
    assert_eq!(block.items[0].before.0.range(), 1..1);
    assert_eq!(block.items[1].before.0.range(), 5..5);
    assert_eq!(value::<g::Marks>("").0.range(), 0..0);
}

#[test]
fn offsets_are_bytes_of_the_text_as_given() {
    let text = "\u{feff}{ é 樹木 }";
    let block: g::Block = value(text);
    assert_eq!(block.items[1].span.range(), 8..14);
    assert_eq!(&text[block.items[0].span.range()], "é");
}

#[test]
fn an_underscore_passes_over_a_span_field() {
    #[grammar]
    #[derive(Debug)]
    #[rule(_ "," _)]
    struct Pair(u8, pleach::Span, Spanned<u8>);

    trees::<Pair>(&[(" 1, 23 ", "Pair(1, 1..6, Spanned { value: 23, span: 4..6 })")]);
}

#[test]
fn each_step_of_a_chain_starts_at_the_seed() {
    #[grammar]
    #[derive(Debug)]
    enum Path {
        #[rule("x")]
        Root(pleach::Span),
        #[rule(_ "." "x")]
        Step(Box<Path>, pleach::Span),
    }

    trees::<Path>(&[(" x . x .x ", "Step(Step(Root(1..2), 1..6), 1..9)")]);
}

#[test]
fn grouping_brackets_count_in_the_parents_span_but_not_the_variants_own() {
    #[grammar]
    #[derive(Debug)]
    #[grouping("(" _ ")")]
    enum Sum {
        #[rule("n")]
        Num(pleach::Span),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Sum>, Box<Spanned<Sum>>, pleach::Span),
    }

    trees::<Sum>(&[
        ("( n )", "Num(2..3)"),
        ("(n) + ((n)) ", "Add(Num(1..2), Spanned { value: Num(8..9), span: 6..11 }, 0..11)"),
    ]);
}

#[test]
fn a_struct_around_the_enum_gets_the_span_of_every_operand() {
    use wrapped::Kind::{Add, Mul, Neg};

    let text = " (1 + 2) * -3 + 4 ";
    let sum: wrapped::Expr = value(text);
    let Add(product, four) = &sum.kind else { panic!("{sum:?}") };
    let Mul(group, negation) = &product.kind else { panic!("{sum:?}") };
    let Neg(three) = &negation.kind else { panic!("{sum:?}") };
    assert_eq!(
        [&sum, product, group, negation, three, four].map(|expr| &text[expr.span.range()]),
        ["(1 + 2) * -3 + 4", "(1 + 2) * -3", "(1 + 2)", "-3", "3", "4"]
    );
}

//! What is skipped, and where.

use pleach::grammar;
use pleach_tests::{refuses, trees, verdicts};

#[test]
fn unicode_white_space_is_skipped_by_default() {
    #[grammar]
    #[rule('a' 'b')]
    struct Pair;

    verdicts::<Pair>(
        &["ab", " \t\r\na\u{b}\u{c}b\n", "a\u{a0}\u{2003} \u{3000}b\u{85}"],
        &["a\u{200b}b", "a\0b", "a#b"],
    );
}

#[test]
fn one_leading_byte_order_mark_is_skipped_even_with_no_trivia() {
    #[grammar(skip())]
    #[rule('a' 'b')]
    struct Pair;

    verdicts::<Pair>(&["ab", "\u{feff}ab"], &["a b", " ab", "ab ", "a\u{feff}b", "ab\u{feff}"]);
    refuses::<Pair>(&["\u{feff}\u{feff}ab"]);
}

#[test]
fn trivia_is_any_expression_repeated_with_nothing_skipped_inside() {
    #[grammar(skip(' ' | '\n' | '-' '-' (!@newline @any)*))]
    #[rule('a' 'b')]
    struct Pair;

    verdicts::<Pair>(&["-- one\n a -- two\n--\n b -- three"], &["a - - c\nb", "a\tb", "a -- b"]);
}

#[test]
fn trivia_may_name_a_type_for_nested_comments() {
    #[grammar(skip(r"\s+" | Comment))]
    mod g {
        #[derive(Debug)]
        pub struct Numbers(Vec<u8>);

        #[token("/*" (Comment | !"*/" @any)* "*/")]
        pub struct Comment;
    }

    trees::<g::Numbers>(&[("/**/ 1 /* 2 /* 3 */ 4 */ 5/**//**/", "Numbers([1, 5])")]);
    refuses::<g::Numbers>(&["1 /* /* */ 2", "1 */"]);
}

#[test]
fn a_type_may_override_the_trivia_between_its_own_items_only() {
    #[grammar]
    mod g {
        #[derive(Debug)]
        pub struct File(Vec<Line>);

        #[derive(Debug)]
        #[skip(' ')]
        #[rule(_+)]
        pub struct Line(Vec<Cell>);

        #[derive(Debug)]
        #[rule("(" _ ")")]
        pub struct Cell(u8);
    }

    trees::<g::File>(&[(
        "(1) (\n2\n) \n\n (3)\n",
        "File([Line([Cell(1), Cell(2)]), Line([Cell(3)])])",
    )]);
    // At both ends of the text it is the entry type's trivia that is skipped.
    verdicts::<g::Line>(&["  (1)  "], &["\n(1)", "(1)\n"]);
}

#[test]
fn a_variant_may_override_its_enums_trivia() {
    #[grammar]
    #[skip('_')]
    enum Pair {
        #[rule('a' 'a')]
        Inherited,
        #[skip('.')]
        #[rule('b' 'b')]
        Own,
        #[skip()]
        #[rule('c' 'c')]
        Tight,
    }

    verdicts::<Pair>(&["a__a", "b..b", "cc", "_b.b_"], &["a a", "a.a", "b_b", "c_c", "c c"]);
}

#[test]
fn a_rule_named_inside_a_token_keeps_its_own_spacing() {
    #[grammar]
    mod g {
        #[token('<' Sum '>')]
        pub struct Hole;

        #[rule('a' ('+' 'a')* '!'?)]
        pub struct Sum;
    }

    verdicts::<g::Hole>(&["<a>", "<a + a !>"], &["< a>", "<a >", "<a + a >"]);
}

#[test]
fn an_item_that_matches_nothing_gives_the_skipped_text_back() {
    #[grammar]
    mod g {
        #[token(Word ' ' '.')]
        pub struct Spaced;

        #[rule('a' 'b'? 'c'* r"d*" Nothing !'e' &'.')]
        pub struct Word;

        #[rule()]
        pub struct Nothing;
    }

    verdicts::<g::Spaced>(&["a .", "a b c d ."], &["a.", "a  ."]);
}

#[test]
fn trivia_is_skipped_before_the_end() {
    #[grammar]
    #[rule('a' (';' | @end))]
    struct Statement;

    verdicts::<Statement>(&["a ;", "a  "], &["a b"]);
}

#[test]
fn long_runs_of_trivia_end_at_the_right_byte() {
    #[grammar]
    #[derive(Debug)]
    struct Pair(u8, char);

    for length in 0..70 {
        let gap: String = " \n\t\r".chars().cycle().take(length).collect();
        trees::<Pair>(&[(&format!("{gap}1{gap}\u{2003}{gap}é{gap}"), "Pair(1, 'é')")]);
    }
}

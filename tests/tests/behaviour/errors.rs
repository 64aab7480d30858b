//! Where an error stands, what it expects, and how it is shown.

use pleach::Expected::{End, Literal, Name};
use pleach::{ErrorKind, grammar};
use pleach_tests::error;

use crate::shapes::{in_each_shape, inline};

#[grammar(skip(r"\s+" | "/*" r"[^*]*" "*/"))]
mod g {
    #[rule("let" _ ("=" _)? ";")]
    pub struct Let(Ident, Option<Value>);

    #[token(r"\p{L}+")]
    #[except(keywords)]
    pub struct Ident;

    pub enum Value {
        Count(u8),
        #[token('"' (r#"[^"\\]"# | '\\' r#"[n"]"#)* '"')]
        Text,
        #[token("nil")]
        Nil,
        #[rule("[" _* % "," "]")]
        List(Vec<Value>),
    }
}

fn message(text: &str) -> String {
    error::<g::Let>(text).to_string()
}

#[test]
fn an_error_has_a_kind_a_place_and_what_was_expected() {
    let error = error::<g::Let>("let x 55;");
    assert_eq!(error.kind(), ErrorKind::Syntax);
    assert_eq!((error.span().range(), error.line(), error.column()), (6..8, 1, 7));
    assert_eq!(error.expected(), [Literal(";"), Literal("=")]);
    assert_eq!(error.message(), "expected `;` or `=`, found `55`");
    assert_eq!(error.to_string(), "1:7: expected `;` or `=`, found `55`");
}

#[test]
fn an_error_outlives_its_text_and_crosses_threads() {
    let boxed: Box<dyn std::error::Error + Send + Sync> = error::<g::Let>(&"x".repeat(2)).into();
    assert_eq!(boxed.to_string(), "1:1: expected `let`, found `xx`");
}

#[test]
fn columns_count_characters_and_each_kind_of_line_end_counts_once() {
    for (text, place) in [
        ("let\té樹𝒳 5", (1, 9)),
        ("\u{feff}let x 5", (1, 7)),
        ("let\nx\n 5", (3, 2)),
        ("let\r\nx\r\n 5", (3, 2)),
        ("let\rx\n\r 5", (4, 2)),
    ] {
        let error = error::<g::Let>(text);
        assert_eq!((error.line(), error.column()), place, "{text:?}");
    }
}

#[test]
fn an_error_stands_at_the_farthest_failure_after_trivia() {
    assert_eq!(message("let x = [1, [2 /* c */ 3]];"), "1:24: expected `,` or `]`, found `3`");
    assert_eq!(message("let x = 1 \n"), "2:1: expected `;`, found end of input");
    assert_eq!(message(""), "1:1: expected `let`, found end of input");
}

#[test]
fn text_left_over_is_an_error() {
    let error = error::<g::Let>("let x; y");
    assert_eq!(error.expected(), [End]);
    assert_eq!(error.to_string(), "1:8: expected end of input, found `y`");
}

#[test]
fn expected_items_are_literals_and_names_of_tokens_never_trivia() {
    assert_eq!(
        error::<g::Let>("let x = ;").expected(),
        [Literal("["), Literal("nil"), Name("Text"), Name("an integer")]
    );
    assert_eq!(message("let 5;"), "1:5: expected Ident, found `5`");
}

#[test]
fn a_word_is_blamed_whole() {
    assert_eq!(message("let let;"), "1:5: expected Ident, found `let`; `let` is a reserved word");
    assert_eq!(message("letter;"), "1:1: expected `let`, found `letter`");
}

#[test]
fn a_token_that_fails_part_way_is_reported_where_it_stopped() {
    assert_eq!(message(r#"let x = "a\qb";"#), "1:12: unexpected `q` in Text");
    assert_eq!(
        message(r#"let x = "ab"#),
        r#"1:12: unexpected end of input in Text; close it with `"`"#
    );
}

#[test]
fn a_bare_pattern_is_named_by_its_field_or_its_source() {
    #[grammar]
    #[rule(unit:r"[a-z]+" r"[;.]" size)]
    struct Measure<'a> {
        unit: &'a str,
        size: f32,
    }

    assert_eq!(error::<Measure>("?").expected(), [Name("unit")]);
    assert!(error::<Measure>("m ?").message().contains("[;.]"));
    assert_eq!(error::<Measure>("m; ?").expected(), [Name("a number")]);
}

#[test]
fn expecting_names_a_type_or_variant_only_where_it_starts() {
    #[grammar]
    mod named {
        #[rule("draw" Shape)]
        pub struct Draw;

        #[expecting("a shape")]
        pub enum Shape {
            #[rule("dot")]
            Dot,
            #[rule("disc" Colour)]
            Disc,
        }

        pub enum Colour {
            #[rule("red")]
            Red,
            #[expecting("a colour code")]
            #[token(r"#[0-9a-f]{6}")]
            Code,
        }
    }

    assert_eq!(error::<named::Draw>("draw 1").to_string(), "1:6: expected a shape, found `1`");
    assert_eq!(
        error::<named::Draw>("draw disc 1").expected(),
        [Literal("red"), Name("a colour code")]
    );
}

#[test]
fn what_a_negative_lookahead_refuses_is_not_expected() {
    #[grammar]
    #[rule("(" !("-" "-" "-") "-"? _ ")")]
    struct Small(u8);

    assert_eq!(error::<Small>("(x").expected(), [Literal("-"), Name("an integer")]);
    assert_eq!(error::<Small>("(--x").to_string(), "1:3: expected an integer, found `-`");
}

#[test]
fn operands_and_operators_are_expected_in_every_tree_shape() {
    fn expects<'a, T: pleach::Parse<'a>>(text: &'a str, message: &str) {
        assert_eq!(error::<T>(text).to_string(), message);
    }

    in_each_shape!(expects("1 + * 2", "1:5: expected `(`, `-` or an integer, found `*`"));
    in_each_shape!(expects(
        "(1 2",
        "1:4: expected `)`, `*`, `+`, `-`, `<`, `?`, `[` or `^`, found `2`"
    ));
}

#[test]
fn control_characters_in_the_text_stay_text() {
    let text = "1 + \x1b[2J";
    let error = error::<inline::Expr>(text);
    assert!(error.message().ends_with(r"found `\u{1b}`"), "{error}");
    assert!(!error.render("sum", text).contains('\x1b'));
}

#[test]
fn render_places_carets_by_display_width() {
    let text = "/* one */\nlet 樹木 55;\n";
    assert_eq!(
        error::<g::Let>(text).render("tree.let", text),
        "\
error: expected `;` or `=`, found `55`
 --> tree.let:2:8
  |
2 | let 樹木 55;
  |          ^^"
    );
}

#[test]
fn a_lookahead_that_succeeds_does_not_move_the_error() {
    #[pleach::grammar]
    #[derive(Debug)]
    #[rule(&('+' '+'?) "+-")]
    struct Sign;

    assert_eq!("++".parse::<Sign>().unwrap_err().span().range().start, 0);
    assert_eq!("-".parse::<Sign>().unwrap_err().message(), "expected `+`, found `-`");
}

#[test]
fn a_lookahead_that_fails_moves_the_error_even_where_its_rule_cannot_start() {
    #[grammar]
    #[derive(Debug)]
    enum Guarded {
        #[rule(&('a' 'b' | '+') "+-")]
        Sign,
        #[rule("*")]
        Star,
    }

    assert_eq!(error::<Guarded>("a").span().range().start, 1);
    assert_eq!(error::<Guarded>("a").message(), "expected `b`, found end of input");
}

#[test]
fn a_repetition_that_needs_an_item_fails_where_that_is_empty() {
    #[grammar]
    #[derive(Debug)]
    #[rule("(" (!"x" "a"?)+ % "," ")")]
    struct List;

    assert_eq!(error::<List>("()").span().range().start, 1);
}

#[test]
fn a_replayed_failure_still_shows_its_opener() {
    #[pleach::grammar]
    mod rescanned {
        #[derive(Debug, PartialEq)]
        #[grouping("(" _ ")")]
        pub enum Expr {
            #[right(1)]
            #[rule(_ "+-" _ "-" _)]
            Choice(Box<Expr>, #[min_prec(2)] Box<Expr>, Box<Expr>),
            #[left(2)]
            #[rule(_ "-" "-" _)]
            Pair(Box<Expr>, Box<Expr>),
            #[rule("+" (Chain !Chain)? r"a+b")]
            Atom,
        }

        enum Link {
            #[rule('a' (Chain @any)+)]
            Many,
            #[rule()]
            Empty,
            #[rule(Chain "-"? "+")]
            Closed,
        }

        enum Chain {
            #[rule(Link ("-" Chain)?)]
            Links,
            #[rule('a'{2,})]
            Run,
        }
    }

    let text = "(+ab)  - - (  + aa  a  aaab)";
    let parser = pleach::Parser::new();
    let memoised = pleach_cost::eager_cost::<rescanned::Expr>(&parser, text).0;
    assert_eq!(memoised, parser.parse::<rescanned::Expr>(text));
}

//! `print`: from a value to a text.

use pleach::{ErrorKind, Parse, Print, grammar, pieces};
use pleach_tests::value;
use std::collections::BTreeMap;
use std::fmt::Debug;

/// Asserts that the value of each first text prints as the second.
#[track_caller]
fn prints<'a, T: Parse<'a> + Print>(cases: &[(&'a str, &str)]) {
    for (text, printed) in cases {
        assert_eq!(value::<T>(text).print().unwrap(), *printed, "the value of {text:?}");
    }
}

#[track_caller]
fn refusal(value: &impl Print) -> String {
    let error = value.print().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Print);
    error.message().to_owned()
}

#[grammar(print, skip(r"\s+" | r"//.*"))]
mod code {
    #[derive(Debug, PartialEq)]
    pub enum Statement {
        #[rule("if" "(" _ ")" _ ("else" _)?)]
        If(Expr, Box<Statement>, Option<Box<Statement>>),
        #[rule(_ ";")]
        Do(Expr),
    }

    #[grouping("(" _ ")")]
    #[derive(Debug, PartialEq)]
    pub enum Expr {
        Number(u32),
        Name(Name),
        #[nonassoc(1)]
        #[rule(_ "==" _)]
        Equal(Box<Expr>, Box<Expr>),
        #[left(2)]
        #[rule(_ "-" _)]
        Subtract(Box<Expr>, Box<Expr>),
        #[left(3)]
        #[rule(_ @tight "/" @tight _)]
        Divide(Box<Expr>, Box<Expr>),
        #[prec(4)]
        #[rule("--" _)]
        Decrement(Box<Expr>),
        #[prec(4)]
        #[rule("-" _)]
        Negate(Box<Expr>),
        #[prec(4)]
        #[rule("/" _)]
        Root(Box<Expr>),
        #[right(5)]
        #[rule(_ "^" _)]
        Power(Box<Expr>, Box<Expr>),
        #[prec(6)]
        #[rule(_ @tight "(" _* % "," ")")]
        Call(Box<Expr>, Vec<Expr>),
        #[prec(6)]
        #[rule(_ "." _)]
        Member(Box<Expr>, Name),
        #[fallback]
        Broken,
    }

    #[token(r"[a-z]+")]
    #[except(keywords)]
    #[derive(Debug, PartialEq)]
    pub struct Name(pub String);
}
use code::{Expr, Name, Statement};

#[test]
fn brackets_are_written_only_where_they_are_needed() {
    prints::<Expr>(&[
        ("((a - b)) - (c)", "a - b - c"),
        ("a - (b - c)", "a - (b - c)"),
        ("(a ^ b) ^ (c ^ d)", "(a ^ b) ^ c ^ d"),
        ("(a == b) == (c - d)", "(a == b) == c - d"),
        ("(-a) ^ (-b)", "(-a) ^ -b"),
        ("-(a ^ b)", "-a ^ b"),
        ("(a - b) . c ( (d - e) , f )", "(a - b).c(d - e, f)"),
    ]);
}

#[test]
fn tokens_never_join_into_another_token_or_a_comment() {
    prints::<Expr>(&[("-(-a)", "- -a"), ("--a", "--a"), ("a / b", "a/b"), ("a / (/b)", "a/ /b")]);
}

#[test]
fn an_else_never_moves_to_another_if() {
    let act = || Box::new(Statement::Do(Expr::Number(0)));
    let inner = Statement::If(Expr::Number(2), act(), None);
    let outer = Statement::If(Expr::Number(1), Box::new(inner), Some(act()));
    assert!(refusal(&outer).starts_with("cannot print `Statement"), "{}", refusal(&outer));
}

#[test]
fn a_grouping_keeps_an_else_with_its_if() {
    #[grammar(print)]
    #[grouping("{" _ "}")]
    enum Braced {
        #[rule("if" _ ("else" _)?)]
        If(Box<Braced>, Option<Box<Braced>>),
        Do(u8),
    }
    prints::<Braced>(&[
        ("if {if {1}} else {2}", "if { if 1 } else 2"),
        ("if {if 1 else 2}", "if if 1 else 2"),
    ]);
}

#[test]
fn a_value_that_no_text_gives_is_an_error_that_names_its_field() {
    let call = |argument| Expr::Call(Box::new(Expr::Number(1)), vec![Expr::Number(2), argument]);
    for name in ["else", "", "a b", "a)", "A", "a//"] {
        let message = refusal(&call(Expr::Name(Name(name.into()))));
        assert!(message.starts_with("cannot print `Expr::Call.1[1]"), "{message}");
    }
    let message = refusal(&call(Expr::Broken));
    assert!(message.contains("fallback"), "{message}");
}

#[test]
fn a_list_is_on_one_line_if_it_fits_and_else_an_element_a_line() {
    let call: Expr = value("f(g(one, two), three)");
    assert_eq!(call.print_width(21).unwrap(), "f(g(one, two), three)");
    assert_eq!(call.print_width(20).unwrap(), "f(\n    g(one, two),\n    three\n)");
    assert_eq!(
        call.print_width(0).unwrap(),
        "f(\n    g(\n        one,\n        two\n    ),\n    three\n)"
    );
}

#[test]
fn hints_change_the_layout_and_not_the_language() {
    #[grammar(print)]
    #[rule("def" @tight ":" @space name:r"[a-z]" @nest((@line body)*) @line "end" "=" @wrap(result:r"[a-z]+"))]
    struct Definition {
        name: char,
        body: Vec<u8>,
        result: String,
    }
    let definition: Definition = value("def :f 1 2 end=result");
    assert_eq!(definition.print().unwrap(), "def: f\n    1\n    2\nend = result");
    assert_eq!(definition.print_width(11).unwrap(), "def: f\n    1\n    2\nend =\n    result");
}

#[test]
fn what_the_value_does_not_record_has_its_first_or_shortest_form() {
    #[grammar(print)]
    #[rule(("let" | "var") "mut"? _ r":?=" _ ";"+)]
    struct Binding(u8, u8);
    prints::<Binding>(&[("var mut 1 := 0002;;;", "let 1 = 2;")]);
}

#[test]
fn each_shape_of_tree_gets_its_brackets() {
    #[grammar(print)]
    mod shapes {
        #[grouping("(" _ ")")]
        pub enum Wrapped {
            Number(u8),
            Sum(Box<Sum>),
            Product(Box<Product>),
        }
        #[left(1)]
        #[rule(_ "+" _)]
        pub struct Sum(Wrapped, Wrapped);
        #[left(2)]
        #[rule(_ "*" _)]
        pub struct Product(Wrapped, Wrapped);

        #[grouping("(" _ ")")]
        pub enum Tabled {
            Number(u8),
            Binary(Box<Tabled>, Operator, Box<Tabled>),
        }
        pub enum Operator {
            #[left(1)]
            #[rule("+")]
            Add,
            #[left(2)]
            #[rule("*")]
            Multiply,
        }

        pub enum Path {
            #[rule(_ "/" _)]
            Child(Box<Path>, u8),
            Root(u8),
        }
    }
    let cases = [("(1+2)*(3*4)+(5*6)", "(1 + 2) * (3 * 4) + 5 * 6")];
    prints::<shapes::Wrapped>(&cases);
    prints::<shapes::Tabled>(&cases);
    prints::<shapes::Path>(&[("1/2/3", "1 / 2 / 3")]);
}

#[test]
fn generic_and_borrowing_types_print_across_grammars() {
    #[grammar(print)]
    mod tables {
        #[rule("[" _* %% "," "]")]
        pub struct List<T>(Vec<T>);

        #[rule(name:r"[a-z]+" "=" rows)]
        pub struct Table<'a> {
            name: &'a str,
            rows: List<List<crate::printing::Expr>>,
            span: pleach::Span,
        }
    }
    prints::<tables::Table>(&[("t=[[(1),2-3,],[],]", "t = [[1, 2 - 3], []]")]);
}

#[test]
fn members_in_any_order_leave_out_their_defaults() {
    #[grammar(print)]
    #[rule(@any_order("port" port, ("tries" tries)?, ("tag" tags.0 tags.1)*, quiet:"quiet"?) % ";")]
    struct Server {
        port: u16,
        #[default(3)]
        tries: u8,
        tags: BTreeMap<u8, bool>,
        quiet: bool,
    }
    prints::<Server>(&[
        ("tries 3; port 80", "port 80"),
        (
            "quiet; tag 2 true; tries 1; tag 1 false; port 80",
            "port 80; tries 1; tag 1 false; tag 2 true; quiet",
        ),
    ]);
}

#[test]
fn indentation_and_repeated_text_are_written_as_the_grammar_says() {
    #[grammar(print, skip(' '))]
    enum Line {
        #[rule("if" @tight ":" @indented(_) @aligned("end"))]
        If(Vec<Line>),
        #[token('<' name:r"[a-z]+" '>' "</" @same(name) '>')]
        Element { name: String },
        #[token(@keep(fence, '~'+) _:r"[^~]+" @same(fence))]
        Fenced(String),
    }
    prints::<Line>(&[(
        "if:\n <b></b>\n if:\n  ~~~a b~~~\n end\nend",
        "if:\n    <b></b>\n    if:\n        ~a b~\n    end\nend",
    )]);
}

#[test]
fn a_grammar_over_a_lexer_prints() {
    #[derive(logos::Logos)]
    #[logos(skip r"\s+")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token(",")]
        Comma,
    }
    #[grammar(print, lexer = Token)]
    #[rule("from" (_:Token::Word)+ % ",")]
    struct Query(Vec<String>);
    prints::<Query>(&[("from   a ,b", "from a, b")]);
    assert!(refusal(&Query(vec!["a, b".into()])).starts_with("cannot print `Query.0"));
}

#[test]
fn a_string_stays_a_string_whatever_it_holds() {
    #[grammar(print, skip(r"\s+" | r"#.*"))]
    #[derive(Debug, PartialEq)]
    #[rule(_* % ",")]
    struct Strings(#[via(pieces::Quoted)] Vec<String>);

    #[grammar(print)]
    #[rule((@token('"' _:r#"[^"]*"# '"'))* % ",")]
    struct Raw(Vec<String>);

    for text in ["", "\", \"", "\\", "a\nb\r\n", "# c", "\0\u{1b}[2J", "\u{2028}é🦀", "\\u0041"]
    {
        let strings = Strings(vec![text.into(), "z".into()]);
        assert_eq!(value::<Strings>(&strings.print().unwrap()), strings);
    }
    assert!(refusal(&Raw(vec!["a\", \"b".into()])).starts_with("cannot print `Raw.0"));
}

#[test]
fn converted_fields_go_back_by_display_via_or_a_function() {
    #[grammar(print)]
    #[rule(address:r"[\d.]+" wait mode:r"[0-7]+" ratio)]
    struct Job {
        address: std::net::Ipv4Addr,
        #[via(pieces::Duration)]
        wait: std::time::Duration,
        #[convert(from_octal)]
        #[print(to_octal)]
        mode: u32,
        ratio: f64,
    }
    fn from_octal(digits: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(digits, 8)
    }
    fn to_octal(mode: &impl std::fmt::Octal) -> String {
        format!("{mode:o}")
    }
    prints::<Job>(&[("10.0.0.1 90s 0644 1.50", "10.0.0.1 1m30s 644 1.5")]);
    prints::<Job>(&[("10.0.0.1 1s 0 -9e918", "10.0.0.1 1s 0 -1e999")]);
    let job = Job { ratio: f64::NAN, ..value("10.0.0.1 1s 0 1") };
    assert!(refusal(&job).starts_with("cannot print `Job.ratio`"));
}

#[test]
fn a_value_that_is_too_deep_to_parse_is_an_error_and_no_overflow() {
    let mut deep = (0..100_000).fold(Expr::Number(1), |inner, _| Expr::Negate(Box::new(inner)));
    assert!(refusal(&deep).contains("deep"), "{}", refusal(&deep));
    // Dropping it whole would recurse.
    while let Expr::Negate(inner) = deep {
        deep = *inner;
    }
}

#[test]
fn a_character_is_made_up_only_where_no_text_can_do_without() {
    #[grammar(print, skip())]
    enum Marked {
        #[rule("<" (r"[c-z]" | "!") _)]
        Named(u8),
        // With nothing to read, `@any` would take the dash.
        #[rule(">" @any? "-" _)]
        Forced(u8),
    }
    prints::<Marked>(&[("<k1", "<!1"), (">+-1", ">x-1")]);
}

#[test]
fn a_list_is_written_for_the_values_of_its_separators_alone() {
    #[grammar(print, skip())]
    #[rule('x'{0,2} %% _)]
    struct Between(Vec<u8>);

    prints::<Between>(&[("x", ""), ("x1", "x1x"), ("x1x2", "x1x2")]);
}

#[test]
fn nested_values_with_no_tokens_are_repaired_one_by_one() {
    #[grammar(print, skip())]
    enum Depth {
        #[rule('+'? _)]
        More(Box<Depth>),
        #[rule('+'?)]
        None,
    }
    prints::<Depth>(&[("++", "++"), ("++++", "++++")]);
}

#[test]
fn a_block_is_indented_further_to_set_it_apart() {
    #[grammar(print, skip())]
    #[rule("x" @indented('a') @indented("ab" _))]
    struct Blocks(Vec<char>);

    prints::<Blocks>(&[("x\n a\n  ab+\n  ab-", "x\n    a\n        ab+\n        ab-")]);
}

#[test]
fn a_form_is_found_behind_one_that_does_not_help() {
    #[grammar(print, skip())]
    #[longest]
    enum Tail {
        #[rule()]
        Empty,
        #[rule(((('+' '-')?)? '-'?)?)]
        Marked,
    }
    assert!(matches!(value(&Tail::Marked.print().unwrap()), Tail::Marked));
}

#[test]
fn a_separator_trails_where_the_list_would_take_what_follows() {
    #[grammar(print, skip())]
    #[rule(_+ %% ',' ',' '.')]
    struct Plain(Vec<u8>);

    #[grammar(print, skip(' '))]
    #[rule('x'+ %% between last)]
    struct Valued {
        between: Vec<u8>,
        last: u8,
    }
    prints::<Plain>(&[("1,2,,.", "1,2,,.")]);
    prints::<Valued>(&[("x 1 x 2 3", "x 1 x 2 3")]);
}

#[test]
fn an_unrecorded_token_avoids_its_reserved_form() {
    #[grammar(print)]
    #[except("b")]
    #[token('b' '-'?)]
    struct Sign;

    assert_eq!(Sign.print().unwrap(), "b-");
}

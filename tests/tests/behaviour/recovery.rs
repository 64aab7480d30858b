//! `recover` and `find_iter`.

use std::fmt::Debug;

use pleach::{Parse, Parser, Span};
use pleach_cost::{recovery_cost, search_cost};

#[pleach::grammar(skip(r"\s+" | r"//[^\n]*"))]
mod rules {
    #[derive(Debug, PartialEq)]
    pub enum Value {
        N(u8),
        #[token('"' _:r#"([^"\\\n]|\\n)*"# '"')]
        S(String),
        #[rule("[" _* % "," "]")]
        L(Vec<Value>),
        #[rule("{" (_.0 ":" _.1)* % "," "}")]
        M(Vec<(u8, Value)>),
    }

    #[derive(Debug, PartialEq)]
    pub struct Program(pub Vec<Stmt>);

    #[derive(Debug, PartialEq)]
    pub enum Stmt {
        #[rule("let" _ "=" _ ";")]
        Let(Name, Expr),
        #[rule("if" _ "{" _* "}" ("else" "{" Stmt* "}")?)]
        If(Expr, Vec<Stmt>),
        #[rule(_ ";")]
        Do(Expr),
    }

    #[derive(Debug, PartialEq)]
    #[grouping("(" _ ")")]
    pub enum Expr {
        N(u8),
        V(Name),
        #[nonassoc(1)]
        #[rule(_ "<" _)]
        Lt(Box<Expr>, Box<Expr>),
        #[left(2)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[prec(3)]
        #[rule(_ "(" _* % "," ")")]
        Call(Box<Expr>, Vec<Expr>),
    }

    #[derive(Debug, PartialEq)]
    #[token(r"[a-z]+")]
    #[except("let" | "if" | "else")]
    pub struct Name(pub String);

    #[derive(Debug, PartialEq)]
    #[rule(("set" _ ";")*)]
    pub struct Settings(pub Vec<Term>);

    #[derive(Debug, PartialEq)]
    pub enum Term {
        N(u8),
        #[rule("[" _* % "," "]")]
        L(Vec<Term>),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Term>, Box<Term>),
        #[fallback]
        Bad(super::Span),
    }

    #[derive(Debug, PartialEq)]
    #[rule("{" @any_order("a" a ";", "b" b ";", ("c" c ";")?) "}")]
    pub struct Members {
        pub a: u8,
        pub b: u8,
        pub c: Option<u8>,
    }

    #[derive(Debug, PartialEq)]
    #[rule("todo" "(" _ ")")]
    pub struct Todo(pub u8);

    #[derive(Debug, PartialEq)]
    #[rule(("[" _.0 "]" _.1*)*)]
    pub struct Sections(pub Vec<(Name, Vec<Entry>)>);

    #[derive(Debug, PartialEq)]
    #[rule(_ "=" _ ";")]
    pub struct Entry(pub Name, pub u8);
}

#[pleach::grammar(skip(r" +"))]
mod lines {
    #[derive(Debug, PartialEq)]
    #[rule(@aligned(_)* @newline*)]
    pub struct File(pub Vec<Line>);

    #[derive(Debug, PartialEq)]
    pub enum Line {
        #[rule("if" ":" @indented(_))]
        If(Vec<Line>),
        N(u8),
    }
}

/// A header and modifiers, as Java has.
#[pleach::grammar(skip(r"\s+"))]
mod units {
    #[derive(Debug, PartialEq)]
    pub struct Unit(pub Option<Package>, pub Vec<Class>);

    #[derive(Debug, PartialEq)]
    #[rule(_* "package" _ ";")]
    pub struct Package(pub Vec<Mark>, pub u8);

    #[derive(Debug, PartialEq)]
    #[rule(_* "class" "{" _* "}")]
    pub struct Class(pub Vec<Mark>, pub Vec<Member>);

    #[derive(Debug, PartialEq)]
    pub enum Member {
        Class(Class),
        #[rule(_ "=" _ ";")]
        Field(u8, u8),
    }

    #[derive(Debug, PartialEq)]
    #[rule("@" _)]
    pub struct Mark(pub u8);
}

use rules::{Members, Program, Settings, Todo, Value};

/// Each case is a broken text, a good one with the same tree, and the number of errors.
#[track_caller]
fn check<T: for<'a> Parse<'a> + Debug + PartialEq>(cases: &[(&str, &str, usize)]) {
    let mut wrong = Vec::new();
    for &(broken, good, errors) in cases {
        let recovered = T::recover(broken);
        let first = recovered.errors.iter().find(|error| error.kind() == pleach::ErrorKind::Syntax);
        assert_eq!(first, T::parse(broken).err().as_ref(), "{broken}");
        if recovered.value != Some(T::parse(good).unwrap()) || recovered.errors.len() != errors {
            wrong.push(format!("{broken:?} gives {recovered:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_broken_element_is_skipped() {
    check::<Value>(&[
        ("[1, 2]", "[1, 2]", 0),
        ("[1, @, 3]", "[1, 3]", 1),
        ("[@, 2, @ @, 4, @]", "[2, 4]", 3),
        ("[1,, 2,]", "[1, 2]", 2),
        ("[1, @ 2]", "[1, 2]", 1),
        ("[1, @ [2, 3] (4, 5), 6]", "[1, 6]", 1),
        ("[1, @ \"],\" @ // ],\n, 2]", "[1, 2]", 1),
        (r#"["a\q", "b"]"#, r#"["b"]"#, 1),
        ("[[1, @], {2: @, 3: [@, 4]}, 5]", "[[1], {3: [4]}, 5]", 3),
        ("[1, 256, @, 300, 2]", "[1, 2]", 3),
    ]);
}

#[test]
fn what_is_missing_is_supplied() {
    check::<Value>(&[
        ("[1 2 3]", "[1, 2, 3]", 2),
        ("[1, [2, [3", "[1, [2, [3]]]", 1),
        ("[{1: 2, 3: 4], 5", "[{1: 2, 3: 4}]", 2),
        ("[1] 2", "[1]", 1),
    ]);
    check::<Program>(&[
        ("let a = 1 let b = 2 c;", "let a = 1; let b = 2; c;", 2),
        ("f(a, b; g(c);", "f(a, b); g(c);", 1),
        ("let a = (1 + 2; b;", "let a = (1 + 2); b;", 1),
        ("if a { b; if c { d;", "if a { b; if c { d; } }", 1),
        ("if a { b } c;", "if a { b; } c;", 1),
    ]);
}

#[test]
fn the_innermost_list_that_can_go_on_does() {
    check::<Program>(&[
        ("a; let = 5; b;", "a; b;", 1),
        ("let a = ; let b = ; c;", "c;", 2),
        ("let a = let b = 2;", "let b = 2;", 1),
        ("let a = 1 + f(@, 2) + g(3, @); b;", "let a = 1 + f(2) + g(3); b;", 2),
        ("if a { b; @; c; } d; } e;", "if a { b; c; } d; e;", 2),
        ("if @ { a; b; } c;", "c;", 1),
        ("a < b < c; d;", "d;", 1),
        ("f(1, 2 +, 3);", "f(1, 3);", 1),
        ("if a {\n  if b\n    c;\n    d;\n  }\n  e;\n}", "if a { e; }", 1),
    ]);
}

#[test]
fn one_mistake_gives_one_error() {
    check::<Value>(&[
        ("{1, 2, 3: 4}", "{3: 4}", 1),
        ("{\n  1}: 2,\n  3: 4\n}", "{3: 4}", 1),
        ("{\n  1{ 2,\n  3: 4\n}", "{3: 4}", 1),
        ("{\n  1: [\n    2\n  ,\n  3: 4\n}", "{1: [2], 3: 4}", 1),
    ]);
}

#[test]
fn a_list_at_the_end_of_an_element_goes_on() {
    check::<rules::Sections>(&[
        (
            "[a] b = 1; @ c = 2; [d] e = @; f = 3; @; g = 4; [h]",
            "[a] b = 1; c = 2; [d] f = 3; g = 4; [h]",
            3,
        ),
        ("[a] b = 1; [@] [d] @ e = 2;", "[a] b = 1; [d] e = 2;", 2),
    ]);
}

#[test]
fn a_fallback_stands_in() {
    let shown = |text| format!("{:?}", Settings::recover(text).value.unwrap().0);
    assert_eq!(shown("set @ (;); set 1;"), "[Bad(4..9), N(1)]");
    assert_eq!(
        shown("set 1 + ; set [2, @, 300];"),
        "[Add(N(1), Bad(7..7)), L([N(2), Bad(18..19), Bad(21..24)])]"
    );
}

#[test]
fn members_and_lines_recover() {
    check::<Members>(&[("{ b 2; x 9; a 1; b 3; c 4 }", "{ a 1; b 2; c 4; }", 3)]);
    assert_eq!(Members::recover("{ aa 1; b 2; }").errors.len(), 1);
    check::<lines::File>(&[
        ("1\n@\n  7\nif:\n  2 2\n  @\n  3\n4\n", "1\nif:\n  2\n  3\n4", 3),
        ("if:\n    1\n  2\n3", "if:\n  1\n3", 1),
    ]);
}

#[test]
fn recovery_is_linear() {
    for (before, piece) in [
        ("", "a = ; "),
        ("", "a "),
        ("", "( "),
        ("", "} "),
        ("f(", "@, "),
        ("", "if a { @; } "),
        ("", "\""),
    ] {
        let [small, large] = [300, 3000].map(|count| {
            recovery_cost::<Program>(&Parser::new(), &(before.to_owned() + &piece.repeat(count)))
                .1
                .steps
        });
        assert!(large <= small * 14, "{piece:?}: {small} steps, and then {large}");
    }
}

#[test]
fn the_error_of_parse_comes_first() {
    let text = "class {\n  1 = 1;\n2   3 = 3;\n  4 = 4;\n}";
    assert_eq!(units::Unit::recover(text).errors.first(), units::Unit::parse(text).err().as_ref());
}

#[test]
fn mends_that_fail_far_away_are_linear() {
    for piece in ["@ ([{\n", "@1 @ (\n"] {
        let [small, large] = [200, 1600].map(|count| {
            recovery_cost::<units::Unit>(&Parser::new(), &piece.repeat(count)).1.steps
        });
        assert!(large <= small * 12, "{piece:?}: {small} steps, and then {large}");
    }
}

#[test]
fn a_broken_header_is_skipped() {
    check::<units::Unit>(&[
        ("package 1.;\nclass {}\nclass {}", "package 1; class {} class {}", 1),
        ("package;\n@1 class {}", "@1 class {}", 1),
        ("packag 1;\nclass {}\nclass {}", "class {} class {}", 1),
    ]);
}

#[test]
fn matches_are_found_in_any_text() {
    let text = "é todo (1) mastodo(2) todo(300) todo( todo(4)";
    let found: Vec<_> = Todo::find_iter(text).map(|found| (found.value.0, found.span)).collect();
    assert_eq!(found, [(1, Span::from(3..11)), (4, Span::from(39..46))]);
    assert_eq!(Value::find_iter("a [1, é 2] [3]").count(), 3);
    let [small, large] =
        [90, 900].map(|count| search_cost::<Value>(&Parser::new(), &"[".repeat(count)).1.steps);
    assert!(large <= small * 14, "{small} steps, and then {large}");
}

#[test]
fn a_list_is_never_shorter_than_its_rule_demands() {
    #[pleach::grammar]
    mod rows {
        #[derive(Debug, PartialEq)]
        pub struct Rows(pub Vec<Row>);

        #[derive(Debug, PartialEq)]
        pub enum Row {
            #[rule("[" _+ % "," "]")]
            Some(Vec<u8>),
            #[rule("(" _{3} ")")]
            Three(Vec<u8>),
        }
    }
    check::<rows::Rows>(&[
        ("[1] [@] [2, @]", "[1] [2]", 2),
        ("[300] [300, 1, @]", "[1]", 3),
        ("(1 2 300) (1 2 3) @", "(1 2 3)", 2),
    ]);
}

#[pleach::grammar(skip(' '))]
mod jobs {
    #[rule((_ (@newline | @end) | @newline)*)]
    pub struct Terminated(pub Vec<Job>);

    #[rule(_* %% @newline)]
    pub struct Separated(pub Vec<Job>);

    #[rule(@aligned(_)* @newline*)]
    pub struct Aligned(pub Vec<Job>);

    #[rule(_ _:r"[a-z][^\r\n]*")]
    pub struct Job(pub u8, pub String);
}

#[test]
fn a_broken_line_is_skipped_whole_and_takes_no_other_with_it() {
    fn kept<T: Parse<'static>>(
        text: &'static str,
        jobs: fn(T) -> Vec<jobs::Job>,
    ) -> (Vec<u8>, usize) {
        let recovered = T::recover(text);
        (jobs(recovered.value.unwrap()).iter().map(|job| job.0).collect(), recovered.errors.len())
    }
    for (text, numbers) in [
        ("1 a\n? sleep 5 rm\n2 b\n", &[1, 2][..]),
        ("? sleep 5 rm\r\n2 b", &[2]),
        ("1 a\n? sleep 5 rm", &[1]),
        ("1 a\n? echo :(\n2 b\n3 echo :)\n4 c\n", &[1, 2, 3, 4]),
    ] {
        let expected = (numbers.to_vec(), 1);
        assert_eq!(kept(text, |all: jobs::Terminated| all.0), expected, "{text}");
        assert_eq!(kept(text, |all: jobs::Separated| all.0), expected, "{text}");
        assert_eq!(kept(text, |all: jobs::Aligned| all.0), expected, "{text}");
    }
}

#[test]
fn a_long_broken_line_is_skipped_in_linear_time() {
    let [short, long] = [300, 3000].map(|count| {
        let text = format!("? {}\n2 b", "1 a ".repeat(count));
        let parser = pleach::Parser::new();
        pleach_cost::recovery_cost::<jobs::Separated>(&parser, &text).1.steps
    });
    assert!(long <= 13 * short, "{short} steps became {long}");
}

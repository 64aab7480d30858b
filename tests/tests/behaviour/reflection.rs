//! `T::grammar()`, with its EBNF and its diagrams.

use pleach::Parse;
use pleach::reflect::{Expr, Fixity};

#[pleach::grammar(skip(r"\s+" | r"(?s)/\*.*?\*/"))]
mod host {
    use pleach::pieces::Integer;

    /// Statements.
    ///
    /// More about them.
    #[rule(_* %% ";")]
    pub struct Program<'a>(pub Vec<Statement<'a>>);

    pub enum Statement<'a> {
        /// Ends a `</script><b>` */ early.
        #[rule("</script>" @nocase("end") !"\u{1b}")]
        End,
        #[rule("let" name "=" value)]
        Let { name: Name<'a>, value: Expr<'a> },
        #[skip()]
        #[rule("#" _ _{2,3})]
        Other(super::guest::Expr, Vec<Boxed<Name<'a>>>),
        #[fallback]
        Broken,
    }

    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        Number(Integer),
        Name(Name<'a>),
        #[prec(3)]
        #[rule(_ "!")]
        Factorial(#[min_prec(3)] Box<Expr<'a>>),
        Binary(Box<Expr<'a>>, Op, Box<Expr<'a>>),
    }

    pub enum Op {
        #[right(2)]
        #[rule("^")]
        Power,
        #[left(1)]
        #[rule("*")]
        Times,
    }

    #[token(r"[a-z/]+")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);

    #[rule("[" _ "]")]
    pub struct Boxed<T>(pub T);
}

#[pleach::grammar]
mod guest {
    #[rule("{" @any_order("a", _?) % "," "}")]
    pub struct Expr(pub Option<u8>);

    #[rule("unused")]
    pub struct Unused;
}

#[test]
fn the_rules_are_the_grammars_own_and_those_that_it_reaches() {
    let grammar = host::Expr::grammar();
    let names: Vec<_> = grammar.rules.iter().map(|rule| rule.name.as_str()).collect();
    let own = ["Expr", "Program", "Statement", "Op", "Name", "Boxed<Name>"];
    assert_eq!(names, [&own[..], &["Integer", "Expr_2"]].concat());
    assert_eq!(grammar.rule("Program").unwrap().docs, "Statements.\n\nMore about them.");
}

#[test]
fn a_walk_meets_fields_and_the_types_that_they_name() {
    let grammar = host::Statement::grammar();
    let shown = |expr: &Expr| match expr {
        Expr::Literal { text, .. } | Expr::Field { name: text, .. } => Some(*text),
        Expr::Rule(rule) => Some(grammar.rules[*rule].name.as_str()),
        _ => None,
    };
    let items: Vec<_> = grammar.rules[0].variants[1].expr.walk().filter_map(shown).collect();
    assert_eq!(items, ["let", "name", "Name", "=", "value", "Expr"]);
}

#[test]
fn levels_are_gathered_from_wherever_they_stand() {
    let grammar = host::Expr::grammar();
    let operators = &grammar.rules[0].operators;
    let levels: Vec<_> = operators.iter().map(|own| (own.name, own.level, own.fixity)).collect();
    assert_eq!(
        levels,
        [
            ("Times", 1, Fixity::Left),
            ("Power", 2, Fixity::Right),
            ("Factorial", 3, Fixity::Postfix)
        ]
    );
    let is_limited = |expr: &Expr| matches!(expr, Expr::Field { min_prec: Some(3), .. });
    assert!(operators[2].expr.walk().any(is_limited));
}

#[test]
fn ebnf_has_every_rule_and_no_comment_ends_early() {
    let expected = r##"/* Skipped between items: /\s+/ | /(?s)\/\*.*?\*\// */

/* Statements. */
Program ::= (Statement (";" Statement)* ";"?)?

Statement ::= "</script>" @nocase("end") !"\u{1b}"  /* End */
            | "let" Name "=" Expr  /* Let */
            | "#" Expr_2 Boxed<Name>{2,3}  /* Other, skips nothing */

Expr ::= Integer  /* Number */
       | Name  /* Name */
       | Expr "!"  /* Factorial */
       | Expr Op Expr  /* Binary */
       | "(" Expr ")"
/* level 1, left: Expr "*" Expr */
/* level 2, right: Expr "^" Expr */
/* level 3, postfix: Expr "!" */

Op ::= "^"  /* Power */
     | "*"  /* Times */

Name ::= /[a-z\/]+/ - (@nocase("end") | "let")  /* a token */

Boxed<Name> ::= "[" Name "]"
"##;
    let ebnf = host::Program::grammar().ebnf();
    assert_eq!(&ebnf[..expected.len()], expected);
    let guest = r#"Expr_2 ::= "{" (@any_order("a", /[0-9]+/?) % ",") "}"  /* skips /\s+/ */"#;
    assert!(ebnf.contains(guest), "{ebnf}");
}

#[test]
fn a_diagram_keeps_the_grammars_text_as_text() {
    let page = host::Program::grammar().diagram();
    for hazard in ["<script", "</script", "<b></code>", "<Name>", "\u{1b}", "src=", "url("] {
        assert!(!page.contains(hazard), "{hazard}");
    }
    assert!(page.contains("<code>&lt;/script&gt;&lt;b&gt;</code>"), "{page}");
    assert!(page.contains("<td>2</td><td>right</td><td><code>Expr &quot;^&quot; Expr</code>"));
}

#[test]
fn every_link_of_a_diagram_leads_to_a_rule() {
    let page = host::Program::grammar().diagram();
    let after = |mark| page.split(mark).skip(1).map(|rest| rest.split('"').next().unwrap());
    let anchors: Vec<_> = after("<section id=\"").collect();
    assert_eq!((anchors.len(), page.matches("<svg").count()), (8, 8));
    assert!(after("xlink:href=\"#").count() > 8);
    for link in after("href=\"") {
        assert!(anchors.contains(&link.strip_prefix('#').unwrap()), "{link}");
    }
}

//! Errors, recovery and documents in a grammar of indented blocks.

use pleach::{Document, Parse};
use pleach_tests::error;

#[pleach::grammar(skip(r"[ \t]+" | r"#[^\r\n]*"))]
mod lines {
    #[derive(Debug)]
    #[rule(@aligned(_)* @newline*)]
    pub struct File(pub Vec<S>);

    #[derive(Debug)]
    pub enum S {
        #[rule("if" ":" @indented(_))]
        If(Vec<S>),
        N(u8),
        #[rule("(" _ ")")]
        P(u8),
        #[rule("go")]
        Go,
    }
}

#[pleach::grammar(skip(r"[ \t]+"))]
mod words {
    #[rule(@aligned(_)* @newline*)]
    pub struct File(pub Vec<S>);

    pub enum S {
        #[rule("if" ":" @indented(_))]
        If(Vec<S>),
        #[rule("go")]
        Go,
    }
}

#[test]
fn a_fold_starts_at_a_whole_character_and_cuts_no_comment() {
    let text = "if: # é\n  go\n  go";
    let document = Document::<lines::File>::new(text);
    let folds: Vec<_> = document.folds().iter().map(|fold| &text[fold.range()]).collect();
    assert_eq!(folds, ["é\n  go\n  go"]);
    let comments = document.highlights(..).into_iter().filter(|own| own.name == "comment");
    assert_eq!(comments.map(|own| &text[own.span.range()]).collect::<Vec<_>>(), ["# é"]);
}

#[test]
fn a_line_that_fits_its_block_is_not_blamed_for_its_indent() {
    let message = |text| error::<words::File>(text).to_string();
    assert_eq!(
        message("if:\n  go\n  og"),
        "3:3: expected `go`, `if`, a line break or end of input, found `og`"
    );
    assert_eq!(
        message("if:\n if:\n  go\n og"),
        "4:2: expected `go`, `if`, a line break or end of input, found `og`"
    );
    assert!(message("if:\n  go\n   go").starts_with("3:4: unexpected indent"));
}

#[test]
fn a_block_goes_on_after_a_broken_line() {
    for (text, tree, lines) in [
        ("if:\n  1\n  ?\n  2\n3", "[If([N(1), N(2)]), N(3)]", &[3][..]),
        ("if:\n  1\n    4\n  2\n3", "[If([N(1), N(2)]), N(3)]", &[3]),
        ("if:\n  ?\n  2\n3", "[If([N(2)]), N(3)]", &[2]),
        ("if:\n  1\n  ?\n  2\n  !\n  go\n3", "[If([N(1), N(2), Go]), N(3)]", &[3, 5]),
        ("if:\n  1 1\n  2\n3", "[If([N(1), N(2)]), N(3)]", &[2]),
        ("if:\n  (1\n  2\n3", "[If([P(1), N(2)]), N(3)]", &[2]),
        ("if:\n    1\n  4\n3", "[If([N(1)]), N(3)]", &[3]),
        (
            "if:\n if:\n  1\n  ?\n  2\n 3\n ?\n 4\n5",
            "[If([If([N(1), N(2)]), N(3), N(4)]), N(5)]",
            &[4, 7],
        ),
        ("1\n?\n2\n  4\n3", "[N(1), N(2), N(3)]", &[2, 4]),
    ] {
        let recovered = lines::File::recover(text);
        let found: Vec<_> = recovered.errors.iter().map(pleach::Error::line).collect();
        let value = format!("{:?}", recovered.value.map(|file| file.0).unwrap_or_default());
        assert_eq!((&*value, &*found), (tree, lines), "{text:?}: {:?}", recovered.errors);
    }
}

#[pleach::grammar(skip(" "))]
mod unwanted {
    #[rule("a" _)]
    pub struct Head(pub Block);

    #[rule(Lines "!")]
    pub struct Block(pub pleach::Span);

    #[rule(@indented("b"))]
    pub struct Lines;
}

#[test]
fn a_span_starts_at_its_first_token_even_in_lines_whose_value_is_not_wanted() {
    assert_eq!(unwanted::Head::parse("a\n  b!").unwrap().0.0.range(), 4..6);
}

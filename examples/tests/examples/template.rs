//! Templates, and the calculator inside them.

use pleach::{Error, ErrorKind, Parse};
use pleach_examples::calc::Variables;
use pleach_examples::template::Template;

fn render(text: &str) -> Result<String, Error> {
    Template::parse(text)?.render(&Variables::from([("width", 4.0), ("height", 3.0)]))
}

#[test]
fn the_sample_is_filled_in() {
    assert_eq!(
        render(include_str!("../../samples/sample.template")).unwrap(),
        "A wall of 4 by 3 has a diagonal of 5.\nThe trees stand in pairs.\n"
    );
}

#[test]
fn each_grammar_keeps_its_own_trivia() {
    assert_eq!(render(" # { {{1 + # one\n 2}} } {").unwrap(), " # { 3 } {");
}

#[test]
fn conditions_nest() {
    let text = "{%if 1%} a {% if 0 %}b{% end %} c {% else %}d{% end %}";
    assert_eq!(render(text).unwrap(), " a  c ");
}

#[test]
fn errors_are_placed_in_the_template() {
    let error = render("a\n{{ 1 + }}").unwrap_err();
    assert!(error.to_string().starts_with("2:8: expected an expression"), "{error}");
    assert_eq!(render("a {{ depth }}").unwrap_err().span().range(), 5..10);
    assert_eq!(render("{% if 1 %}a").unwrap_err().column(), 12);
    assert_eq!(render(&format!("{{{{{}", "(".repeat(9999))).unwrap_err().kind(), ErrorKind::Limit);
}

//! Declared operators: the declarations shape the tree.

use pleach::{ErrorKind, Parse};
use pleach_examples::operators::{Program, Statement};

fn grouped(text: &str) -> Vec<String> {
    let shown = |statement| match statement {
        Statement::Expr(expr) => Some(expr.to_string()),
        Statement::Declaration(_) => None,
    };
    Program::parse(text).unwrap().0.into_iter().filter_map(shown).collect()
}

#[test]
fn a_declaration_holds_until_the_next() {
    assert_eq!(
        grouped(include_str!("../../samples/sample.operators")),
        ["((a - b) - (c * (d ** (e ** f))))", "((a - (b - c)) * (d + e))"]
    );
}

#[test]
fn levels_and_sides_decide_the_grouping() {
    for (declarations, tree) in [
        ("left 1 +; left 2 *;", "((a + (b * c)) + d)"),
        ("right 1 +; left 2 *;", "(a + ((b * c) + d))"),
        ("left 9999 +; left 0 *;", "((a + b) * (c + d))"),
        ("left 1 +; left 1 *;", "(((a + b) * c) + d)"),
        ("right 1 +; right 1 *;", "(a + (b * (c + d)))"),
    ] {
        assert_eq!(grouped(&format!("{declarations} a + b * c + d;")), [tree]);
    }
}

#[test]
fn an_operator_is_declared_before_its_use() {
    let error = Program::parse("left 1 +; a + b +- c; left 1 +-;").unwrap_err();
    assert_eq!(error.to_string(), "1:17: the operator `+-` is not declared");
}

#[test]
fn a_missing_operand_is_not_blamed_on_its_operator() {
    let error = Program::parse("left 1 +; a + b + ;").unwrap_err();
    assert_eq!(error.to_string(), "1:19: expected an expression, found `;`");
}

#[test]
fn long_chains_meet_the_limits() {
    let chain = |side, length| format!("{side} 1 +; a{};", " + a".repeat(length));
    assert!(Program::parse(&chain("left", 5000)).is_ok());
    for side in ["left", "right"] {
        assert_eq!(Program::parse(&chain(side, 20_000)).unwrap_err().kind(), ErrorKind::Limit);
    }
}

//! `SELECT` over a lexer's tokens.

use pleach::Parse;
use pleach_examples::sql::{Expr, Name, Select};

#[test]
fn the_sample_has_every_clause() {
    let select = Select::parse(include_str!("../../samples/sample.sql")).unwrap();
    assert_eq!(select.columns[1].alias, Some(Name("centimetres")));
    assert_eq!((select.table, select.limit), (Name("trees"), Some(10)));
    assert_eq!(select.order.iter().map(|key| key.descending).collect::<Vec<_>>(), [true, false]);
    let Some(Expr::And(_, right)) = select.filter else { panic!("no conjunction") };
    let list = ["yew", "Cox's apple"].map(|kind| Expr::String(kind.into())).into();
    assert_eq!(*right, Expr::In { value: Expr::Column(Name("kind")).into(), negated: true, list });
}

#[test]
fn operators_of_several_words_have_levels() {
    for (text, bracketed) in [
        ("a between 1 and 2 and b", "(a between 1 and 2) and b"),
        ("a not between b + 1 and c * 2 or d", "(a not between (b + 1) and (c * 2)) or d"),
        ("not a + 1 is not null", "not ((a + 1) is not null)"),
        ("not a not in (1, 2) and b <= -c", "(not (a not in (1, 2))) and (b <= (-c))"),
    ] {
        assert_eq!(Expr::parse(text).unwrap(), Expr::parse(bracketed).unwrap());
    }
}

#[test]
fn keywords_are_whole_tokens_in_any_case() {
    for (text, negated) in [("nullable Is NULL", false), ("nullable IS -- why\n not null", true)] {
        let value = Expr::Column(Name("nullable")).into();
        assert_eq!(Expr::parse(text), Ok(Expr::IsNull { value, negated }));
    }
}

#[test]
fn mistakes_are_placed() {
    for (text, column) in [
        ("SELECT FROM t", 8),
        ("SELECT a IS NOT 1 FROM t", 17),
        ("SELECT a NOT IN () FROM t", 18),
        ("SELECT a BETWEEN 1 OR 2 FROM t", 20),
        ("SELECT a < b < c FROM t", 14),
        ("SELECT ? FROM t", 8),
        ("SELECT 'a FROM t", 8),
        ("SELECT * FROM t LIMIT 1.5", 23),
    ] {
        let error = Select::parse(text).unwrap_err();
        assert_eq!(error.column(), column, "{text} gives {error}");
    }
}

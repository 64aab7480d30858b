//! C's `x * y;`, whose meaning depends on the declarations in scope.

use pleach::{Parse, Parser};
use pleach_examples::typedef::{Meaning, Program, Scopes, Statement};

fn kinds(text: &str) -> String {
    fn kind(statement: &Statement) -> String {
        match statement {
            Statement::Typedef(..) => "T".to_owned(),
            Statement::Declaration(..) => "D".to_owned(),
            Statement::Expr(_) => "E".to_owned(),
            Statement::Block(body) => format!("{{{}}}", body.iter().map(kind).collect::<String>()),
        }
    }
    Program::parse(text).unwrap().0.iter().map(kind).collect()
}

#[test]
fn a_variable_hides_a_type_until_its_block_ends() {
    assert_eq!(kinds(include_str!("../../samples/sample.typedef")), "ETD{DE}D");
}

#[test]
fn a_typedef_reaches_inner_blocks_and_ends_with_its_own() {
    assert_eq!(kinds("{ typedef int x; { x * y; } } x * y;"), "{T{D}}E");
}

#[test]
fn an_abandoned_typedef_leaves_no_trace() {
    for abandoned in ["typedef int x", "typedef int v", "{ typedef int x; { int t; }"] {
        let mut scopes = Scopes::default();
        let text = format!("typedef int t; int v; {abandoned}");
        let (_, rest) = Parser::new().state(&mut scopes).parse_prefix::<Program>(&text).unwrap();
        assert_eq!(rest.trim(), abandoned);
        let meanings = ["t", "v", "x"].map(|name| scopes.meaning(name));
        assert_eq!(meanings, [Some(Meaning::Type), Some(Meaning::Variable), None]);
    }
}

#[test]
fn types_and_values_do_not_stand_for_each_other() {
    for (text, error) in [
        ("typedef x y;", "1:9: `x` is not a type"),
        ("typedef int x; 2 * x;", "1:20: `x` is a type, not a value"),
    ] {
        assert_eq!(Program::parse(text).unwrap_err().to_string(), error);
    }
}

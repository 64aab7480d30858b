//! The Python-like language: what indentation means, and what it may not be.

use pleach::Parse;
use pleach_examples::python::{Block, Branch, Module, Statement};

/// The blocks of a text, with a dot for each simple statement.
fn outline(text: &str) -> String {
    fn all(statements: &[Statement]) -> String {
        statements.iter().map(one).collect()
    }
    fn one(statement: &Statement) -> String {
        let block = |Block(body): &Block| format!("[{}]", all(body));
        match statement {
            Statement::If { branches, otherwise } => {
                let blocks = branches.iter().map(|Branch(_, body)| body).chain(otherwise);
                format!("if{}", blocks.map(block).collect::<String>())
            }
            Statement::While(Branch(_, body)) | Statement::Def(_, _, body) => block(body),
            _ => ".".to_owned(),
        }
    }
    all(&Module::parse(text).unwrap().0)
}

#[test]
fn the_sample_reads_alike_with_any_line_ending() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = include_str!("../../samples/sample.python").replace('\n', ending);
        assert_eq!(outline(&text), "[if[.][.][.]].[..]");
    }
}

#[test]
fn an_else_belongs_to_the_if_in_its_column() {
    assert_eq!(outline("if a:\n if b:\n  c\nelse:\n d"), "if[if[.]][.]");
    assert_eq!(outline("if a:\n if b:\n  c\n else:\n  d"), "if[if[.][.]]");
}

#[test]
fn blank_and_comment_lines_have_no_indentation() {
    assert_eq!(outline("\n  # a\nif a: # b\n\n# c\n  b\n\t\n     # d\n  c\n # e"), "if[..]");
    assert_eq!(outline(""), "");
}

#[test]
fn lines_break_only_inside_brackets() {
    assert_eq!(outline("if a:\n  f(1 +\n2, # why\n\n[\n3]\n)\n  (b\n)"), "if[..]");
    assert_eq!(outline("f\n(1)"), "..");
    assert_eq!(Module::parse("a = (1) +\n2").unwrap_err().line(), 1);
}

#[test]
fn mistakes_are_explained() {
    for (text, start) in [
        ("if a:\n    b\n  c", "3:3: this dedent matches no enclosing block"),
        ("if a:\n    b\n\tc", "3:2: inconsistent tabs"),
        ("a\n  b", "2:3: unexpected indent"),
        ("while a:\nb", "2:1: expected an indented block"),
        ("a\nelse:\n  b", "2:1: expected a line break, a statement or end of input, found `else`"),
    ] {
        let error = Module::parse(text).unwrap_err().to_string();
        assert!(error.starts_with(start), "{text:?} gives {error}");
    }
}

//! Recovery does not depend on how the rules are cut into types.

use std::fmt::Debug;

use pleach::Parse;

#[pleach::grammar]
mod headed {
    #[derive(Debug)]
    #[rule(("syntax" _ ";")? ("item" _ ";")*)]
    pub struct Optional(Option<u8>, Vec<u8>);

    #[derive(Debug)]
    #[rule("syntax" _ ";" ("item" _ ";")*)]
    pub struct Required(u8, Vec<u8>);

    #[derive(Debug)]
    #[rule(("a" a "." | "b" b ".")*)]
    pub struct Either {
        a: Vec<u8>,
        b: Vec<u8>,
    }
}

#[pleach::grammar(skip(" "))]
mod lines {
    #[derive(Debug)]
    #[rule(("Host" _:r"\w+"+ @newline)*)]
    pub struct Hosts(Vec<Vec<String>>);

    #[derive(Debug)]
    #[rule(("Host" _+ % "," ";")*)]
    pub struct Ports(Vec<Vec<u8>>);
}

#[track_caller]
fn recovers<'a, T: Parse<'a> + Debug>(text: &'a str, tree: &str, lines: &[usize]) {
    let recovered = T::recover(text);
    let found: Vec<_> = recovered.errors.iter().map(pleach::Error::line).collect();
    let value = recovered.value.map(|value| format!("{value:?}")).unwrap_or_default();
    assert_eq!((&*value, &*found), (tree, lines), "{:?}", recovered.errors);
}

#[test]
fn a_terminator_is_supplied_in_any_part_of_a_rule() {
    recovers::<headed::Optional>("syntax 3\nitem 1;\nitem 2;\n", "Optional(Some(3), [1, 2])", &[2]);
    recovers::<headed::Optional>(
        "syntax 3\nitem 1;\nitem ;\nitem 2;",
        "Optional(Some(3), [1, 2])",
        &[2, 3],
    );
    recovers::<headed::Required>("syntax 3\nitem 1;\nitem 2;\n", "Required(3, [1, 2])", &[2]);
    recovers::<headed::Either>("a 1\nb 2.\na 3.", "Either { a: [1, 3], b: [2] }", &[2]);
}

#[test]
fn a_list_that_is_too_short_does_not_take_what_follows_it() {
    recovers::<lines::Hosts>("Host\nHost b\nHost c\n", r#"Hosts([["b"], ["c"]])"#, &[1]);
    recovers::<lines::Hosts>("Host a\nHost\nHost c\n", r#"Hosts([["a"], ["c"]])"#, &[2]);
    recovers::<lines::Ports>("Host; Host 1, 2; Host 3;", "Ports([[1, 2], [3]])", &[1]);
}

//! What must hold of any grammar and text. The behaviour tests drive it too, without libFuzzer.

use pleach::{Error, ErrorKind, Machine, Recovered, Tree};

/// It stands between an input's grammar and its text.
pub const DIVIDER: &str = "\n===\n";

/// Gives whether the text matches, if the grammar loads.
pub fn check(input: &str) -> Option<bool> {
    let (source, text) = input.split_once(DIVIDER).unwrap_or((input, ""));
    let machine = Machine::load(source).inspect_err(|all| assert!(!all.is_empty()));
    let remarks = machine.as_ref().map_or_else(Clone::clone, Machine::warnings);
    for remark in remarks {
        check_place(&remark, source);
    }
    let machine = machine.ok()?;
    let (parsed, recovered) = (machine.parse(text), machine.recover(text));
    match &parsed {
        Ok(tree) => check_spans(tree, text),
        Err(error) => check_place(error, text),
    }
    // Each call counts depth in its own way.
    if !parsed.as_ref().err().into_iter().chain(&recovered.errors).any(is_limit) {
        assert_eq!(machine.matches(text), parsed.is_ok(), "`matches` differs from `parse`");
        check_recovery(&parsed, &recovered);
        check_search(&machine, text, parsed.as_ref().ok());
        check_document(&machine, text, &recovered);
    }
    Some(parsed.is_ok())
}

fn is_limit(error: &Error) -> bool {
    error.kind() == ErrorKind::Limit
}

fn check_place(error: &Error, text: &str) {
    assert!(text.get(error.span().range()).is_some(), "{error:?} is at no place in the text");
    assert!(!error.render("input", text).is_empty());
}

fn check_spans(tree: &Tree, text: &str) {
    for node in tree.root().descendants() {
        assert_eq!(text.get(node.span().range()), Some(node.text()));
    }
}

fn check_recovery(parsed: &Result<Tree, Error>, Recovered { value, errors }: &Recovered<Tree>) {
    match parsed {
        Ok(tree) => assert_eq!((value.as_ref(), errors.len()), (Some(tree), 0)),
        Err(error) => assert!(errors.contains(error), "{errors:?} lack {error:?}"),
    }
}

fn check_search(machine: &Machine, text: &str, whole: Option<&Tree>) {
    let found: Vec<_> = machine.find_iter(text).collect();
    for own in &found {
        check_spans(&own.value, text);
    }
    assert!(found.is_sorted_by(|a, b| a.span.range().end <= b.span.range().start));
    if let Some(tree) = whole.filter(|tree| !text.is_empty() && tree.root().text() == text) {
        assert_eq!(found.first().map(|own| &own.value), Some(tree), "the search misses the whole");
    }
}

/// The text's middle third is typed in last, so that the document has something to reuse.
fn check_document(machine: &Machine, text: &str, recovered: &Recovered<Tree>) {
    let boundary = |near: usize| (0..=near).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let (start, end) = (boundary(text.len() / 3), boundary(text.len() * 2 / 3));
    let mut document = machine.document([&text[..start], &text[end..]].concat());
    let _ = document.errors();
    document.edit(start..start, &text[start..end]).expect("the edit is on a boundary");

    assert_eq!(document.errors(), recovered.errors);
    assert_eq!(document.value(), recovered.value);
    assert_eq!(document.tree(), machine.document(text).tree());
}

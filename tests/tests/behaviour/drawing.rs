//! What `render` needs of `annotate-snippets`, and so the least version of that.

use pleach::Error;

#[test]
fn a_deep_indent_keeps_its_caret() {
    let text = " ".repeat(100) + "x";
    let drawn = |at: usize| Error::at((at..at + 1).into(), "no").render("f", &text);
    assert!(drawn(0).ends_with(&format!("1 | {text}\n  | ^")), "{}", drawn(0));

    let at_x = drawn(100);
    let column_of = |mark| at_x.lines().find_map(|line| line.find(mark)).unwrap();
    assert_eq!(column_of('^'), column_of('x'), "{at_x}");
}

//! XML-like tags, which must close in the order that they opened.

use pleach::Parse;
use pleach_examples::xml::{Document, Element, Name, Node, Value};

#[test]
fn the_sample_keeps_its_attributes_and_its_spaces() {
    let Document(orchard) = Document::parse(include_str!("../../samples/sample.xml")).unwrap();
    assert_eq!(orchard.attributes[&Name("name")], Value("South wall"));
    let Node::Element(tree) = &orchard.children[1] else { panic!("no tree") };
    let late = Node::Element(Element::parse("<em >late<!-- <b> --></em >").unwrap());
    assert_eq!(tree.children, [Node::Text("Pruned in "), late, Node::Text(" summer.")]);
}

#[test]
fn a_wrong_closing_tag_names_both() {
    for (text, error) in [
        ("<a></b>", "1:6: expected `a`, found `b`"),
        ("<a></ab>", "1:6: expected `a`, found `ab`"),
        ("<ab></a>", "1:7: expected `ab`, found `a`"),
        ("<a><b></a></b>", "1:9: expected `b`, found `a`"),
        ("<a><b></b></b>", "1:13: expected `a`, found `b`"),
    ] {
        assert_eq!(Document::parse(text).unwrap_err().to_string(), error);
    }
}

#[test]
fn other_mistakes_are_placed() {
    for (text, column) in [("<a>", 4), ("<a b='1' b='2'/>", 10), ("<a b=1/>", 6), ("<a/><b/>", 5)] {
        let error = Document::parse(text).unwrap_err();
        assert_eq!(error.column(), column, "{text} gives {error}");
    }
}

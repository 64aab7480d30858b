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

#[test]
fn a_prolog_and_instructions_are_passed_over() {
    for text in [
        "\u{feff}<?xml version='1.0' encoding=\"UTF-8\" standalone = 'no' ?>\n<a/>",
        "<?xml-stylesheet href='a>b'?><!-- c --><a><?p?><?q <b> ?></a><?r?>\n",
        "<!DOCTYPE a><a/>",
        "<!DOCTYPE a PUBLIC '-//A//EN' \"a>[.dtd\">\n<?p?><a/>",
        "<!DOCTYPE a SYSTEM 'a' [\n<!-- ]> ' --><!ENTITY % b \"<c>]>'\">%b;<?p ]>?>\n\
         <!ELEMENT a (#PCDATA|b)*><!ATTLIST a b CDATA '>'>] ><a/>",
    ] {
        assert_eq!(Document::parse(text), Document::parse("<a/>"), "{text}");
    }
}

#[test]
fn cdata_holds_no_markup() {
    let Document(a) = Document::parse("<a>b<![CDATA[</a>]>]]]><![CDATA[]]></a>").unwrap();
    assert_eq!(a.children, [Node::Text("b"), Node::CData("</a>]>]"), Node::CData("")]);
}

#[test]
fn what_is_unclosed_or_misplaced_is_named() {
    for (text, message) in [
        ("<a><![CDATA[b</a>", "this CDATA section is never closed"),
        ("<a><?p b</a>", "this processing instruction is never closed"),
        ("\n<?xml version='1.0'?><a/>", "the declaration must be at the very start"),
    ] {
        assert_eq!(Document::parse(text).unwrap_err().message(), message);
    }
}

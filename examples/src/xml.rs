//! XML, where a closing tag repeats the name that it closes. Entities stay as written. The
//! declaration, the doctype, comments and processing instructions are read, but not kept.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::xml::Element;
//!
//! let error = Element::parse("<a></b>").unwrap_err();
//! assert_eq!(error.to_string(), "1:6: expected `a`, found `b`");
//! ```

pub use grammar::*;

#[rustfmt::skip]
#[pleach::grammar(walk, print, skip())]
mod grammar {
    use std::collections::BTreeMap;

    /// One element, with the prolog before it and whatever may follow it.
    #[derive(Debug, PartialEq)]
    #[rule(
        (Declaration | Aside+ (&Declaration @fail("the declaration must be at the very start"))?)?
        Aside* (Doctype Aside*)? _ Aside*
    )]
    pub struct Document<'a>(pub Element<'a>);

    /// `<name key="value">children</name>`, or `<name/>`.
    #[derive(Debug, PartialEq)]
    #[rule(
        "<" name (Space attributes.0 Space? "=" Space? attributes.1)* Space?
        ("/>" | ">" (children | Comment | Instruction)* "</" @same(name) Space? ">")
    )]
    pub struct Element<'a> {
        /// The name in both tags.
        #[highlight(type)]
        pub name: Name<'a>,
        /// A map, so a repeated attribute is an error.
        pub attributes: BTreeMap<Name<'a>, Value<'a>>,
        /// What stands between the tags.
        pub children: Vec<Node<'a>>,
    }

    /// A part of an element's content.
    #[derive(Debug, PartialEq)]
    pub enum Node<'a> {
        /// A nested element.
        Element(Element<'a>),
        /// The text up to the next tag, with its spaces.
        #[token(r"[^<]+")]
        Text(&'a str),
        /// What stands between `<![CDATA[` and `]]>`, where nothing is markup.
        #[expecting("a CDATA section")]
        #[token(
            "<![CDATA[" _:((r"[^\]]+" | !"]]>" ']')*)
            ("]]>" | @fail("this CDATA section is never closed"))
        )]
        CData(&'a str),
    }

    /// The name of an element or an attribute.
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[expecting("a name")]
    #[token(r"[\p{L}_][\w.:-]*")]
    pub struct Name<'a>(pub &'a str);

    /// An attribute's value, without its quotes.
    #[derive(Debug, PartialEq)]
    #[expecting("a quoted value")]
    #[highlight(string)]
    #[token('"' _:r#"[^"<]*"# '"' | "'" _:r"[^'<]*" "'")]
    pub struct Value<'a>(pub &'a str);

    #[rule(
        "<?xml" Space "version" Assigned (Space "encoding" Assigned)? (Space "standalone" Assigned)?
        Space? "?>"
    )]
    struct Declaration;

    #[rule(Space? "=" Space? Value)]
    struct Assigned;

    #[rule(Space | Comment | Instruction)]
    struct Aside;

    #[rule(
        "<!DOCTYPE" Space Name (Space ("SYSTEM" | "PUBLIC" Space Quoted) Space Quoted)? Space?
        ("[" (Aside | Definition | "%" Name ";")* "]" Space?)? ">"
    )]
    struct Doctype;

    /// A part of a doctype's internal subset. It is read only to find its end.
    #[rule(("<!ELEMENT" | "<!ATTLIST" | "<!ENTITY" | "<!NOTATION") (Words | Quoted)* ">")]
    struct Definition;

    #[expecting("a name")]
    #[token(r#"[^"'<>]+"#)]
    struct Words;

    #[expecting("a quoted value")]
    #[highlight(string)]
    #[token('"' r#"[^"]*"# '"' | "'" r"[^']*" "'")]
    struct Quoted;

    #[expecting("a processing instruction")]
    #[token(
        !r"<\?(?i:xml)[ \t\r\n?]" "<?" Name
        ("?>" | Space (r"(?s).*?\?>" | @fail("this processing instruction is never closed")))
    )]
    struct Instruction;

    #[expecting("a comment")]
    #[token("<!--" (r"(?s).*?-->" | @fail("this comment is never closed")))]
    struct Comment;

    #[expecting("a space")]
    #[token(r"[ \t\r\n]+")]
    struct Space;
}

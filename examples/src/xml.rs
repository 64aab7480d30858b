//! Tags like XML's, where a closing tag repeats the name that it closes. Entities stay as written.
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
#[pleach::grammar(skip())]
mod grammar {
    use std::collections::BTreeMap;

    /// One element, with any space and comments around it.
    #[derive(Debug, PartialEq)]
    #[rule((Space | Comment)* _ (Space | Comment)*)]
    pub struct Document<'a>(pub Element<'a>);

    /// `<name key="value">children</name>`, or `<name/>`.
    #[derive(Debug, PartialEq)]
    #[rule(
        "<" name (Space attributes.0 Space? "=" Space? attributes.1)* Space?
        ("/>" | ">" (children | Comment)* "</" @same(name) Space? ">")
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

    #[expecting("a comment")]
    #[token("<!--" (r"(?s).*?-->" | @fail("this comment is never closed")))]
    struct Comment;

    #[expecting("a space")]
    #[token(r"[ \t\r\n]+")]
    struct Space;
}

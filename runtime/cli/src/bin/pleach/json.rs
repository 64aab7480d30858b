//! Trees and errors as JSON.

use pleach::machine::Node;
use pleach::{Error, Span, Tree};
use pleach_cli::console::is_control;
use std::fmt::{self, Display, Formatter, Write};

/// What came of parsing a file. It displays on one line.
pub struct Report<'a> {
    pub file: &'a str,
    pub parsed: Result<&'a Tree, &'a [Error]>,
}

/// A value that displays as JSON.
pub struct Json<T>(pub T);

impl Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, r#"{{"file":{},"errors":["#, Json(self.file))?;
        for (index, error) in self.parsed.err().unwrap_or_default().iter().enumerate() {
            write!(f, "{}{}", comma(index), Json(error))?;
        }
        write!(f, r#"],"tree":{}}}"#, Json(self.parsed.ok().map(Tree::root)))
    }
}

/// It keeps its own stack, as a chain of operators may be deeper than the thread's allows.
impl Display for Json<Node<'_>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        open(f, self.0)?;
        let mut unclosed = vec![self.0.children().enumerate()];
        while let Some(children) = unclosed.last_mut() {
            if let Some((index, child)) = children.next() {
                f.write_str(comma(index))?;
                open(f, child)?;
                unclosed.push(child.children().enumerate());
            } else {
                f.write_str("]}")?;
                unclosed.pop();
            }
        }
        Ok(())
    }
}

/// Writes all that comes before a node's children.
fn open(f: &mut Formatter<'_>, node: Node<'_>) -> fmt::Result {
    write!(f, r#"{{"kind":{},"rule":{},"#, Json(node.kind()), Json(node.rule()))?;
    write!(f, r#""field":{},"span":{},"#, Json(node.field()), Json(node.span()))?;
    // With the text of every node, the output would grow with the square of the depth.
    if node.children().next().is_none() {
        write!(f, r#""text":{},"#, Json(node.text()))?;
    }
    f.write_str(r#""captures":["#)?;
    for (index, capture) in node.captures().enumerate() {
        let (field, span, text) = (Json(capture.field), Json(capture.span), Json(capture.text));
        write!(f, r#"{}{{"field":{field},"span":{span},"text":{text}}}"#, comma(index))?;
    }
    f.write_str(r#"],"children":["#)
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

impl Display for Json<&Error> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let error = self.0;
        write!(f, r#"{{"message":{},"help":{},"#, Json(error.message()), Json(error.help()))?;
        let (line, column, span) = (error.line(), error.column(), Json(error.span()));
        write!(f, r#""line":{line},"column":{column},"span":{span}}}"#)
    }
}

impl<T: Copy> Display for Json<Option<T>>
where
    Json<T>: Display,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(value) => Json(value).fmt(f),
            None => f.write_str("null"),
        }
    }
}

impl Display for Json<Span> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{}]", self.0.range().start, self.0.range().end)
    }
}

impl Display for Json<&str> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default())?,
                _ if is_control(c) => write!(f, "\\u{:04x}", u32::from(c))?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}

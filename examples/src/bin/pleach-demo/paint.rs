//! Writes a text with its highlights. Nothing in the text can act as markup or as a control code.

use pleach::document::Highlight;
use pleach_cli::console::is_control;
use std::ops::Range;

/// Each highlight that has a colour, with its code on a terminal and its colour in HTML.
const PALETTE: [(&str, &str, &str); 7] = [
    ("keyword", "35", "purple"),
    ("string", "32", "green"),
    ("number", "33", "chocolate"),
    ("comment", "90", "grey"),
    ("property", "34", "royalblue"),
    ("type", "36", "teal"),
    ("function", "94", "navy"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Terminal,
    Html,
}

/// The highlights must be in order. The result leaves its last line for the caller to end.
pub fn paint(text: &str, highlights: &[Highlight], medium: Medium) -> String {
    let (mut out, mut done) = (String::new(), 0);
    for highlight in highlights {
        let Some((opener, closer)) = medium.markup(highlight.name) else { continue };
        let token = highlight.span.range();
        medium.escape(text, done..token.start, &mut out);
        done = token.end;
        out.push_str(&opener);
        medium.escape(text, token, &mut out);
        out.push_str(closer);
    }
    medium.escape(text, done..text.len(), &mut out);
    match medium {
        Medium::Terminal => out.strip_suffix('\n').unwrap_or(&out).to_owned(),
        Medium::Html => format!("<pre><code>{out}</code></pre>"),
    }
}

impl Medium {
    /// What goes around a token, if its highlight has a colour.
    fn markup(self, highlight: &str) -> Option<(String, &'static str)> {
        let (name, code, colour) = PALETTE.iter().find(|(name, ..)| *name == highlight)?;
        Some(match self {
            Medium::Terminal => (format!("\x1b[{code}m"), "\x1b[0m"),
            Medium::Html => (format!(r#"<span class="{name}" style="color:{colour}">"#), "</span>"),
        })
    }

    fn escape(self, text: &str, part: Range<usize>, out: &mut String) {
        for (index, c) in text[part.clone()].char_indices() {
            match c {
                // Every line ends in LF, since a lone CR would let the next line overwrite it.
                '\r' if text[part.start + index..].starts_with("\r\n") => {}
                '\r' | '\n' => out.push('\n'),
                '&' if self == Medium::Html => out.push_str("&amp;"),
                '<' if self == Medium::Html => out.push_str("&lt;"),
                '>' if self == Medium::Html => out.push_str("&gt;"),
                _ if c != '\t' && is_control(c) => out.extend(c.escape_unicode()),
                _ => out.push(c),
            }
        }
    }
}

//! Cutting from a real Python file the statements that the example's subset has.

use super::damage::Lexis;
use pleach::Parse;
use pleach_examples::python::Module;

/// A logical line, which may go on inside brackets and strings.
struct Line<'a> {
    indent: usize,
    text: &'a str,
}

pub fn subset(lexis: &Lexis, text: &str) -> String {
    block(&mut lines(lexis, text).as_slice(), 0, 0)
}

fn lines<'a>(lexis: &Lexis, text: &'a str) -> Vec<Line<'a>> {
    let (mut lines, mut start, mut end, mut depth) = (Vec::<Line>::new(), 0, 0, 0_usize);
    for token in lexis.tokens(text) {
        let line_break = text[end..token.start].rfind('\n').filter(|_| depth == 0);
        if line_break.is_some() || lines.is_empty() {
            start = token.start;
            lines.push(Line { indent: line_break.map_or(0, |at| start - end - at - 1), text: "" });
        }
        match &text[token.clone()] {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        end = token.end;
        lines.last_mut().into_iter().for_each(|line| line.text = &text[start..end]);
    }
    lines
}

/// Writes out the next lines that have at least this indent. The body of a head that the subset
/// lacks, such as a class, takes the place of that head.
fn block(rest: &mut &[Line], least: usize, level: usize) -> String {
    let (mut written, margin, mut follows_if) = (String::new(), "    ".repeat(level), false);
    while let Some((line, after)) = rest.split_first().filter(|(line, _)| line.indent >= least) {
        *rest = after;
        let context = if follows_if { "if a:\n pass\n" } else { "" };
        let filler = if line.text.ends_with(':') { "\n pass" } else { "" };
        let is_known = Module::parse(&format!("{context}{}{filler}", line.text)).is_ok();
        let body = block(rest, line.indent + 1, level + usize::from(is_known));
        let is_kept = is_known && filler.is_empty() == body.is_empty();
        if is_kept {
            written.push_str(&format!("{margin}{}\n", line.text));
        }
        if is_kept || !is_known {
            written.push_str(&body);
        }
        follows_if = is_kept && ["if ", "elif "].iter().any(|word| line.text.starts_with(word));
    }
    written
}

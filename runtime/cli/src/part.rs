//! The options that narrow a trace to a part of a file.

use clap::Args;
use std::ops::Range;

#[derive(Args)]
#[group(multiple = false)]
pub struct Part {
    /// Show only the steps that touch these lines, counted from 1
    #[arg(long, value_name = "FIRST[-LAST]", value_parser = inclusive)]
    lines: Option<Range<usize>>,
    /// Show only the steps that touch these bytes, counted from 0
    #[arg(long, value_name = "FIRST[-LAST]", value_parser = inclusive)]
    bytes: Option<Range<usize>>,
}

impl Part {
    /// The bytes of a text that it stands for.
    pub fn range(&self, text: &str) -> Range<usize> {
        let Some(lines) = &self.lines else { return self.bytes.clone().unwrap_or(0..usize::MAX) };
        let start_of = |line: usize| {
            let breaks = text.match_indices(['\n', '\r']).map(|(at, _)| at);
            let ends = breaks.filter(|&at| !text[at..].starts_with("\r\n")).map(|at| at + 1);
            std::iter::once(0).chain(ends).nth(line.saturating_sub(1)).unwrap_or(usize::MAX)
        };
        start_of(lines.start)..start_of(lines.end)
    }
}

fn inclusive(text: &str) -> Result<Range<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse::<usize>(), last.parse::<usize>()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..last.saturating_add(1)),
        _ => Err("write a number, or two in rising order such as `3-5`"),
    }
}

//! The text that stands for a regular expression where no value says which.

use alloc::string::String;

use pleach_grammar::regex::Pattern as Regular;

use super::Pattern;

impl Pattern {
    /// Its first form that makes nothing up, with no repetition that is not needed.
    pub fn plain_form(&self) -> Option<String> {
        self.regex().map(|regex| &regex.pattern).filter(|own| own.has_plain_form()).map(plain_form)
    }
}

fn plain_form(pattern: &Regular) -> String {
    match pattern {
        Regular::Text(text) => text.clone(),
        Regular::Class(class) => {
            let usual = [' ', '\n', '\t'].into_iter().find(|&c| class.contains(c));
            let is_blank = class.example().is_none_or(char::is_whitespace);
            usual.filter(|_| is_blank).or(class.example()).into_iter().collect()
        }
        Regular::Sequence(parts) => parts.iter().map(plain_form).collect(),
        Regular::Choice(ways) => {
            let way = ways.iter().find(|way| way.has_plain_form()).or(ways.first());
            let forms = || ways.iter().map(plain_form);
            // A line ends as it does in most files, whichever way is first.
            forms().find(|form| form == "\n").or(way.map(plain_form)).unwrap_or_default()
        }
        Regular::Repeat { item, min, .. } => plain_form(item).repeat(*min as usize),
    }
}

//! The text that stands for a regular expression where no value says which.

use alloc::borrow::Cow;
use alloc::string::String;

use pleach_grammar::regex::Pattern as Regular;

use super::Pattern;

impl Pattern {
    /// How many forms [`form`](Self::form) tells apart.
    pub const FORMS: usize = 8;

    /// Whether it has a match that makes nothing up.
    pub fn has_plain_form(&self) -> bool {
        self.regex().is_some_and(|regex| regex.pattern.has_plain_form())
    }

    /// A match. The first is its first way that makes nothing up, with no repetition that is not
    /// needed, and the others are for where that would be misread.
    pub fn form(&self, index: usize) -> Option<Cow<'_, str>> {
        let pattern = || self.regex().map(|regex| &regex.pattern);
        let first = self.first_form.get_or_init(|| pattern().map(plain_form)).as_deref()?;
        Some(if index == 0 { first.into() } else { other_form(pattern()?, index).into() })
    }
}

fn other_form(pattern: &Regular, index: usize) -> String {
    let (is_longer, way) = (index % 2 == 1, index / 2);
    match pattern {
        Regular::Class(class) if pattern.has_plain_form() => {
            let members = class.ranges().flat_map(|(first, last)| first..=last);
            members.take(way + 1).last().into_iter().collect()
        }
        Regular::Sequence(parts) => parts.iter().map(|part| other_form(part, index)).collect(),
        Regular::Choice(ways) => {
            let plain = ways.iter().filter(|way| way.has_plain_form());
            plain.take(way + 1).last().map(|way| other_form(way, index)).unwrap_or_default()
        }
        Regular::Repeat { item, min, max, .. } => {
            let grows = is_longer && Some(*min) != *max && item.has_plain_form();
            other_form(item, index).repeat(*min as usize + usize::from(grows))
        }
        _ => plain_form(pattern),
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

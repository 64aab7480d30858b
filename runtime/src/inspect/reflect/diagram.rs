//! One rule as a railroad diagram.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use super::ebnf::times;
use super::{Expr, Grammar, Rule, Separator, Variant};
use crate::error::printable;

/// In pixels. A longer sequence goes on in another row.
const ROW_WIDTH: i64 = 760;

type Track = Box<dyn Node>;

impl Grammar {
    /// An `<svg>` element of its natural size, which the page styles.
    pub(super) fn svg(&self, rule: &Rule) -> String {
        let ways = one_of(rule.variants.iter().map(|variant| self.way(variant)).collect());
        let ends: [Track; 3] = [Box::new(SimpleStart), ways, Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(ends.into()));
        let width = diagram.width().to_string();
        diagram.attr("width".into()).or_insert(width);
        diagram.to_string()
    }

    fn way(&self, variant: &Variant) -> Track {
        let track = self.track(&variant.expr);
        let Some(name) = variant.name else { return track };
        Box::new(Sequence::new([comment(name.into()), track].into()))
    }

    fn track(&self, expr: &Expr) -> Track {
        match expr.bare() {
            Expr::Literal { text, nocase: false } if !text.contains(' ') => {
                terminal(printable(text), "literal")
            }
            own @ Expr::Literal { .. } => terminal(self.text(own), "literal"),
            Expr::Rule(rule) => {
                let name = NonTerminal::new(self.rules[*rule].name.clone());
                Box::new(Link::new(name, format!("#{}", self.anchor(*rule))))
            }
            Expr::Sequence(items) => rows(self.tracks(items)),
            Expr::Choice(ways) => one_of(self.tracks(ways)),
            Expr::Repeat { item, min, max, separator } => {
                self.repeated(self.track(item), (*min, *max), separator.as_ref())
            }
            Expr::AnyOrder { members, separator } => {
                self.any_order_track(members, separator.as_ref())
            }
            Expr::Lookahead { is_positive, item } => {
                let label = if *is_positive { "next is" } else { "next is not" };
                labelled(self.track(item), label.into())
            }
            Expr::Special { name, argument, items } if !items.is_empty() => {
                let label = format!("@{name} {}", argument.unwrap_or_default());
                self.special_track(label.trim_end().into(), *name == "longest", items)
            }
            other => terminal(self.text(other), "pattern"),
        }
    }

    fn tracks(&self, items: &[Expr]) -> Vec<Track> {
        items.iter().map(|item| self.track(item)).collect()
    }

    /// Of two items, one is matched and the other says how.
    fn special_track(&self, label: String, is_choice: bool, items: &[Expr]) -> Track {
        match items {
            [outer, inner] if !is_choice => {
                labelled(self.track(inner), format!("{label} {}", self.text(outer)))
            }
            _ => labelled(one_of(self.tracks(items)), label),
        }
    }

    fn repeated(
        &self,
        item: Track,
        (min, max): (u32, Option<u32>),
        separator: Option<&Separator>,
    ) -> Track {
        let mut track = item;
        if max != Some(1) {
            let count = (min > 1 || max.is_some()).then(|| comment(times(min, max)));
            let back = separator.map(|own| self.track(&own.item)).into_iter().chain(count);
            track = Box::new(Repeat::new(track, rows(back.collect())));
        }
        if let Some(separator) = separator.filter(|own| own.may_trail) {
            let trailing = Box::new(Optional::new(self.track(&separator.item)));
            track = Box::new(Sequence::new([track, trailing].into()));
        }
        if min == 0 { Box::new(Optional::new(track)) } else { track }
    }

    fn any_order_track(&self, members: &[Expr], separator: Option<&Separator>) -> Track {
        let (mut ways, mut fewest) = (Vec::new(), 0);
        for member in members {
            let Expr::Repeat { item, min, max, .. } = member else { continue };
            let count = match (*min, *max) {
                (0, None) => "any number".into(),
                (0, Some(1)) => "at most once".into(),
                (1, Some(1)) => "once".into(),
                (1, None) => "at least once".into(),
                (min, max) => times(min, max),
            };
            ways.push(rows([comment(count), self.track(item)].into()));
            fewest = fewest.max((*min).min(1));
        }
        labelled(self.repeated(one_of(ways), (fewest, None), separator), "in any order".into())
    }

    /// What links to a rule end with. Names are unique, and so is this spelling of them.
    pub(super) fn anchor(&self, rule: usize) -> String {
        let spelled = |c: char| match c.is_ascii_alphanumeric() || c == '_' {
            true => c.to_string(),
            false => format!("-{:x}-", u32::from(c)),
        };
        self.rules[rule].name.chars().map(spelled).collect()
    }
}

/// A sequence, folded to fit the page.
fn rows(tracks: Vec<Track>) -> Track {
    let mut rows: Vec<Sequence<Track>> = Vec::new();
    for track in tracks {
        match rows.last_mut().filter(|row| row.width() + track.width() <= ROW_WIDTH) {
            Some(row) => _ = row.push(track),
            None => rows.push(Sequence::new([track].into())),
        }
    }
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(rows.remove(0)),
        _ => Box::new(Stack::new(rows)),
    }
}

fn one_of(mut ways: Vec<Track>) -> Track {
    if ways.len() == 1 { ways.remove(0) } else { Box::new(Choice::new(ways)) }
}

fn terminal(text: String, kind: &str) -> Track {
    let mut terminal = Terminal::new(text);
    terminal.attr("data-kind".into()).or_insert(kind.into());
    Box::new(terminal)
}

fn labelled(track: Track, label: String) -> Track {
    Box::new(LabeledBox::new(track, Comment::new(label)))
}

fn comment(text: String) -> Track {
    Box::new(Comment::new(text))
}

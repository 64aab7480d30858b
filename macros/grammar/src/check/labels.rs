//! Each `@same` has exactly one text to compare with.

use super::Checker;
use crate::collect::Collect;
use crate::diagnostic::Diagnostics;
use crate::model::{Expr, Kind};

impl Checker<'_, '_> {
    pub(super) fn labels_are_kept(&mut self) {
        for rule in self.roots() {
            Labels { rule, diagnostics: self.diagnostics }.follow(rule, &mut Vec::new());
        }
    }
}

struct Labels<'a> {
    rule: &'a Expr,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Labels<'a> {
    /// `kept` holds the labels that every path to this point has kept.
    fn follow(&mut self, expr: &'a Expr, kept: &mut Vec<&'a str>) {
        match &expr.kind {
            Kind::Same(label) if !kept.contains(&label.as_str()) => {
                self.report_missing(label, expr);
            }
            Kind::Keep { label, item } => {
                self.follow(item, kept);
                if kept.contains(&label.as_str()) {
                    let error = expr.place.error(format!("`{label}` is kept twice"));
                    self.diagnostics.push(error.help("give this text a label of its own"));
                }
                kept.push(label);
            }
            Kind::Choice(ways) | Kind::Longest(ways) => {
                let ends = ways.iter().map(|way| (way, self.apart(way, kept))).collect_vec();
                let mut ends = ends.into_iter().filter(|(way, _)| !way.always_halts());
                if let Some((_, first)) = ends.next() {
                    *kept = first;
                }
                ends.for_each(|(_, end)| kept.retain(|label| end.contains(label)));
            }
            Kind::Repeat(_) | Kind::AnyOrder(_) | Kind::Look { positive: false, .. } => {
                expr.children().into_iter().for_each(|inner| drop(self.apart(inner, kept)));
            }
            _ => expr.children().into_iter().for_each(|inner| self.follow(inner, kept)),
        }
    }

    fn apart(&mut self, expr: &'a Expr, kept: &[&'a str]) -> Vec<&'a str> {
        let mut kept = kept.to_vec();
        self.follow(expr, &mut kept);
        kept
    }

    fn report_missing(&mut self, label: &str, same: &Expr) {
        let known = self.rule.walk().filter_map(|expr| match &expr.kind {
            Kind::Keep { label, .. } => Some(label.as_str()),
            _ => None,
        });
        let known = known.collect_vec();
        self.diagnostics.push(if known.contains(&label) {
            let error = same.place.error(format!("`{label}` is not kept on every path to here"));
            let example = format!("`@keep({label}, item?)`");
            error.help(format!("keep it first, outside any repetition, as in {example}"))
        } else {
            let error = same.place.error(format!("there is no label or field `{label}`"));
            let help = format!("write `@keep({label}, item)` earlier in this rule");
            error.suggest(label, &known, &help)
        });
    }
}

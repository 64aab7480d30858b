//! The items that only lay text out. They become notes on their neighbours, so that all later
//! stages see a rule just as if they were not there.

use std::mem::take;

use pleach_grammar::collect::PushAll;
use pleach_grammar::diagnostic::Place;
use pleach_grammar::model::{Expr, Hint, Kind, Separator};
use proc_macro2::Ident;

pub fn named(name: &Ident) -> Option<Hint> {
    Some(match name.to_string().as_str() {
        "space" => Hint::Space,
        "tight" => Hint::Tight,
        "line" => Hint::Line,
        "nest" => Hint::Nest,
        "wrap" => Hint::Wrap,
        _ => return None,
    })
}

/// A sequence with no sequence directly inside, since brackets around one change nothing.
pub fn sequence(items: Vec<Expr>, place: Place) -> Expr {
    let has_hints = items.iter().any(is_only_hints);
    let (mut flat, mut pending) = (Vec::<Expr>::new(), Vec::new());
    for mut item in items {
        let (inner, after) = match &mut item.kind {
            Kind::Sequence(inner) => {
                pending.append(&mut item.layout.before);
                (take(inner), item.layout.after)
            }
            _ => (vec![item], Vec::new()),
        };
        for mut part in inner {
            pending.append(&mut part.layout.before);
            part.layout.before = take(&mut pending);
            flat.push(part);
        }
        pending.push_all(after);
    }
    let only = (has_hints && flat.len() == 1).then(|| flat.pop()).flatten();
    let mut whole = only.unwrap_or_else(|| Kind::Sequence(flat).at(place));
    match &mut whole.kind {
        Kind::Sequence(items) if !items.is_empty() => {
            items.last_mut().into_iter().for_each(|last| last.layout.after.append(&mut pending));
        }
        _ => whole.layout.after.append(&mut pending),
    }
    whole
}

/// Takes away a separator that is only hints, and gives those.
pub fn between(separator: &mut Option<Separator>) -> Vec<Hint> {
    let Some(Separator { expr, .. }) = separator.take_if(|own| is_only_hints(&own.expr)) else {
        return Vec::new();
    };
    [expr.layout.before, expr.layout.after].concat()
}

fn is_only_hints(expr: &Expr) -> bool {
    expr.items().is_empty() && !expr.layout.is_empty()
}

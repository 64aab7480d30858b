//! The items that begin with `@`.

use proc_macro2::{Group, Ident, TokenTree};

use super::{Resolver, Style};
use crate::diagnostic::{Place, Result};
use crate::model::{Expr, Kind, Member, name_of};
use crate::read::notation::malformed_item;
use crate::read::tokens::{comma_separated, flatten, is_punct};

impl Resolver<'_> {
    pub(super) fn item(
        &mut self,
        name: &Ident,
        arguments: Option<&Group>,
        place: Place,
    ) -> Result<Kind> {
        let tokens = arguments.map(|group| flatten(group.stream())).unwrap_or_default();
        let style = self.style;
        Ok(match (name.to_string().as_str(), tokens.as_slice()) {
            ("any", _) => Kind::Any,
            ("end", _) => Kind::End,
            ("newline", _) => Kind::Newline,
            ("token", [_, ..]) => {
                Kind::Token(self.styled(Style { token: true, ..style }, &tokens, place).into())
            }
            ("nocase", [_, ..]) => {
                self.literals(Style { nocase: true, ..style }, &tokens, name, place)?
            }
            ("soft", [_, ..]) => {
                self.literals(Style { soft: true, ..style }, &tokens, name, place)?
            }
            ("longest", [_, ..]) => match self.parsed(&tokens, place).kind {
                Kind::Choice(ways) => Kind::Longest(ways),
                single => single,
            },
            ("fail", [TokenTree::Literal(message)]) => match syn::Lit::new(message.clone()) {
                syn::Lit::Str(message) => Kind::Fail(message.value()),
                _ => return Err(malformed_item(name, place)),
            },
            ("keep", [TokenTree::Ident(label), comma, item @ ..])
                if is_punct(comma, ',') && !item.is_empty() =>
            {
                Kind::Keep { label: name_of(label), item: self.parsed(item, place).into() }
            }
            ("same", [TokenTree::Ident(label)]) => Kind::Same(name_of(label)),
            _ => return Err(malformed_item(name, place)),
        })
    }

    fn styled(&mut self, style: Style, tokens: &[TokenTree], place: Place) -> Expr {
        let outer = std::mem::replace(&mut self.style, style);
        let expr = self.parsed(tokens, place);
        self.style = outer;
        expr
    }

    /// An item that says how literals match, and would silently do nothing to anything else.
    fn literals(
        &mut self,
        style: Style,
        tokens: &[TokenTree],
        name: &Ident,
        place: Place,
    ) -> Result<Kind> {
        let expr = self.styled(style, tokens, place);
        let unmoved = |part: &Expr| matches!(part.kind, Kind::Regex { .. } | Kind::Rule { .. });
        if let Some(part) = expr.walk().find(|part| unmoved(part)) {
            let error = part.place.error(format!("`@{name}` applies only to literals"));
            return Err(error.help(match name == "nocase" {
                true => "move this out of it; in a regular expression, write `(?i)`",
                false => "move this out of it",
            }));
        }
        Ok(expr.kind)
    }

    /// Each member is read as a repetition, whose bounds then count for the whole.
    pub(super) fn any_order(&mut self, arguments: &Group, place: Place) -> Vec<Member> {
        let tokens = flatten(arguments.stream());
        let member = |tokens| {
            let written = self.parsed(tokens, place);
            match written.kind {
                Kind::Repeat(repeat) if repeat.separator.is_none() => {
                    Member { item: repeat.item, min: repeat.min, max: repeat.max }
                }
                kind => Member { item: kind.at(written.place), min: 1, max: Some(1) },
            }
        };
        comma_separated(&tokens).map(member).collect()
    }
}

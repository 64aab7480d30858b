//! The items that begin with `@`.

use pleach_grammar::diagnostic::{Place, Result};
use pleach_grammar::model::{Context, Expr, HookId, Kind, Member};
use proc_macro2::{Group, Ident, TokenTree};

use quote::ToTokens;

use super::{Resolver, Style};
use crate::read::notation::malformed_item;
use crate::read::tokens::{comma_separated, flatten, is_punct, name_of, stream};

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
            (name_text, _) => self
                .contextual(name_text, &tokens, place)
                .ok_or_else(|| malformed_item(name, place))?,
        })
    }

    /// The items that depend on more than the text, unless their arguments are wrong.
    fn contextual(&mut self, name: &str, tokens: &[TokenTree], place: Place) -> Option<Kind> {
        let inside = |context, item: Expr| Kind::Context { context, item: Box::new(item) };
        let (first, second) = match tokens.iter().position(|token| is_punct(token, ',')) {
            Some(comma) => (&tokens[..comma], Some(&tokens[comma + 1..])),
            None => (tokens, None),
        };
        Some(match (name, first, second) {
            ("skipping", trivia, Some(item @ [_, ..])) => {
                inside(Context::Skipping(self.trivia(trivia, place)), self.parsed(item, place))
            }
            (_, [], _) | (_, _, Some([])) => return None,
            ("aligned", item, None) => inside(Context::Aligned, self.parsed(item, place)),
            ("indented", item, None) => {
                let line = inside(Context::Aligned, self.parsed(item, place)).at(place);
                inside(Context::Indented, super::repeat(line, 1, None))
            }
            ("within", outer, Some(inner)) => {
                Kind::Within(Box::new([self.parsed(outer, place), self.parsed(inner, place)]))
            }
            ("scan", ..) => Kind::Scan(self.hook(tokens)?),
            ("when", item, Some(path)) => {
                inside(Context::When(self.hook(path)?), self.parsed(item, place))
            }
            ("on", item, Some(path)) => {
                inside(Context::On(self.hook(path)?), self.parsed(item, place))
            }
            _ => return None,
        })
    }

    fn hook(&self, path: &[TokenTree]) -> Option<HookId> {
        syn::parse2::<syn::ExprPath>(stream(path)).ok()?;
        let path =
            self.context.names.close(stream(path), self.owner, |own| own.ident.to_token_stream());
        let hooks = &mut self.context.found.borrow_mut().hooks;
        let name = path.clone().into_iter().last().map(|name| name.to_string());
        hooks.push(self.named_path(&path, name));
        Some(hooks.len() - 1)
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

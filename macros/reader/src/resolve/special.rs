//! The items that begin with `@`.

use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::diagnostic::{Place, Result};
use pleach_grammar::model::{Context, Expr, Hint, HookId, Kind, Member};
use proc_macro2::{Group, Ident, TokenTree};

use super::Resolver;
use super::state::Style;
use crate::notation::{Items, malformed_item};
use crate::tokens::{comma_separated, flatten, is_punct, name_of, stream};

pub const ITEMS: Items = &[
    ("any", "@any"),
    ("end", "@end"),
    ("newline", "@newline"),
    ("token", "@token(a b)"),
    ("nocase", r#"@nocase("select")"#),
    ("soft", r#"@soft("record")"#),
    ("longest", "@longest(a | b)"),
    ("any_order", "@any_order(a, b?, c*)"),
    ("settings", r#"@settings(@key @value ";")"#),
    ("key", "@key"),
    ("value", "@value"),
    ("unknown", "@unknown"),
    ("if", "@if(PARAMETER)"),
    ("fail", r#"@fail("message")"#),
    ("keep", "@keep(label, a)"),
    ("same", "@same(label)"),
    ("indented", "@indented(a)"),
    ("aligned", "@aligned(a)"),
    ("skipping", "@skipping(trivia, a)"),
    ("within", "@within(a, b)"),
    ("scan", "@scan(path)"),
    ("when", "@when(a, path)"),
    ("on", "@on(a, path)"),
    ("space", "@space"),
    ("tight", "@tight"),
    ("line", "@line"),
    ("nest", "@nest(a b)"),
    ("wrap", "@wrap(a b)"),
];

impl Resolver<'_> {
    /// A hint by itself is an empty sequence that has it.
    pub(super) fn hint(
        &mut self,
        (name, hint): (&Ident, Hint),
        content: Option<&Group>,
        place: Place,
    ) -> Result<Expr> {
        if self.style.token {
            let error = place.error(format!("`@{name}` cannot lay out the inside of a token"));
            return Err(error.help("remove it, or write `#[rule(...)]` in place of the token"));
        }
        let mut expr = match content.map(|content| flatten(content.stream())) {
            None => Kind::Sequence(Vec::new()).at(place),
            Some(tokens) if tokens.is_empty() => return Err(malformed_item(name, ITEMS, place)),
            Some(tokens) => self.parsed(&tokens, place),
        };
        expr.layout.before.insert(0, hint);
        expr.layout.after.push_all(content.map(|_| Hint::End));
        Ok(expr)
    }

    pub(super) fn item(
        &mut self,
        name: &Ident,
        group: Option<&Group>,
        place: Place,
    ) -> Result<Kind> {
        let tokens = group.map(|group| flatten(group.stream())).unwrap_or_default();
        let (style, malformed) = (self.style, || malformed_item(name, ITEMS, place));
        Ok(match (name.to_string().as_str(), tokens.as_slice()) {
            ("any", _) => Kind::Any,
            ("end", _) => Kind::End,
            ("key", _) => self.key(place)?,
            ("unknown", _) => self.no_known_key(place)?,
            ("newline", _) => Kind::Newline,
            ("token", [_, ..]) => {
                Kind::Token(self.styled(Style { token: true, ..style }, &tokens, place).into())
            }
            ("nocase" | "soft", [_, ..]) => self.literals(name, &tokens, place)?,
            ("longest", [_, ..]) => match self.parsed(&tokens, place).kind {
                Kind::Choice(ways) => Kind::Longest(ways),
                single => single,
            },
            ("fail", [TokenTree::Literal(message)]) => match syn::Lit::new(message.clone()) {
                syn::Lit::Str(message) => Kind::Fail(message.value()),
                _ => return Err(malformed()),
            },
            ("keep", [TokenTree::Ident(label), comma, item @ ..])
                if is_punct(comma, ',') && !item.is_empty() =>
            {
                Kind::Keep { label: name_of(label), item: self.parsed(item, place).into() }
            }
            ("if", [negations @ .., value]) if negations.iter().all(|own| is_punct(own, '!')) => {
                let is_on: bool = value.to_string().parse().map_err(|_| malformed())?;
                if is_on == (negations.len() % 2 == 0) {
                    Kind::Sequence(Vec::new())
                } else {
                    Kind::off(place)
                }
            }
            ("same", [TokenTree::Ident(label)]) => Kind::Same(name_of(label)),
            (other, _) => self.contextual(other, &tokens, place).ok_or_else(malformed)?,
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
        let path = self.context.names.close_code(stream(path), self.owner);
        let hooks = &mut self.context.found.borrow_mut().hooks;
        let name = path.clone().into_iter().last().map(|name| name.to_string());
        hooks.push(self.named_path(&path, name));
        Some(hooks.len() - 1)
    }

    pub(super) fn styled(&mut self, style: Style, tokens: &[TokenTree], place: Place) -> Expr {
        let outer = std::mem::replace(&mut self.style, style);
        let expr = self.parsed(tokens, place);
        self.style = outer;
        expr
    }

    /// An item that says how literals match, and would silently do nothing to anything else.
    fn literals(&mut self, name: &Ident, tokens: &[TokenTree], place: Place) -> Result<Kind> {
        let mut style = self.style;
        style.nocase |= name == "nocase";
        style.soft |= name == "soft";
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
                Kind::Repeat(mut repeat) if repeat.separator.is_none() => {
                    let (own, outer) = (&mut repeat.item.layout, written.layout);
                    own.before.splice(..0, outer.before);
                    own.after.extend(outer.after);
                    *repeat
                }
                _ => Member { item: written, min: 1, max: Some(1), separator: None },
            }
        };
        comma_separated(&tokens).map(member).collect_vec()
    }
}

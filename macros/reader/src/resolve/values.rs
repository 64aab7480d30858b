//! `@value`: what the field of a setting matches, by its type.

use pleach_grammar::collect::Collect;
use pleach_grammar::diagnostic::{Place, Result};
use pleach_grammar::model::{Builtin, Context, Core, Expr, Fill, Kind, Path, SlotId, Source};
use pleach_grammar::quotable;
use quote::{ToTokens, quote};

use super::hints::sequence;
use super::{Resolver, repeat};
use crate::notation::Reference;
use crate::tokens::{name_of, rename_lifetimes};

impl Resolver<'_> {
    pub(super) fn value(&mut self, reference: &Reference, place: Place) -> Result<Kind> {
        let setting = self.current_setting("value", place)?;
        let (own, field) = (setting.slot, setting.field);
        // The field has no mention in the rule, and errors about it belong at its declaration.
        let place = field.place;
        if let Some(capture) = &reference.capture {
            let slot = self.part(own, &reference.parts, place)?;
            return Ok(self.captured(slot, capture, None, quotable::NAME));
        }
        let slot = match (&self.variant.slots[own].core, reference.parts.as_slice()) {
            (Core::Option(element) | Core::List(element), []) => *element,
            (_, parts) => self.part(own, parts, place)?,
        };
        Ok(self.value_of(slot, place)?.kind)
    }

    fn value_of(&self, slot: SlotId, place: Place) -> Result<Expr> {
        let (own, names) = (&self.variant.slots[slot], &self.context.names);
        let unknown = names.foreign_path(own).filter(|_| own.converter.is_none());
        Ok(match (&own.core, unknown) {
            (Core::Option(element), _) => repeat(self.value_of(*element, place)?, 0, Some(1)),
            (Core::List(element), _) => repeat(self.value_of(*element, place)?, 1, None),
            _ if own.converter.is_some() => self.quotable(slot, place)?,
            (Core::Tuple(parts), _) => {
                sequence(parts.iter().map(|&part| self.value_of(part, place)).collect_ok()?, place)
            }
            (_, Some(path)) if own.via.is_none() => self.rule_or_text(slot, &path, place)?,
            (Core::Builtin(Builtin::Char) | Core::Text | Core::Other, None) => {
                self.quotable(slot, place)?
            }
            _ => self.bare(slot, None, place)?.at(place),
        })
    }

    fn quotable(&self, slot: SlotId, place: Place) -> Result<Expr> {
        if self.context.lexer.is_some() {
            let error = place.error("with a lexer, nothing says which token this value is");
            return Err(error.help("capture one, as in `#[setting(@key @value:Token::Word)]`"));
        }
        let (source, item) = (Source::Quotable, quotable::quoted(place));
        Ok(Kind::Fill(Box::new(Fill { slot, source, item, mention: None })).at(place))
    }

    /// Only the compiler can tell whether a type from elsewhere has a grammar. If it has none, the
    /// first way never matches, and otherwise the second.
    fn rule_or_text(&self, slot: SlotId, path: &syn::Path, place: Place) -> Result<Expr> {
        let text = self.quotable(slot, place)?;
        let Some(rule) = self.context.names.perhaps_foreign(path) else { return Ok(text) };
        let mut by_rule = Kind::Rule { rule, mention: None }.at(place);
        by_rule.fill(slot, Source::Value);

        let ty = rename_lifetimes(path.to_token_stream(), "_");
        let code = self.syntax.code(&quote!(<__pleach::Probe<#ty>>::__is_rule));
        let name = path.segments.last().map(|last| name_of(&last.ident)).unwrap_or_default();
        let hooks = &mut self.context.found.borrow_mut().hooks;
        hooks.push(Path { code, text: quotable::HAS_GRAMMAR.into(), name });
        let (context, item) = (Context::When(hooks.len() - 1), Kind::Any.at(place).into());
        let item = Kind::Context { context, item }.at(place).into();
        let by_text = sequence(vec![Kind::Look { positive: false, item }.at(place), text], place);
        Ok(Kind::Choice(vec![by_rule, by_text]).at(place))
    }
}

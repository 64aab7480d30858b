//! From definitions to the model. Each is a struct with a list for each rule that it names.

use std::collections::HashMap;

use pleach_grammar::diagnostic::Diagnostics;
use pleach_grammar::model::{
    Code, Content, Core, Expr, Field, Grammar, Kind, Rule, RuleId, Slot, SlotId, Source, Variant,
};
use pleach_grammar::regex::{CharSet, Regex};

use super::parser::Definition;

/// Each unknown name is compared with all the known ones.
const MAX_UNKNOWN: usize = 50;

pub fn grammar(definitions: Vec<Definition>) -> Result<Grammar, Diagnostics> {
    let names: Vec<_> = definitions.iter().map(|own| own.name.text.clone()).collect();
    let ids = names.iter().zip(0..).map(|(name, id)| (name.as_str(), id)).collect();
    let mut resolver = Resolver { names: &names, ids, diagnostics: Diagnostics::default() };
    let rules = definitions.into_iter().map(|own| resolver.rule(own)).collect();
    if !resolver.diagnostics.is_empty() {
        return Err(resolver.diagnostics);
    }
    let word_source = r"\w".to_owned();
    let word = CharSet::union_of(Regex::new(&word_source).map(|own| own.pattern.first()));
    let (trivia, hooks) = (Vec::new(), Vec::new());
    Ok(Grammar { rules, trivia, word, word_source, hooks, lexer: None, prints: false })
}

struct Resolver<'n> {
    names: &'n [String],
    ids: HashMap<&'n str, RuleId>,
    diagnostics: Diagnostics,
}

impl Resolver<'_> {
    fn rule(&mut self, Definition { name, mut expr }: Definition) -> Rule {
        let mut variant = Variant::new(name.clone(), None);
        self.resolve(&mut expr, Some(&mut variant));
        let variants = vec![Variant { expr, ..variant }];
        Rule { title: name.text.clone(), name, variants, ..Rule::default() }
    }

    /// What a lookahead names has no `owner`, since it gives no node.
    fn resolve(&mut self, expr: &mut Expr, mut owner: Option<&mut Variant>) {
        match &mut expr.kind {
            Kind::Look { item, .. } => return self.resolve(item, None),
            Kind::Rule { rule, mention: Some(name) } => {
                match self.ids.get(name.text.as_str()) {
                    Some(&id) => *rule = id,
                    None if self.diagnostics.reports() < MAX_UNKNOWN => {
                        let error = name.place.error(format!("there is no rule `{name}`"));
                        let help = format!("define it, or write `'{name}'` to match this text");
                        self.diagnostics.push(error.suggest(&name.text, self.names, &help));
                    }
                    None => {}
                }
                let slot = owner.map(|owner| element(owner, *rule));
                return slot.into_iter().for_each(|slot| expr.fill(slot, Source::Value));
            }
            _ => {}
        }
        for child in expr.children_mut() {
            self.resolve(child, owner.as_deref_mut());
        }
    }
}

/// The slot of the elements of a variant's list of a rule's values.
fn element(variant: &mut Variant, rule: RuleId) -> SlotId {
    variant.slots.iter().position(|own| own.core == Core::Rule(rule)).unwrap_or_else(|| {
        let (element, place) = (variant.slots.len(), variant.name.place);
        let slots = [Core::Rule(rule), Core::List(element)];
        variant.slots.extend(slots.map(|core| Slot::new("", Code::default(), core)));
        let content = Content::Slot(element + 1);
        variant.fields.push(Field { name: None, place, content, default: None });
        element
    })
}

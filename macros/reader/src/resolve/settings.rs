//! `@settings`: an `@any_order` with a member for each field that the rule names nowhere else.

use std::rc::Rc;

use pleach_grammar::collect::{Collect, PushAll};
use pleach_grammar::diagnostic::{Place, Result};
use pleach_grammar::model::{
    Builtin, Content, Core, Expr, Field, Kind, Literal, Member, Slot, SlotId, Source,
};
use pleach_grammar::regex::CharSet;
use proc_macro2::{Group, TokenStream, TokenTree};

use super::Resolver;
use super::state::{Keys, Overrides, Pending, Setting, Settings, Style};
use crate::attributes::Attribute;
use crate::spelled::Case;
use crate::tokens::{flatten, is_punct};

/// These go on with a key, whatever the grammar takes for a word.
const JOINERS: [char; 2] = ['-', '.'];

impl<'a> Resolver<'a> {
    /// It has no members yet.
    pub(super) fn expect_settings(&mut self, pattern: &Group, place: Place) -> Vec<Member> {
        let pending = Pending { pattern: pattern.clone(), style: self.style, place };
        if self.setting.is_some() || self.pending.replace(pending).is_some() {
            let error = place.error("a rule can have only one `@settings`");
            self.diagnostics.push(error.help("move the other settings to a struct of their own"));
        }
        Vec::new()
    }

    /// Gives the rule's `@settings` its members, if it has one.
    pub(super) fn add_settings(&mut self, rule: &mut Expr, settings: &Settings) {
        let fills = rule.walk().filter_map(Expr::as_fill);
        let named = fills.map(|fill| &self.variant.slots[fill.slot].name).collect_vec();
        let (pending, mut fields) = (self.pending.take(), Vec::new());
        for (field, overrides) in self.variant.fields.iter().zip(&settings.fields) {
            let slot = self.settable(field).filter(|&at| !named.contains(&&self.slot(at).name));
            match (slot.filter(|_| pending.is_some()), overrides.any()) {
                (Some(slot), _) => fields.push((field, slot, overrides)),
                (None, Some(Attribute { name, place, .. })) => {
                    let error =
                        place.error(format!("`#[{name}]` is on a field that is no setting"));
                    let help = "a setting is a field that its rule leaves to `@settings`";
                    self.diagnostics.push(error.help(help));
                }
                (None, None) => {}
            }
        }
        let Some(pending) = pending else { return };
        let mut members = self.members(&fields, &pending, settings.case);
        rule.rewrite(&mut |expr| match &mut expr.kind {
            Kind::AnyOrder(any) if any.members.is_empty() => any.members.append(&mut members),
            _ => {}
        });
    }

    fn slot(&self, slot: SlotId) -> &'a Slot {
        &self.variant.slots[slot]
    }

    fn settable(&self, field: &Field) -> Option<SlotId> {
        let Content::Slot(slot) = field.content else { return None };
        (!self.context.names.is_marker(self.slot(slot))).then_some(slot)
    }

    fn members(
        &mut self,
        fields: &[(&'a Field, SlotId, &Overrides)],
        shared: &Pending,
        case: Option<Case>,
    ) -> Vec<Member> {
        if fields.is_empty() {
            let error = shared.place.error("no field is left for `@settings`");
            self.diagnostics.push(error.help("add a field that the rule names nowhere else"));
        }
        let keys = fields.iter().map(|&(field, _, own)| self.keys(field, own, case)).collect_vec();
        self.keys_differ(fields, &keys, shared.style.nocase);
        let inside_keys = keys.iter().flatten().flat_map(|key| key.chars().skip(1));
        let marks = inside_keys.filter(|&c| !c.is_whitespace() && !self.context.word.contains(c));
        let joiners = marks.chain(JOINERS).collect::<CharSet>();
        let (mut all, mut known, mut members) = (Vec::new(), Vec::new(), Vec::new());
        for (&(_, _, overrides), spellings) in fields.iter().zip(keys) {
            let pattern = overrides.pattern_or(shared).stream();
            let joiners = joiners.without(&initials(pattern.clone()).into_iter().collect());
            let keys = Keys { spellings, joiners };
            known.push_all(has_key(pattern).then(|| keys.clone()));
            all.push(keys);
        }
        let known = Rc::<[Keys]>::from(known);
        for (&(field, slot, overrides), keys) in fields.iter().zip(all) {
            let setting = Setting { field, slot, keys, known: known.clone(), has_key: false };
            let pattern = overrides.pattern_or(shared);
            members.push(self.member(setting, pattern, overrides, shared.style));
        }
        members
    }

    fn keys(&mut self, field: &Field, overrides: &Overrides, case: Option<Case>) -> Vec<String> {
        if let Some(written) = &overrides.keys {
            return self.diagnostics.ok(written_keys(written)).unwrap_or_else(|| vec!["?".into()]);
        }
        let spell = |name: &str| case.map_or_else(|| name.to_owned(), |case| case.of_field(name));
        field.name.iter().map(|name| spell(&name.text)).collect_vec()
    }

    /// With patterns of their own, two settings may differ in more than their keys.
    fn keys_differ(
        &mut self,
        fields: &[(&Field, SlotId, &Overrides)],
        keys: &[Vec<String>],
        nocase: bool,
    ) {
        let mut taken: Vec<(String, SlotId)> = Vec::new();
        for (&(field, slot, overrides), keys) in fields.iter().zip(keys) {
            for key in keys.iter().filter(|_| overrides.pattern.is_none()) {
                let folded = if nocase { key.to_lowercase() } else { key.clone() };
                if let Some((_, owner)) = taken.iter().find(|(known, _)| *known == folded) {
                    let place = overrides.keys.as_ref().map_or(field.place, |own| own.place);
                    let owner = &self.slot(*owner).name;
                    let error = place.error(format!("`{key}` is already the key of `{owner}`"));
                    self.diagnostics.push(error.help("give one of them another `#[key]`"));
                }
                taken.push((folded, slot));
            }
        }
    }

    fn member(
        &mut self,
        setting: Setting<'a>,
        pattern: &Group,
        overrides: &Overrides,
        style: Style,
    ) -> Member {
        let (field, slot, reports) = (setting.field, setting.slot, self.diagnostics.reports());
        self.setting = Some(setting);
        let place = self.syntax.at(pattern.span());
        let mut item = self.styled(style, &flatten(pattern.stream()), place);
        let has_key = self.setting.take().is_some_and(|own| own.has_key);
        let own = self.slot(slot);
        let fills = item.walk().filter_map(Expr::as_fill);
        let has_value = fills.map(|fill| &self.slot(fill.slot).name).any(|name| *name == own.name);
        let is_flag = !has_value && own.core == Core::Builtin(Builtin::Bool);
        if is_flag {
            item.fill_first(slot, Source::Text);
        } else if !has_value && self.diagnostics.reports() == reports {
            let error = place.error("this pattern has no `@value`");
            self.diagnostics.push(error.help("add one; only a `bool` can do without, as a flag"));
        }
        if let Some(keys) = overrides.keys.as_ref().filter(|_| !has_key) {
            let error = keys.place.error("this setting's pattern has no `@key`");
            self.diagnostics.push(error.help("add one, or remove `#[key]`"));
        }
        let is_required = !is_flag && field.default.is_none();
        let (min, max) = match own.core {
            Core::List(_) => (0, None),
            Core::Option(_) => (0, Some(1)),
            _ => (u32::from(is_required), Some(1)),
        };
        Member { item, min, max, separator: None }
    }

    pub(super) fn current_setting(&mut self, item: &str, place: Place) -> Result<&mut Setting<'a>> {
        self.setting.as_mut().ok_or_else(|| {
            let error = place.error(format!("`@{item}` stands only in the pattern of a setting"));
            error.help(r#"write it like `@settings(@key @value ";")`"#)
        })
    }

    /// `@key`.
    pub(super) fn key(&mut self, place: Place) -> Result<Kind> {
        let setting = self.current_setting("key", place)?;
        setting.has_key = true;
        let (keys, field) = (setting.keys.clone(), setting.field.place);
        let mut ways = self.whole_keys(&keys, field);
        match ways.len() {
            0 => Err(field
                .error("this field has no name to be its key")
                .help("add `#[key(\"name\")]`")),
            1 => Ok(ways.remove(0).kind),
            _ => Ok(Kind::Choice(ways)),
        }
    }

    /// `@unknown`.
    pub(super) fn no_known_key(&mut self, place: Place) -> Result<Kind> {
        let known = self.current_setting("unknown", place)?.known.clone();
        let keys = known.iter().flat_map(|keys| self.whole_keys(keys, place));
        let refuse = |key: Expr| Kind::Look { positive: false, item: key.into() }.at(place);
        Ok(Kind::Sequence(keys.map(refuse).collect_vec()))
    }

    fn whole_keys(&self, keys: &Keys, place: Place) -> Vec<Expr> {
        keys.spellings.iter().map(|key| self.whole_key(key, &keys.joiners, place)).collect_vec()
    }

    /// A key that does not match the start of a longer one.
    fn whole_key(&self, key: &str, joiners: &CharSet, place: Place) -> Expr {
        let bounded = key.ends_with(|c| self.context.word.contains(c));
        let joiners = bounded.then(|| joiners.clone());
        Kind::Literal(Literal { bounded, joiners, reserved: false, ..self.literal(key, false) })
            .at(place)
    }
}

fn written_keys(attribute: &Attribute) -> Result<Vec<String>> {
    let tokens = flatten(attribute.tokens());
    let key = |tokens: &[TokenTree]| match tokens {
        [only] => text_of(only).filter(|text| !text.is_empty()),
        _ => None,
    };
    let keys = tokens.split(|token| is_punct(token, '|')).map(key).collect_some();
    keys.ok_or_else(|| attribute.malformed(": it takes strings that are not empty"))
}

fn has_key(pattern: TokenStream) -> bool {
    let mut follows_at = false;
    pattern.into_iter().any(|token| {
        let is_item = std::mem::replace(&mut follows_at, is_punct(&token, '@'));
        match token {
            TokenTree::Group(group) => has_key(group.stream()),
            TokenTree::Ident(name) => is_item && name == "key",
            _ => false,
        }
    })
}

/// The first character of each literal in a pattern.
fn initials(pattern: TokenStream) -> Vec<char> {
    let mut all = Vec::new();
    for token in pattern {
        match &token {
            TokenTree::Group(group) => all.push_all(initials(group.stream())),
            _ => all.push_all(text_of(&token).and_then(|text| text.chars().next())),
        }
    }
    all
}

/// The text of a literal, unless that is a regular expression.
fn text_of(token: &TokenTree) -> Option<String> {
    let TokenTree::Literal(literal) = token else { return None };
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) if !literal.to_string().starts_with('r') => Some(text.value()),
        syn::Lit::Char(c) => Some(c.value().into()),
        _ => None,
    }
}

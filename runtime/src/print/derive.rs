//! The tokens of a value. Where there is an old text, its pieces guide each choice.

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;

use super::blame::{Reason, Refusal};
use super::draft::{Care, Mark, Scope, Step};
use super::old::{Guide, Old};
use super::plan::{Planner, Visit};
use super::precedence::Setting;
use super::queues::Entry;
use super::sites::Site;
use super::slots::Slots;
use super::style::Class;
use super::syntax::{count_lines, is_line_break};
use super::values::{Value, tag};
use crate::linked::{
    Core, Hint, ItemId, Kind, Pattern, Role, RuleId, SlotId, Source, VariantId, Verdict,
};
use crate::pieces::escaped;

/// The most digits that zeros before a number may make up.
const MAX_DIGITS: usize = 20;
/// What stands for an `@any` that no text can do without.
const ANY_FORMS: [&str; 3] = ["x", "?", "0"];

/// One variant that is being derived.
pub(super) struct Deriver<'p, 'a, 'r> {
    pub planner: &'p mut Planner<'a, 'r>,
    pub visit: Visit<'a>,
    pub variant: VariantId,
    /// The types that are named with no value, and are being written. Their fields have no values.
    blanks: Vec<RuleId>,
    /// Whether there is another way to go if this one fails.
    pub is_tentative: bool,
    /// In a guided iteration, the slot whose value has chosen the old element.
    pub leading: Option<SlotId>,
}

pub(super) type Derived = Result<(), Refusal>;

impl<'a> Planner<'a, '_> {
    pub fn visit(&mut self, visit: Visit<'a>) {
        self.steps.push(Step::Derive);
        self.visits.push(visit);
    }

    /// Plans one node, but not the nodes inside it.
    pub fn derive(&mut self, visit: Visit<'a>) -> Derived {
        let (facts, value) = (self.facts, visit.value);
        let refusal = || Refusal::of(value, Reason::Told(value.text().into()));
        let variant =
            facts.linked.rules[visit.rule].variants.start + value.variant().ok_or_else(refusal)?;
        let old_variant = visit.old.and_then(|old| self.syntax?.variant(old.piece, facts));
        let was_grouped =
            old_variant.filter(|&own| facts.linked.variants[own].role == Role::Grouping);
        let (is_loose, setting) = visit.setting.enter(facts, variant, value);
        let site = Site::Brackets(visit.item, variant);
        let grouping = facts.groupings[visit.rule].filter(|_| !visit.is_grouped);
        let is_repaired = self.repairs.way(site, value.address()) > 0;
        let grouping_now = was_grouped.or(grouping.filter(|_| is_loose || is_repaired));
        let written = grouping_now.unwrap_or(variant);

        self.reach(visit.old);
        self.steps.push(Step::Enter(Scope::Node(written, value.address())));
        if self.care > Care::Quick {
            self.steps.push(Step::Choice(
                site,
                1 + u8::from(grouping.is_some() && grouping_now.is_none()),
            ));
        }
        let same = visit.old.filter(|_| old_variant == Some(written));
        let is_settled = was_grouped.is_some() || !visit.setting.reaches_into(facts, variant);
        match same {
            Some(old) if old.is_like(value) && is_settled => self.verbatim(old.piece, visit.item),
            None if grouping_now.is_none() && self.reuse(visit, variant) => {}
            _ => Deriver::new(self, Visit { setting, ..visit }, written).node(same)?,
        }
        self.steps.push(Step::Leave);
        self.leave(visit.old);
        Ok(())
    }
}

impl<'p, 'a, 'r> Deriver<'p, 'a, 'r> {
    fn new(planner: &'p mut Planner<'a, 'r>, visit: Visit<'a>, variant: VariantId) -> Self {
        Deriver { planner, visit, variant, blanks: Vec::new(), is_tentative: false, leading: None }
    }

    fn slots(&self) -> Slots<'a> {
        Slots { facts: self.planner.facts, variant: self.variant }
    }

    fn node(&mut self, old: Option<Old<'a>>) -> Derived {
        let (slots, value) = (self.slots(), self.visit.value);
        let own = &slots.facts.linked.variants[self.variant];
        let old = old.filter(|old| self.planner.syntax.is_some_and(|own| !own.is_token(old.piece)));
        self.planner.queues.reset(own.slots.len());
        if own.role == Role::Grouping {
            let slots = slots.facts.counts[own.root].own.slots();
            slots.for_each(|slot| {
                self.planner.queues.of(slot).entries.push(Entry { value, old: None });
            });
        } else {
            self.planner.queues.load(slots, value, slots.fields(value))?;
            self.planner.pair(slots, old, |old| slots.fields(old).collect(), own.root);
        }
        self.item(own.root, old.map_or(Guide::None, |old| Guide::Piece(old.piece)))?;
        self.expect_all_taken(own.root)
    }

    fn expect_all_taken(&self, item: ItemId) -> Derived {
        let queues = &self.planner.queues;
        let mut slots = self.planner.facts.counts[item].own.slots();
        let extra = slots.find(|&slot| queues.due(slot) > 0).and_then(|slot| queues.peek(slot));
        extra.map_or(Ok(()), |own| Err(Refusal::of(own.value, Reason::NoPlace)))
    }

    pub fn has_values(&self, item: ItemId) -> bool {
        self.blanks.is_empty() && self.planner.facts.has_values(item)
    }

    pub fn item(&mut self, item: ItemId, guide: Guide) -> Derived {
        self.planner.before(item);
        let is_fixed = || !self.has_values(item) && !self.planner.facts.counts[item].repeats_text;
        match guide {
            Guide::Empty if is_fixed() => {}
            Guide::Piece(piece) if is_fixed() && !self.planner.facts.counts[item].has_frames => {
                self.planner.stitched(guide, |planner| planner.verbatim(piece, item));
            }
            _ => {
                self.planner.reach_guide(guide);
                self.inside(item, guide)?;
                self.planner.leave_guide(guide);
            }
        }
        self.planner.after(item);
        Ok(())
    }

    fn inside(&mut self, item: ItemId, guide: Guide) -> Derived {
        let facts = self.planner.facts;
        match facts.linked.kind(item) {
            Kind::Literal { text, .. } => self.fixed(text.into(), item),
            Kind::Regex(pattern) => {
                let form = pattern.form(self.decide(item, Pattern::FORMS));
                self.fixed(form.ok_or_else(|| self.lost())?, item);
            }
            Kind::Newline => self.planner.mark(Mark::Break),
            Kind::End | Kind::Look { .. } => {}
            Kind::Any => {
                let form = ANY_FORMS[self.decide(item, ANY_FORMS.len())];
                self.fixed(form.into(), item);
            }
            Kind::Fail | Kind::Opaque => return Err(self.lost()),
            Kind::Same(label) => self.planner.steps.push(Step::Same(label, item)),
            Kind::Rule(_) if facts.styles[item].trivia.is_some() => {
                self.planner.mark(Mark::Hint(Hint::Space));
            }
            Kind::Rule(rule) => return self.blank(item, *rule),
            Kind::Sequence(items) => return self.sequence(items, guide),
            Kind::Choice { ways, .. } => return self.choice(item, ways, guide),
            Kind::List(list) => return self.list(item, list, guide),
            Kind::Fill { item: inner, .. } if !self.blanks.is_empty() => {
                return self.item(*inner, Guide::None);
            }
            &Kind::Fill { slot, source, item: inner } => {
                return self.fill(item, (slot, source, inner), guide);
            }
            &Kind::Within([outer, inner]) if self.has_values(outer) => {
                self.item(outer, Guide::None)?;
                self.pass_over(inner);
            }
            Kind::Within([_, inner]) => return self.item(*inner, Guide::None),
            Kind::Framed(frame, inner) => {
                let last = self.planner.open_frame(frame);
                self.item(*inner, self.planner.guide_inside(guide))?;
                self.planner.steps.extend(last);
            }
        }
        Ok(())
    }

    fn lost(&self) -> Refusal {
        Refusal::of(self.visit.value, Reason::Misfit)
    }

    fn fixed(&mut self, text: Cow<'a, str>, item: ItemId) {
        match is_line_break(&text) {
            true => (0..count_lines(&text)).for_each(|_| self.planner.mark(Mark::Break)),
            false => self.planner.steps.push(Step::Text(
                text,
                item,
                self.planner.facts.styles[item].class,
            )),
        }
    }

    fn sequence(&mut self, items: &[ItemId], guide: Guide) -> Derived {
        match (guide, self.planner.syntax) {
            (Guide::Piece(piece), Some(syntax)) if !syntax.is_token(piece) => {
                let mut aligned = syntax.aligned(items, Some(piece), self.planner.facts);
                aligned.try_for_each(|(item, own)| {
                    self.item(item, own.map_or(Guide::Empty, Guide::Piece))
                })
            }
            _ => items.iter().try_for_each(|&item| self.item(item, Guide::None)),
        }
    }

    /// Writes a type that is named with no value, by its first variant that can be written.
    fn blank(&mut self, item: ItemId, rule: RuleId) -> Derived {
        let (facts, is_recursive) = (self.planner.facts, self.blanks.contains(&rule));
        let linked = &facts.linked;
        let is_open = |&own: &VariantId| !is_recursive && linked.variants[own].role == Role::Node;
        let mut variants: Vec<VariantId> =
            linked.rules[rule].variants.clone().filter(is_open).collect();
        variants.sort_by_key(|&own| facts.makes_up_text(linked.variants[own].root));
        self.rotate(item, &mut variants);
        self.blanks.push(rule);
        let mut outcome = Err(self.lost());
        for variant in variants {
            outcome = self.attempt(|own| {
                own.planner
                    .steps
                    .push(Step::Enter(Scope::Node(variant, own.visit.value.address())));
                own.item(linked.variants[variant].root, Guide::None)?;
                own.planner.steps.push(Step::Leave);
                Ok(())
            });
            if outcome.is_ok() {
                break;
            }
        }
        self.blanks.pop();
        outcome
    }

    /// Leaves no trace if the work fails.
    pub fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Derived) -> Derived {
        let (steps, visits) = (self.planner.steps.len(), self.planner.visits.len());
        let (taken, leading, element) =
            (self.planner.queues.checkpoint(), self.leading, self.visit.element);
        let outcome = work(self);
        (self.leading, self.visit.element) = (leading, element);
        if outcome.is_err() {
            self.planner.steps.truncate(steps);
            self.planner.visits.truncate(visits);
            self.planner.queues.restore(taken);
        }
        outcome
    }

    /// Takes the values of an item whose text is already a part of a captured one.
    fn pass_over(&mut self, item: ItemId) {
        let (steps, visits) = (self.planner.steps.len(), self.planner.visits.len());
        if self.has_values(item) && self.item(item, Guide::None).is_err() {
            let slots = self.planner.facts.counts[item].own.slots();
            slots.for_each(|slot| while self.planner.queues.take(slot).is_some() {});
        }
        self.planner.steps.truncate(steps);
        self.planner.visits.truncate(visits);
    }

    /// Which of several ways a repair has asked for here. The first is the usual one.
    pub fn decide(&mut self, item: ItemId, ways: usize) -> usize {
        if self.planner.care > Care::Quick && ways > 1 {
            self.planner
                .steps
                .push(Step::Choice(Site::Way(item), u8::try_from(ways).unwrap_or(u8::MAX)));
        }
        self.planner.repairs.way(Site::Way(item), self.visit.value.address()).into()
    }

    /// Puts first the way that a repair has asked for.
    fn rotate<Way>(&mut self, item: ItemId, ways: &mut [Way]) {
        let first = self.decide(item, ways.len()) % ways.len().max(1);
        ways.rotate_left(first);
    }

    fn choice(&mut self, item: ItemId, ways: &[ItemId], guide: Guide) -> Derived {
        let (facts, inside) = (self.planner.facts, self.planner.guide_inside(guide));
        let old_way = inside.piece().and_then(|piece| self.planner.syntax?.item(piece));
        let (queues, after) = (&self.planner.queues, &facts.counts[item].after);
        let suits = |&way: &ItemId| {
            let own = &facts.counts[way].own;
            !self.has_values(item)
                || (queues.can_supply(own, after) && queues.can_place(own, after))
        };
        let possible = || ways.iter().copied().filter(|&way| !facts.counts[way].halts);
        let mut open: Vec<ItemId> = possible().filter(suits).collect();
        if open.is_empty() {
            // Only to find what is wrong.
            open.extend(possible());
        }
        let is_as_before =
            |way: ItemId| Some(way) == old_way || self.planner.began_with(self.visit.old, way);
        open.sort_by_key(|&way| {
            (!is_as_before(way), facts.makes_up_text(way), !self.has_values(way))
        });
        self.rotate(item, &mut open);
        let (was_tentative, mut refusal) = (self.is_tentative, None);
        self.is_tentative |= open.len() > 1;
        let is_done = open.into_iter().any(|way| {
            let guide = if Some(way) == old_way { inside } else { Guide::None };
            self.attempt(|own| own.item(way, guide))
                .map_err(|own| _ = refusal.get_or_insert(own))
                .is_ok()
        });
        self.is_tentative = was_tentative;
        if is_done { Ok(()) } else { Err(refusal.unwrap_or_else(|| self.lost())) }
    }

    fn fill(
        &mut self,
        item: ItemId,
        (slot, source, inner): (SlotId, Source, ItemId),
        guide: Guide,
    ) -> Derived {
        let missing = || Refusal::of(self.visit.value, Reason::Missing(self.variant, slot));
        let Entry { value, old } = self.planner.queues.take(slot).ok_or_else(missing)?;
        let in_place = guide.piece().filter(|_| self.leading.is_some_and(|own| own != slot));
        let old = in_place.and_then(|piece| self.planner.old_at(slot, piece)).or(old);
        let old = old.map(|old| self.planner.as_parsed(self.slots(), slot, old, value));
        match (self.planner.facts.linked.held(item), value.tag()) {
            (Some(rule), tag::NODE) => self.child(item, rule, Entry { value, old }, guide),
            (_, tag::TEXT) => {
                match old.filter(|old| old.is_like(value)) {
                    Some(old) => self.planner.verbatim(old.piece, item),
                    None if source == Source::Quotable => {
                        self.quotable(item, inner, Entry { value, old });
                    }
                    None => self.text(item, (slot, inner), value)?,
                }
                self.pass_over(inner);
            }
            _ if source == Source::Parts => return self.parts((slot, inner), Entry { value, old }),
            _ => return self.item(inner, self.planner.guide_inside(guide)),
        }
        Ok(())
    }

    fn child(&mut self, item: ItemId, rule: RuleId, Entry { value, old }: Entry<'a>, guide: Guide) {
        let (facts, outer) = (self.planner.facts, self.visit);
        let inside = |piece| self.planner.syntax?.first_child(piece);
        let visit = if facts.linked.variants[self.variant].role == Role::Grouping {
            let old = match guide.piece() {
                Some(piece) => {
                    outer.old.zip(inside(piece)).map(|(old, piece)| Old { piece, ..old })
                }
                None => outer.old,
            };
            let old = old.and_then(|old| self.planner.unwrapped(old, outer.rule));
            Visit { old, setting: Setting::default(), is_content: false, is_grouped: true, ..outer }
        } else {
            let old = old.and_then(|old| Some(Old { piece: inside(old.piece)?, ..old }));
            let setting = outer.setting.of_item(facts, item, rule);
            let is_content = self.planner.is_content(item, outer.is_content);
            Visit {
                value,
                rule,
                item,
                old,
                setting,
                is_content,
                is_grouped: false,
                element: outer.element,
            }
        };
        self.planner.visit(visit);
    }

    fn parts(
        &mut self,
        (slot, inner): (SlotId, ItemId),
        Entry { value, old }: Entry<'a>,
    ) -> Derived {
        let slots = self.slots();
        let own = slots.facts.linked.variants[self.variant].slots[slot].children();
        for &part in own {
            self.planner.queues.of(part).clear();
        }
        self.planner.queues.load(slots, value, slots.parts(slot, value))?;
        let old = old.and_then(|old| {
            Some(Old { piece: self.planner.syntax?.first_child(old.piece)?, ..old })
        });
        self.planner.pair(slots, old, |old| slots.parts(slot, old).collect(), inner);
        let leading = self.leading.take();
        self.item(inner, old.map_or(Guide::None, |old| Guide::Piece(old.piece)))?;
        self.leading = leading;
        let extra = own.iter().find_map(|&part| self.planner.queues.peek(part));
        extra.map_or(Ok(()), |own| Err(Refusal::of(own.value, Reason::NoPlace)))
    }

    /// A setting's value has quotes if it needs them, or if the one that it replaces had them.
    fn quotable(&mut self, item: ItemId, pattern: ItemId, Entry { value, old }: Entry<'a>) {
        let (linked, text) = (&self.planner.facts.linked, value.text());
        let replaced =
            old.zip(self.planner.syntax).map(|(old, own)| &own.text[own.span(old.piece)]);
        let is_bare = self.decide(item, 2) == 0
            && ![text, replaced.unwrap_or_default()].iter().any(|own| own.starts_with('"'))
            && !text.contains(pleach_core::error::is_hazardous)
            && linked.verdict(pattern, text) == Verdict::Matches;
        let spelled = if is_bare { text.into() } else { format!("\"{}\"", escaped(text)).into() };
        self.planner.steps.push(Step::Text(spelled, item, Class::Text));
    }

    fn text(
        &mut self,
        item: ItemId,
        (slot, pattern): (SlotId, ItemId),
        value: Value<'a>,
    ) -> Derived {
        let (linked, text) = (&self.planner.facts.linked, value.text());
        let core = &linked.variants[self.variant].slots[slot].core;
        let is_whole_number = *core != Core::Text && is_whole_number(text);
        let mut spelled = Cow::Borrowed(text);
        if self.is_tentative || self.planner.care > Care::Quick {
            if is_whole_number && self.decide(item, 2) > 0 {
                spelled = format!("{text}.0").into();
            }
            let reason = match linked.verdict(pattern, &spelled) {
                Verdict::Matches | Verdict::Unknown => None,
                Verdict::Differs => Some(Reason::Differs(text.into())),
                Verdict::Reserved => Some(Reason::Reserved(text.into())),
            };
            if let Some(reason) = reason {
                let padded = (2..=MAX_DIGITS).map(|digits| format!("{text:0>digits$}"));
                let others = padded.chain([format!("{text}.0")]).filter(|_| is_whole_number);
                // A float that is too large is read as an infinity, and so can be written as one.
                let is_float = *core == Core::Builtin(pleach_description::Builtin::Float);
                let sign = text.strip_suffix("inf").filter(|_| is_float);
                let mut others = others.chain(sign.map(|sign| format!("{sign}1e999")));
                let other = others.find(|own| linked.verdict(pattern, own) == Verdict::Matches);
                spelled = other.ok_or_else(|| Refusal::of(value, reason))?.into();
            }
        }
        self.planner.steps.push(Step::Text(spelled, item, Class::Text));
        Ok(())
    }
}

fn is_whole_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

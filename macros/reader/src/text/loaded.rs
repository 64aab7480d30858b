//! What comes of loading a text.

use pleach_grammar::diagnostic::Diagnostic;
use pleach_grammar::model::{Content, Field, Grammar, Role, RuleId};
use pleach_grammar::program::Program;

/// The grammars of a text. The first has the rule to start from.
pub type Loaded = Result<Vec<Unit>, Vec<Complaint>>;

/// What one `#[grammar]` or one PEG has become.
pub struct Unit {
    pub grammar: Grammar,
    pub program: Program,
    /// For each rule that is another grammar's, that rule, unless its type has no grammar.
    pub links: Vec<Option<Link>>,
}

#[derive(Clone, Copy)]
pub struct Link {
    pub unit: usize,
    pub rule: RuleId,
}

pub struct Complaint {
    pub severity: Severity,
    pub diagnostic: Diagnostic,
}

#[derive(Clone, Copy)]
pub enum Severity {
    Mistake,
    /// The macro would take it, but only compiled Rust can run it.
    Unsupported,
    TooLarge,
}

impl Severity {
    pub(super) fn of(self, diagnostic: Diagnostic) -> Complaint {
        Complaint { severity: self, diagnostic }
    }
}

impl From<Diagnostic> for Complaint {
    fn from(diagnostic: Diagnostic) -> Self {
        Severity::Mistake.of(diagnostic)
    }
}

/// Each node of the machine's trees has a span.
pub(super) fn keep_spans(grammar: &mut Grammar) {
    let variants =
        grammar.rules.iter_mut().flat_map(|own| own.variants.iter_mut().chain(&mut own.fallback));
    for variant in variants.filter(|own| own.role != Role::Grouping) {
        let place = variant.name.place;
        variant.fields.push(Field { name: None, place, content: Content::Span, default: None });
    }
}

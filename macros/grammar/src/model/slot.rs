//! The parts of a field's type that a rule fills.
//!
//! `Vec<(Key, Box<Expr>)>` has four slots: the list, the tuple, and the tuple's two parts. The `Box`
//! is a wrapper of the last.

use pleach_description::{Core, SlotId, Source, Wrapper};

use super::Code;
use crate::diagnostic::Place;

#[derive(Clone, Default)]
pub struct Slot {
    /// The field, as messages call it.
    pub name: String,
    /// The type, less its wrappers.
    pub ty: Code,
    /// Outermost first.
    pub wrappers: Vec<Wrapper>,
    pub core: Core,
    /// Makes the value from captured text, in place of `FromStr`.
    pub converter: Option<Code>,
    /// Makes text from the value, in place of `Display`.
    pub printer: Option<Code>,
    pub conversion: Conversion,
    pub via: Option<Via>,
    pub highlight: Option<String>,
    pub min_prec: Option<(u16, Place)>,
}

/// How captured text becomes the value, if there is no converter.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Conversion {
    #[default]
    Usual,
    /// The type could borrow the text, but must outlive it.
    Copied,
    /// The type has the name of one for text, and only the compiler can tell whether it is that.
    MaybeText,
    /// The same for `Span`.
    MaybeSpan,
}

/// The two types of a [`Wrapper::Via`].
#[derive(Clone, Copy)]
pub struct Via {
    pub from: Code,
    pub to: Code,
}

impl Slot {
    pub fn new(name: &str, ty: Code, core: Core) -> Slot {
        Slot { name: name.to_owned(), ty, core, ..Slot::default() }
    }

    pub fn children(&self) -> &[SlotId] {
        match &self.core {
            Core::Option(child) | Core::List(child) => std::slice::from_ref(child),
            Core::Tuple(parts) => parts,
            _ => &[],
        }
    }

    /// Whether a value from this source is converted from text, which may fail.
    pub fn converts(&self, source: Source) -> bool {
        let is_infallible = self.converter.is_none()
            && matches!(self.core, Core::Presence | Core::Span | Core::Text);
        source == Source::Quotable || (source.is_text() && !is_infallible)
    }

    /// Whether its value needs the place of its text.
    pub fn is_spanned(&self) -> bool {
        self.wrappers.iter().any(|own| !matches!(own, Wrapper::Box | Wrapper::Rc | Wrapper::Arc))
    }

    /// Whether, as a field's own slot, it gathers from the whole rule. A container with a span
    /// needs a part of the rule to measure, and a tuple may be absent as a whole.
    pub fn gathers(&self) -> bool {
        matches!(self.core, Core::Option(_) | Core::List(_)) && !self.is_spanned()
    }
}

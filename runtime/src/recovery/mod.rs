//! Going on after an error.
//!
//! Nothing is repaired on a guess. Each element of a list is first matched strictly. If one fails,
//! its farthest failure becomes a *repair point*, and it is run again under a *plan* that allows
//! repairs there, the least first: a missing closer is supplied, an inner list does all this with its
//! own elements, or a fallback stands in. The element is kept if the text after it bears that out.
//! If not, the list *resynchronises*: it skips tokens until an element, a separator or its own end
//! comes next, as brackets and indentation show. The whole text is the outermost element.
//!
//! | That is | In |
//! | --- | --- |
//! | matching strictly or under a plan | `plan`, `attempt` |
//! | running an element again | `rerun` |
//! | supplying a closer, and standing in | `repairs` |
//! | what a list does | `list` |
//! | reading text that matches no rule | `tokens`, `layout` |
//! | finding what is intact in skipped text | `salvage` |
//! | leaving out errors that follow from others | `echoes` |
//! | taking these places over from the core | `pass`, `steering` |

mod attempt;
mod call;
mod echoes;
mod layout;
mod list;
mod pass;
mod plan;
mod repairs;
mod rerun;
mod salvage;
mod steering;
mod tokens;

pub use call::Recovered;
pub(crate) use call::recover;
#[cfg(feature = "document")]
pub(crate) use {
    attempt::Scanner,
    call::repair,
    pass::{Host, Pass, Recover},
    plan::Plan,
    salvage::{Salvage, salvage_elements},
};

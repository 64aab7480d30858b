//! From text and parts to a field's own type. Generated builders call these.

mod keys;
mod namesake;
mod quotable;
mod ranges;
mod text;

pub use keys::{map, set};
pub use namesake::Namesake;
pub use quotable::Unquoted;
pub use text::{
    FromText, HasDefault, Reason, ViaReason, boolean, check, convert, copied, integer, parse, via,
};
pub(crate) use text::{Partial, Refusal};

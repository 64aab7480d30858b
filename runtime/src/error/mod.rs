//! Errors as users see them.
//!
//! `position` turns offsets into lines and columns. `render` draws the rows that `excerpt` cuts from
//! the text, and `report` hands `miette` those of a `quotation`.

#[cfg(feature = "render")]
mod canvas;
#[cfg(feature = "render")]
mod excerpt;
#[cfg(feature = "render")]
mod landmarks;
mod located;
mod position;
#[cfg(feature = "miette")]
mod quotation;
#[cfg(feature = "render")]
mod render;
#[cfg(feature = "miette")]
mod report;

pub use located::Error;
pub(crate) use pleach_core::error::printable;
pub(crate) use position::{Locator, Position};
#[cfg(feature = "document")]
pub(crate) use position::{Text, count_line_breaks};

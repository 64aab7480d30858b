//! A list that goes on after a broken element.
//!
//! `driver` repeats three steps: match elements strictly (`strict`), find the repair point at which
//! they stop, and get past it, by `repair` or else by `resync`. Each asks `boundary` where the list
//! itself ends.

mod boundary;
mod driver;
mod repair;
mod resync;
mod state;
mod strict;

pub(super) use driver::{may_repair, run};

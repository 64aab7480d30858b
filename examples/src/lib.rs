//! Real grammars, written with pleach.

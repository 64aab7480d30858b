//! Files as people save them.
//!
//! `decode` turns bytes into text, and `guess` recognises the encodings that it refuses.

mod decode;
mod file;
mod guess;

pub use file::Source;

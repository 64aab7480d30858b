//! Protocol Buffers: proto2, proto3 and editions. A `.proto` file is a [`File`].
//!
//! No word is reserved. As in `protoc`, a statement's first word decides what it is, so a field of a
//! type that is called `message` needs a label or a full name.
//!
//! It is one grammar for all versions, and resolves nothing. So some checks are left to whoever walks
//! the tree: which labels, groups and visibilities suit the [`Version`], and which numbers suit a field.
//!
//! ```
//! use pleach::{Parse, Print, Walk};
//! use pleach_examples::protobuf::{Field, File};
//!
//! let text = "message Tree{repeated Tree boughs=0x10;}";
//! let file = File::parse(text)?;
//! let field = file.descendants::<Field>().next().unwrap();
//! assert_eq!((field.name.0, field.number.value()), ("boughs", Some(16)));
//! assert_eq!(File::format(text)?, "message Tree {\n  repeated Tree boughs = 0x10;\n}");
//! # Ok::<(), pleach::Error>(())
//! ```

mod definitions;
mod options;
mod tokens;

pub use definitions::part::*;
pub use options::part::*;
pub use tokens::part::*;

#[pleach::grammar(
    walk, outline, print(indent = 2),
    parts(definitions::part, options::part, tokens::part),
    skip(
        r"[ \t\r\n\f\v]+"
        // Only a line feed ends this comment. `protoc` lets it hide all of a file that has none.
        | r"//[^\r\n]*" (
            &(r"\r+[^\r\n][^\n]*" @end) @fail("a lone CR ends no comment; end lines with LF or CRLF")
            | r"(\r+[^\r\n]+)*"
        )
        | r"(?s)/\*.*?\*/"
    ),
    word = r"[A-Za-z0-9_]"
)]
mod grammar {}

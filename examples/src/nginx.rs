//! nginx's configuration, with types for a few directives. All others are kept, in their order.
//!
//! Any block may hold any directive, since an included file does not say where it belongs. The
//! blocks of Lua code that one module adds are not read.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::nginx::{Config, Switch};
//!
//! let config = Config::parse("gzip on; location / { return 204; }")?;
//! assert_eq!((config.gzip, config.others.len()), (Some(Switch::On), 1));
//! # Ok::<(), pleach::Error>(())
//! ```

#![expect(missing_docs, reason = "each field is the directive of that name")]

pub use grammar::*;

#[pleach::grammar(walk, print, skip(r"[ \t\r\n]+" | r"#[^\r\n]*"))]
#[rustfmt::skip]
mod grammar {
    /// A file, or the inside of a block.
    #[derive(Debug, Default, PartialEq)]
    #[rule(@settings(@key @value ";") % @line)]
    pub struct Config {
        pub worker_processes: Option<Workers>,
        pub worker_connections: Option<u32>,
        pub sendfile: Option<Switch>,
        pub gzip: Option<Switch>,
        pub root: Option<Word>,
        pub listen: Vec<Vec<Word>>,
        pub server_name: Vec<Vec<Word>>,
        #[setting(@unknown @value)] pub others: Vec<Directive>,
    }

    #[derive(Clone, Copy, Debug, PartialEq)]
    #[spelled("lowercase")]
    pub enum Workers { Auto, Count(u32) }

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Switch {
        #[rule(@nocase("on"))] On,
        #[rule(@nocase("off"))] Off,
    }

    #[derive(Debug, PartialEq)]
    pub enum Directive {
        #[rule("if" @space "(" condition+ ")" body)]
        If { condition: Vec<Operand>, body: Block },
        /// Its rows are data, so one may start with `root` and mean nothing by it.
        #[rule(name:TableName arguments* "{" @nest((@line rows)*) @line "}")]
        Table { name: String, arguments: Vec<Word>, rows: Vec<Row> },
        #[rule(!"if" !TableName name:Name arguments* (";" | body))]
        Plain { #[highlight(property)] name: String, arguments: Vec<Word>, body: Option<Block> },
    }

    #[derive(Debug, PartialEq)]
    #[rule("{" @nest(@line _) @line "}")]
    pub struct Block(pub Box<Config>);

    #[derive(Debug, PartialEq)]
    #[rule(_+ ";")]
    pub struct Row(pub Vec<Word>);

    /// Escapes and variables stay as written.
    #[derive(Debug, PartialEq)]
    #[highlight(string)]
    #[expecting("an argument")]
    pub enum Word {
        Double(Quoted<'"'>),
        Single(Quoted<'\''>),
        #[token(!r##"["'#}]"## _:(Character+))] Bare(String),
    }

    #[derive(Debug, PartialEq)]
    #[expecting("a string")]
    #[token(Q _:((!Q r"[^\\]" | r"(?s)\\.")*) Q &r"[ \t\r\n;{)]")]
    pub struct Quoted<const Q: char>(pub String);

    /// A word of a condition. It may have brackets of its own, so only the one before `{` ends it.
    #[derive(Debug, PartialEq)]
    pub enum Operand {
        #[rule(&r#"["']"# _)] Quoted(Word),
        #[token(!r##"["'#}]"## _:((!ConditionEnd Character)+))] Bare(String),
    }

    #[rule(")" "{")]
    struct ConditionEnd;

    /// Inside a word, `#`, `}` and quotes are ordinary, and so is `{` after `$`.
    #[token(r"(?s)\$\{|\\.|[^ \t\r\n;{\\]")]
    struct Character;

    #[expecting("a directive")]
    #[token(r"\w+" !Character)]
    struct Name;

    #[expecting("a directive")]
    #[token(("map" | "types" | "geo" | "geoip2" | "charset_map" | "split_clients") !Character)]
    struct TableName;
}

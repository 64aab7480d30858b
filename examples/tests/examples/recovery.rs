//! What `recover` promises, on texts made from the samples of the example grammars.

use crate::rng::Rng;
use pleach::{Error, ErrorKind, Parse, Parser};
use pleach_cost::recovery_cost;
use std::fmt::Debug;

const DAMAGED_TEXTS: usize = 200;

/// A grammar with its type erased.
struct Subject {
    sample: &'static str,
    assert_agrees: fn(&str),
    measure: fn(&str) -> Measure,
}

struct Measure {
    errors: usize,
    steps: usize,
}

/// An attribute applies to the test of linear time.
macro_rules! subjects {
    ($($(#[$attribute:meta])* $name:ident: $root:ident,)*) => {$(
        mod $name {
            use pleach_examples::$name::$root;

            pub const SUBJECT: super::Subject = super::Subject {
                sample: include_str!(concat!("../../samples/sample.", stringify!($name))),
                assert_agrees: |text| super::assert_agrees::<$root>(text),
                measure: |text| super::measure::<$root>(text),
            };

            #[test]
            fn agrees_with_parse() {
                SUBJECT.agrees_with_parse();
            }

            #[test]
            $(#[$attribute])*
            fn is_linear() {
                SUBJECT.is_linear();
            }
        }
    )*};
}

subjects! {
    calc: Program,
    ini: Ini,
    #[ignore = "slow in a debug build"]
    java: CompilationUnit,
    json: Json,
    json5: Json5,
    lua: Chunk,
    netstring: Netstrings,
    nginx: Config,
    operators: Program,
    protobuf: File,
    python: Module,
    server: Server,
    sql: Select,
    systemd: UnitFile,
    template: Template,
    toml: Toml,
    typedef: Program,
    xml: Document,
}

#[test]
fn json_has_50_000_errors_in_linear_time() {
    json::SUBJECT.finds_each_error("[", "@,\n", "1]");
}

#[test]
fn statements_have_50_000_errors_in_linear_time() {
    operators::SUBJECT.finds_each_error("", "x x;", "");
}

#[test]
fn each_broken_line_of_lua_has_its_own_error() {
    assert_eq!((lua::SUBJECT.measure)(&"local = 1\n".repeat(500)).errors, 500);
}

/// Its `via` indexes a key's last name, as the rule `_+` allows.
#[test]
fn toml_never_gets_a_key_with_no_names() {
    for text in ["[@]\n", "\"\\uD800\" = 1\n"] {
        (toml::SUBJECT.assert_agrees)(text);
    }
}

#[test]
fn toml_keeps_all_but_a_repeated_definition() {
    use pleach_examples::toml::Toml;

    let recovered = Toml::recover("a = 1\na = 2\n[t]\nb = 3\n[t]\nc = 4\n");
    assert_eq!(recovered.value, Toml::parse("a = 1\n[t]\nb = 3\nc = 4\n").ok());
    assert_eq!(recovered.errors.iter().map(Error::line).collect::<Vec<_>>(), [2, 5]);
    let message = Toml::recover("a = 1\n@\n").errors[0].to_string();
    assert!(message.contains("a new line") && !message.contains("LoneReturn"), "{message}");
}

#[test]
fn lua_keeps_the_body_of_a_broken_head() {
    use pleach_examples::lua::{Chunk, Stat};

    let chunk = Chunk::recover("while == do\n  f()\n  g()\nend\n").value.unwrap();
    let [Stat::Broken { stats, .. }] = &chunk.block.stats[..] else { panic!("{chunk:?}") };
    assert_eq!(*stats, Chunk::parse("f() g()").unwrap().block.stats);
}

impl Subject {
    fn agrees_with_parse(&self) {
        assert_eq!((self.measure)(self.sample).errors, 0);
        (self.assert_agrees)(self.sample);
        let mut rng = Rng(1);
        for round in 0..DAMAGED_TEXTS {
            (self.assert_agrees)(&rng.damaged(self.sample, 1 + round % 3));
            (self.assert_agrees)(&rng.noise(round % 20));
        }
    }

    /// Each kind of text comes after the first half of the sample too, where lists are open.
    fn is_linear(&self) {
        let characters: Vec<char> = self.sample.chars().collect();
        let half: String = characters[..characters.len() / 2].iter().collect();
        for before in ["", &half] {
            let assert_linear = |title: &str, make: &dyn Fn(usize) -> String| {
                self.assert_linear(title, |length| before.to_owned() + &make(length));
            };
            assert_linear("random bytes", &|length| Rng(2).noise(length));
            for opener in ["(", "[", "{", "<a>", "@ ([{\n"] {
                assert_linear(opener, &|length| opener.repeat(length / opener.len()));
            }
        }
        self.assert_linear("damaged samples", |length| {
            let mut rng = Rng(3);
            (0..length / 200).map(|_| rng.damaged(self.sample, 2)).collect()
        });
    }

    /// A text may fail early by chance, so a few steps for each byte are always allowed.
    fn assert_linear(&self, title: &str, make: impl Fn(usize) -> String) {
        let texts = [1000, 8000].map(make);
        let [short, long] = texts.each_ref().map(|text| (self.measure)(text).steps);
        let allowed = (16 * short).max(100 * texts[1].len());
        assert!(long <= allowed, "{title:?}: {short} steps became {long}");
    }

    fn finds_each_error(&self, before: &str, broken: &str, after: &str) {
        let [few, many] = [500, 50_000].map(|count| {
            let measure = (self.measure)(&[before, &broken.repeat(count), after].concat());
            assert_eq!(measure.errors, count);
            measure.steps
        });
        assert!(many <= 110 * few, "{few} steps became {many}");
    }
}

/// Trees are compared as they print, since a NaN equals nothing.
fn assert_agrees<'a, T: Parse<'a> + Debug>(text: &'a str) {
    let (recovered, _) = recovery_cost::<T>(&Parser::new(), text);
    let errors = &recovered.errors;
    match T::parse(text) {
        Ok(tree) => {
            assert_eq!(errors, &[], "{text}");
            assert_eq!(format!("{:?}", recovered.value), format!("{:?}", Some(tree)), "{text}");
        }
        Err(error) => {
            let is_alike = |own: &&Error| own.kind() == error.kind();
            assert_eq!(errors.iter().find(is_alike), Some(&error), "{text}\n{errors:?}");
            let has_syntax_error = errors.iter().any(|own| own.kind() == ErrorKind::Syntax);
            assert_eq!(has_syntax_error, error.kind() == ErrorKind::Syntax, "{text}\n{errors:?}");
        }
    }
}

fn measure<'a, T: Parse<'a>>(text: &'a str) -> Measure {
    let (recovered, cost) = recovery_cost::<T>(&Parser::new(), text);
    assert!(recovered.value.is_some() || !recovered.errors.is_empty(), "{text}");
    Measure { errors: recovered.errors.len(), steps: cost.steps }
}

impl Rng {
    /// Random bytes, read as Latin-1.
    fn noise(&mut self, length: usize) -> String {
        (0..length).map(|_| char::from(u8::try_from(self.below(256)).unwrap())).collect()
    }

    /// Each edit deletes up to three characters, and inserts up to two from elsewhere in the text.
    fn damaged(&mut self, text: &str, edits: usize) -> String {
        let mut text: Vec<char> = text.chars().collect();
        for _ in 0..edits {
            let start = self.below(text.len());
            let end = text.len().min(start + self.below(4));
            let inserted: Vec<_> =
                (0..self.below(3)).map(|_| text[self.below(text.len())]).collect();
            text.splice(start..end, inserted);
        }
        text.into_iter().collect()
    }
}

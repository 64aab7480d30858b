//! After any edits, a `Document` of an example grammar gives what a new one does.

use crate::rng::Rng;
use pleach::document::{Highlight, SyntaxNode};
use pleach::{Document, Parse, Recovered};
use std::fmt::Debug;
use std::ops::Range;

/// Enough for each list to have several stretches.
const LENGTH: usize = 1_500;
const ROUNDS: usize = 45;
/// Delimiters of comments and strings, brackets, layout, and text that conversions refuse.
const PIECES: &[&str] = &[
    "/*",
    "*/",
    "//",
    "#",
    "--",
    "--[[",
    "]]",
    "<!--",
    "-->",
    "\"",
    "'",
    "\"\"\"",
    "\\",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "{{",
    "%}",
    ",",
    ";",
    ":",
    "=",
    " ",
    "    ",
    "\t",
    "\n",
    "\r",
    "\r\n",
    "\n    ",
    "é",
    "温度",
    "🌳",
    "\u{FEFF}",
    "x",
    "1",
    "e999",
    "99999999999999999999",
];

/// Each text is a head, a part that is repeated, and a tail. In the part, `$` stands for the
/// sample and `§` for a number that differs each time.
macro_rules! subjects {
    ($($name:ident: $root:ident = $shape:expr,)*) => {$(
        #[test]
        fn $name() {
            use pleach_examples::$name::$root;

            let sample = include_str!(concat!("../../samples/sample.", stringify!($name)));
            edit_at_random::<$root>(&lengthened(sample, $shape), |document, text| {
                assert_recovers(document, document.value(), &$root::recover(text));
            });
        }
    )*};
}

subjects! {
    calc: Program = ["", "let a = f(§, 2) ^ -b; # é\n", "$"],
    ini: Ini = ["$", "[s§]\na = 1\n; é\nb§: 2\n", ""],
    java: CompilationUnit = ["$class B {\n", "    int f() {\n        g(§, \"é\"); // c\n    }\n", "}\n"],
    json: Json = ["[\n", "$,\n", "1]"],
    json5: Json5 = ["[\n", "$,\n", "]"],
    lua: Chunk = ["$do\n", "  if a then\n    f({ §, 'é' }) -- c\n  end\n", "end\n"],
    netstring: Netstrings = ["", "$", ""],
    nginx: Config = ["$", "server {\n    root /é§; # c\n}\n", ""],
    operators: Program = ["", "$", ""],
    protobuf: File = ["$message A {\n", "  int32 a = § [b = 'é']; // c\n", "}\n"],
    python: Module = ["$def f():\n", "    if a:\n        g([§,\n  2])  # é\n", "$"],
    server: Server = ["server {\n    name \"é\"; port 80; root \"/\";\n", "    location \"/§\" { listing; }\n", "}\n"],
    sql: Select = ["SELECT ", "a * § AS b, -- é\n", "c FROM t;"],
    systemd: UnitFile = ["", "$", ""],
    template: Template = ["", "$", ""],
    toml: Toml = ["$", "[t§]\na = [1, 'é'] # c\nb = { c = 2 }\n", ""],
    typedef: Program = ["", "{\n$}\n", ""],
    xml: Document = ["<all>\n", "$", "</all>\n"],
}

fn lengthened(sample: &str, shape: [&str; 3]) -> String {
    let [mut text, part, tail] = shape.map(|piece| piece.replace('$', sample));
    let end = (text.len() + LENGTH / 2).max(LENGTH);
    while text.len() < end {
        text += &part.replace('§', &text.len().to_string());
    }
    text + &tail
}

fn edit_at_random<T: Parse<'static>>(text: &str, assert_recovers: fn(&Document<T>, &str)) {
    let mut editor =
        Editor { document: Document::<T>::new(text), text: text.to_owned(), undo: Vec::new() };
    assert_eq!(editor.document.errors(), [], "{text}");
    let mut rng = Rng(8);
    for _ in 0..ROUNDS {
        for _ in 0..[1, 2, 4, 6][rng.below(4)] {
            editor.edit_or_undo(&mut rng);
        }
        assert_recovers(&editor.document, &editor.text);
        assert_like_new(&editor.document, &editor.text, range_in(&editor.text, 300, &mut rng));
    }
}

/// A document beside a plain copy of its text.
struct Editor<T> {
    document: Document<T>,
    text: String,
    undo: Vec<(Range<usize>, String)>,
}

impl<T: Parse<'static>> Editor<T> {
    /// Undoing keeps the text nearly whole, so that there is much to reuse.
    fn edit_or_undo(&mut self, rng: &mut Rng) {
        if self.undo.len() > rng.below(4) {
            let (range, old) = self.undo.pop().unwrap();
            return self.replace(range, &old);
        }
        let (range, new) = match rng.below(30) {
            0 => (0..self.text.len(), ""),
            1..3 => (range_in(&self.text, 600, rng), ""),
            3..8 => (range_in(&self.text, 4, rng), ""),
            8..11 => (range_in(&self.text, 1, rng), &self.text[range_in(&self.text, 400, rng)]),
            _ => (range_in(&self.text, 2, rng), PIECES[rng.below(PIECES.len())]),
        };
        let new = new.to_owned();
        self.undo.push((range.start..range.start + new.len(), self.text[range.clone()].to_owned()));
        self.replace(range, &new);
    }

    fn replace(&mut self, range: Range<usize>, new: &str) {
        self.document.edit(range.clone(), new).unwrap();
        self.text.replace_range(range, new);
    }
}

/// A range of whole characters, shorter than `bound` but for the rounding.
fn range_in(text: &str, bound: usize, rng: &mut Rng) -> Range<usize> {
    let floor = |pos: usize| (0..=pos).rfind(|&at| text.is_char_boundary(at)).unwrap();
    let start = floor(rng.below(text.len() + 1));
    start..floor(start + rng.below(bound))
}

/// Values are compared as they print, since a NaN equals nothing.
fn assert_recovers<T: Parse<'static>>(
    document: &Document<T>,
    value: impl Debug,
    expected: &Recovered<impl Debug>,
) {
    let text = document.text();
    assert_eq!(document.errors(), expected.errors, "{text}");
    assert_eq!(format!("{value:?}"), format!("{:?}", expected.value), "{text}");
}

fn assert_like_new<T: Parse<'static>>(document: &Document<T>, text: &str, screen: Range<usize>) {
    let new = Document::<T>::new(text);
    assert_eq!(document.errors(), new.errors(), "{text}");
    assert_eq!(document.tree(), new.tree(), "{text}");
    assert_eq!(document.tree().leaves().map(SyntaxNode::text).collect::<String>(), text);
    let is_on_screen = |own: &Highlight| {
        own.span.range().start.max(screen.start) < own.span.range().end.min(screen.end)
    };
    let expected: Vec<_> = new.highlights(..).into_iter().filter(is_on_screen).collect();
    assert_eq!(document.highlights(screen.clone()), expected, "{screen:?} of {text}");
}

//! `Document`.

use pleach::document::{Columns, Position, SyntaxNode};
use pleach::{Document, ErrorKind, Parse};

#[pleach::grammar(skip(r"\s+" | r"//[^\n]*" | r"(?s)/\*.*?\*/"))]
mod rules {
    use std::collections::BTreeSet;

    #[derive(Debug, PartialEq)]
    pub struct Program<'a>(pub Vec<Stmt<'a>>);

    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum Stmt<'a> {
        #[rule("let" _ "=" _ ";")]
        Let(#[highlight(variable)] Name<'a>, Expr<'a>),
        #[rule("while" _ "{" _* "}")]
        While(Expr<'a>, Vec<Stmt<'a>>),
        #[rule("set" _* ";")]
        Set(BTreeSet<u8>),
        #[rule(_ ";")]
        Do(Expr<'a>),
    }

    #[derive(Debug, PartialEq)]
    pub enum Expr<'a> {
        Number(u8),
        Name(Name<'a>),
        #[highlight(string)]
        #[token('"' _:r#"[^"\n]*"# '"')]
        Text(&'a str),
        #[rule("[" _* % "," "]")]
        List(Vec<Expr<'a>>),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr<'a>>, Box<Expr<'a>>),
    }

    #[derive(Debug, PartialEq)]
    #[token(r"[a-zé]+")]
    #[except(keywords)]
    pub struct Name<'a>(pub &'a str);
}

type Program = Document<rules::Program<'static>>;

const BLOCK: &str =
    "let é = [1, \"a; b\", [2 + c]]; // }\nwhile x {\n  set 1 2;\n  /* a\n b */ y + 3;\n}\n";

#[test]
fn the_tree_has_all_the_text() {
    let document = Program::new("let a=1; // b\n@ 2;");
    let tree = "\
document 0..18
  Program 0..18
    Stmt::Let 0..8
      let 0..3 \"let\"
      whitespace 3..4 \" \"
      Name 4..5 \"a\"
      = 5..6 \"=\"
      Expr::Number 6..7
        an integer 6..7 \"1\"
      ; 7..8 \";\"
    whitespace 8..9 \" \"
    comment 9..13 \"// b\"
    whitespace 13..14 \"\\n\"
    error 14..15
      text 14..15 \"@\"
    whitespace 15..16 \" \"
    Stmt::Do 16..18
      Expr::Number 16..17
        an integer 16..17 \"2\"
      ; 17..18 \";\"
";
    assert_eq!(format!("{:?}", document.tree()), tree);
    let parent = document.tree().node_at(6).and_then(SyntaxNode::parent).unwrap();
    assert_eq!((parent.kind(), parent.type_name()), ("Number", Some("Expr")));
}

#[test]
fn highlights_folds_and_completions_come_from_the_grammar() {
    let document = Program::new(BLOCK);
    let names: Vec<_> =
        document.highlights(..18).iter().map(|own| (own.name, &BLOCK[own.span.range()])).collect();
    let punctuation = |text| ("punctuation", text);
    assert_eq!(
        names,
        [
            ("keyword", "let"),
            ("variable", "é"),
            punctuation("="),
            punctuation("["),
            ("number", "1"),
            punctuation(","),
            ("string", "\"a; b\"")
        ]
    );
    let folds: Vec<_> = document.folds().iter().map(|fold| &BLOCK[fold.range()][..3]).collect();
    assert_eq!(folds, ["{\n ", "/* "]);
    assert_eq!(
        Program::new("let = ; while x { ").completions(18),
        ["[", "let", "set", "while", "}"]
    );
    assert_eq!(Program::new("a; wh b;").completions(5), ["while"]);
}

#[test]
fn completions_include_what_a_dispatch_has_not_tried() {
    assert_eq!(Program::new("let a = ").completions(8), ["["]);
    assert_eq!(Program::new("let a = [1, ").completions(12), ["["]);
}

#[test]
fn a_long_text_keeps_its_line_breaks_and_characters_whole() {
    for lead in 0..5 {
        let text = format!("{}{}", " ".repeat(lead), "é;\r\n".repeat(2000));
        let document = Program::new(&text);
        assert_eq!(document.text(), text);
        let end = document.position(text.len(), Columns::Utf8);
        assert_eq!(end, Some(Position { line: 2000, column: 0 }));
    }
}

#[test]
fn a_bad_range_changes_nothing() {
    let mut document = Program::new("é;");
    for (start, end) in [(1, 2), (0, 9), (3, 2)] {
        assert_eq!(document.edit(start..end, "x").unwrap_err().kind(), ErrorKind::Edit);
    }
    assert_eq!(document.text(), "é;");
}

#[test]
fn offsets_and_positions_convert() {
    let document = Program::new("a\r\n😀é\rb");
    assert_eq!(document.position(9, Columns::Utf16), Some(Position { line: 1, column: 3 }));
    assert_eq!(document.position(9, Columns::Utf8), Some(Position { line: 1, column: 6 }));
    assert_eq!(document.position(4, Columns::Utf8), None);
    let offset = |line, column| document.offset(Position { line, column }, Columns::Utf16);
    assert_eq!(
        [offset(1, 2), offset(0, 9), offset(2, 1), offset(3, 0)],
        [Some(7), Some(1), Some(11), None]
    );
}

#[test]
fn an_edited_document_equals_a_new_one() {
    let pieces = [
        "", "", "1", "300", " 1", "\"", "/*", "*/", "{", "}", "[", "]", ";", ",", "é", "\r\n",
        BLOCK,
    ];
    let mut seed = 1_usize;
    let mut below = |bound: usize| {
        seed = (seed * 48271) % 0x7FFF_FFFF;
        seed % bound
    };
    let list = format!("[{}1];\n", "[1, 2], ".repeat(100));
    let mut text = format!("{0}while a {{\n{0}{list}}}\n{0}", BLOCK.repeat(7));
    let (mut document, mut undo) = (Program::new(&text), Vec::new());
    for _ in 0..60 {
        let start = (0..=below(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap();
        let is_boundary = |&at: &usize| text.is_char_boundary(at);
        let end = (start + below(3)..text.len()).find(is_boundary).unwrap_or(text.len());
        let is_undone = undo.len() > below(4);
        let (range, new) = if is_undone {
            undo.pop().unwrap()
        } else {
            (start..end, pieces[below(pieces.len())].to_owned())
        };
        if !is_undone {
            undo.push((start..start + new.len(), text[start..end].to_owned()));
        }
        text.replace_range(range.clone(), &new);
        document.edit(range, &new).unwrap();
        assert_eq!(document.errors(), rules::Program::recover(&text).errors, "{text}");
        let (fresh, screen) = (Program::new(&text), start.saturating_sub(40)..start + 40);
        let mut highlights = fresh.highlights(..);
        highlights.retain(|own| {
            own.span.range().start < screen.end && screen.start < own.span.range().end
        });
        assert_eq!(document.highlights(screen), highlights, "{text}");
        assert_eq!(document.tree().leaves().map(SyntaxNode::text).collect::<String>(), text);
    }
}

thread_local!(static BLANKS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

/// The same language. Whatever reads its text, recovery too, counts the blanks that it passes.
#[pleach::grammar(skip(@when(r"\s+", count) | r"//[^\n]*" | r"(?s)/\*.*?\*/"))]
mod counted {
    pub struct Program(pub Vec<Stmt>);

    pub enum Stmt {
        #[rule("let" r"[a-zé]+" "=" _ ";")]
        Let(Expr),
        #[rule("while" _ "{" _* "}")]
        While(Expr, Vec<Stmt>),
        #[rule("set" _* ";")]
        Set(std::collections::BTreeSet<u8>),
        #[rule(_ ";")]
        Do(Expr),
    }

    pub enum Expr {
        #[token(r#"[0-9]+|[a-z]|"[^"\n]*""#)]
        Atom,
        #[rule("[" _* % "," "]")]
        List(Vec<Expr>),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
    }

    #[expect(clippy::unnecessary_wraps, clippy::trivially_copy_pass_by_ref)]
    fn count(_: &str, (): &()) -> Result<(), &'static str> {
        super::BLANKS.set(super::BLANKS.get() + 1);
        Ok(())
    }
}

#[test]
fn an_edit_reads_little_of_a_long_text_even_if_that_is_broken() {
    let [short, long] = [1000, 6000].map(|count| {
        let mut document =
            Document::<counted::Program>::new(format!("@ while a {{\n{}}}", BLOCK.repeat(count)));
        assert_eq!(document.errors().len(), 1);
        let middle = 12 + BLOCK.len() * count / 2;
        let mut type_and_delete = |new: &str| {
            let before = BLANKS.get();
            for (removed, new) in [(0, new), (new.len(), "")] {
                document.edit(middle..middle + removed, new).unwrap();
                assert!(!document.highlights(middle..middle + 500).is_empty());
            }
            BLANKS.get() - before
        };
        let nested = type_and_delete("while b {");
        // This ends the block, so the outer list must match the rest for itself, but only once.
        type_and_delete("{");
        nested + type_and_delete("{")
    });
    assert!(short > 0 && long <= short * 2, "{short} blanks, and then {long}");
}

#[test]
fn a_mistake_in_a_long_indented_list_is_no_reason_to_read_its_rest() {
    const LINE: &str = "  [1, 2], \"abcdefghijklmnopqrstuvwxyz\",\n";
    let [short, long] = [500, 3000].map(|count| {
        let mut document =
            Document::<counted::Program>::new(format!("[\n{}  1\n];", LINE.repeat(count)));
        assert_eq!(document.errors(), []);
        let (before, middle) = (BLANKS.get(), 4 + LINE.len() * count / 2);
        for mistake in ["@", "]", "\""] {
            document.edit(middle..middle, mistake).unwrap();
            assert!(!document.errors().is_empty());
            document.edit(middle..=middle, "").unwrap();
        }
        BLANKS.get() - before
    });
    assert!(short > 0 && long <= short * 2, "{short} blanks, and then {long}");
}

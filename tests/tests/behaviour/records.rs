//! One value after another from a stream, however its reads are cut.

use std::cell::Cell;
use std::io::{self, Read};

use pleach::{Cursor, Error, ErrorKind, Parse, Span};

#[pleach::grammar(skip(r"\s+" | r"#[^\n]*"))]
mod rules {
    use pleach::Span;

    #[derive(Debug, PartialEq)]
    #[rule(name:r"\w+" "=" values+ % "," ";")]
    pub struct Entry {
        pub name: String,
        pub values: Vec<u8>,
        pub span: Span,
    }

    #[derive(Debug, PartialEq)]
    pub struct All(pub Vec<Entry>);

    #[derive(Debug, PartialEq)]
    pub enum Open<'a> {
        #[rule("<=>")]
        Arrow,
        #[rule("<")]
        Less,
        #[rule(_:r"[a-z=]+" ("." "end")?)]
        Word(&'a str),
    }
}

use rules::{All, Entry, Open};

/// Gives each of its outcomes in turn.
struct Script<I>(I);

impl<'b, I: Iterator<Item = io::Result<&'b [u8]>>> Read for Script<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.0.next().unwrap_or(Ok(&[]))?;
        buffer[..bytes.len()].copy_from_slice(bytes);
        Ok(bytes.len())
    }
}

fn in_pieces(bytes: &[u8], size: usize) -> impl Read {
    Script(bytes.chunks(size).map(Ok))
}

/// The outcomes, which must be the same for pieces of any size.
fn entries(bytes: &[u8], max_record: usize) -> Vec<Result<Entry, Error>> {
    let read =
        |size| Entry::records(in_pieces(bytes, size)).max_record(max_record).collect::<Vec<_>>();
    let whole = read(60_000);
    for size in [1, 2, 3, 5, 64, 1000] {
        assert_eq!(read(size), whole, "in pieces of {size}");
    }
    whole
}

fn outline(bytes: &[u8], max_record: usize) -> Vec<String> {
    let shown =
        |own: Result<Entry, Error>| own.map_or_else(|error| error.to_string(), |own| own.name);
    entries(bytes, max_record).into_iter().map(shown).collect()
}

#[test]
fn records_are_those_of_the_whole_text_with_their_spans() {
    let text = format!("\u{FEFF}{}# the end", "é = 1, 22; # 🌳\r\nb=3;c=4;\n\n".repeat(200));
    let all: Result<Vec<_>, _> = entries(text.as_bytes(), 100).into_iter().collect();
    assert_eq!(all, Ok(All::parse(&text).unwrap().0));
    assert_eq!(entries(b"", 9), []);
}

#[test]
fn a_bad_record_has_its_line_and_the_next_line_is_read() {
    let text = "a=1;\r\n".repeat(500) + "b = two;\r\nc=300; d=1;\ne =\nf=1;\ng=";
    let all = outline(text.as_bytes(), 100);
    assert_eq!(all[500], "501:5: expected an integer, found `two`");
    assert!(all[501].starts_with("502:3: number too large"));
    let rest = [
        "d",
        "504:1: expected an integer, found `f`",
        "f",
        "505:3: expected an integer, found end of input",
    ];
    assert_eq!(all[502..], rest);
    let error = entries(text.as_bytes(), 100).swap_remove(501).unwrap_err();
    assert_eq!(error.span(), Span::from(3012..3015));
}

#[test]
fn bytes_that_are_not_utf8_spoil_only_their_line() {
    let all = outline(b"a=1; b\xE9=2;\xFF c=3;\nd=4;\n\xC3", 100);
    let refused = |place, byte| {
        format!("{place}: byte 0x{byte} is not valid UTF-8; convert the stream to UTF-8")
    };
    assert_eq!(all, ["a".into(), refused("1:7", "E9"), "d".into(), refused("3:1", "C3")]);
    assert!(outline(b"\xFF\xFEa\0", 100)[0].contains("UTF-16"));
}

#[test]
fn a_record_past_the_limit_is_refused_but_trivia_is_not() {
    let text = format!("a=1;{}b={}1;\nc=1;", "\n# idle\n".repeat(2000), "1,".repeat(3000));
    let all = outline(text.as_bytes(), 100);
    assert_eq!((all.len(), &*all[0], &*all[2]), (3, "a", "c"));
    assert!(all[1].starts_with("4001:1: this record is longer than the limit `max_record` of 100"));

    let mut endless = Entry::records(io::repeat(b'a')).max_record(1 << 20);
    assert_eq!(endless.next().unwrap().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn an_interrupted_read_is_repeated_and_a_failed_one_is_an_error() {
    let failure = |kind| Err(io::Error::new(kind, "no luck"));
    let script = [
        Ok(&b"a="[..]),
        failure(io::ErrorKind::Interrupted),
        Ok(b"1;\nb"),
        failure(io::ErrorKind::TimedOut),
        Ok(b"=2;\nc"),
        failure(io::ErrorKind::BrokenPipe),
        Ok(b"=3;"),
    ];
    let shown =
        |own: Result<Entry, Error>| own.map_or_else(|error| error.to_string(), |own| own.name);
    let all: Vec<_> = Entry::records(Script(script.into_iter())).map(shown).collect();
    let lost = |line| format!("{line}:2: cannot read the stream: no luck");
    assert_eq!(all, ["a".into(), lost(2), "b".into(), lost(3)]);
}

#[test]
fn a_record_is_given_as_soon_as_no_text_could_change_it() {
    let (mut feed, mut seen) = (Open::feed(), Vec::new());
    for (at, byte) in "<=><=x .en".bytes().chain(*b"d<a").enumerate() {
        feed.push(&[byte]);
        while let Some(record) = feed.next_borrowed() {
            seen.push(format!("{at} {:?}", record.unwrap()));
        }
    }
    assert_eq!(seen, ["2 Arrow", "5 Less", "11 Word(\"=x\")", "12 Less"]);
    feed.finish();
    assert_eq!(feed.next_borrowed(), Some(Ok(Open::Word("a"))));
}

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a hook is lent its state")]
fn counted_letters(cursor: &mut Cursor, (): &()) -> bool {
    while cursor.peek().is_some_and(char::is_alphabetic) {
        STEPS.set(STEPS.get() + 1);
        cursor.bump();
    }
    true
}

#[pleach::grammar(skip())]
#[derive(Debug)]
#[rule(_:@scan(counted_letters) @newline)]
struct Line(String);

#[test]
fn a_long_record_that_arrives_a_byte_at_a_time_takes_linear_time() {
    let steps = |len: usize| {
        let mut feed = Line::feed();
        STEPS.set(0);
        for byte in "a".repeat(len).bytes() {
            feed.push(&[byte]);
            assert!(feed.next().is_none());
        }
        feed.push(b"\n");
        assert_eq!(feed.next().unwrap().unwrap().0.len(), len);
        STEPS.get()
    };
    assert!(steps(200_000) <= 11 * steps(20_000));
}

#[derive(logos::Logos, Debug, PartialEq)]
#[logos(skip r"\s+")]
enum Token {
    #[regex(r"[a-z]+(\.\.[a-z]+)?")]
    Word,
    #[token(".")]
    Dot,
}

#[pleach::grammar(lexer = Token)]
#[derive(Debug, PartialEq)]
#[rule(_:(Token::Word | Token::Dot))]
struct Lexed(String);

#[test]
fn a_lexers_tokens_do_not_depend_on_the_cuts() {
    let all: Vec<_> =
        Lexed::records(in_pieces(b"a..b c. d", 1)).map(|own| own.unwrap().0).collect();
    assert_eq!(all, ["a..b", "c", ".", "d"]);
}

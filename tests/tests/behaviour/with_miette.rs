//! Errors as `miette`'s own graphical handler draws them.

use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme, NamedSource, Report};
use pleach::{Document, Error, Parse, Source};

#[pleach::grammar(skip(r"\s+" | r"<[^>]*>"))]
#[derive(Debug)]
#[rule("[" _* % "," "]")]
struct Numbers(Vec<u8>);

fn draw(error: Error, text: &str) -> String {
    let report = Report::new(error).with_source_code(NamedSource::new("named", text.to_owned()));
    let mut drawn = String::new();
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::none());
    handler.render_report(&mut drawn, report.as_ref()).unwrap();
    drawn
}

fn error(text: &str) -> Error {
    Numbers::parse(text).unwrap_err()
}

#[track_caller]
fn assert_shows(text: &str, parts: &[&str]) {
    let drawn = draw(error(text), text);
    assert!(parts.iter().all(|part| drawn.contains(part)), "{drawn}");
}

#[test]
fn an_ordinary_text_keeps_its_name() {
    assert_shows("[1,\r\n\t2 x <é>]\r\n", &["[named:2:4]", "1 | [1,", "here"]);
    assert_shows(&format!("[{}x]", "1,\n".repeat(5000)), &["[named:5001:1]"]);
    assert_shows(&format!("[{0}<\x1b>{0}x]", "1,\n".repeat(50)), &["[named:101:1]"]);
}

#[test]
fn the_end_of_the_input_has_its_label() {
    assert_shows("[1,\n2", &[":2:2]", "2 | 2 \n   :  ^\n", "here", "1 | [1,", "still open"]);
    assert_shows("[1,\n", &[":2:1]", "here"]);
    assert_shows("", &[":1:1]", "here"]);
}

#[test]
fn a_long_line_is_cut_around_each_place() {
    let text = format!("[{0}x{0}]", "1,".repeat(40_000));
    assert_shows(&text, &[":1:80002]", "| ...", "1,x1,", "here"]);
    assert!(draw(error(&text), &text).len() < 1500);
    assert_eq!(error(&text).labels().unwrap().next().unwrap().offset(), 80_001);
}

#[test]
fn a_long_neighbour_or_a_long_span_is_not_drawn_whole() {
    let long = "1".repeat(80_000);
    for text in [format!("[<{long}>\nx]"), format!("[x\n{long}]"), format!("[{long}]")] {
        let drawn = draw(error(&text), &text);
        assert!(drawn.len() < 1000 && drawn.contains("here"), "{drawn}");
    }
}

#[test]
fn hazardous_characters_have_stand_ins() {
    assert_shows("[<\x1b\u{9b}\u{202e}> x]", &[":1:8]", "[<?¿\u{fffd}> x]"]);
}

#[test]
fn columns_count_characters_and_any_line_end_counts() {
    assert_shows("\u{feff}[x]", &[":1:2]", "1 | [x]"]);
    assert_shows("[<日本> x]", &[":1:7]"]);
    assert_shows("[1,\r2,\r x]", &[":3:2]", "3 |  x]"]);
}

#[test]
fn an_excerpt_has_the_name_of_its_source() {
    let source = Source::from_bytes("list.txt", b"[1".to_vec()).unwrap();
    let drawn = draw(source.parse::<Numbers>().unwrap_err(), source.text());
    assert!(drawn.contains("[list.txt:1:3]"), "{drawn}");
}

#[test]
fn a_place_that_is_added_later_is_drawn_from_the_text() {
    let text = "[1,\n2,\n<é> x]";
    let drawn = draw(error(text).with_related((4..5).into(), "added"), text);
    assert!(drawn.contains("added") && drawn.contains("here"), "{drawn}");
}

#[test]
fn every_error_is_drawn_safely_at_its_place_and_alike_in_a_document() {
    let (long, wide) = ("1,".repeat(85), format!("<{}>", "語🌳é".repeat(50)));
    let pieces = ["", "[", "\u{feff}", "\r", "\r\n", "\x1b", "999,", "x", &long, &wide];
    let pairs = pieces.iter().flat_map(|a| pieces.map(|b| [a, b].concat()));
    for text in pairs.flat_map(|pair| pieces.map(|last| [&pair, last].concat())) {
        let document = Document::<Numbers>::new(&text);
        let errors = Numbers::recover(&text).errors;
        assert_eq!(errors, document.errors());
        for (error, twin) in errors.into_iter().zip(document.errors()) {
            let place = format!(":{}:{}]", error.line(), error.column());
            let drawn = draw(error, &text);
            assert!(drawn.contains(&place) && drawn.contains("here"), "{text:?}\n{drawn}");
            assert!(!drawn.contains(['\x1b', '\r', '\u{feff}']), "{text:?}\n{drawn}");
            assert_eq!(drawn, draw(twin.clone(), &text));
        }
    }
}

//! INI: what a line means, and what may not be repeated.

use pleach::Parse;
use pleach_examples::data::Data;
use pleach_examples::ini::Ini;

fn json(text: &str) -> String {
    Ini::parse(text).unwrap().to_json().to_string()
}

#[test]
fn settings_belong_to_the_header_above_them() {
    assert_eq!(
        json("a=1\n\n[ s t ] ; why\r  # note\r\n a : 2\n[u]"),
        r#"{"": {"a": "1"}, "s t": {"a": "2"}, "u": {}}"#
    );
    assert_eq!([json(""), json("\n; nothing")], ["{}", "{}"]);
}

#[test]
fn a_value_is_the_rest_of_its_line() {
    assert_eq!(
        json("a b = #f;g #h [x]=y:z \t\nc =\nd[] = 'e'"),
        r##"{"": {"a b": "#f;g #h [x]=y:z", "c": "", "d[]": "'e'"}}"##
    );
}

#[test]
fn a_comment_ends_a_value_unless_it_is_quoted() {
    assert_eq!(
        json("a = 1 ; x\nb = 2 # x\nc = ; x\nd = \" ; \" # x\ne = \"1\" 2"),
        r#"{"": {"a": "1", "b": "2", "c": "", "d": " ; ", "e": "\"1\" 2"}}"#
    );
}

#[test]
fn nothing_spans_lines() {
    for text in ["a\n= 1", "= 1", "[a\n]", "[]", "[a] b = 1", "a ; b = 1"] {
        assert_eq!(Ini::parse(text).unwrap_err().line(), 1, "{text}");
    }
}

#[test]
fn a_repeat_shows_both_places() {
    for (text, first) in [("a = 1\nb = 2\na = 3", "1 | a = 1"), ("[a]\nb = 2\n[ a ]", "1 | [a]")] {
        let error = Ini::parse(text).unwrap_err();
        assert_eq!((error.line(), error.column()), (3, 1));
        assert!(error.render("a.ini", text).contains(first), "{error}");
    }
}

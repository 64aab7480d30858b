//! INI: what a line means, and what may not be repeated.

use pleach::Parse;
use pleach_examples::as_json::ToJson;
use pleach_examples::ini::{Ini, Key};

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
fn no_key_or_header_spans_lines() {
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

#[test]
fn deeper_lines_continue_a_value() {
    assert_eq!(json("[a]\nneeds =\n    lib>=2.0\n"), r#"{"a": {"needs": "lib>=2.0"}}"#);
    let text = "a = #1 ; x\n    b = 2 # x\n\n# x\n  [c]\n   \"d ; e\"\nf = \"g\"\n h\ni = ; x\n j";
    for line_end in ["\n", "\r\n", "\r"] {
        assert_eq!(
            json(&text.replace('\n', line_end)),
            r##"{"": {"a": "#1\nb = 2\n[c]\n\"d ; e\"", "f": "\"g\"\nh", "i": "j"}}"##
        );
    }
}

#[test]
fn a_continued_value_is_kept_as_written() {
    let ini = Ini::parse("a = 1 ; x\n  2 ; y\n\nb = 3").unwrap();
    let value = &ini.globals.0[&Key("a")];
    assert_eq!((value.0, &*value.joined()), ("1 ; x\n  2", "1\n2"));
}

#[test]
fn keys_that_are_no_deeper_than_the_last_stay_keys() {
    assert_eq!(
        json("[s]\n\ta = 1\n\tb = 2\n\t\tc = 3\nd = 4\n[t]\n    e = 5\n  f = 6\n  [u]"),
        r#"{"s": {"a": "1", "b": "2\nc = 3", "d": "4"}, "t": {"e": "5", "f": "6"}, "u": {}}"#
    );
}

#[test]
fn each_broken_line_has_one_error() {
    let recovered = Ini::recover("[a]\nc\nd=2\ne\n[b]\n\tx\n\ty=1\n\tz\n\tw=1\n");
    let lines: Vec<_> = recovered.errors.iter().map(pleach::Error::line).collect();
    assert_eq!(lines, [2, 4, 6, 8]);
    let kept = recovered.value.unwrap().to_json().to_string();
    assert_eq!(kept, r#"{"a": {"d": "2"}, "b": {"w": "1", "y": "1"}}"#);
}

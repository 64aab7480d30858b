//! The calculator's values and errors.

use pleach::Parse;
use pleach_examples::calc::Program;

#[test]
fn programs_have_their_values() {
    let cases = [
        ("1 + 2 * 3", 7.0),
        ("(1 + 2) * 3", 9.0),
        ("10 - 3 - 2", 5.0),
        ("1 -2", -1.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ -1", 0.5),
        ("--7 % 4 / 2", 1.5),
        ("max(abs(-3), min(1e1, sqrt(16)))", 4.0),
        ("let letter = 2; # doubled below\nlet letter = letter * 2; letter", 4.0),
        ("round(pi * e)", 9.0),
        (include_str!("../../samples/sample.calc"), 1267.0),
    ];
    for (text, value) in cases {
        assert_eq!(Program::parse(text).expect(text).eval().ok(), Some(value), "{text}");
    }
}

#[test]
fn evaluation_errors_name_place_and_cause() {
    let cases = [
        ("1 + 1 / (2 - 2)", "/", "division by zero"),
        ("1 % 0", "%", "division by zero"),
        ("1 + 10 ^ 400", "^", "too large"),
        ("1 / 1e999", "1e999", "too large"),
        ("sqrt(-1)", "sqrt", "not a real number"),
        ("let a = b; let b = 1; a", "b", "unknown variable `b`"),
        ("1 + max(1)", "max", "max(x, y)"),
    ];
    for (text, place, cause) in cases {
        let error = Program::parse(text).expect(text).eval().expect_err(text);
        assert_eq!(&text[error.span().range()], place, "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn malformed_programs_are_refused() {
    for text in ["", "1 +", "1 2", "(1", "max(1,)", "let x = 1;", "let let = 1; 2", "letx = 1; x"] {
        assert!(Program::parse(text).is_err(), "{text}");
    }
}

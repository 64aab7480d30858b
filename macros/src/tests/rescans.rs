//! Which grammars need the memo.

use pleach_grammar::analysis::Analysis;
use pleach_grammar::diagnostic::Diagnostics;
use pleach_grammar::lower::lower;
use pleach_grammar::program::{Op, Plan};

use pleach_reader::{Guesses, Reading, read};

/// Whether the grammar of these types can rescan anything.
fn rescans(types: &str) -> bool {
    let (item, mut diagnostics) = (format!("mod m {{ {types} }}"), Diagnostics::default());
    let reading =
        read("".parse().unwrap(), item.parse().unwrap(), &Guesses::new(), &mut diagnostics);
    let Reading::Complete(_, grammar, _) = reading else { panic!("it has no `cfg`") };
    assert!(diagnostics.is_empty());
    let program = lower(&grammar, &Analysis::of(&grammar)).unwrap();
    let mut ops = program.functions.iter().flat_map(|function| function.body.walk());
    ops.any(|op| matches!(op, Op::Extra(Plan::Rescanned(_))))
}

#[test]
fn json_rescans_nothing() {
    assert!(!rescans(
        r##"enum Json {
            #[rule("null")] Null, Bool(bool), Number(f64), Text(Text),
            #[rule("[" _* % "," "]")] Array(Vec<Json>),
            #[rule("{" (_.0 ":" _.1)* % "," "}")] Object(Vec<(Text, Json)>),
        }
        #[token('"' _:r#"([^"\\]|\\[nt"\\]|\\u[0-9a-f]{4})*"# '"')] struct Text(String);"##
    ));
}

#[test]
fn an_enum_with_levels_rescans_nothing() {
    assert!(!rescans(
        r#"#[grouping("(" _ ")")] enum E {
            Number(u64), #[token(r"[a-z]+")] Name(String),
            #[right(1)] #[rule(_ "?" _ ":" _)] If(Box<E>, Box<E>, Box<E>),
            #[nonassoc(2)] #[rule(_ "<" _)] Less(Box<E>, Box<E>),
            #[left(3)] #[rule(_ "<<" _)] Shift(Box<E>, Box<E>),
            #[left(4)] #[rule(_ "-" _)] Minus(Box<E>, Box<E>),
            #[prec(5)] #[rule("-" _)] Negate(Box<E>),
            #[prec(6)] #[rule(_ "(" _* % "," ")")] Call(Box<E>, Vec<E>),
        }"#
    ));
}

#[test]
fn a_shared_prefix_is_factored_out_if_its_alternatives_are_neighbours() {
    let (long, short) =
        (r#"#[rule("(" _ ")" "!")] A(Box<E>),"#, r#"#[rule("(" _ ")")] B(Box<E>),"#);
    assert!(!rescans(&format!("enum E {{ {long} {short} N(u8) }}")));
    assert!(rescans(&format!(r#"enum E {{ {long} #[rule("(" "?")] C, {short} N(u8) }}"#)));
}

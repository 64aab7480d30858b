//! What the prover must report, and what it must let pass.

use crate::expand::expand;

/// Types that any case may name.
const SHARED: &str = r#"
    #[token(r"[a-z]+")] struct Name;
    #[token(r"[a-z]+")] #[except(keywords)] struct Free;
    #[token(r"[0-9]+")] struct Int;
    #[token(r"[0-9]+\.[0-9]+")] struct Float;
    #[rule("[" List* "]")] struct List;
    #[rule("x"?)] struct Maybe;
    #[rule(Name)] struct Alias;
"#;

/// Each message, with its help, about an enum `E` that has these variants.
fn mistakes(attributes: &str, variants: &str) -> Vec<String> {
    let item = format!("mod g {{ {SHARED} {attributes} enum E {{ {variants} }} }}");
    let (_, mistakes) = expand(proc_macro2::TokenStream::new(), item.parse().unwrap());
    mistakes.iter().map(|m| format!("{}; {}", m.message, m.help.join("; "))).collect()
}

fn two_rules(first: &str, second: &str) -> String {
    format!("#[rule({first})] A, #[rule({second})] B")
}

/// Asserts that each case has one mistake, which says the case's text, or none if that is empty.
#[track_caller]
fn assert_reports(cases: impl IntoIterator<Item = (&'static str, String, String)>) {
    let wrong = cases.into_iter().filter_map(|(attributes, variants, expected)| {
        let found = mistakes(attributes, &variants);
        let is_right = found.len() == usize::from(!expected.is_empty())
            && found.iter().all(|message| message.contains(&expected));
        (!is_right).then(|| format!("{attributes} {variants}\n  wanted {expected:?}\n  {found:?}"))
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

fn taken(input: &str) -> String {
    format!("on the input {input:?}, `A` is taken")
}

#[test]
fn a_hidden_variant_is_reported_with_an_input() {
    let cases = [
        ("Name", r#""if""#, "if"),
        ("Alias", r#""if" Int"#, "if 1"),
        (r#""a""#, r#""a" "b""#, "a b"),
        ("'a'", r#"r"ab+""#, "ab"),
        (r#""a"?"#, r#""b""#, "b"),
        ("", r#""b""#, "b"),
        ("Maybe", "Int", "1"),
        (r#"r"a*""#, "List", "[ ]"),
        ("Int", "Float", "1.1"),
        (r#"r"\w+""#, "Int", "1"),
        ("@any", "Name", "a"),
        ("Int", "Int", "1"),
        ("Free", r#"Free "=" Int"#, "a = 1"),
        ("List", r#"List "!""#, "[ ] !"),
        ("Int | Name", r#""if" | "7""#, "7"),
        ("Int+", "Int{2}", "1 1"),
        (r#"@nocase("if")"#, r#""IF""#, "IF"),
    ];
    assert_reports(
        cases.map(|(first, second, input)| ("", two_rules(first, second), taken(input))),
    );
}

#[test]
fn the_input_is_spaced_with_the_rules_own_trivia() {
    let cases = [("#[skip()]", "+-"), ("#[skip('_')]", "+_-"), (r#"#[skip(r"[\t ]+")]"#, "+ -")];
    assert_reports(cases.map(|(skip, input)| (skip, two_rules("'+'", "'+' '-'"), taken(input))));
}

#[test]
fn each_kind_of_hiding_is_told_apart() {
    let cases = [
        (
            "",
            "#[rule(Int)] A, #[rule(Int)] B",
            "`B` can never be chosen, because `A` matches the same",
        ),
        ("", "#[rule(Maybe)] A, #[rule(Int)] B", "because `A` always matches"),
        ("", "A(u8), B(u16)", "because `A` matches the same text"),
        ("", "#[rule(Int | Float)] A", "alternative 2 can never be chosen, because alternative 1"),
        ("", "N(u8), #[rule('(' E ')')] A, #[rule('(' E ')' '!')] B", r#""( 1 ) !""#),
        ("#[longest]", "#[rule(Int)] A, #[rule(Int)] B", "remove one of them"),
        ("", "N(u8), #[rule(_ '!')] A(Box<E>), #[rule(_ '!' '?')] B(Box<E>)", r#""1 ! ?""#),
        (
            "",
            "N(u8), #[prec(1)] #[rule(_ '!')] A(Box<E>), #[prec(1)] #[rule(_ '!')] B(Box<E>)",
            "because `A` matches the same text",
        ),
    ];
    assert_reports(cases.map(|(on, variants, text)| (on, variants.into(), text.into())));
}

#[test]
fn a_variant_that_some_input_reaches_is_not_reported() {
    let cases = [
        (r#""if""#, "Name"),
        (r#""if""#, r#"r"if[a-z]""#),
        (r#""if""#, r#"@token("if" Int)"#),
        (r#""if""#, r#"@nocase("if")"#),
        ("Free", r#""if""#),
        (r#"Name !"(""#, r#"Name "(""#),
        (r#"!"if" Name"#, r#""if""#),
        ("&Int", "Name"),
        ("Name @end", "Name"),
        ("@end", "Name?"),
        ("@any", "@end"),
        ("@any", "Name?"),
        (r#""<""#, r#""<=""#),
        ("'<' Int?", r#""<<" Int"#),
        ("Float", "Int"),
        (r#""a" "b""#, r#""a""#),
        ("Int{2}", "Int+"),
        ("Int+ % ',' ';'", "Int+ %% ',' ';'"),
        ("'a'* 'a'", "'a' 'a'"),
        (r#"r"a+" 'a'"#, r#"r"aa""#),
        ("(Int | Name) '!'", "Float '!'"),
        ("('a' | r\"ab|c\") '!'", "r\"ab\" '!'"),
        ("@longest('a' | r\"ab\") 'b' 'c'", "r\"abc\""),
        (r#"r"a.*?b" '!'"#, r#"r"abb!""#),
        ("@token('a' 'b')", "'a' 'b'"),
        ("'a' 'b'", "r\"a\\s*\" 'c'"),
        ("@token('a' 'x'? ' ')", "'a' Maybe"),
        ("@token('a' Maybe ';')", "'a' Maybe ';'"),
        ("'a' Maybe ';'", "@token('a' Maybe ' ')"),
        ("'\\n'", "@newline"),
        ("'[' ']'", "List"),
        ("Int", r#"@fail("no number")"#),
        ("@any", r#"@fail("nothing left")"#),
        ("'(' Int ')'", r#"'(' @fail("unclosed")"#),
        (r#"'(' (Int | @fail("no number"))"#, "Name"),
    ];
    assert_reports(cases.map(|(first, second)| ("", two_rules(first, second), String::new())));
}

#[test]
fn order_does_not_matter_where_something_else_decides() {
    let cases = [
        ("#[longest]", "#[rule(Int)] A, #[rule(Float)] B"),
        ("", "#[rule(@longest(Int | Float))] A"),
        ("", r#"#[rule("<" | "<=")] A"#),
        ("", r#"#[token(r"[a-z]+")] #[except("if")] A, #[rule("if")] B"#),
        ("", "#[skip()] #[rule('a' 'b')] A, #[rule('a' 'b')] B"),
        ("", "#[rule('a' 'b')] A, #[skip('_')] #[rule('a' 'b')] B"),
        ("", "A(u8), #[rule(_ '+' _)] B(Box<E>, u8)"),
        ("", "#[rule()] A, #[rule(_ 'x')] B(Box<E>)"),
        ("", "A(u8), #[rule(Maybe _ '!')] B(Box<E>)"),
        ("", "N(u8), #[rule(_ '!'?)] A(Box<E>), #[rule(_ '?')] B(Box<E>)"),
        ("", "#[rule(Int | E '!')] A"),
        ("", "A(i8), #[prec(1)] #[rule('-' _)] B(Box<E>)"),
        ("", "N(u8), #[prec(1)] #[rule(_ '!')] A(Box<E>), #[prec(1)] #[rule(_ '!' '!')] B(Box<E>)"),
        ("", "N(u8), #[prec(1)] #[rule('-' _)] A(Box<E>), #[rule('-' _ '!')] B(u8)"),
    ];
    assert_reports(cases.map(|(on, variants)| (on, variants.into(), String::new())));
}

#[test]
fn another_mistake_does_not_bring_a_report_of_hiding() {
    let cases = [
        ("#[rule(nothing)] struct Bad;", "Bad", "Int", "nothing"),
        ("#[rule(nothing)] struct Bad;", "Int", "Bad", "nothing"),
        ("#[rule(| |)] struct Bad;", "Bad", "Int", " "),
        ("#[rule(Loop '!')] struct Loop;", "Int", "Loop", "Loop"),
    ];
    assert_reports(cases.map(|(bad, a, b, text)| (bad, two_rules(a, b), text.into())));
}

#[test]
fn an_item_is_reported_only_if_trivia_always_eats_it() {
    const EATEN: &str = "the trivia before it always takes its text";
    let cases = [
        ("", "Name @newline", EATEN),
        ("", r#"Name ("\n" | ";")"#, EATEN),
        ("", "Name+ % ' '", EATEN),
        (r##"#[skip(r"\s+" | r"#.*")]"##, r##"Name "#[""##, EATEN),
        (r#"#[skip(r"[ \t]+")]"#, "Name @newline", ""),
        ("#[skip()]", "Name ' ' Name", ""),
        ("#[skip('#' !'[')]", "Name '#' '['", ""),
        (r#"#[skip(r"//.*")]"#, "Name '/' Name", ""),
        ("", "@token(Name ' ' Name)", ""),
        ("", "' ' Name", ""),
        ("", r#"Name r"\s*;""#, ""),
        ("", "Name @any", ""),
        ("", r#"Name (';' | @fail("no end"))"#, ""),
        ("", "@token(Name Maybe ' ')", ""),
    ];
    assert_reports(cases.map(|(on, rule, text)| (on, format!("#[rule({rule})] A"), text.into())));
}

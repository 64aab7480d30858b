//! The trees of Lua's hard cases, and the edges of its tokens.

use pleach::Parse;
use pleach_examples::lua::{
    Args, Chunk, Exp, Field, FunctionCall, LiteralString, LongBracket, PrefixExp, Stat,
    TableConstructor, Var,
};

#[test]
fn operators_bind_as_the_manual_says() {
    assert_trees(&[
        ("x = -x ^ 2", "x = (Neg (Pow x 2))"),
        ("x = 2 ^ -3 ^ 4", "x = (Pow 2 (Neg (Pow 3 4)))"),
        ("x = a .. b .. c", "x = (Concat a (Concat b c))"),
        ("x = a - b - c", "x = (Sub (Sub a b) c)"),
        ("x = not a == #b", "x = (Eq (Not a) (Len b))"),
        ("x = a < b <= c << d", "x = (Le (Lt a b) (Shl c d))"),
        ("x = a ~ ~b ~= c // d / e", "x = (Ne (BitXor a (BitNot b)) (Div (FloorDiv c d) e))"),
        ("x = a or b and c > d | e", "x = (Or a (And b (Gt c (BitOr d e))))"),
        ("x = a | b ~ c & d >> e", "x = (BitOr a (BitXor b (BitAnd c (Shr d e))))"),
        ("x = a << b .. c + d % e", "x = (Shl a (Concat b (Add c (Mod d e))))"),
        ("x = a.b..c.d .. .5", "x = (Concat (field a b) (Concat (field c d) .5))"),
        ("x = a - -b --c", "x = (Sub a (Neg b))"),
        ("x = 0xe+1e+1", "x = (Add 0xe 1e+1)"),
        ("x = nota or android", "x = (Or nota android)"),
    ]);
}

#[test]
fn prefix_expressions_grow_leftmost_first() {
    assert_trees(&[
        (r#"a.b[c]:d "e" {f}"#, "(call (call:d (index (field a b) c) 'e') {f})"),
        ("f()()", "(call (call f))"),
        ("(f)(a, b).c:d()", "(call:d (field (call (paren f) a b) c))"),
        ("x = -a.b(c) ^ d[e]", "x = (Neg (Pow (call (field a b) c) (index d e)))"),
        ("f{a == b, c = d; [e] = g,}", "(call f {(Eq a b) c=d [e]=g})"),
    ]);
}

#[test]
fn assignments_are_told_from_calls() {
    assert_trees(&[
        ("f(a).b = c", "(field (call f a) b) = c"),
        ("f(a).b(c)", "(call (field (call f a) b) c)"),
        ("a, f()[1] = b, c", "a (index (call f) 1) = b c"),
        ("a.b() c.d = e", "(call (field a b)); (field c d) = e"),
        ("a = b\n(f)()", "a = (call (call b f))"),
        ("a = b;\n(f)()", "a = b; Empty; (call (paren f))"),
    ]);
}

#[test]
fn long_brackets_close_at_their_own_level() {
    assert_trees(&[
        ("x = [==[a]]b]=]c]===]]==]", "x = 'a]]b]=]c]===]'"),
        ("x = a[[=[b]=]]", "x = (call a '=[b]=')"),
        ("x = a[ [=[b]=] ]", "x = (index a 'b')"),
        ("x = {[[a]], [ [[b]] ] = c}", "x = {'a' ['b']=c}"),
        ("x = --[=[ ]] \n ]=] 1 --[= a short comment", "x = 1"),
    ]);
}

#[test]
fn only_the_first_line_can_be_a_shebang() {
    for text in ["#!/bin/lua\nf()", "\u{feff}#!/bin/lua\r\nf()", "#!/bin/lua\rf()"] {
        assert_eq!(Chunk::parse(text).expect(text).shebang, Some("#!/bin/lua"));
    }
    assert!(Chunk::parse("\n#!/bin/lua\nf()").is_err());
}

#[test]
fn every_form_is_accepted() {
    let programs = [
        "",
        "-- only a comment",
        "::top:: goto top",
        "local const <const>, close <close> = 1, nil",
        "local function f(...) return ...; end function a.b:c(d, ...) return end",
        "for i = 1, 2, 3 do break end for k, v in a, b do end",
        "while true do repeat local x until false end",
        "if a then elseif b then else do end end",
        "x = {3, 3., .3, 3.0e-2, 3E2, 0xff, 0X.8p-1, 0xA.P+2, 0x1e}",
        r#"x = "\a\b\f\n\r\t\v\\\"\'\x7F\0\25\255\2555\u{0}\u{0007FFFFFFF}""#,
        "x = 'a\\\r\nb\\z \n\n c\"'",
    ];
    for text in programs {
        Chunk::parse(text).expect(text);
    }
}

#[test]
fn broken_programs_are_refused() {
    #[rustfmt::skip]
    let programs = [
        "a", "a.b", "(a)", "f().x", "f() = 1", "(a) = 1", "a:b = 1", "a:b.c()", "'s':len()",
        "end = 1", "x = a.goto", "local true", "é = 1", "x = 1 +", "x = a != b", "x += 1",
        "return 1 f()", "return;;", "if a then", "for i = 1 do end", "f(a,)", "x = {,}",
        "function f(..., a) end", "function f(a,) end", "function a:b.c() end",
        "local x <static>", "local x <const>= 1", "x = a...5", "x = a[[[b]]]", "x = 'a\nb'",
    ];
    for text in programs {
        assert!(Chunk::parse(text).is_err(), "{text}");
    }
}

#[test]
fn broken_tokens_are_named() {
    let cases: [(&str, &[&str]); 3] = [
        ("malformed number", &["3x", "1..2", "1e", "0x", "0x1p", "1.2.3", "1or 2"]),
        ("invalid escape", &[r"'\q'", r"'\256'", r"'\xf'", r"'\u{}'", r"'\u{80000000}'"]),
        ("never closed", &["[[a]", "[=[a]]", "1 --[==[ a ]=]"]),
    ];
    for (cause, tokens) in cases {
        for token in tokens {
            let error = Chunk::parse(&format!("x = {token}")).expect_err(token);
            assert!(error.to_string().contains(cause), "{token}: {error}");
        }
    }
}

/// Compares each program's statements with a short form of their trees, in prefix notation.
fn assert_trees(cases: &[(&str, &str)]) {
    for (text, tree) in cases {
        let stats = Chunk::parse(text).expect(text).block.stats;
        assert_eq!(stats.iter().map(stat).collect::<Vec<_>>().join("; "), *tree, "{text}");
    }
}

fn spaced<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(" ")
}

fn stat(node: &Stat) -> String {
    match node {
        Stat::Assign { vars, values } => format!("{} = {}", spaced(vars, var), spaced(values, exp)),
        Stat::Call(node) => call(node),
        other => format!("{other:?}"),
    }
}

fn exp(node: &Exp) -> String {
    match node {
        Exp::Numeral(numeral) => numeral.0.to_owned(),
        Exp::String(node) => string(node),
        Exp::Prefix(node) => prefix(node),
        Exp::Table(node) => table(node),
        Exp::Binary(left, op, right) => format!("({op:?} {} {})", exp(left), exp(right)),
        Exp::Unary(op, operand) => format!("({op:?} {})", exp(operand)),
        other => format!("{other:?}"),
    }
}

fn prefix(node: &PrefixExp) -> String {
    match node {
        PrefixExp::Var(node) => var(node),
        PrefixExp::Call(node) => call(node),
        PrefixExp::Paren(inner) => format!("(paren {})", exp(inner)),
    }
}

fn var(node: &Var) -> String {
    match node {
        Var::Name(name) => name.0.to_owned(),
        Var::Index(base, key) => format!("(index {} {})", prefix(base), exp(key)),
        Var::Field(base, name) => format!("(field {} {})", prefix(base), name.0),
    }
}

fn call(node: &FunctionCall) -> String {
    let method = node.method.map(|name| format!(":{}", name.0)).unwrap_or_default();
    let args = match &node.args {
        Args::List(list) => spaced(list, exp),
        Args::Table(node) => table(node),
        Args::String(node) => string(node),
    };
    format!("(call{method} {})", format!("{} {args}", prefix(&node.callee)).trim_end())
}

fn table(node: &TableConstructor) -> String {
    let fields = spaced(&node.0, |field| match field {
        Field::Keyed(key, value) => format!("[{}]={}", exp(key), exp(value)),
        Field::Named(name, value) => format!("{}={}", name.0, exp(value)),
        Field::Positional(value) => exp(value),
    });
    format!("{{{fields}}}")
}

fn string(node: &LiteralString) -> String {
    let (LiteralString::DoubleQuoted(text)
    | LiteralString::SingleQuoted(text)
    | LiteralString::Long(LongBracket(text))) = node;
    format!("'{text}'")
}

#[test]
fn a_stray_dot_is_not_a_broken_number() {
    let error = Chunk::parse("x = .y").unwrap_err();
    assert_eq!(error.column(), 5, "{error}");
    assert!(error.message().ends_with("found `.`"), "{error}");
}

//! The trees of Java's ambiguous constructs, and the refusal of broken ones.

use pleach::Parse;
use pleach_examples::java::{BlockStmt, ClassMember, CompilationUnit, Directive, Expr, Identifier};
use std::fmt::Debug;

/// Checks each line of a table of `text  ==>  outline`, parsed as that type.
macro_rules! assert_trees {
    ($type:ty, $table:expr) => {
        for line in lines($table) {
            let (text, expected) = line.split_once(" ==> ").unwrap();
            let tree = <$type>::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(outline(&tree), expected, "{text}");
        }
    };
}

/// Checks that no line parses as that type.
macro_rules! assert_refused {
    ($type:ty, $table:expr) => {
        let accepted: Vec<_> = lines($table).filter(|text| <$type>::parse(text).is_ok()).collect();
        assert!(accepted.is_empty(), "{accepted:#?}");
    };
}

#[test]
fn casts_against_brackets() {
    assert_trees! { Expr, "
        (a) - b             ==> Binary(a Sub b)
        (int) - b           ==> Cast(Cast(Type(Int)) Prefix(Neg b))
        (a) ~b              ==> Cast(Cast(Type(a)) Prefix(BitNot b))
        (a) (b)             ==> Cast(Cast(Type(a)) b)
        (a) != b            ==> Binary(a Ne b)
        (a)++               ==> Postfix(a Increment)
        (a)[0]              ==> Index(a Integer(0))
        (a & b) * c         ==> Binary(Binary(a BitAnd b) Mul c)
        (a & b) c           ==> Cast(Cast(Type(a) b) c)
        (a) b.c + d         ==> Binary(Cast(Cast(Type(a)) Field(b c)) Add d)
        (a) () -> b         ==> Cast(Cast(Type(a)) Lambda(Inferred Expr(b)))
    " }
}

#[test]
fn lambdas() {
    assert_trees! { Expr, "
        a -> b -> a + b     ==> Lambda(Inferred(a) Expr(Lambda(Inferred(b) Expr(Binary(a Add b)))))
        (a) -> {}           ==> Lambda(Inferred(a) Block(Block))
        (var a) -> a        ==> Lambda(Var(VarParameter(a)) Expr(a))
        (A... a) -> a       ==> Lambda(Typed(Parameter(Type(A) Ellipsis a)) Expr(a))
        a ? b -> c : d      ==> Conditional(a Lambda(Inferred(b) Expr(c)) d)
        a-->b               ==> Binary(Postfix(a Decrement) Gt b)
    " }
}

#[test]
fn generics_against_comparisons() {
    assert_trees! { Expr, "
        f(a < b, c > d)     ==> Call(f Arguments(Binary(a Lt b) Binary(c Gt d)))
        a < b >> c          ==> Binary(a Lt Binary(b Shr c))
        (a < b) > c         ==> Binary(Binary(a Lt b) Gt c)
        (a < b >) c         ==> Cast(Cast(Type(a Type(Type(b)))) c)
        a.<b>c()            ==> MethodCall(a Type(Type(b)) c Arguments)
        a = b >>>= c >>> d  ==> Assign(a Set Assign(b UnsignedShr Binary(c UnsignedShr d)))
        new A<>() {}        ==> New(New(A true Arguments))
    " }
    assert_trees! { BlockStmt, "
        a<b<c>> d;          ==> Variables(Type(Type(a Type(Type(b Type(Type(c)))))) Declarator(d))
    " }
}

#[test]
fn method_references_and_other_uses_of_types() {
    assert_trees! { Expr, "
        a.b::c              ==> MethodRef(Field(a b) c)
        a.b::new            ==> ConstructorRef(Type(a b))
        a<b>::c             ==> TypeMethodRef(Type(a Type(Type(b))) c)
        int[]::clone        ==> TypeMethodRef(Type(Int Dim) clone)
        a.super::b          ==> MethodRef(Super(a) b)
        a[].class           ==> Type(Type(a Dim))
        a.b.this.c          ==> Field(This(a b) c)
        a.new B()           ==> InnerNew(a New(B Arguments))
        new a[b][c]         ==> NewArray(NewArray(a Length(b) Length(c)))
    " }
}

#[test]
fn patterns() {
    assert_trees! { Expr, "
        a instanceof B b && c     ==> Binary(InstanceOf(a Pattern(Type(B) b)) And c)
        a instanceof final B b    ==> InstanceOf(a Pattern(Final Type(B) b))
        a + b instanceof C == d   ==> Binary(InstanceOf(Binary(a Add b) Type(Type(C))) Eq d)
    " }
}

#[test]
fn contextual_keywords() {
    assert_trees! { BlockStmt, "
        yield a;                  ==> Yield(a)
        yield (a);                ==> Yield(a)
        yield ++a;                ==> Yield(Prefix(Increment a))
        yield++;                  ==> Expr(Postfix(yield Increment))
        yield = a;                ==> Expr(Assign(yield Set a))
        yield: ;                  ==> Labeled(yield Empty)
        var var = var;            ==> Variables(Var Declarator(var Expr(var)))
        var.A a;                  ==> Variables(Type(Type(var A)) Declarator(a))
        record(a);                ==> Expr(Call(record Arguments(a)))
        record A() {}             ==> Type(TypeDecl(Record(Record(A))))
        a = non-sealed;           ==> Expr(Assign(a Set Binary(non Sub sealed)))
    " }
    assert_trees! { ClassMember, "
        non-sealed class A {}         ==> Type(TypeDecl(NonSealed A))
        sealed class A permits B {}   ==> Type(TypeDecl(Sealed A B))
        sealed.A permits;             ==> Field(Field(Type(sealed A) Declarator(permits)))
    " }
    assert_trees! { Directive, "
        requires transitive;              ==> Requires(transitive)
        requires transitive transitive;   ==> Requires(Transitive transitive)
        exports to to to;                 ==> Exports(to to)
    " }
}

#[test]
fn statements() {
    assert_trees! { BlockStmt, "
        if (a) if (b) ; else {}   ==> If(a If(b Empty Block(Block)))
        if (a) ; else if (b) ; else if (c) ; else {}  ==> If(a Empty ElseIf(b Empty) ElseIf(c Empty) Block(Block))
        if (a) ; else if (b) if (c) ; else {}         ==> If(a Empty ElseIf(b If(c Empty Block(Block))))
        if (a) if (b) ; else if (c) ; else ; else {}  ==> If(a If(b Empty ElseIf(c Empty) Empty) Block(Block))
        switch (a) { case b + c -> {} } ==> Switch(Switch(a Rules(SwitchRule(Case(Binary(b Add c)) Block(Block)))))
        switch (a) { case b: default: ; } ==> Switch(Switch(a Groups(SwitchGroup(Case(b) Default Empty))))
    " }
    assert_trees! { ClassMember, "
        A() { b.c.super(); }      ==> Constructor(Constructor(A Parameters Super(Field(b c) Arguments)))
        A(B B.this) {}            ==> Constructor(Constructor(A Parameters(Receiver(Type(B) B))))
    " }
    assert!(Expr::parse("a.b()").unwrap().is_statement());
    assert!(!Expr::parse("a.b").unwrap().is_statement());
}

#[test]
fn literals_and_names() {
    let numbers = "0 0_7 1__0L 0xF_f 0b1_0 09.5 1. .5e-3f 1D 0x1.p1 0x.8P-2d";
    let texts = r#"'\'' '\u005c'' '\377' "\s\uuu00e9" "\\u" "\u005c\u005c" größe 変数 $_1 int$"#;
    for text in numbers.split(' ').chain(texts.split(' ')) {
        assert!(matches!(Expr::parse(text), Ok(Expr::Literal(_) | Expr::Name(_))), "{text}");
    }
    let block = Expr::parse("\"\"\" \n a \"\" \\\n \\\"\"\"\"").unwrap();
    assert_eq!(format!("{block:?}"), r#"Literal(TextBlock(" a \"\" \\\n \\\""))"#);
    assert_eq!(Identifier::parse(r"\u0061b\uu00e9\ud835\udc00").unwrap().decoded(), "abé𝐀");
    assert_refused! { Expr, r#"
        09
        1_
        0x
        0x1.8
        1e
        ''
        'ab'
        "\q"
        "\u12"
        "\u000a"
        """a"""
        a\u002bb
        \u0069nt
        goto
        _
    "# }
}

#[test]
fn broken_expressions_are_refused() {
    assert_refused! { Expr, "
        f(a,)
        a + b = c
        a > > b
        a++.b
        (int) a b
        (a, int b) -> c
        (var a, int b) -> c
        a instanceof int
        int::new
        super
        yield(a)
        new int[]
        new int[1] {2}
        new int[1][][2]
        new A<int>()
        a /* b
    " }
}

#[test]
fn broken_statements_and_declarations_are_refused() {
    assert_refused! { BlockStmt, "
        if (a) int b;
        try {}
        static int a;
        var[] a;
        List<int> a;
        for (int a, b : c) ;
        switch (a) { case 1: case 2 -> b(); }
        switch (a) { case 1 -> return; }
    " }
    assert_refused! { CompilationUnit, "
        class record {}
        non - sealed class A {}
        class A { var a = 1; }
        class A { void f(int... a, int b) {} }
        class A { A() { f(); this(); } }
        class A<> {}
        interface A { A() {} }
        @A(b = c = d) class A {}
        class A {} import b;
        package a; module b {}
        module a { requires; }
    " }
}

#[test]
fn an_error_names_its_place() {
    let error = CompilationUnit::parse("class A {\n  int a = 1 + ;\n}").unwrap_err();
    assert_eq!(error.to_string(), "2:15: expected an expression, found `;`");
}

#[test]
fn a_stray_dot_is_not_a_broken_number() {
    let error = CompilationUnit::parse("class A { void f() { a.one();\n .two(); } }").unwrap_err();
    assert_eq!(error.to_string(), "2:2: expected `}` or a statement, found `.`");
}

#[test]
fn semicolons_may_stand_among_imports() {
    for rest in ["", "class E {}", "; module e {}"] {
        let text = format!("import a.B;; import c.D; {rest}");
        let (CompilationUnit::Ordinary { imports, .. } | CompilationUnit::Modular { imports, .. }) =
            CompilationUnit::parse(&text).unwrap();
        assert_eq!(imports.len(), 2, "{text}");
    }
}

#[test]
fn a_control_z_may_end_a_file_and_is_never_expected() {
    for text in ["", "class A {}", "module a {}\n"] {
        assert!(CompilationUnit::parse(&format!("{text}\x1a")).is_ok(), "{text}");
        for fault in ["?", "\x1a;"] {
            let error = CompilationUnit::parse(&format!("{text}{fault}")).unwrap_err();
            let shown = format!("{error} {:?}", error.expected());
            assert!(!shown.contains("Ordinary") && !shown.contains("Modular"), "{shown}");
            assert_eq!(error.span().range().start, text.len(), "{shown}");
        }
    }
}

fn lines(table: &str) -> impl Iterator<Item = &str> {
    table.lines().map(str::trim).filter(|line| !line.is_empty())
}

/// Nodes that an outline replaces by their children.
const WRAPPERS: &str = "Class ClassType Identifier Literal LocalVariables Name Primitive \
                        QualifiedName Segment Some Spanned Stmt";

/// A tree's `Debug` text, less its field names, spans, wrappers and whatever is absent.
fn outline(tree: &impl Debug) -> String {
    let text =
        format!("{tree:?}").replace(" {", "(").replace('}', ")").replace(['"', '[', ']'], "");
    children(&mut text.split_inclusive(['(', ')', ',', ':']))
}

fn children<'a>(pieces: &mut impl Iterator<Item = &'a str>) -> String {
    let mut nodes = Vec::new();
    while let Some(piece) = pieces.next() {
        let name = piece.trim_matches([' ', '(', ')', ',']);
        let inner = if piece.ends_with('(') { children(pieces) } else { String::new() };
        let is_noise = matches!(name, "None" | "false" | "Span") || name.contains("..");
        if WRAPPERS.split(' ').any(|wrapper| wrapper == name) {
            nodes.push(inner);
        } else if !is_noise && !name.ends_with(':') {
            nodes.push(if inner.is_empty() { name.to_owned() } else { format!("{name}({inner})") });
        }
        if piece.ends_with(')') {
            break;
        }
    }
    nodes.retain(|node| !node.is_empty());
    nodes.join(" ")
}

#[test]
fn one_mistake_gives_one_error() {
    let broken = [
        // A dot ends an optional part of some rules, but no statement.
        "package java. [ lang.reflect;\nclass A {}",
        "import java. . security.Key;\nclass A {}",
        // An empty list of `[]` does not skip the next member in search of a `;`.
        "class A {\n    String suffix\n    private String[] parts;\n}",
        "class A {\n    boolean ready ) {\n        return a;\n    }\n    int b() {}\n    int c;\n}",
    ];
    for text in broken {
        let errors = CompilationUnit::recover(text).errors;
        assert_eq!(errors.len(), 1, "{text}\n{errors:?}");
    }
}

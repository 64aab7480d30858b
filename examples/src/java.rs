//! Java 17, without its preview features. A file is a [`CompilationUnit`].
//!
//! The tree says what was written, and resolves nothing: `a.b.c` is two [`Expr::Field`]s, whether `a`
//! is a variable or a package. Names and literals borrow from the text, and declarations and the
//! statements of a block have spans.
//!
//! Some checks are left to whoever walks the tree: which modifiers suit a declaration, what may be
//! assigned to, whether a lambda has a target, and whether an expression [may stand
//! alone](Expr::is_statement). `\uXXXX` escapes are read in identifiers and inside literals. They
//! cannot spell a keyword, punctuation, white space or the end of a comment.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::java::{CompilationUnit, TypeDef};
//!
//! let unit = CompilationUnit::parse("package geometry; record Point(int x, int y) {}")?;
//! let CompilationUnit::Ordinary { types, .. } = unit else { panic!("not a module") };
//! let TypeDef::Record(point) = &types[0].definition else { panic!("a record") };
//! assert_eq!((point.name.0, point.components.len()), ("Point", 2));
//! # Ok::<(), pleach::Error>(())
//! ```

pub use grammar::*;

use pleach::Parse;
use std::borrow::Cow;

#[rustfmt::skip]
#[pleach::grammar(skip(Trivia), word = r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}\\]")]
#[allow(missing_docs, reason = "a variant's or a field's rule says it all")]
mod grammar {
    use pleach::{Span, Spanned};

    // Types, and the tokens that every section uses

    /// White space or a comment.
    #[expecting("a comment")]
    #[token(
        r"[ \t\f\r\n]+"
        | r"//[^\r\n]*"
        | "/*" (r"[^*]*\*+([^*/][^*]*\*+)*/" | @fail("this comment is never closed"))
    )]
    struct Trivia;

    /// A name as written. Contextual keywords, such as `record`, are names too.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("a name")]
    #[token(
        (r"[\p{L}\p{Nl}\p{Sc}\p{Pc}]" | UnicodeEscape)
        (r"[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]+" | UnicodeEscape)*
    )]
    #[except(
        "abstract" | "assert" | "boolean" | "break" | "byte" | "case" | "catch" | "char" | "class"
        | "const" | "continue" | "default" | "do" | "double" | "else" | "enum" | "extends" | "false"
        | "final" | "finally" | "float" | "for" | "goto" | "if" | "implements" | "import"
        | "instanceof" | "int" | "interface" | "long" | "native" | "new" | "null" | "package"
        | "private" | "protected" | "public" | "return" | "short" | "static" | "strictfp" | "super"
        | "switch" | "synchronized" | "this" | "throw" | "throws" | "transient" | "true" | "try"
        | "void" | "volatile" | "while" | "_"
    )]
    pub struct Identifier<'a>(#[convert(super::check_escapes)] pub &'a str);

    /// The contextual keywords that cannot name a type.
    #[rule(@soft("permits") | @soft("record") | @soft("sealed") | @soft("var") | @soft("yield"))]
    struct Restricted;

    /// `java.util.List`
    #[derive(Debug, PartialEq)]
    #[rule(_+ % ".")]
    pub struct QualifiedName<'a>(pub Vec<Identifier<'a>>);

    /// A literal. Numbers are as written, and text is what stands between the quotes, not decoded.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Literal<'a> {
        #[expecting("a number")]
        #[token(
            r"(?x) ( [0-9]([0-9_]*[0-9])? \. ([0-9]([0-9_]*[0-9])?)? | \. [0-9]([0-9_]*[0-9])? )
                   ( [eE] [+-]? [0-9]([0-9_]*[0-9])? )? [fFdD]?
                 | [0-9]([0-9_]*[0-9])? ( [eE] [+-]? [0-9]([0-9_]*[0-9])? [fFdD]? | [fFdD] )"
            | r"0[xX]" (HexDigits ('.' HexDigits?)? | '.' HexDigits) r"[pP][+-]?[0-9]([0-9_]*[0-9])?[fFdD]?"
        )]
        Float(&'a str),
        #[expecting("a number")]
        #[token((r"0[xX]" HexDigits | r"0[bB][01]([01_]*[01])?|0([0-7_]*[0-7])?|[1-9]([0-9_]*[0-9])?") r"[lL]"?)]
        Integer(&'a str),
        #[expecting("a text block")]
        #[token("\"\"\"" r"[ \t\f]*" @newline _:((r#"[^"\\]+"# | '\\' @newline | Escape | !"\"\"\"" '"')*) "\"\"\"")]
        TextBlock(&'a str),
        #[expecting("a string")]
        #[token('"' _:((r#"[^"\\\r\n]+"# | !r"\\u+00(0[aAdD]|22)" Escape)*) '"')]
        String(&'a str),
        #[expecting("a character")]
        #[token("'" _:(r"[^'\\\r\n\u{10000}-\u{10FFFF}]" | !r"\\u+00(0[aAdD]|27)" Escape) "'")]
        Char(&'a str),
        Boolean(bool),
        #[rule("null")]
        Null,
    }

    #[token(r"[0-9a-fA-F]([0-9a-fA-F_]*[0-9a-fA-F])?")]
    struct HexDigits;

    /// An escape in a literal. Java reads `\u005c` as a backslash, so that opens an escape too.
    #[token(r"\\u+005[cC]" (UnicodeEscape | Escaped) | UnicodeEscape | '\\' Escaped)]
    struct Escape;

    #[token(r#"[btnfrs"'\\]|[0-3][0-7][0-7]|[0-7][0-7]?"# | @fail("invalid escape sequence"))]
    struct Escaped;

    #[token(r"\\u+[0-9a-fA-F]{4}")]
    struct UnicodeEscape;

    /// `int`, `Map.Entry<K, V>` or `byte[][]`
    #[derive(Debug, PartialEq)]
    #[expecting("a type")]
    pub struct Type<'a> {
        pub element: ElementType<'a>,
        pub dims: Vec<Dim<'a>>,
    }

    /// A type that is not an array.
    #[derive(Debug, PartialEq)]
    pub enum ElementType<'a> {
        Class(ClassType<'a>),
        Primitive(Vec<Annotation<'a>>, Primitive),
    }

    /// A primitive type.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Primitive {
        #[rule("boolean")] Boolean,
        #[rule("byte")]    Byte,
        #[rule("char")]    Char,
        #[rule("double")]  Double,
        #[rule("float")]   Float,
        #[rule("int")]     Int,
        #[rule("long")]    Long,
        #[rule("short")]   Short,
    }

    /// What cannot start a reference type: a primitive type that no `[]` follows.
    #[rule(Annotation* Primitive !Dim)]
    struct BarePrimitive;

    /// A class, an interface or a type variable: `java.util.Map<K, V>`
    #[derive(Debug, PartialEq)]
    #[rule(_+ % ".")]
    pub struct ClassType<'a>(pub Vec<Segment<'a>>);

    /// One part of a [`ClassType`]. A package may have a name, such as `record`, that a type may not.
    #[derive(Debug, PartialEq)]
    #[rule(annotations* !(Restricted !("." !".")) name ("<" arguments+ % "," ">")?)]
    pub struct Segment<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub name: Identifier<'a>,
        pub arguments: Vec<TypeArgument<'a>>,
    }

    /// One `[]`, with its annotations.
    #[derive(Debug, PartialEq)]
    #[rule(_* "[" "]")]
    pub struct Dim<'a>(pub Vec<Annotation<'a>>);

    /// `String` or `? extends Number`. There is no lexer, so `>>` closes two lists of these unaided.
    #[derive(Debug, PartialEq)]
    pub enum TypeArgument<'a> {
        #[rule(!BarePrimitive _)]
        Type(Type<'a>),
        #[rule(annotations* "?" bound?)]
        Wildcard { annotations: Vec<Annotation<'a>>, bound: Option<WildcardBound<'a>> },
    }

    /// What follows a `?`.
    #[derive(Debug, PartialEq)]
    pub enum WildcardBound<'a> {
        #[rule("extends" !BarePrimitive _)]
        Extends(Type<'a>),
        #[rule("super" !BarePrimitive _)]
        Super(Type<'a>),
    }

    /// `T extends Number & Comparable<T>`
    #[derive(Debug, PartialEq)]
    #[rule(annotations* !Restricted name ("extends" bounds+ % "&")?)]
    pub struct TypeParameter<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub name: Identifier<'a>,
        pub bounds: Vec<ClassType<'a>>,
    }

    /// What a method returns, or a class literal names.
    #[derive(Debug, PartialEq)]
    pub enum TypeOrVoid<'a> {
        #[rule("void")]
        Void,
        Type(Type<'a>),
    }

    /// The type of a local variable or of a lambda's parameter.
    #[derive(Debug, PartialEq)]
    pub enum TypeOrVar<'a> {
        Type(Type<'a>),
        #[rule(@soft("var"))]
        Var,
    }

    // Expressions

    /// An expression. Brackets leave no node.
    #[derive(Debug, PartialEq)]
    #[expecting("an expression")]
    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        #[rule(_ !NotAVariable)]
        Name(Identifier<'a>),
        Literal(Literal<'a>),
        /// `f(x)`
        #[rule(!@soft("yield") name arguments)]
        Call { name: Identifier<'a>, arguments: Arguments<'a> },
        #[rule(parameters "->" body)]
        Lambda { parameters: LambdaParameters<'a>, body: Box<LambdaBody<'a>> },
        /// `this` or `Outer.this`
        #[rule((_ ".")? "this")]
        This(Option<QualifiedName<'a>>),
        /// `super` or `Outer.super`, which is only ever the object of a member.
        #[rule((_ ".")? "super" &("." | "::"))]
        Super(Option<QualifiedName<'a>>),
        New(Box<New<'a>>),
        NewArray(Box<NewArray<'a>>),
        Switch(Box<Switch<'a>>),
        /// `int[].class`
        #[rule(_ "." "class")]
        Class(Box<TypeOrVoid<'a>>),
        /// `ArrayList::new`
        #[rule(!BarePrimitive ty "::" ("<" type_arguments+ % "," ">")? "new")]
        ConstructorRef { ty: Box<Type<'a>>, type_arguments: Vec<TypeArgument<'a>> },
        /// `List<T>::size`. A plain name before `::` may be a variable, and so is a [`Expr::MethodRef`].
        #[rule(!BarePrimitive ty "::" ("<" type_arguments+ % "," ">")? name)]
        TypeMethodRef { ty: Box<Type<'a>>, type_arguments: Vec<TypeArgument<'a>>, name: Identifier<'a> },

        #[right(1)]
        Assign(#[min_prec(14)] Box<Expr<'a>>, AssignOp, Box<Expr<'a>>),
        #[right(2)] #[rule(condition "?" then ":" otherwise)]
        Conditional { condition: Box<Expr<'a>>, then: Box<Expr<'a>>, otherwise: Box<Expr<'a>> },
        Binary(Box<Expr<'a>>, BinaryOp, Box<Expr<'a>>),
        #[prec(9)] #[rule(_ "instanceof" _)]
        InstanceOf(Box<Expr<'a>>, Box<TypeTest<'a>>),
        #[prec(13)]
        Prefix(PrefixOp, Box<Expr<'a>>),
        #[prec(13)]
        Cast(Box<Cast<'a>>, Box<Expr<'a>>),
        #[prec(14)]
        Postfix(#[min_prec(14)] Box<Expr<'a>>, PostfixOp),
        /// `list.add(x)` or `List.<T>of()`
        #[prec(15)] #[rule(object "." ("<" type_arguments+ % "," ">")? name arguments)]
        MethodCall {
            #[min_prec(15)] object: Box<Expr<'a>>,
            type_arguments: Vec<TypeArgument<'a>>,
            name: Identifier<'a>,
            arguments: Arguments<'a>,
        },
        #[prec(15)] #[rule(_ "." _)]
        Field(#[min_prec(15)] Box<Expr<'a>>, Identifier<'a>),
        /// `outer.new Inner()`
        #[prec(15)] #[rule(_ "." _)]
        InnerNew(#[min_prec(15)] Box<Expr<'a>>, Box<New<'a>>),
        #[prec(15)] #[rule(_ "[" _ "]")]
        Index(#[min_prec(15)] Box<Expr<'a>>, Box<Expr<'a>>),
        /// `System.out::println`
        #[prec(15)] #[rule(object "::" ("<" type_arguments+ % "," ">")? name)]
        MethodRef { #[min_prec(15)] object: Box<Expr<'a>>, type_arguments: Vec<TypeArgument<'a>>, name: Identifier<'a> },
    }

    /// What shows that the name before it starts a call, a lambda or a type.
    #[rule(
        "(" | "->"
        | ("." Identifier)* (
            "." ("class" | "this" | "super" !"(" | "@")
            | "::" ("<" TypeArgument+ % "," ">")? "new"
            | "<" TypeArgument+ % "," ">" ("." Segment)* Dim* "::"
            | Dim
        )
    )]
    struct NotAVariable;

    /// An infix operator. `instanceof` shares level 9.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("an operator")]
    pub enum BinaryOp {
        #[left(3)]  #[rule("||")]  Or,
        #[left(4)]  #[rule("&&")]  And,
        #[left(5)]  #[rule("|")]   BitOr,
        #[left(6)]  #[rule("^")]   BitXor,
        #[left(7)]  #[rule("&")]   BitAnd,
        #[left(8)]  #[rule("==")]  Eq,
        #[left(8)]  #[rule("!=")]  Ne,
        #[left(9)]  #[rule("<")]   Lt,
        #[left(9)]  #[rule(">")]   Gt,
        #[left(9)]  #[rule("<=")]  Le,
        #[left(9)]  #[rule(">=")]  Ge,
        #[left(10)] #[rule("<<")]  Shl,
        #[left(10)] #[rule(">>")]  Shr,
        #[left(10)] #[rule(">>>")] UnsignedShr,
        #[left(11)] #[rule("+")]   Add,
        #[left(11)] #[rule("-")]   Sub,
        #[left(12)] #[rule("*")]   Mul,
        #[left(12)] #[rule("/")]   Div,
        #[left(12)] #[rule("%")]   Rem,
    }

    /// `=`, or an operator that also assigns.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("an operator")]
    pub enum AssignOp {
        #[rule("=")]    Set,
        #[rule("|=")]   BitOr,
        #[rule("^=")]   BitXor,
        #[rule("&=")]   BitAnd,
        #[rule("<<=")]  Shl,
        #[rule(">>=")]  Shr,
        #[rule(">>>=")] UnsignedShr,
        #[rule("+=")]   Add,
        #[rule("-=")]   Sub,
        #[rule("*=")]   Mul,
        #[rule("/=")]   Div,
        #[rule("%=")]   Rem,
    }

    /// An operator before its operand.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum PrefixOp {
        #[rule("++")] Increment,
        #[rule("--")] Decrement,
        #[rule("+")]  Plus,
        #[rule("-")]  Neg,
        #[rule("!")]  Not,
        #[rule("~")]  BitNot,
    }

    /// An operator after its operand.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[expecting("an operator")]
    pub enum PostfixOp {
        #[rule("++")] Increment,
        #[rule("--")] Decrement,
    }

    /// `(Runnable & Serializable)`. Only a primitive cast takes a sign: `(a) - b` is a subtraction.
    #[derive(Debug, PartialEq)]
    #[rule("(" (&BarePrimitive ty ")" | ty ("&" bounds)* ")" !("+" | "-")))]
    pub struct Cast<'a> {
        pub ty: Type<'a>,
        pub bounds: Vec<ClassType<'a>>,
    }

    /// What follows `instanceof`.
    #[derive(Debug, PartialEq)]
    pub enum TypeTest<'a> {
        #[rule(modifiers* !BarePrimitive ty name)]
        Pattern { modifiers: Vec<VariableModifier<'a>>, ty: Type<'a>, name: Identifier<'a> },
        #[rule(!BarePrimitive _)]
        Type(Type<'a>),
    }

    /// `(a, b)`
    #[derive(Debug, PartialEq)]
    #[rule("(" _* % "," ")")]
    pub struct Arguments<'a>(pub Vec<Expr<'a>>);

    /// What stands before a lambda's arrow.
    #[derive(Debug, PartialEq)]
    pub enum LambdaParameters<'a> {
        /// `x`, `(x, y)` or `()`
        #[rule(_ | "(" _* % "," ")")]
        Inferred(Vec<Identifier<'a>>),
        /// `(var x, var y)`
        #[rule("(" _+ % "," ")")]
        Var(Vec<VarParameter<'a>>),
        /// `(int x, int y)`
        #[rule("(" _+ % "," ")")]
        Typed(Vec<Parameter<'a>>),
    }

    /// `final var x`
    #[derive(Debug, PartialEq)]
    #[rule(modifiers* @soft("var") name)]
    pub struct VarParameter<'a> {
        pub modifiers: Vec<VariableModifier<'a>>,
        pub name: Identifier<'a>,
    }

    /// What stands after a lambda's arrow.
    #[derive(Debug, PartialEq)]
    pub enum LambdaBody<'a> {
        Block(Block<'a>),
        Expr(Expr<'a>),
    }

    /// `new ArrayList<>(10)`. With a body, it declares an anonymous class.
    #[derive(Debug, PartialEq)]
    #[rule("new" ("<" type_arguments+ % "," ">")? class diamond:("<" ">")? arguments ("{" body* "}")?)]
    pub struct New<'a> {
        pub type_arguments: Vec<TypeArgument<'a>>,
        pub class: ClassType<'a>,
        pub diamond: bool,
        pub arguments: Arguments<'a>,
        pub body: Option<Vec<ClassMember<'a>>>,
    }

    /// `new int[n][]` or `new int[] {1, 2}`
    #[derive(Debug, PartialEq)]
    #[rule("new" element (lengths+ dims* !"[" | dims+ initializer))]
    pub struct NewArray<'a> {
        pub element: ElementType<'a>,
        pub lengths: Vec<Length<'a>>,
        pub dims: Vec<Dim<'a>>,
        pub initializer: Option<ArrayInitializer<'a>>,
    }

    /// The `[n]` of a new array.
    #[derive(Debug, PartialEq)]
    #[rule(annotations* "[" value "]")]
    pub struct Length<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub value: Expr<'a>,
    }

    /// `{1, 2, 3}`. Java also allows `{,}`.
    #[derive(Debug, PartialEq)]
    #[rule("{" ("," | _* %% ",") "}")]
    pub struct ArrayInitializer<'a>(pub Vec<Initializer<'a>>);

    /// The first value of a variable, or of an array's element.
    #[derive(Debug, PartialEq)]
    pub enum Initializer<'a> {
        Array(ArrayInitializer<'a>),
        Expr(Expr<'a>),
    }

    /// What may follow `case`. It has no lambdas, so the arrow in `case A + B -> c` is the rule's own.
    #[derive(Debug, PartialEq)]
    #[expecting("a constant")]
    #[grouping("(" _ ")")]
    pub enum Constant<'a> {
        Name(QualifiedName<'a>),
        Literal(Literal<'a>),
        #[right(2)] #[rule(condition "?" then ":" otherwise)]
        Conditional { condition: Box<Constant<'a>>, then: Box<Constant<'a>>, otherwise: Box<Constant<'a>> },
        Binary(Box<Constant<'a>>, BinaryOp, Box<Constant<'a>>),
        #[prec(13)]
        Prefix(PrefixOp, Box<Constant<'a>>),
        #[prec(13)]
        Cast(Box<Cast<'a>>, Box<Constant<'a>>),
    }

    /// The call that may open a constructor.
    #[derive(Debug, PartialEq)]
    pub enum ConstructorCall<'a> {
        #[rule(("<" type_arguments+ % "," ">")? "this" arguments ";")]
        This { type_arguments: Vec<TypeArgument<'a>>, arguments: Arguments<'a> },
        #[rule((outer ".")? ("<" type_arguments+ % "," ">")? "super" arguments ";")]
        Super { #[min_prec(15)] outer: Option<Expr<'a>>, type_arguments: Vec<TypeArgument<'a>>, arguments: Arguments<'a> },
    }

    /// `@Override`, `@SuppressWarnings("unused")` or `@Range(min = 1, max = 9)`
    #[derive(Debug, PartialEq)]
    #[rule("@" name arguments?)]
    pub struct Annotation<'a> {
        pub name: QualifiedName<'a>,
        pub arguments: Option<AnnotationArguments<'a>>,
    }

    /// The bracketed part of an annotation.
    #[derive(Debug, PartialEq)]
    pub enum AnnotationArguments<'a> {
        #[rule("(" (_.0 "=" _.1)* % "," ")")]
        Named(Vec<(Identifier<'a>, ElementValue<'a>)>),
        #[rule("(" _ ")")]
        Single(Box<ElementValue<'a>>),
    }

    /// A value in an annotation. It cannot be an assignment.
    #[derive(Debug, PartialEq)]
    pub enum ElementValue<'a> {
        #[rule("{" ("," | _* %% ",") "}")]
        Array(Vec<ElementValue<'a>>),
        Expr(#[min_prec(2)] Expr<'a>),
        Annotation(Annotation<'a>),
    }

    // Statements

    /// `{ ... }`
    #[derive(Debug, PartialEq)]
    #[rule("{" _* "}")]
    pub struct Block<'a>(pub Vec<Spanned<BlockStmt<'a>>>);

    /// A statement or a local declaration. As in Java, `a < b > c;` declares `c`.
    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum BlockStmt<'a> {
        #[rule(_ ";")]
        Variables(LocalVariables<'a>),
        Stmt(Stmt<'a>),
        Type(Box<TypeDecl<'a>>),
    }

    /// `final int a = 1, b`
    #[derive(Debug, PartialEq)]
    #[rule(modifiers* ty declarators+ % ",")]
    pub struct LocalVariables<'a> {
        pub modifiers: Vec<VariableModifier<'a>>,
        pub ty: TypeOrVar<'a>,
        pub declarators: Vec<Declarator<'a>>,
    }

    /// A statement. An `else` belongs to the nearest `if`.
    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum Stmt<'a> {
        Block(Block<'a>),
        #[rule(";")]
        Empty,
        #[rule("if" "(" condition ")" then ("else" otherwise)?)]
        If { condition: Expr<'a>, then: Box<Stmt<'a>>, otherwise: Option<Box<Stmt<'a>>> },
        #[rule("while" "(" condition ")" body)]
        While { condition: Expr<'a>, body: Box<Stmt<'a>> },
        #[rule("do" body "while" "(" condition ")" ";")]
        Do { body: Box<Stmt<'a>>, condition: Expr<'a> },
        For(Box<For<'a>>),
        ForEach(Box<ForEach<'a>>),
        Switch(Switch<'a>),
        Try(Box<Try<'a>>),
        #[rule("synchronized" "(" lock ")" body)]
        Synchronized { lock: Expr<'a>, body: Block<'a> },
        #[rule("return" _? ";")]
        Return(Option<Expr<'a>>),
        #[rule("break" _? ";")]
        Break(Option<Identifier<'a>>),
        #[rule("continue" _? ";")]
        Continue(Option<Identifier<'a>>),
        #[rule("throw" _ ";")]
        Throw(Expr<'a>),
        #[rule("assert" condition (":" message)? ";")]
        Assert { condition: Expr<'a>, message: Option<Box<Expr<'a>>> },
        #[rule(@soft("yield") _ ";")]
        Yield(Expr<'a>),
        #[rule(_ ";")]
        Expr(Expr<'a>),
        #[rule(_ ":" _)]
        Labeled(Identifier<'a>, Box<Stmt<'a>>),
    }

    /// `for (int i = 0; i < n; i++) body`
    #[derive(Debug, PartialEq)]
    #[rule("for" "(" init? ";" condition? ";" update* % "," ")" body)]
    pub struct For<'a> {
        pub init: Option<ForInit<'a>>,
        pub condition: Option<Expr<'a>>,
        pub update: Vec<Expr<'a>>,
        pub body: Stmt<'a>,
    }

    /// The first clause of a [`For`].
    #[derive(Debug, PartialEq)]
    pub enum ForInit<'a> {
        Variables(LocalVariables<'a>),
        #[rule(_+ % ",")]
        Exprs(Vec<Expr<'a>>),
    }

    /// `for (var item : items) body`
    #[derive(Debug, PartialEq)]
    #[rule("for" "(" variable ":" iterable ")" body)]
    pub struct ForEach<'a> {
        pub variable: Variable<'a>,
        pub iterable: Expr<'a>,
        pub body: Stmt<'a>,
    }

    /// The one variable that a [`ForEach`] or a [`Resource`] declares.
    #[derive(Debug, PartialEq)]
    pub struct Variable<'a> {
        pub modifiers: Vec<VariableModifier<'a>>,
        pub ty: TypeOrVar<'a>,
        pub name: Identifier<'a>,
        pub dims: Vec<Dim<'a>>,
    }

    /// A `switch`, as a statement or as an expression.
    #[derive(Debug, PartialEq)]
    #[rule("switch" "(" selector ")" body)]
    pub struct Switch<'a> {
        pub selector: Expr<'a>,
        pub body: SwitchBody<'a>,
    }

    /// The cases of a `switch`, which cannot mix colons with arrows.
    #[derive(Debug, PartialEq)]
    pub enum SwitchBody<'a> {
        #[rule("{" _* "}")]
        Groups(Vec<SwitchGroup<'a>>),
        #[rule("{" _+ "}")]
        Rules(Vec<SwitchRule<'a>>),
    }

    /// `case 1: case 2: statements`
    #[derive(Debug, PartialEq)]
    #[rule((labels ":")+ body*)]
    pub struct SwitchGroup<'a> {
        pub labels: Vec<SwitchLabel<'a>>,
        pub body: Vec<Spanned<BlockStmt<'a>>>,
    }

    /// `case 1, 2 -> body`
    #[derive(Debug, PartialEq)]
    #[rule(label "->" body)]
    pub struct SwitchRule<'a> {
        pub label: SwitchLabel<'a>,
        pub body: RuleBody<'a>,
    }

    /// `case 1, 2` or `default`
    #[derive(Debug, PartialEq)]
    pub enum SwitchLabel<'a> {
        #[rule("case" _+ % ",")]
        Case(Vec<Constant<'a>>),
        #[rule("default")]
        Default,
    }

    /// What follows the arrow of a [`SwitchRule`].
    #[derive(Debug, PartialEq)]
    pub enum RuleBody<'a> {
        Block(Block<'a>),
        #[rule("throw" _ ";")]
        Throw(Expr<'a>),
        #[rule(_ ";")]
        Expr(Expr<'a>),
    }

    /// A `try`. With no resources, it needs a `catch` or a `finally`.
    #[derive(Debug, PartialEq)]
    #[rule("try" ("(" resources+ %% ";" ")" body | body &("catch" | "finally")) catches* ("finally" finally)?)]
    pub struct Try<'a> {
        pub resources: Vec<Resource<'a>>,
        pub body: Block<'a>,
        pub catches: Vec<Catch<'a>>,
        pub finally: Option<Block<'a>>,
    }

    /// What a `try` closes.
    #[derive(Debug, PartialEq)]
    pub enum Resource<'a> {
        #[rule(_ "=" _)]
        Declared(Variable<'a>, Expr<'a>),
        Existing(Expr<'a>),
    }

    /// `catch (IOException | SQLException e) { ... }`
    #[derive(Debug, PartialEq)]
    #[rule("catch" "(" modifiers* types+ % "|" name ")" body)]
    pub struct Catch<'a> {
        pub modifiers: Vec<VariableModifier<'a>>,
        pub types: Vec<ClassType<'a>>,
        pub name: Identifier<'a>,
        pub body: Block<'a>,
    }

    // Declarations

    /// A whole file. Java ignores a Control-Z at its very end.
    #[derive(Debug, PartialEq)]
    pub enum CompilationUnit<'a> {
        #[rule(imports* module @token('\x1a' @end)?)]
        Modular { imports: Vec<Import<'a>>, module: Module<'a> },
        #[rule(package? imports* (types | ";")* @token('\x1a' @end)?)]
        Ordinary { package: Option<Package<'a>>, imports: Vec<Import<'a>>, types: Vec<TypeDecl<'a>> },
    }

    /// `package java.util;`
    #[derive(Debug, PartialEq)]
    #[rule(annotations* "package" name ";")]
    pub struct Package<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub name: QualifiedName<'a>,
        pub span: Span,
    }

    /// `import static java.lang.Math.*;`
    #[derive(Debug, PartialEq)]
    #[rule("import" is_static:"static"? name on_demand:("." "*")? ";")]
    pub struct Import<'a> {
        pub is_static: bool,
        pub name: QualifiedName<'a>,
        pub on_demand: bool,
        pub span: Span,
    }

    /// `module java.sql { ... }`
    #[derive(Debug, PartialEq)]
    #[rule(annotations* is_open:@soft("open")? @soft("module") name "{" directives* "}")]
    pub struct Module<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub is_open: bool,
        pub name: QualifiedName<'a>,
        pub directives: Vec<Spanned<Directive<'a>>>,
        pub span: Span,
    }

    /// One line of a module's declaration.
    #[derive(Debug, PartialEq)]
    pub enum Directive<'a> {
        #[rule(@soft("requires") modifiers* module ";")]
        Requires { modifiers: Vec<RequiresModifier>, module: QualifiedName<'a> },
        #[rule(@soft("exports") package (@soft("to") to+ % ",")? ";")]
        Exports { package: QualifiedName<'a>, to: Vec<QualifiedName<'a>> },
        #[rule(@soft("opens") package (@soft("to") to+ % ",")? ";")]
        Opens { package: QualifiedName<'a>, to: Vec<QualifiedName<'a>> },
        #[rule(@soft("uses") _ ";")]
        Uses(QualifiedName<'a>),
        #[rule(@soft("provides") service @soft("with") with+ % "," ";")]
        Provides { service: QualifiedName<'a>, with: Vec<QualifiedName<'a>> },
    }

    /// A modifier of `requires`. In `requires transitive;` the word is a module's name.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum RequiresModifier {
        #[rule(@soft("transitive") !(";" | "."))] Transitive,
        #[rule("static")] Static,
    }

    /// A modifier of a type or a member.
    #[derive(Debug, PartialEq)]
    #[expecting("a modifier")]
    pub enum Modifier<'a> {
        Annotation(Annotation<'a>),
        #[rule("public")]       Public,
        #[rule("protected")]    Protected,
        #[rule("private")]      Private,
        #[rule("abstract")]     Abstract,
        #[rule("default")]      Default,
        #[rule("static")]       Static,
        #[rule("final")]        Final,
        #[rule("transient")]    Transient,
        #[rule("volatile")]     Volatile,
        #[rule("synchronized")] Synchronized,
        #[rule("native")]       Native,
        #[rule("strictfp")]     Strictfp,
        #[rule(@soft("sealed") !".")] Sealed,
        #[rule(@soft("non-sealed"))]  NonSealed,
    }

    /// A modifier of a local variable or a parameter.
    #[derive(Debug, PartialEq)]
    pub enum VariableModifier<'a> {
        Annotation(Annotation<'a>),
        #[rule("final")]
        Final,
    }

    /// The declaration of a type: top-level, member or local.
    #[derive(Debug, PartialEq)]
    pub struct TypeDecl<'a> {
        pub modifiers: Vec<Modifier<'a>>,
        pub definition: TypeDef<'a>,
        pub span: Span,
    }

    /// A [`TypeDecl`] after its modifiers.
    #[derive(Debug, PartialEq)]
    pub enum TypeDef<'a> {
        Class(Class<'a>),
        Interface(Interface<'a>),
        Enum(Enum<'a>),
        Record(Record<'a>),
        Annotation(AnnotationInterface<'a>),
    }

    /// `class A<T> extends B implements C permits D { ... }`
    #[derive(Debug, PartialEq)]
    #[rule(
        "class" !Restricted name ("<" type_parameters+ % "," ">")? ("extends" extends)?
        ("implements" implements+ % ",")? (@soft("permits") permits+ % ",")? "{" members* "}"
    )]
    pub struct Class<'a> {
        pub name: Identifier<'a>,
        pub type_parameters: Vec<TypeParameter<'a>>,
        pub extends: Option<ClassType<'a>>,
        pub implements: Vec<ClassType<'a>>,
        pub permits: Vec<QualifiedName<'a>>,
        pub members: Vec<ClassMember<'a>>,
    }

    /// `interface A<T> extends B, C permits D { ... }`
    #[derive(Debug, PartialEq)]
    #[rule(
        "interface" !Restricted name ("<" type_parameters+ % "," ">")? ("extends" extends+ % ",")?
        (@soft("permits") permits+ % ",")? "{" members* "}"
    )]
    pub struct Interface<'a> {
        pub name: Identifier<'a>,
        pub type_parameters: Vec<TypeParameter<'a>>,
        pub extends: Vec<ClassType<'a>>,
        pub permits: Vec<QualifiedName<'a>>,
        pub members: Vec<InterfaceMember<'a>>,
    }

    /// `enum A implements B { X, Y; ... }`
    #[derive(Debug, PartialEq)]
    #[rule(
        "enum" !Restricted name ("implements" implements+ % ",")?
        "{" ("," | constants* %% ",") (";" members*)? "}"
    )]
    pub struct Enum<'a> {
        pub name: Identifier<'a>,
        pub implements: Vec<ClassType<'a>>,
        pub constants: Vec<EnumConstant<'a>>,
        pub members: Vec<ClassMember<'a>>,
    }

    /// `PLUS("+") { ... }`
    #[derive(Debug, PartialEq)]
    #[rule(annotations* name arguments? ("{" body* "}")?)]
    pub struct EnumConstant<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub name: Identifier<'a>,
        pub arguments: Option<Arguments<'a>>,
        pub body: Option<Vec<ClassMember<'a>>>,
        pub span: Span,
    }

    /// `record A<T>(T x, int y) implements B { ... }`
    #[derive(Debug, PartialEq)]
    #[rule(
        @soft("record") !Restricted name ("<" type_parameters+ % "," ">")? "(" components* % "," ")"
        ("implements" implements+ % ",")? "{" members* "}"
    )]
    pub struct Record<'a> {
        pub name: Identifier<'a>,
        pub type_parameters: Vec<TypeParameter<'a>>,
        pub components: Vec<Component<'a>>,
        pub implements: Vec<ClassType<'a>>,
        pub members: Vec<RecordMember<'a>>,
    }

    /// A component of a record. Only the last may have `...`.
    #[derive(Debug, PartialEq)]
    #[rule(annotations* ty (name | ellipsis name !","))]
    pub struct Component<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub ty: Type<'a>,
        pub ellipsis: Option<Ellipsis<'a>>,
        pub name: Identifier<'a>,
    }

    /// `@interface A { ... }`
    #[derive(Debug, PartialEq)]
    #[rule("@" "interface" !Restricted name "{" members* "}")]
    pub struct AnnotationInterface<'a> {
        pub name: Identifier<'a>,
        pub members: Vec<AnnotationMember<'a>>,
    }

    /// What the body of a class or an enum holds.
    #[derive(Debug, PartialEq)]
    #[expecting("a member")]
    pub enum ClassMember<'a> {
        Method(Method<'a>),
        Field(Field<'a>),
        Constructor(Box<Constructor<'a>>),
        Type(TypeDecl<'a>),
        #[rule(is_static:"static"? body)]
        Initializer { is_static: bool, body: Block<'a>, span: Span },
        #[rule(";")]
        Empty,
    }

    /// What the body of a record holds.
    #[derive(Debug, PartialEq)]
    #[expecting("a member")]
    pub enum RecordMember<'a> {
        Member(ClassMember<'a>),
        #[rule(modifiers* !Restricted name body)]
        CompactConstructor { modifiers: Vec<Modifier<'a>>, name: Identifier<'a>, body: Block<'a>, span: Span },
    }

    /// What the body of an interface holds.
    #[derive(Debug, PartialEq)]
    #[expecting("a member")]
    pub enum InterfaceMember<'a> {
        Method(Method<'a>),
        Constant(Field<'a>),
        Type(TypeDecl<'a>),
        #[rule(";")]
        Empty,
    }

    /// What the body of an annotation interface holds.
    #[derive(Debug, PartialEq)]
    #[expecting("a member")]
    pub enum AnnotationMember<'a> {
        Element(Element<'a>),
        Constant(Field<'a>),
        Type(TypeDecl<'a>),
        #[rule(";")]
        Empty,
    }

    /// `int retries() default 3;`
    #[derive(Debug, PartialEq)]
    #[rule(modifiers* ty name "(" ")" dims* ("default" default)? ";")]
    pub struct Element<'a> {
        pub modifiers: Vec<Modifier<'a>>,
        pub ty: Type<'a>,
        pub name: Identifier<'a>,
        pub dims: Vec<Dim<'a>>,
        pub default: Option<ElementValue<'a>>,
        pub span: Span,
    }

    /// `private int a = 1, b;`
    #[derive(Debug, PartialEq)]
    #[rule(modifiers* ty declarators+ % "," ";")]
    pub struct Field<'a> {
        pub modifiers: Vec<Modifier<'a>>,
        pub ty: Type<'a>,
        pub declarators: Vec<Declarator<'a>>,
        pub span: Span,
    }

    /// `a`, `a = 1` or `a[] = {1}`
    #[derive(Debug, PartialEq)]
    #[rule(name dims* ("=" value)?)]
    pub struct Declarator<'a> {
        pub name: Identifier<'a>,
        pub dims: Vec<Dim<'a>>,
        pub value: Option<Initializer<'a>>,
    }

    /// A method. Annotations that follow its type parameters count among its modifiers.
    #[derive(Debug, PartialEq)]
    #[rule(
        modifiers* ("<" type_parameters+ % "," ">" (&"@" modifiers)*)? result name parameters dims*
        ("throws" throws+ % ",")? (body | ";")
    )]
    pub struct Method<'a> {
        pub modifiers: Vec<Modifier<'a>>,
        pub type_parameters: Vec<TypeParameter<'a>>,
        pub result: TypeOrVoid<'a>,
        pub name: Identifier<'a>,
        pub parameters: Parameters<'a>,
        pub dims: Vec<Dim<'a>>,
        pub throws: Vec<ClassType<'a>>,
        pub body: Option<Block<'a>>,
        pub span: Span,
    }

    /// A constructor. Only its first statement may call another.
    #[derive(Debug, PartialEq)]
    #[rule(
        modifiers* ("<" type_parameters+ % "," ">")? !Restricted name parameters
        ("throws" throws+ % ",")? "{" call? body* "}"
    )]
    pub struct Constructor<'a> {
        pub modifiers: Vec<Modifier<'a>>,
        pub type_parameters: Vec<TypeParameter<'a>>,
        pub name: Identifier<'a>,
        pub parameters: Parameters<'a>,
        pub throws: Vec<ClassType<'a>>,
        pub call: Option<ConstructorCall<'a>>,
        pub body: Vec<Spanned<BlockStmt<'a>>>,
        pub span: Span,
    }

    /// `(int a, String... rest)`
    #[derive(Debug, PartialEq)]
    #[rule("(" (formal* % "," ")" | receiver ("," formal+ % ",")? ")"))]
    pub struct Parameters<'a> {
        pub receiver: Option<Box<Receiver<'a>>>,
        pub formal: Vec<Parameter<'a>>,
    }

    /// `@ReadOnly Outer Outer.this`, which is there only to be annotated.
    #[derive(Debug, PartialEq)]
    #[rule(annotations* ty (outer ".")? "this")]
    pub struct Receiver<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub ty: Type<'a>,
        pub outer: Option<Identifier<'a>>,
    }

    /// A parameter. Only the last may have `...`.
    #[derive(Debug, PartialEq)]
    #[rule(modifiers* ty (name dims* | ellipsis name !","))]
    pub struct Parameter<'a> {
        pub modifiers: Vec<VariableModifier<'a>>,
        pub ty: Type<'a>,
        pub ellipsis: Option<Ellipsis<'a>>,
        pub name: Identifier<'a>,
        pub dims: Vec<Dim<'a>>,
    }

    /// `...`, with its annotations.
    #[derive(Debug, PartialEq)]
    #[rule(_* "...")]
    pub struct Ellipsis<'a>(pub Vec<Annotation<'a>>);
}

impl Expr<'_> {
    /// Whether Java lets this kind of expression stand alone as a statement.
    #[must_use]
    pub fn is_statement(&self) -> bool {
        matches!(
            self,
            Self::Assign(..)
                | Self::Prefix(PrefixOp::Increment | PrefixOp::Decrement, _)
                | Self::Postfix(..)
                | Self::Call { .. }
                | Self::MethodCall { .. }
                | Self::New(_)
                | Self::InnerNew(..)
        )
    }
}

impl<'a> Identifier<'a> {
    /// The name with its `\uXXXX` escapes decoded, which is how Java compares names.
    #[must_use]
    pub fn decoded(self) -> Cow<'a, str> {
        let Some((plain, escapes)) = self.0.split_once('\\') else {
            return Cow::Borrowed(self.0);
        };
        let mut units: Vec<u16> = plain.encode_utf16().collect();
        for escape in escapes.split('\\') {
            let (digits, rest) =
                escape.trim_start_matches('u').split_at_checked(4).unwrap_or_default();
            units.push(u16::from_str_radix(digits, 16).unwrap_or(0xFFFD));
            units.extend(rest.encode_utf16());
        }
        Cow::Owned(String::from_utf16_lossy(&units))
    }
}

/// Refuses a name such as `a\u002bb`, which Java would read as `a+b`.
fn check_escapes(text: &str) -> Result<&str, &'static str> {
    let is_name =
        |name: &str| !name.contains('\\') && Identifier::parse(name).is_ok_and(|it| it.0 == name);
    if text.bytes().all(|byte| byte != b'\\') || is_name(&Identifier(text).decoded()) {
        Ok(text)
    } else {
        Err("these escapes do not spell a name")
    }
}

//! Expressions and literals.

pub use part::*;

#[pleach::grammar(part)]
#[allow(missing_docs, reason = "a variant's or a field's rule says it all")]
#[rustfmt::skip]
pub(super) mod part {
    #[allow(clippy::wildcard_imports, reason = "the parts are one grammar")]
    use crate::java::*;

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
        #[rule(parameters "->" @wrap(body))]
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
        #[rule(!BarePrimitive ty @tight "::" @tight ("<" @tight type_arguments+ % "," @tight ">" @tight)? "new")]
        ConstructorRef { ty: Box<Type<'a>>, type_arguments: Vec<TypeArgument<'a>> },
        /// `List<T>::size`. A plain name before `::` may be a variable, and so is a [`Expr::MethodRef`].
        #[rule(!BarePrimitive ty @tight "::" @tight ("<" @tight type_arguments+ % "," @tight ">" @tight)? name)]
        TypeMethodRef { ty: Box<Type<'a>>, type_arguments: Vec<TypeArgument<'a>>, name: Identifier<'a> },

        #[right(1)] #[rule(_ _ @wrap(_))]
        Assign(#[min_prec(14)] Box<Expr<'a>>, AssignOp, Box<Expr<'a>>),
        #[right(2)] #[rule(condition @wrap("?" then) @wrap(":" otherwise))]
        Conditional { condition: Box<Expr<'a>>, then: Box<Expr<'a>>, otherwise: Box<Expr<'a>> },
        #[rule(_ @wrap(_ _))]
        Binary(Box<Expr<'a>>, BinaryOp, Box<Expr<'a>>),
        #[prec(9)] #[rule(_ "instanceof" _)]
        InstanceOf(Box<Expr<'a>>, Box<TypeTest<'a>>),
        #[prec(13)]
        Prefix(PrefixOp, Box<Expr<'a>>),
        #[prec(13)]
        Cast(Box<Cast<'a>>, Box<Expr<'a>>),
        #[prec(14)] #[rule(_ @tight _)]
        Postfix(#[min_prec(14)] Box<Expr<'a>>, PostfixOp),
        /// `list.add(x)` or `List.<T>of()`
        #[prec(15)] #[rule(object @wrap("." ("<" @tight type_arguments+ % "," @tight ">" @tight)? name arguments))]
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
        #[prec(15)] #[rule(_ @tight "[" _ "]")]
        Index(#[min_prec(15)] Box<Expr<'a>>, Box<Expr<'a>>),
        /// `System.out::println`
        #[prec(15)] #[rule(object @tight "::" @tight ("<" @tight type_arguments+ % "," @tight ">" @tight)? name)]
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
    pub(in crate::java) struct NotAVariable;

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
    #[rule(@tight "(" _* % "," ")")]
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
    #[rule("new" ("<" @tight type_arguments+ % "," @tight ">")? class diamond:(@tight "<" @tight ">")? arguments ("{" (@line body)* "}")?)]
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
    #[rule(annotations* @tight "[" value "]")]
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
        #[right(2)] #[rule(condition @wrap("?" then) @wrap(":" otherwise))]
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
        #[rule(("<" @tight type_arguments+ % "," @tight ">")? "this" arguments ";")]
        This { type_arguments: Vec<TypeArgument<'a>>, arguments: Arguments<'a> },
        #[rule((outer ".")? ("<" @tight type_arguments+ % "," @tight ">")? "super" arguments ";")]
        Super { #[min_prec(15)] outer: Option<Expr<'a>>, type_arguments: Vec<TypeArgument<'a>>, arguments: Arguments<'a> },
    }

    /// The bracketed part of an annotation.
    #[derive(Debug, PartialEq)]
    pub enum AnnotationArguments<'a> {
        #[rule(@tight "(" (_.0 "=" _.1)* % "," ")")]
        Named(Vec<(Identifier<'a>, ElementValue<'a>)>),
        #[rule(@tight "(" _ ")")]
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

    /// A literal. Numbers are as written, and text is what stands between the quotes, not decoded.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Literal<'a> {
        #[expecting("a number")]
        #[token(
            // A dot with no digit after it is not a broken number.
            !('.' !r"[0-9]")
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
        #[highlight(string)]
        #[token("\"\"\"" r"[ \t\f]*" @newline _:((r#"[^"\\]+"# | '\\' @newline | Escape | !"\"\"\"" '"')*) "\"\"\"")]
        TextBlock(&'a str),
        #[expecting("a string")]
        #[highlight(string)]
        #[token('"' _:((r#"[^"\\\r\n]+"# | !r"\\u+00(0[aAdD]|22)" Escape)*) '"')]
        String(&'a str),
        #[expecting("a character")]
        #[highlight(string)]
        #[token("'" _:(r"[^'\\\r\n\u{10000}-\u{10FFFF}]" | !r"\\u+00(0[aAdD]|27)" Escape) "'")]
        Char(&'a str),
        Boolean(bool),
        #[rule("null")]
        Null,
    }

    #[token(r"[0-9a-fA-F]([0-9a-fA-F_]*[0-9a-fA-F])?")]
    pub(in crate::java) struct HexDigits;

    /// An escape in a literal. Java reads `\u005c` as a backslash, so that opens an escape too.
    #[token(r"\\u+005[cC]" (UnicodeEscape | Escaped) | UnicodeEscape | '\\' Escaped)]
    pub(in crate::java) struct Escape;

    #[token(r#"[btnfrs"'\\]|[0-3][0-7][0-7]|[0-7][0-7]?"# | @fail("invalid escape sequence"))]
    pub(in crate::java) struct Escaped;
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

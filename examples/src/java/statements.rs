//! Blocks and statements.

pub use part::*;

#[pleach::grammar(part)]
#[allow(missing_docs, reason = "a variant's or a field's rule says it all")]
#[rustfmt::skip]
pub(super) mod part {
    #[allow(clippy::wildcard_imports, reason = "the parts are one grammar")]
    use crate::java::*;
    use pleach::{Span, Spanned};

    /// `{ ... }`
    #[derive(Debug, PartialEq)]
    #[rule("{" (@line _)* "}")]
    pub struct Block<'a>(pub Vec<Spanned<BlockStmt<'a>>>);

    /// A statement or a local declaration. As in Java, `a < b > c;` declares `c`.
    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum BlockStmt<'a> {
        #[rule(_ ";")]
        Variables(LocalVariables<'a>),
        Stmt(Stmt<'a>),
        Type(Box<TypeDecl<'a>>),
        /// Only from `recover`: a broken statement, with what is intact inside it.
        #[fallback]
        Broken { span: Span, statements: Vec<BlockStmt<'a>>, members: Vec<ClassMember<'a>> },
    }

    /// `final int a = 1, b`
    #[derive(Debug, PartialEq)]
    #[rule(modifiers* ty declarators+ % ",")]
    pub struct LocalVariables<'a> {
        pub modifiers: Vec<VariableModifier<'a>>,
        pub ty: TypeOrVar<'a>,
        pub declarators: Vec<Declarator<'a>>,
    }

    /// A statement. An `else` belongs to the nearest `if`, and shares a line only with a `}`.
    #[derive(Debug, PartialEq)]
    #[expecting("a statement")]
    pub enum Stmt<'a> {
        Block(Block<'a>),
        #[rule(";")]
        Empty,
        /// A chain of `else if` is a flat list, so that its length is no depth.
        #[rule("if" "(" condition ")" @wrap(then) else_ifs* ("else" !"if" otherwise)?)]
        If { condition: Expr<'a>, then: Box<Stmt<'a>>, else_ifs: Vec<ElseIf<'a>>, otherwise: Option<Box<Stmt<'a>>> },
        #[rule("while" "(" condition ")" body)]
        While { condition: Expr<'a>, body: Box<Stmt<'a>> },
        #[rule("do" body "while" "(" condition ")" ";" @line)]
        Do { body: Box<Stmt<'a>>, condition: Expr<'a> },
        For(Box<For<'a>>),
        ForEach(Box<ForEach<'a>>),
        Switch(Switch<'a>),
        Try(Box<Try<'a>>),
        #[rule("synchronized" "(" lock ")" body)]
        Synchronized { lock: Expr<'a>, body: Block<'a> },
        #[rule("return" _? ";" @line)]
        Return(Option<Expr<'a>>),
        #[rule("break" _? ";" @line)]
        Break(Option<Identifier<'a>>),
        #[rule("continue" _? ";" @line)]
        Continue(Option<Identifier<'a>>),
        #[rule("throw" _ ";" @line)]
        Throw(Expr<'a>),
        #[rule("assert" condition @wrap(":" message)? ";" @line)]
        Assert { condition: Expr<'a>, message: Option<Box<Expr<'a>>> },
        #[rule(@soft("yield") _ ";" @line)]
        Yield(Expr<'a>),
        #[rule(_ ";" @line)]
        Expr(Expr<'a>),
        #[rule(_ @tight ":" @line _)]
        Labeled(Identifier<'a>, Box<Stmt<'a>>),
    }

    /// `else if (condition) then`
    #[derive(Debug, PartialEq)]
    #[rule("else" "if" "(" condition ")" @wrap(then))]
    pub struct ElseIf<'a> {
        pub condition: Expr<'a>,
        pub then: Stmt<'a>,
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
        #[rule("{" (@line _)* "}")]
        Groups(Vec<SwitchGroup<'a>>),
        #[rule("{" (@line _)+ "}")]
        Rules(Vec<SwitchRule<'a>>),
    }

    /// `case 1: case 2: statements`
    #[derive(Debug, PartialEq)]
    #[rule((@line labels @tight ":")+ @nest((@line body)*))]
    pub struct SwitchGroup<'a> {
        pub labels: Vec<SwitchLabel<'a>>,
        pub body: Vec<Spanned<BlockStmt<'a>>>,
    }

    /// `case 1, 2 -> body`
    #[derive(Debug, PartialEq)]
    #[rule(label "->" @wrap(body))]
    pub struct SwitchRule<'a> {
        pub label: SwitchLabel<'a>,
        pub body: RuleBody<'a>,
    }

    /// `case 1, 2` or `default`
    #[derive(Debug, PartialEq)]
    pub enum SwitchLabel<'a> {
        #[rule("case" @wrap(_)+ % ",")]
        Case(Vec<Constant<'a>>),
        #[rule("default")]
        Default,
    }

    /// What follows the arrow of a [`SwitchRule`].
    #[derive(Debug, PartialEq)]
    pub enum RuleBody<'a> {
        Block(Block<'a>),
        #[rule("throw" _ ";" @line)]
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

    /// `a`, `a = 1` or `a[] = {1}`
    #[derive(Debug, PartialEq)]
    #[rule(name dims* ("=" @wrap(value))?)]
    pub struct Declarator<'a> {
        pub name: Identifier<'a>,
        pub dims: Vec<Dim<'a>>,
        pub value: Option<Initializer<'a>>,
    }
}

//! Files, modules, classes and their members.

pub use part::*;

#[pleach::grammar(part)]
#[allow(missing_docs, reason = "a variant's or a field's rule says it all")]
#[rustfmt::skip]
pub(super) mod part {
    #[allow(clippy::wildcard_imports, reason = "the parts are one grammar")]
    use crate::java::*;
    use pleach::{Span, Spanned};

    /// A whole file. As in `javac`, stray semicolons may stand among its imports.
    #[derive(Debug, PartialEq)]
    pub enum CompilationUnit<'a> {
        #[rule((@line imports | ";")* @line @line module @line)]
        Modular { imports: Vec<Import<'a>>, module: Module<'a> },
        #[rule((package @line @line)? (@line imports | ";")* (types | ";")* @line)]
        Ordinary { package: Option<Package<'a>>, imports: Vec<Import<'a>>, types: Vec<TypeDecl<'a>> },
    }

    /// `package java.util;`
    #[derive(Debug, PartialEq)]
    #[rule((annotations @line)* "package" name ";")]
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
    #[rule(annotations* is_open:@soft("open")? @soft("module") name "{" (@line directives)* "}")]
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
        #[rule(@soft("exports") package (@soft("to") @wrap(to)+ % ",")? ";")]
        Exports { package: QualifiedName<'a>, to: Vec<QualifiedName<'a>> },
        #[rule(@soft("opens") package (@soft("to") @wrap(to)+ % ",")? ";")]
        Opens { package: QualifiedName<'a>, to: Vec<QualifiedName<'a>> },
        #[rule(@soft("uses") _ ";")]
        Uses(QualifiedName<'a>),
        #[rule(@soft("provides") service @soft("with") @wrap(with)+ % "," ";")]
        Provides { service: QualifiedName<'a>, with: Vec<QualifiedName<'a>> },
    }

    /// A modifier of `requires`. In `requires transitive;` the word is a module's name.
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[spelled("lowercase")]
    pub enum RequiresModifier {
        #[rule(@soft("transitive") !(";" | "."))] Transitive,
        Static,
    }

    /// A modifier of a type or a member.
    #[derive(Debug, PartialEq)]
    #[expecting("a modifier")]
    #[spelled("lowercase")]
    pub enum Modifier<'a> {
        #[rule(_ @line)]
        Annotation(Annotation<'a>),
        Public, Protected, Private, Abstract, Default, Static, Final, Transient, Volatile,
        Synchronized, Native, Strictfp,
        #[rule(@soft("sealed") !".")] Sealed,
        #[rule(@soft("non-sealed"))]  NonSealed,
    }

    /// The declaration of a type: top-level, member or local.
    #[derive(Debug, PartialEq)]
    #[rule(@line @line modifiers* definition)]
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
        "class" !Restricted name (@tight "<" @tight type_parameters+ % "," @tight ">")? @wrap("extends" extends)?
        @wrap("implements" @wrap(implements)+ % ",")? @wrap(@soft("permits") @wrap(permits)+ % ",")? "{" (@line members)* "}"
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
        "interface" !Restricted name (@tight "<" @tight type_parameters+ % "," @tight ">")? @wrap("extends" extends+ % ",")?
        @wrap(@soft("permits") @wrap(permits)+ % ",")? "{" (@line members)* "}"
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
        "enum" !Restricted name @wrap("implements" @wrap(implements)+ % ",")?
        "{" ("," | (@line constants)* %% ",") (";" (@line members)*)? "}"
    )]
    pub struct Enum<'a> {
        pub name: Identifier<'a>,
        pub implements: Vec<ClassType<'a>>,
        pub constants: Vec<EnumConstant<'a>>,
        pub members: Vec<ClassMember<'a>>,
    }

    /// `PLUS("+") { ... }`
    #[derive(Debug, PartialEq)]
    #[rule((annotations @line)* name arguments? ("{" (@line body)* "}")?)]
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
        @soft("record") !Restricted name (@tight "<" @tight type_parameters+ % "," @tight ">")? @tight "(" components* % "," ")"
        @wrap("implements" @wrap(implements)+ % ",")? "{" (@line members)* "}"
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
    #[rule("@" @tight "interface" !Restricted name "{" (@line members)* "}")]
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
        /// Only from `recover`: a broken member, with what is intact inside it.
        #[fallback]
        Broken { span: Span, statements: Vec<BlockStmt<'a>>, members: Vec<ClassMember<'a>> },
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
    #[rule(modifiers* ty name @tight "(" ")" dims* ("default" default)? ";")]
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

    /// A method. Annotations that follow its type parameters count among its modifiers.
    #[derive(Debug, PartialEq)]
    #[rule(
        @line @line modifiers* ("<" @tight type_parameters+ % "," @tight ">" (&"@" modifiers)*)? result name parameters dims*
        @wrap("throws" @wrap(throws)+ % ",")? (body | ";")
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
        @line @line modifiers* ("<" @tight type_parameters+ % "," @tight ">")? !Restricted name parameters
        @wrap("throws" @wrap(throws)+ % ",")? "{" (@line call)? (@line body)* "}"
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
}

//! Names, types, annotations and parameters.

use pleach::Parse;
use std::borrow::Cow;

pub use part::*;

#[pleach::grammar(part)]
#[allow(missing_docs, reason = "a variant's or a field's rule says it all")]
#[rustfmt::skip]
pub(super) mod part {
    #[allow(clippy::wildcard_imports, reason = "the parts are one grammar")]
    use crate::java::*;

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
    pub(in crate::java) struct Restricted;

    /// `java.util.List`
    #[derive(Debug, PartialEq)]
    #[rule(_+ % ".")]
    pub struct QualifiedName<'a>(pub Vec<Identifier<'a>>);

    #[token(r"\\u+[0-9a-fA-F]{4}")]
    pub(in crate::java) struct UnicodeEscape;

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
    #[spelled("lowercase")]
    pub enum Primitive { Boolean, Byte, Char, Double, Float, Int, Long, Short }

    /// What cannot start a reference type: a primitive type that no `[]` follows.
    #[rule(Annotation* Primitive !Dim)]
    pub(in crate::java) struct BarePrimitive;

    /// A class, an interface or a type variable: `java.util.Map<K, V>`
    #[derive(Debug, PartialEq)]
    #[rule(_+ % ".")]
    pub struct ClassType<'a>(pub Vec<Segment<'a>>);

    /// One part of a [`ClassType`]. A package may have a name, such as `record`, that a type may not.
    #[derive(Debug, PartialEq)]
    #[rule(annotations* !(Restricted !("." !".")) name (@tight "<" @tight arguments+ % "," @tight ">")?)]
    pub struct Segment<'a> {
        pub annotations: Vec<Annotation<'a>>,
        pub name: Identifier<'a>,
        pub arguments: Vec<TypeArgument<'a>>,
    }

    /// One `[]`, with its annotations.
    #[derive(Debug, PartialEq)]
    #[rule(_* @tight "[" "]")]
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

    /// `@Override`, `@SuppressWarnings("unused")` or `@Range(min = 1, max = 9)`
    #[derive(Debug, PartialEq)]
    #[rule("@" @tight name arguments?)]
    pub struct Annotation<'a> {
        pub name: QualifiedName<'a>,
        pub arguments: Option<AnnotationArguments<'a>>,
    }

    /// A modifier of a local variable or a parameter.
    #[derive(Debug, PartialEq)]
    #[spelled("lowercase")]
    pub enum VariableModifier<'a> {
        Annotation(Annotation<'a>),
        Final,
    }

    /// `(int a, String... rest)`
    #[derive(Debug, PartialEq)]
    #[rule(@tight ("(" formal* % "," ")" | "(" receiver ("," formal+ % ",")? ")"))]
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
    #[rule(_* @tight "...")]
    pub struct Ellipsis<'a>(pub Vec<Annotation<'a>>);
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
pub(super) fn check_escapes(text: &str) -> Result<&str, &'static str> {
    let is_name =
        |name: &str| !name.contains('\\') && Identifier::parse(name).is_ok_and(|it| it.0 == name);
    if text.bytes().all(|byte| byte != b'\\') || is_name(&Identifier(text).decoded()) {
        Ok(text)
    } else {
        Err("these escapes do not spell a name")
    }
}

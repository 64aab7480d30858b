//! Options, and the text format that their message literals are written in.

#[pleach::grammar(part)]
pub mod part {
    use crate::protobuf::{Float, Integer, Name, Path, Reference, Text};

    /// `option java_package = "org.example";`
    #[derive(Debug, Clone, PartialEq)]
    #[rule("option" @space _ ";")]
    pub struct OptionStatement<'a>(pub Setting<'a>);

    /// `[packed = true, deprecated = true]`
    #[derive(Debug, Clone, PartialEq)]
    #[rule(@space "[" _+ % "," "]")]
    pub struct Options<'a>(pub Vec<Setting<'a>>);

    /// `(rules).size.max = 5`
    #[derive(Debug, Clone, PartialEq)]
    #[rule(name+ % "." "=" @space value)]
    pub struct Setting<'a> {
        /// The option, and then the fields inside it.
        #[highlight(property)]
        pub name: Vec<OptionName<'a>>,
        /// What it is set to.
        pub value: Constant<'a>,
    }

    /// One step of an option's name.
    #[derive(Debug, Clone, PartialEq)]
    pub enum OptionName<'a> {
        /// `deprecated`
        Field(Name<'a>),
        /// `(google.api.http)`
        #[rule("(" _ ")")]
        Extension(Reference<'a>),
    }

    /// The value of an option.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a value")]
    pub enum Constant<'a> {
        /// `5`
        Scalar(Scalar<'a>),
        /// `{ max: 5 }`
        #[rule("{" (@line _ ("," | ";")?)* (@line Ignored)? "}")]
        Message(Vec<Entry<'a>>),
    }

    /// `protoc` joins a literal's lines before it reads the text format. So a comment of that format
    /// hides all the rest of the literal, and not just of its line.
    #[highlight(comment)]
    #[token('#' (r"\s*" IgnoredPiece)*)]
    pub(in super::super) struct Ignored;

    /// Braces count, unless they are in a string or a comment.
    #[token(
        Quoted
        | r"//([^\n]*[^\r\n])?"
        | r"(?s)/\*.*?\*/"
        | '{' (r"\s*" IgnoredPiece)* r"\s*" '}'
        | r#"[^\s{}"']"#
    )]
    pub(in super::super) struct IgnoredPiece;

    /// A value with no parts.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a value")]
    pub enum Scalar<'a> {
        /// `"a" 'b'`
        Text(Text<'a>),
        /// `1.5`
        Number(Number<'a>),
        /// `-1.5`
        #[rule("-" @tight _)]
        Negative(Number<'a>),
        /// `true`, or a value of an enum.
        #[highlight(enumMember)]
        Name(Name<'a>),
    }

    /// A number with no sign.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a number")]
    pub enum Number<'a> {
        /// `1.5`
        Float(Float<'a>),
        /// `15`
        Integer(Integer<'a>),
        /// `inf`, `infinity` or `nan`, in any letter case. Its option's type may make it a value of an enum.
        #[rule(_:(@nocase("infinity") | @nocase("inf") | @nocase("nan")))]
        Special(&'a str),
    }

    /// A message in the text format.
    #[derive(Debug, Clone, PartialEq)]
    #[rule(
        "{" (@line _ ("," | ";")?)* "}"
        | "<" (@nest((@line _ ("," | ";")?)+) @line)? @tight ">"
    )]
    pub struct Literal<'a>(pub Vec<Entry<'a>>);

    /// `max: 5`. Only messages need no colon.
    #[derive(Debug, Clone, PartialEq)]
    #[rule(key (@tight ":" | &("{" | "<" | "[" ("{" | "<" | "]"))) @space value)]
    pub struct Entry<'a> {
        /// Which field it sets.
        #[highlight(property)]
        pub key: Key<'a>,
        /// What it is set to.
        pub value: Value<'a>,
    }

    /// What an entry sets.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Key<'a> {
        /// `max`
        Field(Name<'a>),
        /// `[acme.unit]`
        #[rule("[" _ "]")]
        Extension(Path<'a>),
        /// `[type.googleapis.com/acme.Unit]`: the steps of a URL, and the type that an `Any` holds.
        #[rule("[" (_ @tight "/" @tight)+ _ "]")]
        Any(Vec<UrlStep<'a>>, Path<'a>),
    }

    /// `type.googleapis.com`
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a URL")]
    #[rule(_:r"[A-Za-z0-9_.~!$&()*+,;=%-]+"+)]
    pub struct UrlStep<'a>(pub Vec<&'a str>);

    /// The value of an entry.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a value")]
    pub enum Value<'a> {
        /// `5`
        One(Element<'a>),
        /// `[5, 6]`
        #[rule("[" _* % "," "]")]
        List(Vec<Element<'a>>),
    }

    /// One value of a field. Lists do not nest.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a value")]
    pub enum Element<'a> {
        /// `5`
        Scalar(Scalar<'a>),
        /// `{ max: 5 }` or `< max: 5 >`
        Message(Literal<'a>),
    }
}

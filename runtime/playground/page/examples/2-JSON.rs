#[pleach::grammar(skip(r"[ \t\r\n]+"))]
mod json {
    #[expecting("a value")]
    pub enum Json<'a> {
        #[rule("null")]
        Null,
        Bool(bool),
        #[token(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
        Number(f64),
        #[highlight(string)]
        String(Str<'a>),
        #[rule("[" _* % "," "]")]
        Array(Vec<Json<'a>>),
        #[rule("{" _* % "," "}")]
        Object(Vec<Member<'a>>),
    }

    #[rule(key ":" value)]
    pub struct Member<'a> {
        #[highlight(property)]
        pub key: Str<'a>,
        pub value: Json<'a>,
    }

    /// A string, with its escapes as they are written.
    #[expecting("a string")]
    #[token('"' _:((Plain | Escape)*) '"')]
    pub struct Str<'a>(pub &'a str);

    #[token(r#"[^"\\\x00-\x1f]+"#)]
    struct Plain;

    #[token(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)]
    struct Escape;
}

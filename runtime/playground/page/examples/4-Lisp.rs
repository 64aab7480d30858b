#[pleach::grammar(skip(r"\s+" | r";.*"))]
mod lisp {
    pub struct Program(pub Vec<Form>);

    #[expecting("a form")]
    pub enum Form {
        #[rule("(" _* ")")]
        List(Vec<Form>),
        #[rule("'" _)]
        Quote(Box<Form>),
        Integer(u64),
        #[highlight(string)]
        #[token('"' _:r#"([^"\\]|\\.)*"# '"')]
        Text(String),
        #[highlight(variable)]
        #[token(r"[a-z+*/<=>-][a-z0-9+*/<=>?!-]*")]
        Symbol(String),
    }
}

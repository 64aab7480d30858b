// The input has three errors. Each is reported,
// and the tree has all that stands around them.
#[pleach::grammar(skip(r"\s+" | r"//.*"))]
mod robot {
    pub struct Script(pub Vec<Command>);

    #[expecting("a command")]
    pub enum Command {
        #[rule("forward" steps ";")]
        Forward { steps: u32 },
        #[rule("turn" _ ";")]
        Turn(Side),
        #[rule("say" _ ";")]
        Say(Text),
        #[rule("repeat" times "{" body* "}")]
        Repeat { times: u32, body: Vec<Command> },
    }

    #[spelled("lowercase")]
    pub enum Side {
        Left,
        Right,
    }

    #[highlight(string)]
    #[token('"' _:r#"[^"\n]*"# '"')]
    pub struct Text(pub String);
}

//! A token, a converted field and a separated list.

#[pleach::grammar]
mod call {
    #[rule(name "(" arguments* % "," ")")]
    pub struct Call {
        pub name: Name,
        pub arguments: Vec<u32>,
    }

    #[token(r"[a-z]+")]
    pub struct Name(pub String);
}

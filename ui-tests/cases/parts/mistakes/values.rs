#[pleach::grammar(part)]
pub mod part {
    #[token(r"[a-z+")]
    pub struct Name(pub String);
}

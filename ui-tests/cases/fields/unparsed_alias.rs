use pleach::Parse;

#[pleach::grammar]
mod grammar {
    #[rule("[" _* "]" nmae)]
    pub struct List<T>(Vec<T>);

    pub struct Letters(List<char>);

    pub type Bytes = List<u8>;
}

fn main() {
    let _ = grammar::Bytes::parse("");
}

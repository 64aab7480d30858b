use pleach::Parse;

pub trait Named {}

#[pleach::grammar]
mod grammar {
    pub trait Lang { type Num; }
    pub trait Dialect: Lang {}
    use super::Named;

    impl Lang for () { type Num = u8; }
    impl Dialect for () {}
    impl Named for () {}

    #[rule("[" _* "]")]
    pub struct List<T>(Vec<T>);

    #[rule(_:r"[0-9]+")]
    pub struct Ambiguous<L: Lang + Named>(L::Num);

    pub struct Nested<L: Dialect>(List<L::Num>);

    pub struct Bare<L: Lang>(L::Num);

    pub struct All(Ambiguous<()>, Nested<()>, Bare<()>);
}

fn main() {
    let _ = grammar::All::parse("");
}

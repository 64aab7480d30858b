use pleach::Parse;

#[pleach::grammar]
mod grammar {
    #[derive(Debug)]
    pub enum Expr {
        Num(u8),
        #[left]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[rule]
        Nil,
        #[ru]
        Name(String),
    }

    #[rule("let" name:)]
    pub struct Let<'a> {
        pub name: &'a str,
        pub value: Expr,
    }
}

fn main() {
    let statement = grammar::Let::parse("let x = 1").unwrap();
    let other: grammar::Expr = "1 + 2".parse().unwrap();
    println!("{} {:?} {other:?}", statement.name, statement.value);
}

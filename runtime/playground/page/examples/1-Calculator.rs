#[pleach::grammar(skip(r"\s+" | r"#.*"))]
mod calculator {
    /// With no rule, a type is its fields in order.
    pub struct Program {
        pub bindings: Vec<Binding>,
        pub result: Expr,
    }

    #[rule("let" name "=" value ";")]
    pub struct Binding {
        pub name: Name,
        pub value: Expr,
    }

    #[expecting("an expression")]
    #[grouping("(" _ ")")]
    pub enum Expr {
        Number(f64),
        #[rule(_ "(" _* % "," ")")]
        Call(Name, Vec<Expr>),
        Variable(Name),
        #[left(1)] #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[left(1)] #[rule(_ "-" _)]
        Subtract(Box<Expr>, Box<Expr>),
        #[left(2)] #[rule(_ "*" _)]
        Multiply(Box<Expr>, Box<Expr>),
        #[right(3)] #[rule(_ "^" _)]
        Power(Box<Expr>, Box<Expr>),
    }

    #[token(r"[a-z_]+")]
    #[except(keywords)]
    #[highlight(variable)]
    pub struct Name(pub String);
}

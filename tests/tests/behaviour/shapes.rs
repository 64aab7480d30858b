//! One expression language in the three usual tree shapes. All print the same `Debug` text, so
//! that one table of cases serves them all.

/// Calls a generic function once for each shape.
macro_rules! in_each_shape {
    ($check:ident $arguments:tt) => {{
        $check::<$crate::shapes::inline::Expr> $arguments;
        $check::<$crate::shapes::nodes::Expr> $arguments;
        $check::<$crate::shapes::wrapped::Expr> $arguments;
    }};
}
pub(crate) use in_each_shape;

/// The variants hold the operands.
#[pleach::grammar]
pub mod inline {
    #[derive(Debug)]
    #[grouping("(" _ ")")]
    pub enum Expr {
        N(i32),
        #[right(1)]
        #[rule(_ "?" _ ":" _)]
        If(Box<Expr>, Box<Expr>, Box<Expr>),
        #[nonassoc(2)]
        #[rule(_ "<" _)]
        Less(Box<Expr>, Box<Expr>),
        #[left(3)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[left(3)]
        #[rule(_ "-" _)]
        Sub(Box<Expr>, Box<Expr>),
        #[left(4)]
        #[rule(_ "*" _)]
        Mul(Box<Expr>, Box<Expr>),
        #[prec(5)]
        #[rule("-" _)]
        Neg(Box<Expr>),
        #[right(6)]
        #[rule(_ "^" _)]
        Pow(Box<Expr>, Box<Expr>),
        #[prec(7)]
        #[rule(_ "[" _* % "," "]")]
        Index(Box<Expr>, Vec<Expr>),
    }
}

/// Each variant holds a struct. Some levels sit on the variant and some on the struct.
#[pleach::grammar]
pub mod nodes {
    use std::fmt;

    #[grouping("(" _ ")")]
    pub enum Expr {
        N(N),
        #[right(1)]
        If(Box<If>),
        #[nonassoc(2)]
        Less(Less),
        #[left(3)]
        Add(Add),
        Sub(Sub),
        Mul(Box<Mul>),
        #[prec(5)]
        Neg(Neg),
        Pow(Pow),
        Index(Index),
    }

    #[derive(Debug)]
    pub struct N(i32);

    #[derive(Debug)]
    #[rule(_ "?" _ ":" _)]
    pub struct If(Expr, Expr, Expr);

    #[derive(Debug)]
    #[rule(_ "<" _)]
    pub struct Less(Box<Expr>, Box<Expr>);

    #[derive(Debug)]
    #[rule(_ "+" _)]
    pub struct Add(Box<Expr>, Box<Expr>);

    #[derive(Debug)]
    #[left(3)]
    #[rule(_ "-" _)]
    pub struct Sub(Box<Expr>, Box<Expr>);

    #[derive(Debug)]
    #[left(4)]
    #[rule(_ "*" _)]
    pub struct Mul(Expr, Expr);

    #[derive(Debug)]
    #[rule("-" _)]
    pub struct Neg(Box<Expr>);

    #[derive(Debug)]
    #[right(6)]
    #[rule(_ "^" _)]
    pub struct Pow(Box<Expr>, Box<Expr>);

    #[derive(Debug)]
    #[prec(7)]
    #[rule(_ "[" _* % "," "]")]
    pub struct Index(Box<Expr>, Vec<Expr>);

    impl fmt::Debug for Expr {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            match self {
                Expr::N(node) => node.fmt(f),
                Expr::If(node) => node.fmt(f),
                Expr::Less(node) => node.fmt(f),
                Expr::Add(node) => node.fmt(f),
                Expr::Sub(node) => node.fmt(f),
                Expr::Mul(node) => node.fmt(f),
                Expr::Neg(node) => node.fmt(f),
                Expr::Pow(node) => node.fmt(f),
                Expr::Index(node) => node.fmt(f),
            }
        }
    }
}

/// A struct adds a span to the enum. The variants are in another order, which must not matter.
#[pleach::grammar]
pub mod wrapped {
    use std::fmt;

    pub struct Expr {
        pub kind: Kind,
        pub span: pleach::Span,
    }

    #[derive(Debug)]
    #[grouping("(" _ ")")]
    pub enum Kind {
        #[prec(7)]
        #[rule(_ "[" _* % "," "]")]
        Index(Box<Expr>, Vec<Expr>),
        #[left(4)]
        #[rule(_ "*" _)]
        Mul(Box<Expr>, Box<Expr>),
        #[left(3)]
        #[rule(_ "-" _)]
        Sub(Box<Expr>, Box<Expr>),
        #[right(6)]
        #[rule(_ "^" _)]
        Pow(Box<Expr>, Box<Expr>),
        N(i32),
        #[left(3)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[right(1)]
        #[rule(_ "?" _ ":" _)]
        If(Box<Expr>, Box<Expr>, Box<Expr>),
        #[prec(5)]
        #[rule("-" _)]
        Neg(Box<Expr>),
        #[nonassoc(2)]
        #[rule(_ "<" _)]
        Less(Box<Expr>, Box<Expr>),
    }

    impl fmt::Debug for Expr {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.kind.fmt(f)
        }
    }
}

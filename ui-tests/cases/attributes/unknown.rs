#[pleach::grammar]
mod grammar {
    #[rulle("let" _)]
    struct Let(u8);

    #[longst]
    enum Expr {
        Num(#[defualt(1)] u8, u8),
        #[lefft(1)]
        #[rule(_ "+" _)]
        Add(Box<Expr>, Box<Expr>),
        #[pattern("[a-z]+")]
        Name(String),
        #[cfg_attr(all(), tokn("nil"))]
        Nil,
    }

    /// None of these is a mistake.
    #[derive(Clone, Default)]
    #[non_exhaustive]
    #[repr(u8)]
    enum Sound {
        #[default]
        #[rustfmt::skip]
        #[expect(non_camel_case_types)]
        #[rule("on")]
        on,
    }

    // The attribute could be another macro's, so it is left to the compiler.
    #[core::prelude::v1::derive(Clone)]
    #[rule("a")]
    #[tokens]
    struct Shared;
}

fn main() {}

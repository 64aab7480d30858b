//! Left recursion with no levels, in a type that borrows and skips nothing.

#[pleach::grammar(skip())]
pub enum Path<'a> {
    #[rule(_ "." _:r"[a-z]+")]
    Member(Box<Path<'a>>, &'a str),
    #[rule("self")]
    Root,
}

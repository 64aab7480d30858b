#[pleach::grammar]
mod grammar {
    #[rule("[" _* "]")]
    struct List<T>(Vec<T>);

    #[rule("(" _? ")")]
    struct Nest<T>(Option<Box<Nest<List<T>>>>, std::marker::PhantomData<T>);

    struct Root(Nest<u8>);
}

fn main() {}

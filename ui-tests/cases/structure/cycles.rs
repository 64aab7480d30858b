#[pleach::grammar]
mod grammar {
    #[rule("(" _ ")")]
    struct Group(Box<List>);

    #[rule("[" _ "]")]
    struct List(Box<Group>);

    // Only the cycle is reported, and not each type that uses it.
    struct File(Group);

    enum Nothing {}

    enum Look {
        #[rule(!Look "a")]
        Guarded,
        #[rule("b")]
        Other,
    }
}

fn main() {}

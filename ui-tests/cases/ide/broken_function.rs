use pleach::Parse;

#[pleach::grammar]
mod grammar {
    #[rule("port" number)]
    pub struct Port {
        pub number: u16,
    }

    pub fn next(port: &Port) -> u16 {
        let step = ;
        port.number + step
    }
}

fn main() {
    let port = grammar::Port::parse("port 80").unwrap();
    println!("{} {}", port.number, grammar::next(&port));
}

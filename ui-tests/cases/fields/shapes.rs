#[pleach::grammar]
mod grammar {
    #[rule("let" name)]
    struct NoCapture { name: String }

    struct NoRule(std::net::Ipv4Addr);

    #[rule("nil" span)]
    struct NamedSpan { span: pleach::Span }

    #[rule(_:"a" _:"b")]
    struct Lifetimes<'a, 'b>(&'a str, &'b str);

    #[rule("a"{N})]
    struct Constant<const N: usize>;

    const THREE: usize = 3;
    struct Named(Constant<THREE>);

    #[rule(@if(1) "a")]
    struct Switched;
}

fn main() {}

#[pleach::grammar]
mod grammar {
    #[rule(@longest(B | C | D | E | F | G | H | I | J) "a" | "A")]
    struct A;

    #[rule(@longest(A | C | D | E | F | G | H | I | J) "b" | "B")]
    struct B;

    #[rule(@longest(A | B | D | E | F | G | H | I | J) "c" | "C")]
    struct C;

    #[rule(@longest(A | B | C | E | F | G | H | I | J) "d" | "D")]
    struct D;

    #[rule(@longest(A | B | C | D | F | G | H | I | J) "e" | "E")]
    struct E;

    #[rule(@longest(A | B | C | D | E | G | H | I | J) "f" | "F")]
    struct F;

    #[rule(@longest(A | B | C | D | E | F | H | I | J) "g" | "G")]
    struct G;

    #[rule(@longest(A | B | C | D | E | F | G | I | J) "h" | "H")]
    struct H;

    #[rule(@longest(A | B | C | D | E | F | G | H | J) "i" | "I")]
    struct I;

    #[rule(@longest(A | B | C | D | E | F | G | H | I) "j" | "J")]
    struct J;
}

fn main() {}

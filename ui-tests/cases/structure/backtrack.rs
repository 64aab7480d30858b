#[pleach::grammar]
mod grammar {
    #[backtrack]
    #[rule(B | "a" B)]
    struct A;

    #[rule(C | "b" C)]
    struct B;

    #[rule(D | "c" D)]
    struct C;

    #[rule(E | "d" E)]
    struct D;

    #[rule(F | "e" F)]
    struct E;

    #[rule(G | "f" G)]
    struct F;

    #[rule(H | "g" H)]
    struct G;

    #[rule(I | "h" I)]
    struct H;

    #[rule(J | "i" J)]
    struct I;

    #[rule("j"+)]
    struct J;
}

fn main() {}

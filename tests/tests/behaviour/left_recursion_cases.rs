//! Worked cases of left recursion, many from the literature.
//!
//! Nothing is skipped and no literal has a word boundary, so each grammar is the bare PEG.

use pleach_tests::{refuses, trees};

/// Declares module `g` with an enum per rule: `Variant(fields) [rule]`. Every field is boxed.
macro_rules! rules {
    ($($name:ident = $(
        $variant:ident $(($($field:ident $(<$inner:ident>)?),+))? [$($rule:tt)*]
    )|+;)+) => {
        #[pleach::grammar(skip())]
        mod g {
            $(
                #[derive(Debug)]
                pub enum $name {
                    $(#[rule($($rule)*)] $variant $(($(Box<$field $(<$inner>)?>),+))?,)+
                }
            )+
        }
    };
}

/// Umeda and Maeda, table 2.
#[test]
fn java_primary() {
    rules! {
        Primary = Primary0(NoArray) [_];
        NoArray = NoArray0(New) [_]
            | NoArray1(Call) [_]
            | NoArray2(Field) [_]
            | NoArray3(Index) [_]
            | NoArray4 [@token("this")];
        New = New0(Type) ["new " _ "()"] | New1(Primary, Id) [_ ".new " _ "()"];
        Call = Call0(Primary, Id) [_ '.' _ "()"] | Call1(Method) [_ "()"];
        Field = Field0(Primary, Id) [_ '.' _] | Field1(Id) ["super." _];
        Index = Index0(Primary, Expr) [_ '[' _ ']'] | Index1(Id, Expr) [_ '[' _ ']'];
        Type = Type0 ['C'] | Type1 ['D'] | Type2 ['I'] | Type3 ['J'];
        Id = Id0 ['x'] | Id1 ['y'] | Id2(Type) [_];
        Method = Method0 ['m'] | Method1 ['n'];
        Expr = Expr0 ['i'] | Expr1 ['j'];
    }
    trees::<g::Primary>(&[
        ("this", "Primary0(NoArray4)"),
        ("this.x", "Primary0(NoArray2(Field0(Primary0(NoArray4), Id0)))"),
        (
            "this.x.y",
            "Primary0(NoArray2(Field0(Primary0(NoArray2(Field0(Primary0(NoArray4), Id0))), Id1)))",
        ),
        (
            "x[i][j].y",
            "Primary0(NoArray2(Field0(Primary0(NoArray3(Index0(Primary0(NoArray3(Index1(Id0, Expr0))), Expr1))), Id1)))",
        ),
        ("m().x", "Primary0(NoArray2(Field0(Primary0(NoArray1(Call1(Method0))), Id0)))"),
        ("super.x[i]", "Primary0(NoArray3(Index0(Primary0(NoArray2(Field1(Id0))), Expr0)))"),
        (
            "this.x().y()",
            "Primary0(NoArray1(Call0(Primary0(NoArray1(Call0(Primary0(NoArray4), Id0))), Id1)))",
        ),
    ]);
    refuses::<g::Primary>(&["this.x.m()"]);
}

/// Umeda and Maeda, table 3.
#[test]
fn two_calls_at_one_position() {
    rules! {
        S = S0(A) [_ 'b'] | S1 ['b'];
        A = A0(A) [_ 'a'] | A1(S) [_ 'a'];
    }
    trees::<g::S>(&[
        ("b", "S1"),
        ("bab", "S0(A1(S1))"),
        ("baab", "S0(A0(A1(S1)))"),
        ("baabab", "S0(A1(S0(A0(A1(S1)))))"),
        ("baabaab", "S0(A0(A1(S0(A0(A1(S1))))))"),
    ]);
    refuses::<g::S>(&["ba", "bb", ""]);
}

/// Umeda and Maeda, table 4.
#[test]
fn two_calls_at_several_positions() {
    rules! {
        S = S0(A, A) [_ '-' _];
        A = A0(B) [_ 'b'] | A1 ['b'];
        B = B0(B) [_ 'a'] | B1(A) [_ 'a'];
    }
    trees::<g::S>(&[
        ("b-b", "S0(A1, A1)"),
        ("bab-b", "S0(A0(B1(A1)), A1)"),
        ("b-bab", "S0(A1, A0(B1(A1)))"),
        ("bab-bab", "S0(A0(B1(A1)), A0(B1(A1)))"),
        ("babab-babab", "S0(A0(B1(A0(B1(A1)))), A0(B1(A0(B1(A1)))))"),
        ("baab-baab", "S0(A0(B0(B1(A1))), A0(B0(B1(A1))))"),
    ]);
    refuses::<g::S>(&["ba-b", "b-"]);
}

/// Umeda and Maeda, section 4.2.
#[test]
fn one_cycle_inside_another() {
    rules! {
        E = E0(E, N) [_ '+' _] | E1(N) [_];
        N = N0(N, D) [_ _] | N1(D) [_];
        D = D0 ['1'] | D1 ['2'] | D2 ['3'] | D3 ['4'];
    }
    trees::<g::E>(&[
        ("12+3", "E0(E1(N0(N1(D0), D1)), N1(D2))"),
        ("12+34", "E0(E1(N0(N1(D0), D1)), N0(N1(D2), D3))"),
    ]);
    refuses::<g::E>(&["12+"]);
}

/// Umeda and Maeda, section 5.4.
#[test]
fn a_seed_that_matches_nothing() {
    rules! {
        L = L0(L) [_ '1'] | L1 [];
    }
    trees::<g::L>(&[("", "L1"), ("1", "L0(L1)"), ("111", "L0(L0(L0(L1)))")]);
    refuses::<g::L>(&["12"]);
}

#[test]
fn no_left_recursion() {
    rules! {
        E = E0(E) ['1' '+' _] | E1 ['1'];
    }
    trees::<g::E>(&[("1", "E1"), ("1+1", "E0(E1)")]);
    refuses::<g::E>(&["1+"]);
}

/// Goodman's grammar, from Bílka, section 9.
#[test]
fn three_interlocked_cycles() {
    rules! {
        A = A0(A) [_ 'a'] | A1(B) [_];
        B = B0(B) [_ 'b'] | B1(A) [_] | B2(C) [_];
        C = C0(C) [_ 'c'] | C1(B) [_] | C2 ['d'];
    }
    trees::<g::A>(&[
        ("d", "A1(B2(C2))"),
        ("dc", "A1(B2(C0(C2)))"),
        ("db", "A1(B0(B2(C2)))"),
        ("da", "A0(A1(B2(C2)))"),
        ("dcba", "A0(A1(B0(B2(C0(C2)))))"),
        ("dccbbaa", "A0(A0(A1(B0(B0(B2(C0(C0(C2))))))))"),
    ]);
    refuses::<g::A>(&["a"]);
}

/// Laurent, figure 4.5.
#[test]
fn one_long_cycle() {
    rules! {
        A = A0(B) [_ 'a'];
        B = B0(C) [_ 'b'];
        C = C0(D) [_ 'c'];
        D = D0(A) [_ 'd'] | D1 ['d'];
    }
    trees::<g::A>(&[("dcba", "A0(B0(C0(D1)))"), ("dcbadcba", "A0(B0(C0(D0(A0(B0(C0(D1)))))))")]);
    refuses::<g::A>(&["dcbad"]);
}

/// Laurent, section 4.4.2.
#[test]
fn hidden_behind_an_option() {
    rules! {
        S = S0(S) ['a'? _ 'c'] | S1 ['b'];
    }
    trees::<g::S>(&[("b", "S1"), ("bc", "S0(S1)"), ("bcc", "S0(S0(S1))")]);
    refuses::<g::S>(&["c"]);
}

#[test]
fn hidden_behind_a_type_that_can_be_empty() {
    rules! {
        T = T0(M, T) [_ _ "[]"] | T1 ['i'];
        M = M0 ['@'] | M1 [];
    }
    trees::<g::T>(&[("i", "T1"), ("i[]", "T0(M1, T1)"), ("i[][]", "T0(M1, T0(M1, T1))")]);
    refuses::<g::T>(&["[]"]);
}

#[test]
fn a_variant_that_adds_no_text_does_not_end_growth() {
    rules! {
        E = E0(E) [_ '?'?] | E1(E) [_ '+' 'n'] | E2 ['n'];
    }
    trees::<g::E>(&[("n", "E2"), ("n+n", "E1(E2)"), ("n?+n?", "E0(E1(E0(E2)))")]);
    refuses::<g::E>(&["n+"]);
}

#[test]
fn seeds_are_chosen_in_order() {
    rules! {
        P = P0(C) [_] | P1 ['x'];
        C = C0 ['x' "()"] | C1(P) [_ ".x()"];
    }
    trees::<g::P>(&[("x", "P1"), ("x()", "P0(C0)"), ("x().x()", "P0(C1(P0(C0)))")]);
    refuses::<g::P>(&["x.x"]);
}

#[test]
fn recursion_inside_an_option() {
    rules! {
        R = R0(Option<R>) [_? '.'] | R1 ['x'];
    }
    trees::<g::R>(&[
        (".", "R0(None)"),
        ("x.", "R0(Some(R1))"),
        ("x..", "R0(Some(R0(Some(R1))))"),
        ("..", "R0(Some(R0(None)))"),
    ]);
    refuses::<g::R>(&["xx"]);
}

#[test]
fn the_base_case_written_first() {
    rules! {
        E = E0 ['n'] | E1(E) [_ '+' 'n'] | E2(E) [_ '-' 'n'];
    }
    trees::<g::E>(&[("n", "E0"), ("n+n-n", "E2(E1(E0))")]);
    refuses::<g::E>(&["n+"]);
}

#[test]
fn lua_prefix_expressions_entered_at_the_call() {
    rules! {
        C = C0(P) [_ '(' ')'];
        P = P0(V) [_] | P1(C) [_];
        V = V0 ['x'] | V1(P) [_ '.' 'x'];
    }
    trees::<g::C>(&[
        ("x()", "C0(P0(V0))"),
        ("x.x()", "C0(P0(V1(P0(V0))))"),
        ("x().x()", "C0(P0(V1(P1(C0(P0(V0))))))"),
        ("x()()", "C0(P1(C0(P0(V0))))"),
    ]);
    refuses::<g::C>(&["x", "x().x"]);
}

#[test]
fn lua_prefix_expressions_entered_at_the_variable() {
    rules! {
        V = V0 ['x'] | V1(P) [_ '.' 'x'];
        P = P0(V) [_] | P1(C) [_];
        C = C0(P) [_ '(' ')'];
    }
    trees::<g::V>(&[
        ("x", "V0"),
        ("x.x", "V1(P0(V0))"),
        ("x().x", "V1(P1(C0(P0(V0))))"),
        ("x.x()().x", "V1(P1(C0(P1(C0(P0(V1(P0(V0))))))))"),
    ]);
    refuses::<g::V>(&["x()"]);
}

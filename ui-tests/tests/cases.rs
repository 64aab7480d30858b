//! Each file under `cases/` must fail to compile with exactly the messages in its `.stderr`.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the difference.

#[test]
fn mistakes_are_reported_as_recorded() {
    trybuild::TestCases::new().compile_fail("cases/*/*.rs");
}

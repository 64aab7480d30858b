//! How much code the compiler is given, which is what a build's time goes by.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

const TYPES: usize = 200;

#[test]
fn parsing_every_type_of_a_grammar_takes_little_more_code_than_parsing_one() {
    let (one, all) = (lines_of_llvm(1), lines_of_llvm(TYPES));
    assert!(one > 10 * TYPES && all * 4 < one * 5, "{one} lines for one, and {all} for all");
}

/// A program whose types name one another, and which parses so many of them.
fn program(parsed: usize) -> String {
    let mut source = String::from("use pleach::Parse;\n#[pleach::grammar] mod g {\n");
    for own in 0..TYPES {
        let [next, far] = [own + 1, own * 7 + 3].map(|other| other % TYPES);
        let variants = format!(
            r#"N(u8), #[rule("a{own}" _)] A(Box<T{next}>), #[rule("(" _* ")")] B(Vec<T{far}>)"#
        );
        writeln!(source, "pub enum T{own} {{ {variants} }}").unwrap();
    }
    source += "}\nfn main() {\n";
    for own in 0..parsed {
        writeln!(source, r#"assert!(g::T{own}::parse("1").is_ok());"#).unwrap();
    }
    source + "}\n"
}

fn lines_of_llvm(parsed: usize) -> usize {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("code-size");
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manifest = format!(
        "[package]\nname = 'sized'\nedition = '2024'\n[workspace]\n[dependencies]\npleach.path = '{}'",
        root.join("runtime").display()
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("src/main.rs"), program(parsed)).unwrap();

    let output = folder.join(format!("{parsed}.ll"));
    let built = Command::new(env!("CARGO"))
        .args(["rustc", "--offline", "--target-dir", "target", "--", "-Ccodegen-units=1", "--emit"])
        .arg(format!("llvm-ir={}", output.display()))
        .envs([("CARGO_PROFILE_DEV_DEBUG", "0"), ("CARGO_INCREMENTAL", "0")])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    fs::read_to_string(output).unwrap().lines().count()
}

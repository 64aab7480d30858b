//! Sentences, and the tests that a grammar gets from them.

use std::collections::BTreeSet;
use std::panic::{UnwindSafe, catch_unwind};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use pleach::testing::{Check, check, snapshots};
use pleach::{Machine, Parse, Sentences};

fn report(test: impl FnOnce() + UnwindSafe) -> String {
    *catch_unwind(test).expect_err("it should fail").downcast::<String>().unwrap()
}

#[pleach::grammar(print)]
mod script {
    #[rule(@aligned(_)*)]
    pub struct Script<'a>(pub Vec<Statement<'a>>);

    pub enum Statement<'a> {
        #[rule("if" _ ":" @indented(_))]
        If(Expr<'a>, Vec<Statement<'a>>),
        #[rule("disk" "{" @any_order("size" size, ("host" host:r"[0-9.]+")?) %% ";" "}")]
        Disk { size: u8, host: Option<std::net::Ipv4Addr> },
        #[rule("begin" @keep(tag, _:r"[a-z]{3}") "end" @same(tag))]
        Tagged(&'a str),
        #[rule("goto" @fail("there is no `goto`"))]
        Goto,
        #[fallback]
        Broken,
    }

    #[grouping("(" _ ")")]
    pub enum Expr<'a> {
        #[rule(&"0x1f" _:r"[0-9][0-9a-z]*")]
        Magic(&'a str),
        #[token(r"[a-z]+")]
        #[except(keywords)]
        Name(&'a str),
        #[nonassoc(1)]
        #[rule(_ "<" _)]
        Less(Box<Expr<'a>>, Box<Expr<'a>>),
        #[left(2)]
        #[rule(_ "+" _)]
        Add(Box<Expr<'a>>, Box<Expr<'a>>),
    }
}

use script::Script;

#[test]
fn sentences_parse_differ_and_grow() {
    let texts: Vec<_> = Sentences::<Script>::new(3).take(400).collect();
    assert!(texts.iter().all(|text| Script::parse(text).is_ok()));
    assert!(texts.iter().collect::<BTreeSet<_>>().len() > 390);
    assert!(texts[..50].concat().len() < texts[350..].concat().len());
    assert!(texts.iter().any(|text| text.contains("host")));
    assert!(Sentences::<Script>::new(3).take(400).eq(texts.iter().cloned()));
    assert!(Sentences::<Script>::new(4).take(400).ne(texts));
}

#[test]
fn they_are_steered_to_each_variant_that_can_have_a_text() {
    let mut sentences = Sentences::<Script>::new(0);
    let statements = ["Script", "Statement::If", "Statement::Disk", "Statement::Tagged"];
    let expressions = ["Expr::Magic", "Expr::Name", "Expr::Less", "Expr::Add"];
    assert_eq!(sentences.unreached(), [statements, expressions].concat());
    sentences.nth(15);
    assert_eq!(sentences.unreached(), [""; 0]);
    check::<Script>();
}

#[test]
fn bytes_choose_a_sentence() {
    let data =
        |seed: u8| (0..seed % 40).map(|at| seed.wrapping_mul(2 * at + 1) ^ at).collect::<Vec<_>>();
    let text = |seed| Sentences::<Script>::from_bytes(&data(seed)).unwrap();
    let texts: BTreeSet<_> = (0..=255).map(text).collect();
    assert!(texts.len() > 50 && texts.iter().all(|text| Script::parse(text).is_ok()), "{texts:?}");
    assert_eq!(text(99), text(99));
}

#[test]
fn they_end_only_if_there_are_none() {
    let sentences = |source: &str| Machine::load(source).unwrap().sentences(0);
    assert_eq!(sentences("A <- 'a'").take(3).collect::<Vec<_>>(), ["a"; 3]);
    assert_eq!(sentences("A <- B 'a' \n B <- 'a'*").next(), None);
    assert_eq!(Sentences::<pleach::Tree>::new(0).next(), None);

    // The shortest text has 2^40 bytes.
    let doubling = (0..40).map(|at| format!("R{at} <- R{0} R{0}\n", at + 1)).collect::<Vec<_>>();
    assert_eq!(sentences(&(doubling.concat() + "R40 <- 'a'")).next(), None);
}

#[pleach::grammar]
enum Hiding {
    #[rule(_:r"[a-z]+" "=" _)]
    Set(String, u32),
    #[rule(_:r"[a-z]+" "=" "-" _)]
    Lower(String, u32),
    #[rule("level" "=" _:r"-?[0-9]")]
    Level(i8),
}

#[test]
fn a_hidden_variant_is_reported_unless_it_is_excused() {
    assert!(report(check::<Hiding>).contains("no sentence reaches:\n  Hiding::Level\nAn"));
    Check::<Hiding>::new().excuse("Hiding::Level").run();
    let misspelled = report(|| Check::<Hiding>::new().excuse("Level").run());
    assert!(misspelled.contains("`Level` is excused, but is no expected variant"));
}

#[pleach::grammar(print)]
#[rule("[" _:r"[0-7]+"* % "," "]")]
struct Modes(#[convert(octal)] Vec<u128>);

fn octal(digits: &str) -> Result<u128, std::num::ParseIntError> {
    u128::from_str_radix(digits, 8)
}

#[test]
fn a_conversion_that_does_not_print_back_is_reported_with_a_shrunk_text() {
    let report = report(check::<Modes>);
    let (_, rest) = report.split_once("`print` gives a text of the same value\n  text: ").unwrap();
    assert_eq!(rest.lines().next().unwrap().len(), r#""[10]""#.len(), "{report}");
}

#[pleach::grammar]
#[rule("(" _:r"[0-9]+"+ ")")]
struct Bytes(#[convert(careless)] Vec<u8>);

#[expect(clippy::unnecessary_wraps, reason = "that is its mistake")]
fn careless(digits: &str) -> Result<u8, String> {
    Ok(digits.parse().expect("a byte"))
}

#[test]
fn a_panic_is_reported_with_a_shrunk_text() {
    let report = report(check::<Bytes>);
    let (_, rest) = report.split_once("broken law: nothing panics\n  text: ").unwrap();
    assert!(rest.lines().next().unwrap().len() <= r#""(1000)""#.len(), "{report}");
    assert!(rest.contains("a byte"));
}

#[pleach::grammar]
#[derive(Debug)]
#[token(r"[a-z]+")]
struct Word<'a>(&'a str);

/// It runs itself again to accept, as a test cannot safely change its own environment.
#[test]
fn snapshots_are_compared_and_accepted() {
    if let Some(folder) = env::var_os("SNAPSHOT_FOLDER") {
        return snapshots::<Word>(folder);
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("snapshots");
    let write = |name: &str, text: &str| fs::write(folder.join(name), text).unwrap();
    let faults = || report(|| snapshots::<Word>(&folder));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("bad")).unwrap();
    assert!(faults().contains("there are no inputs"));

    write("good.txt", "yes");
    write("bad/digit.txt", "a1");
    write("gone.txt.expected", "");
    assert!(faults().contains("good.txt: it has no `.expected` file"));
    assert!(faults().contains("gone.txt.expected: its input is gone"));

    let mut again = Command::new(env::current_exe().unwrap());
    again.arg("snapshots_are_compared_and_accepted").env("SNAPSHOT_FOLDER", &folder);
    assert!(again.env("PLEACH_ACCEPT", "1").output().unwrap().status.success());
    snapshots::<Word>(&folder);
    let error = fs::read_to_string(folder.join("bad/digit.txt.expected")).unwrap();
    assert!(error.starts_with("error: 1:2: "), "{error}");

    write("good.txt", "no");
    assert!(faults().contains("line 2 differs\n  expected:     \"yes\",\n  found:        \"no\","));
}

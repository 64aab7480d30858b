//! nginx's configuration.

use crate::saving::{assert_is_kept, assert_one_line_changes, load, real_files};
use pleach::{Parse, Print, Walk};
use pleach_examples::nginx::{Config, Directive, Operand, Quoted, Row, Switch, Word, Workers};

const SAMPLE: &str = include_str!("../../samples/sample.nginx");

fn directive(text: &str) -> Directive {
    load::<Config>("test", text).others.remove(0)
}

fn bare(text: &str) -> Word {
    Word::Bare(text.into())
}

#[test]
fn words_end_where_nginx_ends_them() {
    let text = "set ${a}b#c d}\\;' \"e;\\\"\n\" '{#' # f\n;";
    let Directive::Plain { arguments, .. } = directive(text) else { panic!() };
    let quoted = [Word::Double(Quoted("e;\\\"\n".into())), Word::Single(Quoted("{#".into()))];
    assert_eq!(arguments[..2], [bare("${a}b#c"), bare("d}\\;'")]);
    assert_eq!(arguments[2..], quoted);
    assert!(Config::parse("set \"a\"b;").is_err());
}

#[test]
fn only_the_last_bracket_ends_a_condition() {
    let last = |text| match directive(text) {
        Directive::If { mut condition, .. } => condition.pop().unwrap(),
        other => panic!("{other:?}"),
    };
    assert_eq!(last("if ($a ~ (b|c)) # d\n{}"), Operand::Bare("(b|c)".into()));
    assert_eq!(last("if ( $a = ') {'){}"), Operand::Quoted(Word::Single(Quoted(") {".into()))));
}

#[test]
fn the_rows_of_a_table_are_no_directives() {
    let Directive::Table { rows, .. } = directive("map $a $b { gzip 1; ~^/c d; }") else {
        panic!()
    };
    assert_eq!(rows, [Row(vec![bare("gzip"), bare("1")]), Row(vec![bare("~^/c"), bare("d")])]);
    assert!(matches!(directive("types_hash_max_size 8;"), Directive::Plain { .. }));
}

#[test]
fn known_directives_have_types() {
    let config: Config =
        load("test", "gzip_vary x; gzip OFF; worker_processes 4; listen a b; listen c;");
    assert_eq!(
        (config.gzip, config.worker_processes),
        (Some(Switch::Off), Some(Workers::Count(4)))
    );
    assert_eq!(config.listen, [vec![bare("a"), bare("b")], vec![bare("c")]]);
    let error = |text| Config::parse(text).unwrap_err().to_string();
    assert_eq!(error("gzip yes;"), "1:6: expected `off` or `on`, found `yes`");
    assert!(error("root a; root b;").contains("repeated"));
}

#[test]
fn the_sample_is_kept_and_is_formatted_already() {
    assert_is_kept::<Config>("sample", SAMPLE);
    assert_eq!(Config::format(SAMPLE).unwrap(), SAMPLE);
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn real_files_are_kept() {
    let files = real_files("nginx");
    assert!(files.len() >= 25, "only {} files were found", files.len());
    for (name, text) in &files {
        assert_is_kept::<Config>(name, text);
    }
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn one_argument_of_a_real_file_is_one_line() {
    for (name, text) in &real_files("nginx") {
        let (mut config, mut new) = (load::<Config>(name, text), Some(bare("zzNew")));
        config.walk_mut(|word: &mut Word| {
            if let Some(new) = new.take() {
                *word = new;
            }
        });
        assert_one_line_changes(name, &config, text, "zzNew");
    }
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn one_root_of_a_real_file_is_one_line() {
    for (name, text) in &real_files("nginx") {
        let (mut config, mut new) = (load::<Config>(name, text), Some(bare("/new")));
        config.walk_mut(|block: &mut Config| {
            if block.root.is_some() && new.is_some() {
                block.root = new.take();
            }
        });
        let has_root = text.lines().any(|line| line.split_whitespace().next() == Some("root"));
        assert_eq!(new.is_none(), has_root, "{name}");
        if has_root {
            assert_one_line_changes(name, &config, text, "/new;");
        }
    }
}

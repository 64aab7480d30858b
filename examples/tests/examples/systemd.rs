//! systemd's unit files.

use crate::saving::{assert_is_kept, assert_one_line_changes, load, real_files};
use pleach::{Parse, Print, Walk};
use pleach_examples::systemd::{
    Entry, Kind, Restart, Section, Service, Switch, Text, Time, TimeSpan, Unit, UnitFile, last,
    since_reset,
};
use std::time::Duration;

const SAMPLE: &str = include_str!("../../samples/sample.systemd");

fn service(lines: &str) -> Service {
    match load::<UnitFile>("test", &format!("[Service]\n{lines}")).0.remove(0) {
        Section::Service(service) => service,
        other => panic!("{other:?}"),
    }
}

fn command(lines: &str) -> String {
    last(&service(lines).exec_start).unwrap().0.clone()
}

fn error(lines: &str) -> String {
    UnitFile::parse(&format!("[Service]\n{lines}")).unwrap_err().to_string()
}

fn seconds(count: u64) -> Time {
    Time::Span(TimeSpan(Duration::from_secs(count)))
}

#[test]
fn a_continued_line_passes_over_comments() {
    assert_eq!(command("ExecStart=a\\\n# b\\\n ; c\nd"), "a d");
    assert_eq!(command("ExecStart=a \\\r\n\\\r\n b\r\n"), "a    b");
    assert_eq!(command("ExecStart=\\\n  a"), "a");
    assert_eq!(command("ExecStart=a \\\n\nNice=1"), "a");
    assert_eq!(command("ExecStart=a\\\\\nNice=1"), r"a\\");
    assert_eq!(command("# a \\\nExecStart=b"), "b");
    assert!(error("ExecStart=a \\ \n b=c").contains("remove the spaces after it"));
}

#[test]
fn a_colour_code_is_named() {
    assert!(error("ExecStart=\x1b[0ma").contains(r"\u{1b}"));
}

#[test]
fn a_comment_must_start_its_line() {
    assert_eq!(command("; a\n  # b\nExecStart = #c ; d # e \n#f"), "#c ; d # e");
    assert_eq!(error("Type=simple # a"), "2:13: expected the end of the line, found `#`");
}

#[test]
fn a_key_may_be_repeated_and_an_empty_value_resets_it() {
    let own = service("Type=idle\nUser=a\nType=notify-reload\nUser=\n");
    assert_eq!((last(&own.kind), last(&own.user)), (Some(&Kind::NotifyReload), None));
    let own = service("Environment=A=1\nEnvironment=\nEnvironment=\"B=2 3\" C=\nEnvironment=D=4");
    let words = since_reset(&own.environment).flat_map(|words| &words.0);
    assert_eq!(words.map(|word| &word.0).collect::<Vec<_>>(), ["\"B=2 3\"", "C=", "D=4"]);
}

#[test]
fn values_have_types() {
    let own = service("RemainAfterExit=On\nRemainAfterExit=n\nRestart=on-abort");
    assert_eq!(own.remain_after_exit, [Some(Switch::Yes), Some(Switch::No)]);
    assert_eq!(own.restart, [Some(Restart::OnAbort)]);
    let own = service("TimeoutSec=5\nTimeoutSec=1.5 h2min 500ms 0.5s\nTimeoutSec=infinity");
    assert_eq!(own.timeout_sec, [seconds(5), seconds(5521), Time::Infinity].map(Some));
}

#[test]
fn a_wrong_value_is_not_taken_for_an_unknown_key() {
    assert!(
        error("Restart=alwys").ends_with("did you mean `always`?"),
        "{}",
        error("Restart=alwys")
    );
    assert!(error("RestartSec=5 mins").starts_with("2:12: `mins` is no unit of time"));
    let others = service("RestartSteps=3\nrestart=").others;
    let entry = |key: &str, value| Entry { key: key.into(), value };
    assert_eq!(others, [entry("RestartSteps", Some(Text("3".into()))), entry("restart", None)]);
}

#[test]
fn the_sample_is_kept_and_is_formatted_already() {
    assert_is_kept::<UnitFile>("sample", SAMPLE);
    assert_eq!(UnitFile::format(SAMPLE).unwrap(), SAMPLE);
}

#[test]
fn a_new_setting_gets_a_line_and_a_removed_one_takes_its_comment() {
    let text = "[Service]\n# Who.\nUser=a\n# How.\nType=idle\n# Low.\nNice=5\n\n[Install]\n";
    let changed = |change: fn(&mut Service)| {
        let mut file = UnitFile::parse(text).unwrap();
        file.walk_mut(change);
        file.update(text).unwrap()
    };
    let added = changed(|own| own.restart.push(Some(Restart::No)));
    assert_eq!(added, text.replace("=5\n", "=5\nRestart=no\n"));
    assert_eq!(changed(|own| own.kind.clear()), text.replace("# How.\nType=idle\n", ""));
}

#[test]
fn a_removed_word_takes_the_continuation_before_it() {
    for gap in [" \\\n  ", "\\\n# Why.\n  "] {
        let text = format!("[Service]\nEnvironment=a{gap}b\nNice=1\n");
        let mut file = UnitFile::parse(&text).unwrap();
        file.walk_mut(|own: &mut Service| _ = own.environment[0].as_mut().unwrap().0.pop());
        assert_eq!(file.update(&text).unwrap(), "[Service]\nEnvironment=a\nNice=1\n");
    }
}

/// Changes the first assignment to a key, and says whether the file has one.
fn changes_alone<S: Walk<__Text = <UnitFile as Walk>::__Text>, T>(
    (name, text): &(String, String),
    field: fn(&mut S) -> &mut Vec<Option<T>>,
    (value, line): (T, &str),
) -> bool {
    let (mut file, mut value) = (load::<UnitFile>(name, text), Some(value));
    file.walk_mut(|section: &mut S| {
        if let Some(first) = field(section).first_mut().filter(|_| value.is_some()) {
            *first = value.take();
        }
    });
    if value.is_none() {
        assert_one_line_changes(name, &file, text, line);
    }
    value.is_none()
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn real_units_are_kept() {
    let files = real_files("units");
    assert!(files.len() >= 100, "only {} files were found", files.len());
    for (name, text) in &files {
        assert_is_kept::<UnitFile>(name, text);
    }
}

#[test]
#[ignore = "needs PLEACH_DEBIAN_INPUTS"]
fn one_setting_of_a_real_unit_is_one_line() {
    for file in &real_files("units") {
        let has = |key| file.1.lines().any(|line| line.starts_with(key));
        let new = (Text("A b".into()), "Description=A b");
        let changed = changes_alone(file, |own: &mut Unit| &mut own.description, new);
        assert_eq!(changed, has("Description="), "{}", file.0);
        let new = (Kind::Exec, "Type=exec");
        let changed = changes_alone(file, |own: &mut Service| &mut own.kind, new);
        assert_eq!(changed, has("[Service]") && has("Type="), "{}", file.0);
        let new = (seconds(77), "TimeoutSec=77s");
        let changed = changes_alone(file, |own: &mut Service| &mut own.timeout_sec, new);
        assert_eq!(changed, has("[Service]") && has("TimeoutSec="), "{}", file.0);
    }
}

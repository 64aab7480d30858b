//! `update`: saving a changed value into its old text.

use pleach::{ErrorKind, Print, grammar};
use pleach_tests::value;

// No derives, as `update` must not need any.
#[grammar(print, skip(r"\s+" | r"#.*"))]
mod config {
    use std::collections::HashMap;

    #[rule(@any_order(
        "port" "=" port,
        ("tries" "=" tries)?,
        ("limit" "=" limit)?,
        ("hosts" "=" "[" hosts* %% "," "]")?,
        ("spare" "=" "[" spare* %% "," "]")?,
        ("env" env.0 "=" env.1)*,
    ) % @line)]
    pub struct Server {
        pub port: u16,
        #[default(3)]
        pub tries: u8,
        pub limit: Option<Sum>,
        pub hosts: Vec<Host>,
        pub spare: Vec<Host>,
        pub env: HashMap<u8, f64>,
    }

    #[token(r"[a-z]+")]
    pub struct Host(pub String);

    #[grouping("(" _ ")")]
    pub enum Sum {
        Number(u32),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Sum>, Box<Sum>),
        #[left(2)]
        #[rule(_ "*" _)]
        Multiply(Box<Sum>, Box<Sum>),
    }
}
use config::{Host, Server, Sum};

#[track_caller]
fn updated(old: &str, change: impl FnOnce(&mut Server)) -> String {
    let mut server = value(old);
    change(&mut server);
    server.update(old).unwrap()
}

const HOSTS: &str = "\
port=80
hosts = [
  # about a
  a, # after a

  # about b
  b, # after b
  c  # after c
]
";

fn hosts(inside: &str) -> String {
    format!("port=80\nhosts = [\n{inside}]\n")
}

#[test]
fn an_unchanged_value_gives_the_old_bytes() {
    for text in [HOSTS, "\u{feff} env 2=1.50\r\n\tport =080 env 1 = 1e3 # é"] {
        assert_eq!(updated(text, |_| {}), text);
    }
}

#[test]
fn a_changed_value_changes_only_its_own_bytes() {
    let old = "env 2=1.50 # two\n  port =080# web\nenv 1 = 1e3";
    assert_eq!(updated(old, |server| server.port = 8080), old.replace("080", "8080"));
    assert_eq!(updated(old, |server| _ = server.env.insert(2, 0.25)), old.replace("1.50", "0.25"));
    assert_eq!(
        updated(HOSTS, |server| server.hosts[1].0 = "x".into()),
        HOSTS.replace("b, ", "x, ")
    );
}

#[test]
fn a_removed_element_takes_its_comments_with_it() {
    let without = |index: usize| updated(HOSTS, |server| _ = server.hosts.remove(index));
    assert_eq!(without(0), hosts("  # about b\n  b, # after b\n  c  # after c\n"));
    assert_eq!(without(1), hosts("  # about a\n  a, # after a\n\n  c  # after c\n"));
    assert_eq!(without(2), hosts("  # about a\n  a, # after a\n\n  # about b\n  b # after b\n"));
}

#[test]
fn a_moved_element_takes_its_comments_with_it() {
    let swapped = updated(HOSTS, |server| server.hosts.swap(1, 2));
    assert_eq!(
        swapped,
        hosts("  # about a\n  a, # after a\n  c,  # after c\n\n  # about b\n  b # after b\n")
    );

    let old = "port=80\nhosts = [\n  a,\n  # about b\n  b, # after b\n]\nspare = [\n  c,\n]";
    let moved = updated(old, |server| server.spare.extend(server.hosts.pop()));
    assert_eq!(
        moved,
        "port=80\nhosts = [\n  a,\n]\nspare = [\n  c,\n  # about b\n  b, # after b\n]"
    );
}

#[test]
fn a_new_element_is_written_like_its_neighbours() {
    let with = |old, index| updated(old, |server| server.hosts.insert(index, Host("x".into())));
    assert_eq!(with("port=80 hosts=[a,b]", 1), "port=80 hosts=[a,x,b]");
    assert_eq!(with("port=80 hosts=[ a , b ]", 0), "port=80 hosts=[ x , a , b ]");
    assert_eq!(with("port=80 hosts=[]", 0), "port=80 hosts=[x]");
    assert_eq!(
        with("port=80 hosts=[\r\n\ta, # one\r\n]", 1),
        "port=80 hosts=[\r\n\ta, # one\r\n\tx,\r\n]"
    );
    assert_eq!(with(HOSTS, 3), HOSTS.replace("c  # after c\n", "c,  # after c\n  x\n"));
    assert_eq!(with(HOSTS, 0), HOSTS.replace("[\n", "[\n  x,\n\n"));
}

#[test]
fn members_keep_their_order_and_defaults_stay_absent() {
    let old = "limit = 1 # low\nport = 80 # web\n";
    assert_eq!(updated(old, |server| server.port = 1), "limit = 1 # low\nport = 1 # web\n");
    assert_eq!(updated(old, |server| server.tries = 5), format!("{old}tries = 5\n"));
    assert_eq!(updated(old, |server| server.limit = None), "port = 80 # web\n");
    assert_eq!(updated("tries = 5\nport = 80", |server| server.tries = 3), "tries = 3\nport = 80");
}

#[test]
fn old_brackets_stay_and_new_ones_come_where_they_are_needed() {
    let set_left = |old, new| {
        updated(old, |server| match &mut server.limit {
            Some(Sum::Multiply(left, _)) => **left = value(new),
            _ => unreachable!(),
        })
    };
    assert_eq!(set_left("port=1 limit = 2*( 3 )", "4 + 5"), "port=1 limit = (4 + 5)*( 3 )");
    assert_eq!(set_left("port=1 limit = (2)*3", "4"), "port=1 limit = (4)*3");
}

#[test]
fn a_bad_old_text_or_a_bad_value_is_an_error() {
    let mut server: Server = value(HOSTS);
    assert_eq!(server.update("port =").unwrap_err().kind(), ErrorKind::Syntax);
    server.hosts[2].0 = "c, d".into();
    let error = server.update(HOSTS).unwrap_err();
    assert!(error.message().starts_with("cannot print `Server.hosts[2]"), "{error}");
}

#[test]
fn a_text_that_cannot_be_kept_is_printed_anew() {
    #[grammar(print, skip())]
    enum Block {
        #[rule(@indented("b" @aligned("a" "-"? _)))]
        Nested(Vec<char>),
        #[rule(@aligned("b") @indented("ab" "+"))]
        Flat,
    }
    let nested = Block::Nested(vec!['é']);
    assert_eq!(nested.update("\nb\n ab+").unwrap(), nested.print().unwrap());
}

#[test]
fn a_line_continuation_goes_with_the_element_after_it() {
    #[grammar(print, skip(' ' | '\\' @newline))]
    #[rule((_ @newline)*)]
    struct Lines(Vec<Line>);

    #[grammar(print, skip(' ' | '\\' @newline))]
    #[rule(_+)]
    struct Line(Vec<u8>);

    let changed = |old: &str, change: fn(&mut Vec<u8>)| {
        let mut lines: Lines = value(old);
        change(&mut lines.0[0].0);
        lines.update(old).unwrap()
    };
    let old = "1 \\\n  2 \\\n  3\n4  5\n";
    assert_eq!(changed(old, |line| line.truncate(2)), "1 \\\n  2\n4  5\n");
    assert_eq!(changed(old, |line| line.truncate(1)), "1\n4  5\n");
    assert_eq!(changed(old, |line| _ = line.remove(1)), "1 \\\n  3\n4  5\n");
    assert_eq!(changed(old, |line| line[1] = 9), "1 \\\n  9 \\\n  3\n4  5\n");
    assert_eq!(changed(old, |line| line.push(9)), "1 \\\n  2 \\\n  3 9\n4  5\n");
    assert_eq!(changed("1 \\\r\n 2\r\n", |line| line.truncate(1)), "1\r\n");
}

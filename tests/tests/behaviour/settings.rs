//! `@settings`: each field is a setting, and is named once.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display};
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use pleach::{Parse, Print, Spanned};

#[pleach::grammar(skip(r"\s+" | r"#[^\r\n]*"), print)]
#[derive(Debug, PartialEq)]
#[spelled("kebab-case")]
#[rule("server" "{" @settings(@key @value ";") "}")]
struct Server {
    name: String,
    bind: SocketAddr,
    #[default(80)]
    max_clients: u16,
    max: Option<String>,
    timeout: Option<Duration>,
    #[key("allow" | "permit")]
    allowed: Vec<IpAddr>,
    #[setting(@key ";")]
    debug: bool,
    root: Option<PathBuf>,
    env: BTreeMap<String, String>,
}

fn server(settings: &str) -> Result<Server, pleach::Error> {
    Server::parse(&format!("server {{ name a; bind 10.0.0.1:80; {settings} }}"))
}

fn message(settings: &str) -> String {
    let error = server(settings).unwrap_err();
    [error.message()].into_iter().chain(error.help()).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_field_is_required_optional_or_repeated_by_its_type() {
    let plain = server("").unwrap();
    assert_eq!((plain.max_clients, plain.timeout, plain.debug), (80, None, false));
    let full = server("allow ::1; timeout 1m30s; debug; permit 1.2.3.4; max-clients 9;").unwrap();
    assert_eq!((full.max_clients, full.timeout), (9, Some(Duration::from_secs(90))));
    assert_eq!(full.allowed, ["::1", "1.2.3.4"].map(|own| own.parse::<IpAddr>().unwrap()));
    assert!(full.debug);
    assert_eq!(Server::parse("server { name a; }").unwrap_err().message(), "missing `bind`");
    assert_eq!(message("name b;"), "`name` is repeated; remove one of them");
    assert_eq!(message("debug; debug;"), "`debug` is repeated; remove one of them");
}

#[test]
fn a_key_does_not_match_the_start_of_a_longer_one() {
    assert_eq!(server("max -clients;").unwrap().max.unwrap(), "-clients");
    for longer in ["max-client", "max.clients", "maxi", "max-"] {
        let error = server(&format!("{longer};")).unwrap_err();
        assert_eq!(error.span().range().start, 35, "{longer}: {error}");
    }
    assert!(message("max-client 5;").ends_with("found `max-client`; did you mean `max-clients`?"));
}

#[test]
fn text_is_a_bare_run_or_a_quoted_string() {
    let max = |written: &str| server(&format!("max {written};")).unwrap().max.unwrap();
    assert_eq!(max("http://h/a?b=\"c\"{}"), "http://h/a?b=\"c\"{}");
    assert_eq!(max("name"), "name");
    assert_eq!(max("é#comment\n"), "é");
    assert_eq!(max(r#""a; #b\t\"""#), "a; #b\t\"");
    assert_eq!(max(r#""""#), "");
    assert_eq!(max(r"C:\new"), r"C:\new");
    assert_eq!(server(r#"root "/a b";"#).unwrap().root.unwrap(), PathBuf::from("/a b"));
    assert_eq!(server(r#"allow "::1";"#).unwrap().allowed.len(), 1);
    assert_eq!(message("max ;"), "expected a value, found `;`");
    assert_eq!(message("max \"a;\n"), "unexpected line break in a value; close it with `\"`");
    assert!(message("max “a”;").contains("curly quote"));
    assert!(message(r#"max "\q";"#).starts_with(r"bad escape `\q`"));
}

#[test]
fn a_bad_value_is_an_error_at_its_place() {
    let error = server("allow 1.2.3;").unwrap_err();
    assert_eq!((error.message(), error.span().range()), ("invalid IP address syntax", 41..46));
}

#[test]
fn an_entry_is_its_key_and_then_its_value() {
    let env = server(r#"env B "x y"; env A 1;"#).unwrap().env;
    assert_eq!(format!("{env:?}"), r#"{"A": "1", "B": "x y"}"#);
    assert!(message("env A 1; env A 2;").contains("repeated"));
}

fn mistakes(text: &str) -> Vec<String> {
    Server::recover(text).errors.iter().map(ToString::to_string).collect()
}

#[test]
fn recovery_gives_each_bad_setting_one_error() {
    let text = "server {\n nmae a;\n bind 10.0.0.1:80;\n timeout soon;\n allow 1.2.3;\n}";
    let errors = mistakes(text);
    assert_eq!(errors.len(), 3, "{errors:#?}");
    assert!(errors[0].starts_with("2:2: ") && errors[0].ends_with("did you mean `name`?"));
    assert!(errors[1].starts_with("4:10: expected a duration"));
    assert_eq!(errors[2], "5:8: invalid IP address syntax");

    let text =
        "server {\n name a;\n bind 1.1.1.1:1;\n colour red;\n size 1 2;\n max-clients 70000;\n}";
    let lines = Server::recover(text).errors.iter().map(pleach::Error::line).collect::<Vec<_>>();
    assert_eq!(lines, [4, 5, 6]);
}

#[test]
fn printing_quotes_only_what_needs_it() {
    let mut value = server("permit ::1; debug; timeout 90s;").unwrap();
    let printed = "server { name a; bind 10.0.0.1:80; timeout 1m30s; allow ::1; debug; }";
    assert_eq!(value.print().unwrap(), printed);
    for name in ["", "a b", "a;", "#a", "\"a\"", "a\"", "a\\", "\u{202e}", "a\nb", "}", "bind"] {
        value.name = name.into();
        assert_eq!(Server::parse(&value.print().unwrap()).as_ref(), Ok(&value));
    }
}

#[test]
fn an_update_changes_one_line_and_keeps_its_style() {
    let old = "server {\n  # who\n  name \"a\"; # quoted\n  permit ::1;\n  bind 1.1.1.1:1;\n  max b;\n}\n";
    let mut value = Server::parse(old).unwrap();
    assert_eq!(value.update(old).unwrap(), old);
    value.name = "b".into();
    value.max = Some("c d".into());
    value.allowed[0] = "::2".parse().unwrap();
    let new = old.replace("\"a\"", "\"b\"").replace("max b", "max \"c d\"").replace("::1", "::2");
    assert_eq!(value.update(old).unwrap(), new);
    (value.debug, value.max) = (true, None);
    assert_eq!(value.update(old).unwrap(), new.replace("max \"c d\"", "debug"));
}

#[pleach::grammar(skip(r"[ \t]+" | r"//[^\r\n]*"), print)]
#[derive(Debug, PartialEq)]
#[spelled("PascalCase")]
#[rule(@newline* @settings(@key "=" @value) %% @newline+)]
struct Lines<'a> {
    user_name: &'a str,
    motto: Option<Cow<'a, str>>,
    #[default(' ')]
    fill: char,
    #[setting(@key "=" @value+ % ",")]
    tags: BTreeSet<Box<str>>,
    #[setting(@key @value.0 "=>" @value.1)]
    route: Vec<(String, Spanned<i8>)>,
    #[setting(@key "=" @value:r"[^\r\n]+")]
    note: Option<String>,
    #[convert(yes_or_no)]
    #[print(as_yes_or_no)]
    #[default]
    strict: bool,
}

fn yes_or_no(text: &str) -> Result<bool, &'static str> {
    ["no", "yes"].iter().position(|own| *own == text).map(|at| at == 1).ok_or("write yes or no")
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "a printer is given a reference")]
fn as_yes_or_no(value: &bool) -> &'static str {
    if *value { "yes" } else { "no" }
}

#[test]
fn a_bare_run_stops_at_whatever_can_follow_it() {
    let text = "\nUserName=a/b//c\nTags = x,y , \"z,\"\n\nRoute a=b=>-1\nNote = a b\nStrict=\"yes\"\nFill=*";
    let lines = Lines::parse(text).unwrap();
    assert_eq!((lines.user_name, lines.fill, lines.strict), ("a/b", '*', true));
    assert_eq!(format!("{:?}", lines.tags), r#"{"x", "y", "z,"}"#);
    assert_eq!((lines.route[0].0.as_str(), lines.route[0].1.value), ("a=b", -1));
    assert_eq!(lines.note.as_deref(), Some("a b"));
    assert_eq!(lines.update(text).unwrap(), text);
    let printed = lines.print().unwrap();
    assert_eq!(Lines::parse(&printed).unwrap().tags, lines.tags);
}

#[test]
fn text_is_borrowed_unless_it_has_an_escape() {
    let motto = |text| Lines::parse(text).unwrap().motto.unwrap();
    assert!(matches!(motto("UserName=a\nMotto=\"b c\""), Cow::Borrowed("b c")));
    assert_eq!(motto("UserName=a\nMotto=\"b\\tc\""), "b\tc");
    let error = Lines::parse("UserName=\"a\\tb\"").unwrap_err();
    assert_eq!(error.to_string(), "1:10: this value cannot have an escape; remove its backslashes");
}

#[test]
fn each_bad_line_is_one_error() {
    let text = "UserName = a\nMoto = b\nFill = xy\nStrict = maybe\nTagz = a\n";
    let errors = Lines::recover(text).errors;
    assert_eq!(errors.iter().map(pleach::Error::line).collect::<Vec<_>>(), [2, 3, 4, 5]);
    assert_eq!(errors[0].help(), Some("did you mean `Motto`?"));
}

#[derive(Debug, PartialEq)]
struct Colour(u32);

impl FromStr for Colour {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        u32::from_str_radix(text, 16).map(Colour)
    }
}

impl Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:06x}", self.0)
    }
}

#[pleach::grammar(print)]
#[derive(Debug, PartialEq)]
#[rule("{" @settings(@key @value) %% "," "}")]
struct Tls {
    cert: PathBuf,
    ciphers: Option<Vec<String>>,
}

#[pleach::grammar(print, walk)]
mod site {
    use super::{BTreeMap, Colour, Tls};
    use pleach::pieces::ByteSize;

    #[derive(Debug, PartialEq)]
    #[rule("site" name ":" @settings(@key @value ";"))]
    pub struct Site {
        pub name: Name,
        pub colour: Option<Colour>,
        #[setting(@key @value)]
        pub tls: Option<Tls>,
        #[via(ByteSize)]
        #[default(1024)]
        pub limit: u64,
        #[setting(@key @value)]
        pub path: BTreeMap<String, Rules>,
    }

    #[derive(Debug, PartialEq)]
    #[spelled("snake_case")]
    pub enum Rules {
        Closed,
        #[rule("{" @settings(@key @value ";") "}")]
        Open {
            r#type: Name,
            ratio: f32,
        },
    }

    #[derive(Debug, PartialEq)]
    #[except(keywords)]
    #[token(r"[a-z]+")]
    pub struct Name(pub String);
}

#[test]
fn a_type_from_elsewhere_is_read_by_its_grammar_or_else_by_from_str() {
    let text = "site limit: colour \"ff\"; tls { cert /a, ciphers x y } limit 2 KiB; \
                path /a{ ratio 0.5; type ratio; } path /b closed";
    let mut site = site::Site::parse(text).unwrap();
    assert_eq!((&site.colour, site.limit, site.path.len()), (&Some(Colour(255)), 2048, 2));
    assert_eq!(site.tls.as_ref().unwrap().ciphers, Some(vec!["x".into(), "y".into()]));
    assert_eq!(site::Site::parse(&site.print().unwrap()).as_ref(), Ok(&site));
    site.colour = Some(Colour(1));
    site.tls.as_mut().unwrap().cert = "/b".into();
    let new = text.replace("ff", "000001").replace("cert /a", "cert /b");
    assert_eq!(site.update(text).unwrap(), new);

    let error = |text: &str| site::Site::parse(text).unwrap_err().to_string();
    assert_eq!(error("site a: tls cert"), "1:13: expected `{`, found `cert`");
    assert_eq!(error("site a: colour red;"), "1:16: invalid digit found in string");
    assert_eq!(error("site a: colour ;"), "1:16: expected a value, found `;`");
    let ebnf = site::Site::grammar().ebnf();
    assert!(ebnf.contains(r#"("colour" @token("#) && ebnf.contains(r#"("tls" Tls)?"#), "{ebnf}");
}

#[pleach::grammar(nocase)]
#[derive(Debug, PartialEq)]
#[spelled("SCREAMING_SNAKE_CASE")]
#[rule(@settings(@key "-" @value))]
struct Dashed(#[key("log.level")] u8, #[key("log")] Option<bool>);

#[test]
fn keys_follow_the_grammar_and_the_pattern() {
    assert_eq!(Dashed::parse("LOG-TRUE Log.Level-3"), Ok(Dashed(3, Some(true))));
}

macro_rules! many_settings {
    ($($number:ident $text:ident)*) => {
        #[pleach::grammar(print)]
        #[rule(@settings(@key "=" @value ";"))]
        struct Many {
            $(#[default] $number: u32, $text: Vec<String>,)*
        }

        const TEXT_KEYS: &[&str] = &[$(stringify!($text)),*];
    };
}

many_settings! {
    n00 t00 n01 t01 n02 t02 n03 t03 n04 t04 n05 t05 n06 t06 n07 t07 n08 t08 n09 t09
    n10 t10 n11 t11 n12 t12 n13 t13 n14 t14 n15 t15 n16 t16 n17 t17 n18 t18 n19 t19
    n20 t20 n21 t21 n22 t22 n23 t23 n24 t24 n25 t25 n26 t26 n27 t27 n28 t28 n29 t29
    n30 t30 n31 t31 n32 t32 n33 t33 n34 t34 n35 t35 n36 t36 n37 t37 n38 t38 n39 t39
    n40 t40 n41 t41 n42 t42 n43 t43 n44 t44 n45 t45 n46 t46 n47 t47 n48 t48 n49 t49
    n50 t50 n51 t51 n52 t52 n53 t53 n54 t54 n55 t55 n56 t56 n57 t57 n58 t58 n59 t59
    n60 t60 n61 t61 n62 t62 n63 t63 n64 t64 n65 t65 n66 t66 n67 t67 n68 t68 n69 t69
    n70 t70 n71 t71 n72 t72 n73 t73 n74 t74 n75 t75 n76 t76 n77 t77 n78 t78 n79 t79
    n80 t80 n81 t81 n82 t82 n83 t83 n84 t84 n85 t85 n86 t86 n87 t87 n88 t88 n89 t89
    n90 t90 n91 t91 n92 t92 n93 t93 n94 t94 n95 t95 n96 t96 n97 t97 n98 t98 n99 t99
}

#[test]
fn the_work_for_a_setting_does_not_grow_with_the_file_or_its_field() {
    let steps = |keys: &[&str], times: usize| {
        let text =
            keys.iter().flat_map(|key| [key, " = text;\n"]).collect::<String>().repeat(times);
        let (value, cost) = pleach_cost::cost::<Many>(&pleach::Parser::new(), &text);
        assert_eq!(value.unwrap().update(&text).unwrap(), text);
        cost.steps
    };
    assert!(steps(TEXT_KEYS, 10) <= 11 * steps(TEXT_KEYS, 1));
    assert!(steps(&["t99"], 100) <= 2 * steps(&["t00"], 100));
}

#[pleach::grammar(print)]
#[derive(Debug, PartialEq)]
#[rule(@settings(@key "=" @value ";"))]
struct Open {
    #[setting(@unknown @value.0 "=" @value.1 ";")]
    others: Vec<(String, String)>,
    #[key("port" | "p")]
    port: Option<u16>,
    #[setting("!" @value ";")]
    level: Option<u8>,
}

#[test]
fn unknown_takes_every_key_but_those_in_use() {
    let open = Open::parse("port-b = x; p = 1; others = y; level = z; ports = w;").unwrap();
    let keys: Vec<_> = open.others.iter().map(|(key, _)| key).collect();
    assert_eq!(keys, ["port-b", "others", "level", "ports"]);
    assert_eq!(open.port, Some(1));
}

#[test]
fn unknown_hides_no_mistake_in_a_known_setting() {
    let message = |text| Open::parse(text).unwrap_err().message().to_owned();
    assert_eq!(message("p = x;"), "expected an integer, found `x`");
    assert!(message("port = 1; port = 2;").contains("repeated"));
}

#[pleach::grammar]
#[rule(@settings(@key "=" @value ";"))]
struct Resets {
    plain: Vec<Option<u8>>,
    #[setting(@key "=" @value? ";")]
    marked: Vec<Option<u8>>,
    #[setting(@key "=" @value* ";")]
    lists: Vec<Vec<u8>>,
}

#[test]
fn an_empty_value_is_recorded_with_or_without_a_question_mark() {
    let resets = Resets::parse("plain = 1; plain =; marked = 1; marked =;").unwrap();
    assert_eq!(resets.plain, [Some(1), None]);
    assert_eq!(resets.marked, [Some(1), None]);
}

#[test]
fn a_star_records_an_empty_list() {
    assert_eq!(Resets::parse("lists = 1 2; lists =;").unwrap().lists, [vec![1, 2], vec![]]);
}

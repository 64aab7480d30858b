//! What recovery keeps of the text that it skips.

use pleach::document::SyntaxNode;
use pleach::{Document, Error, Parse, Parser, Recovered, Span};
use pleach_cost::recovery_cost;

#[pleach::grammar(skip(r"\s+" | r"//[^\n]*"))]
mod rules {
    #[derive(Debug, PartialEq)]
    pub struct File(pub Vec<Item>);

    #[derive(Debug, PartialEq)]
    pub enum Item {
        #[rule("mod" _ "{" _* "}")]
        Module(Name, Vec<Item>),
        #[rule("fn" _ "(" ")" "{" _* "}")]
        Function(Name, Vec<Call>),
        #[fallback]
        Broken(pleach::Span, Vec<Item>, Vec<Call>),
    }

    #[derive(Debug, PartialEq)]
    #[rule("call" _ ";")]
    pub struct Call(pub u8);

    #[derive(Debug, PartialEq)]
    #[token(r"[a-z]+")]
    #[except(keywords)]
    pub struct Name;
}
use rules::{Call, File, Item, Name};

#[pleach::grammar(skip(r" +"))]
mod lines {
    #[derive(Debug, PartialEq)]
    #[rule(@aligned(_)* @newline*)]
    pub struct File(pub Vec<Line>);

    #[derive(Debug, PartialEq)]
    pub enum Line {
        #[rule("if" ":" @indented(_))]
        If(Vec<Line>),
        #[rule("go")]
        Go,
    }
}

const BROKEN_HEADS: &str = "\
mod 1 {
  fn a() {
    call 1;
  }
  fn 2() {
    call 2; // call 9;
    call 3;
  }
}
fn b() { call 4; }
";

/// The texts of the nodes of one kind that are inside an error node.
fn kept<'d, T: Parse<'static>>(document: &'d Document<T>, kind: &str) -> Vec<&'d str> {
    let errors = document.tree().descendants().filter(|node| node.kind() == "error");
    let inside = errors.flat_map(SyntaxNode::descendants);
    inside.filter(|node| node.kind() == kind).map(SyntaxNode::text).collect()
}

#[test]
fn a_fallback_holds_what_is_intact() {
    let Recovered { value, errors } = File::recover(BROKEN_HEADS);
    let span = Span::from(0..BROKEN_HEADS.find("\nfn b").unwrap());
    let function = |number| Item::Function(Name, vec![Call(number)]);
    let broken = Item::Broken(span, vec![function(1)], vec![Call(2), Call(3)]);
    assert_eq!((value, errors.len()), (Some(File(vec![broken, function(4)])), 1));
}

#[test]
fn a_refused_part_is_reported_and_left_out() {
    let text = "fn 1() {\n  call 300;\n  call 2;\n}";
    let Recovered { value, errors } = File::recover(text);
    assert_eq!(value.unwrap().0, [Item::Broken((0..text.len()).into(), vec![], vec![Call(2)])]);
    assert_eq!(errors.iter().map(Error::line).collect::<Vec<_>>(), [1, 2]);
    assert_eq!(Document::<File>::new(text).errors(), errors);
}

#[test]
fn a_tree_keeps_nodes_highlights_and_folds() {
    let document = Document::<File>::new(BROKEN_HEADS);
    assert_eq!(kept(&document, "Call"), ["call 1;", "call 2;", "call 3;"]);
    assert_eq!(document.tree().leaves().map(SyntaxNode::text).collect::<String>(), BROKEN_HEADS);
    let start = BROKEN_HEADS.find("call 3").unwrap();
    let names: Vec<_> = document.highlights(start..start + 7).iter().map(|own| own.name).collect();
    assert_eq!(names, ["keyword", "number", "punctuation"]);
    let line = |pos| BROKEN_HEADS[..pos].matches('\n').count() + 1;
    let folds = document.folds().into_iter().map(Span::range);
    let folds: Vec<_> = folds.map(|fold| (line(fold.start), line(fold.end))).collect();
    assert_eq!(folds, [(1, 9), (2, 4), (5, 8)]);
}

#[test]
fn an_indented_body_is_kept() {
    let document = Document::<lines::File>::new("if @:\n  if:\n    go\n    go\n  go\ngo\n");
    assert_eq!(kept(&document, "If"), ["if:\n    go\n    go"]);
    assert_eq!((kept(&document, "Go").len(), document.folds().len()), (3, 2));
}

#[test]
fn a_text_with_no_value_keeps_its_parts() {
    let document = Document::<rules::Call>::new("@\nfn a() { call 1; }");
    assert_eq!(kept(&document, "Function"), ["fn a() { call 1; }"]);
}

#[test]
fn an_edited_document_equals_a_new_one() {
    let text = format!("mod a {{\n{}}}\n", "  fn a() {\n    call 1;\n  }\n".repeat(40));
    let mut document = Document::<File>::new(&text);
    for (range, new) in [(4..5, "1"), (500..501, "@"), (0..0, "fn b() {}\n"), (14..15, "a")] {
        document.edit(range, new).unwrap();
        let fresh = Document::<File>::new(document.text());
        let mut some = fresh.highlights(..);
        some.retain(|own| own.span.range().end > 700 && own.span.range().start < 760);
        assert_eq!(document.highlights(700..760), some);
        assert_eq!((document.tree(), document.folds()), (fresh.tree(), fresh.folds()));
        assert_eq!(document.errors(), File::recover(&document.text()).errors);
    }
}

#[test]
fn a_limit_in_skipped_text_ends_nothing() {
    let deep = format!("{}{}", "mod a { ".repeat(2000), "}".repeat(2000));
    let Recovered { value, errors } = File::recover(&format!("mod 1 {{ {deep} }} fn a() {{}}"));
    assert_eq!((value.unwrap().0.len(), errors.len()), (2, 1));
}

#[test]
fn a_closer_left_by_a_broken_head_is_no_second_error() {
    let lines = |text| File::recover(text).errors.iter().map(Error::line).collect::<Vec<_>>();
    assert_eq!(lines("fn a() }\n  call 1;\n  call 2;\n}\nfn b() {}"), [1]);
    assert_eq!(lines("fn a() {\n  call @;\n}\nfn b() {}\n}\n"), [2, 5]);
    assert_eq!(lines("fn a() {\n  call @;\n  call 1;\n  call 2\n}\n"), [2, 5]);
}

#[test]
fn the_search_is_linear() {
    for (opener, closer) in [("mod a {\n", "}"), ("fn 1() { call 1; }\n", ""), ("{", "}")] {
        let [small, large] = [25, 200].map(|count| {
            let text = format!("mod 1 {{ {}@{} }}", opener.repeat(count), closer.repeat(count));
            recovery_cost::<File>(&Parser::new(), &text).1.steps
        });
        assert!(large <= small * 12, "{opener:?}: {small} steps, and then {large}");
    }
}

struct Odd(Vec<u8>);

impl TryFrom<Numbers> for Odd {
    type Error = Recovered<Odd>;

    fn try_from(Numbers(all): Numbers) -> Result<Odd, Recovered<Odd>> {
        let (odd, even): (Vec<_>, Vec<_>) = all.into_iter().partition(|own| own.value % 2 == 1);
        let errors: Vec<_> = even.iter().map(|own| Error::at(own.span, "this is even")).collect();
        let odd = Odd(odd.into_iter().map(|own| own.value).collect());
        if errors.is_empty() { Ok(odd) } else { Err(Recovered { value: Some(odd), errors }) }
    }
}

#[pleach::grammar]
struct Numbers(Vec<pleach::Spanned<u8>>);

#[pleach::grammar]
struct Odds(#[via(Numbers)] Odd);

#[test]
fn a_conversion_can_give_a_value_with_its_errors() {
    let Recovered { value, errors } = Odds::recover("1 2 3 4");
    assert_eq!(value.unwrap().0.0, [1, 3]);
    assert_eq!(errors.iter().map(Error::column).collect::<Vec<_>>(), [3, 7]);
    assert_eq!(Odds::parse("1 2 3 4").err().as_ref(), errors.first());
}

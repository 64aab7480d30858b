//! The option `walk`.

use pleach::walk::Step;
use pleach::{Spanned, Walk, grammar};
use pleach_tests::value;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

#[grammar(walk)]
mod scopes {
    #[rule("{" _* "}")]
    #[derive(Debug, PartialEq)]
    pub struct Block<'a>(pub Vec<Statement<'a>>);

    #[derive(Debug, PartialEq)]
    pub enum Statement<'a> {
        #[rule("let" name "=" value ";")]
        Let {
            name: Name<'a>,
            value: Sum<'a>,
        },
        Block(Block<'a>),
    }

    #[derive(Debug, PartialEq)]
    pub enum Sum<'a> {
        Number(u32),
        Name(Name<'a>),
        #[left(1)]
        #[rule(_ "+" _)]
        Add(Box<Sum<'a>>, Box<Sum<'a>>),
    }

    #[token(r"[a-z]+")]
    #[derive(Debug, PartialEq)]
    pub struct Name<'a>(pub &'a str);
}
use scopes::{Block, Name, Sum};

#[test]
fn descendants_come_parents_first_in_the_order_of_the_fields() {
    let block: Block = value("{ let a = b + c; { let d = 1; } let e = f; }");
    let names: Vec<_> = block.descendants::<Name>().map(|name| name.0).collect();
    assert_eq!(names, ["a", "b", "c", "d", "e", "f"]);
    let lengths: Vec<_> = block.descendants::<Block>().map(|block| block.0.len()).collect();
    assert_eq!(lengths, [3, 1]);
}

#[test]
fn walk_mut_changes_children_before_their_parents() {
    let mut block: Block = value("{ let a = 1 + 2 + 3 + b; }");
    block.walk_mut(|sum: &mut Sum| {
        if let Sum::Add(left, right) = sum
            && let (Sum::Number(left), Sum::Number(right)) = (&**left, &**right)
        {
            *sum = Sum::Number(left + right);
        }
    });
    assert_eq!(block, value("{ let a = 6 + b; }"));
}

#[test]
fn a_visit_enters_leaves_and_skips() {
    let block: Block = value("{ let a = b + c; { let d = e; } let f = 1; }");
    let (mut visit, mut seen) = (block.visit(), String::new());
    while let Some(step) = visit.next() {
        match step {
            Step::Enter(node) if node.get::<Block>().is_some() => seen.push('{'),
            Step::Leave(node) if node.get::<Block>().is_some() => seen.push('}'),
            Step::Enter(node) if node.get::<Sum>().is_some() => visit.skip_children(),
            Step::Enter(node) => seen.extend(node.get::<Name>().map(|name| name.0)),
            Step::Leave(_) => {}
        }
    }
    assert_eq!(seen, "{a{d}f}");
}

#[grammar(walk)]
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Id(u8);

#[grammar(walk)]
mod containers {
    use super::{Arc, BTreeMap, BTreeSet, HashMap, Id, Rc, Spanned, VecDeque};

    #[rule("<" _* ">")]
    pub struct Angled<T>(Vec<T>);

    #[rule(
        optional? ";" shared atomic placed queue* ";" set* ";"
        (keys.0 keys.1)* ";" (map.0 map.1)* ";" (pairs.0 pairs.1)* generic
    )]
    pub struct Containers {
        optional: Option<Box<Id>>,
        pub shared: Rc<Id>,
        pub atomic: Arc<Id>,
        placed: Spanned<Id>,
        queue: VecDeque<Id>,
        pub set: BTreeSet<Id>,
        pub keys: BTreeMap<Id, u8>,
        map: HashMap<u8, Id>,
        pairs: Vec<(Id, Id)>,
        generic: Angled<Angled<Id>>,
    }
}
use containers::{Angled, Containers};

#[test]
fn walks_go_through_every_container_and_into_other_grammars() {
    let mut all: Containers = value("0; 1 2 3 4; 5; 6 0; 0 7; 8 9 <<10> <11>>");
    let ids = |all: &Containers| all.descendants::<Id>().map(|id| id.0).collect::<Vec<_>>();
    assert_eq!(ids(&all), (0..12).collect::<Vec<_>>());
    assert_eq!(all.descendants::<Angled<Id>>().count(), 2);
    assert_eq!(all.descendants::<Angled<Angled<Id>>>().count(), 1);

    all.walk_mut(|id: &mut Id| id.0 += 20);
    assert_eq!(ids(&all), (20..32).collect::<Vec<_>>());
    assert!(all.set.contains(&Id(25)) && all.keys.contains_key(&Id(26)));
}

#[test]
fn a_value_with_other_owners_is_not_changed() {
    let mut all: Containers = value("; 1 2 3;;;; <>");
    let other = Rc::clone(&all.shared);
    all.walk_mut(|id: &mut Id| id.0 = 0);
    assert_eq!((other.0, all.shared.0, all.atomic.0), (1, 1, 0));
}

#[test]
fn a_walk_does_not_recurse() {
    const DEPTH: usize = 200_000;
    let add = |left, _| Sum::Add(Box::new(left), Box::new(Sum::Number(1)));
    let mut sum = (0..DEPTH).fold(Sum::Number(1), add);
    assert_eq!(sum.descendants::<Sum>().count(), 2 * DEPTH + 1);
    assert_eq!(sum.visit().count(), 4 * DEPTH + 2);
    sum.walk_mut(|sum: &mut Sum| {
        if let Sum::Add(left, right) = sum
            && let (Sum::Number(left), Sum::Number(right)) = (&**left, &**right)
        {
            *sum = Sum::Number(left + right);
        }
    });
    assert_eq!(sum, Sum::Number(200_001));
}

//! One text, opened and edited by pleach and by tree-sitter.

use crate::harness::{pair_medians, quantile, settle_heap};
use crate::heap;
use crate::rng::Rng;
use pleach::{Document, Parse};
use std::hint::black_box;
use std::time::Instant;
use tree_sitter::{InputEdit, Language, Parser, Point, Tree};

const OPENINGS: usize = 3;
const EDITS: usize = 31;
/// The bytes of 50 lines of 40 characters.
const SCREEN: usize = 2_000;

/// A document that has been parsed.
pub fn open<T: Parse<'static>>(src: &str) -> Document<T> {
    let document = Document::new(src);
    black_box(document.errors());
    document
}

/// The milliseconds of an edit, its errors, and the highlights of the screen around it.
pub fn keystroke<T: Parse<'static>>(
    document: &mut Document<T>,
    at: usize,
    removed: usize,
    text: &str,
) -> f64 {
    let screen = at.saturating_sub(SCREEN / 2)..at + SCREEN / 2;
    let ((), millis) = timed(|| {
        document.edit(at..at + removed, text).expect("the place is in the text");
        black_box((document.errors(), document.highlights(screen)));
    });
    millis
}

/// Each edit adds a letter to a random node of the kind `leaf`.
pub fn report<T: Parse<'static>>(
    title: &str,
    mut src: String,
    language: &Language,
    leaf: &str,
) -> Result<(), String> {
    let mut peer = Parser::new();
    peer.set_language(language).map_err(|error| error.to_string())?;
    let (mut document, held) = heap::growth(|| open::<T>(&src));
    println!("\n{title}: {} bytes, held {:.2} times", src.len(), held / src.len() as f64);
    println!("{:<10}{:>12}{:>16}{:>9}", "", "pleach ms", "tree-sitter ms", "ratio");
    let opening = |_| [timed(|| open::<T>(&src)).1, timed(|| peer.parse(&src, None)).1];
    print_row("open", &Vec::from_iter((0..OPENINGS).map(opening)));

    let mut tree = peer.parse(&src, None).ok_or("tree-sitter gave no tree")?;
    let places = places(&tree, leaf)?;
    // Taking turns would bill pleach for the allocator's work on the trees that the peer drops.
    let own: Vec<_> = places.iter().map(|&at| keystroke(&mut document, at, 0, "x")).collect();
    let mut edits = Vec::new();
    for (at, own) in places.into_iter().zip(own) {
        let edit = insertion(&src, at);
        src.insert(at, 'x');
        let (new, peers) = timed(|| {
            tree.edit(&edit);
            peer.parse(&src, Some(&tree))
        });
        tree = new.ok_or("tree-sitter gave no tree")?;
        edits.push([own, peers]);
    }
    if tree.root_node().has_error() || !document.errors().is_empty() {
        return Err(format!("{title}: the edited text has errors"));
    }
    print_row("edit", &edits);
    Ok(())
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    settle_heap();
    let start = Instant::now();
    (black_box(work()), start.elapsed().as_secs_f64() * 1e3)
}

fn print_row(title: &str, pairs: &[[f64; 2]]) {
    let [own, peers] = pair_medians(pairs);
    let ratio = quantile(&Vec::from_iter(pairs.iter().map(|[own, peers]| peers / own)), 0.5);
    println!("{title:<10}{own:>12.3}{peers:>16.3}{ratio:>9.2}");
}

/// The ends of random nodes of a kind, each as it will be once those before it have had a letter.
fn places(tree: &Tree, kind: &str) -> Result<Vec<usize>, String> {
    let (mut ends, mut cursor) = (Vec::new(), tree.walk());
    for index in 0..tree.root_node().descendant_count() {
        cursor.goto_descendant(index);
        ends.extend((cursor.node().kind() == kind).then(|| cursor.node().end_byte()));
    }
    if ends.is_empty() {
        return Err(format!("the text has no {kind} to edit"));
    }
    let mut rng = Rng(6);
    let picked: Vec<_> = (0..EDITS).map(|_| rng.pick(&ends)).collect();
    let moved = |(turn, at): (usize, &usize)| {
        at + picked[..turn].iter().filter(|&earlier| earlier < at).count()
    };
    Ok(picked.iter().enumerate().map(moved).collect())
}

fn insertion(src: &str, at: usize) -> InputEdit {
    let row = src[..at].bytes().filter(|&byte| byte == b'\n').count();
    let column = at - src[..at].rfind('\n').map_or(0, |end| end + 1);
    InputEdit {
        start_byte: at,
        old_end_byte: at,
        new_end_byte: at + 1,
        start_position: Point::new(row, column),
        old_end_position: Point::new(row, column),
        new_end_position: Point::new(row, column + 1),
    }
}

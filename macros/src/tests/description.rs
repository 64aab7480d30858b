//! The description of a real grammar comes back whole.

use pleach_description::{Codec, Grammar};
use pleach_grammar::diagnostic::Diagnostics;

use super::examples::{Example, grammars_under};
use pleach_reader::{Guesses, Reading, read};

#[test]
fn each_example_is_read_back_as_it_was_written() {
    let mut count = 0;
    for Example { path, options, item } in grammars_under("../examples/src") {
        let mut diagnostics = Diagnostics::default();
        let reading = read(options, item, &Guesses::new(), &mut diagnostics);
        let Reading::Complete(_, grammar, _) = reading else { continue };
        let written = pleach_grammar::compile(&grammar, diagnostics).unwrap().description;

        let (mut rest, mut again) = (written.as_str(), String::new());
        let described = Grammar::read(&mut rest).unwrap();
        described.write(&mut again);
        assert_eq!((rest, &again), ("", &written), "in {}", path.display());
        let titles = described.rules.iter().map(|rule| rule.title);
        assert!(titles.eq(grammar.rules.iter().map(|rule| &rule.title)));
        count += 1;
    }
    assert!(count >= 5, "only {count} examples were found");
}

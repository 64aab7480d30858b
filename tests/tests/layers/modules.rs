//! Which modules of a crate name which.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

type Uses = BTreeSet<(String, String)>;

/// The text of each module, by its path.
pub struct Crate {
    pub files: BTreeMap<String, String>,
    mentions: BTreeMap<String, Vec<Mention>>,
}

/// A path in the source. `binds` is the name that a `use` gives it.
struct Mention {
    path: Vec<String>,
    binds: Option<String>,
    is_export: bool,
}

pub fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)
}

impl Crate {
    pub fn at(name: &str) -> Crate {
        let mut files = BTreeMap::new();
        Crate::read(&mut files, &folder(name).join("src"), "");
        Crate::of(files)
    }

    pub fn of<S: Into<String>>(files: impl IntoIterator<Item = (S, S)>) -> Crate {
        let files: BTreeMap<String, String> =
            files.into_iter().map(|(module, text)| (module.into(), text.into())).collect();
        let mentions =
            files.iter().map(|(module, text)| (module.clone(), mentions(text))).collect();
        Crate { files, mentions }
    }

    fn read(files: &mut BTreeMap<String, String>, folder: &Path, module: &str) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let own = match path.file_stem().unwrap().to_str().unwrap() {
                // Tests may run the whole pipeline.
                "tests" => continue,
                "lib" | "mod" => module.to_owned(),
                name => child(module, name),
            };
            if path.is_dir() {
                Crate::read(files, &path, &own);
            } else if path.extension().is_some_and(|own| own == "rs") {
                files.insert(own, fs::read_to_string(path).unwrap());
            }
        }
    }

    /// Pairs of a module and one whose item it names. Deeper modules count as their ancestor.
    pub fn uses(&self, depth: usize) -> Uses {
        let cut = |module: &str| module.split("::").take(depth).collect::<Vec<_>>().join("::");
        let mut uses = Uses::new();
        for (module, mentions) in &self.mentions {
            for mention in mentions.iter().filter(|own| !own.is_export) {
                uses.extend(self.owner(module, &mention.path).map(|to| (cut(module), cut(&to))));
            }
        }
        uses.retain(|(from, to)| from != to);
        uses
    }

    /// The module that defines what a path names, unless that is another crate's or itself a module.
    fn owner(&self, module: &str, path: &[String]) -> Option<String> {
        let (first, rest) = path.split_first()?;
        match first.as_str() {
            "crate" => self.owner("", rest),
            "self" => self.owner(module, rest),
            "super" => self.owner(module.rsplit_once("::").map_or("", |(parent, _)| parent), rest),
            name if self.files.contains_key(&child(module, name)) => {
                self.owner(&child(module, name), rest)
            }
            name => {
                let mut all = self.mentions[module].iter();
                match all.find(|own| own.binds.as_deref() == Some(name) && own.path[0] != name) {
                    Some(import) => self.owner(module, &[&import.path, rest].concat()),
                    None => Some(module.into()),
                }
            }
        }
    }
}

fn child(module: &str, name: &str) -> String {
    if module.is_empty() { name.into() } else { format!("{module}::{name}") }
}

/// The paths of more than one name, outside comments and tests.
fn mentions(text: &str) -> Vec<Mention> {
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    // In an inline module, this is the file itself.
    let lines = lines.filter(|line| !line.starts_with("    use super::"));
    let code: Vec<_> = lines.map(|line| line.split("//").next().unwrap()).collect();
    let code = code.join(" ").replace("::", "§");
    let spaced =
        |c: char| if c.is_alphanumeric() || c == '_' { c.into() } else { format!(" {c} ") };
    let code: String = code.chars().map(spaced).collect();
    let (words, mut found) = (code.split_whitespace().collect::<Vec<_>>(), Vec::new());
    let mut at = 0;
    while at + 1 < words.len() {
        let (is_use, first) = (at > 0 && words[at - 1] == "use", found.len());
        let is_export = is_use && at > 1 && ["pub", ")"].contains(&words[at - 2]);
        at = if words[at + 1] == "§" { tree(&words, at, Vec::new(), &mut found) } else { at + 1 };
        for own in &mut found[first..] {
            (own.is_export, own.binds) = (is_export, own.binds.take().filter(|_| is_use));
        }
    }
    found
}

/// Reads a path, which may branch in braces, and gives the index after it.
fn tree(words: &[&str], mut at: usize, mut path: Vec<String>, found: &mut Vec<Mention>) -> usize {
    if words[at] == "{" {
        while words[at] != "}" && words[at + 1] != "}" {
            at = tree(words, at + 1, path.clone(), found);
        }
        return at + if words[at] == "}" { 1 } else { 2 };
    }
    path.extend((path.is_empty() || words[at] != "self").then(|| words[at].to_owned()));
    if words[at + 1] == "§" {
        return tree(words, at + 2, path, found);
    }
    let is_renamed = words[at + 1] == "as";
    let binds = if is_renamed { Some(words[at + 2].into()) } else { path.last().cloned() };
    found.push(Mention { path, binds, is_export: false });
    at + if is_renamed { 3 } else { 1 }
}

/// The modules of a circle, if there is any.
pub fn cycle(uses: &Uses) -> Option<String> {
    // What is left after this all leads to a circle.
    let mut left = uses.clone();
    while let Some(end) = left.iter().find(|(_, to)| left.iter().all(|own| own.0 != *to)).cloned() {
        left.retain(|(_, to)| *to != end.1);
    }
    let mut path = vec![left.first()?.0.as_str()];
    loop {
        let next = left.iter().find(|own| Some(&own.0.as_str()) == path.last())?.1.as_str();
        let seen = path.iter().position(|&own| own == next);
        path.push(next);
        if let Some(start) = seen {
            return Some(path[start..].join(", "));
        }
    }
}

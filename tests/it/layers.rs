//! Imports run one way: from layer to layer in the order of the table in docs/architecture.md, and from
//! file to file with no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A path such as `fan::search::pool`, from the root of its crate.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// The paths that the code mentions, re-exports aside.
    uses: Vec<Vec<String>>,
    /// The path behind each name that a `use` brings in.
    imported: BTreeMap<String, Vec<String>>,
}

/// The modules of one crate, tests aside.
#[derive(Default)]
struct Crate(BTreeMap<ModulePath, Module>);

impl Crate {
    fn read(folder: &str) -> Self {
        let mut all = Self::default();
        all.add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &[]);
        all
    }

    fn add_folder(&mut self, folder: &Path, parent: &[String]) {
        for file in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = file.file_stem().unwrap().to_str().unwrap();
            let path = [parent, &[name.to_owned()]].concat();
            match name {
                "tests" | "simulation" | "bin" => {}
                _ if file.is_dir() => self.add_folder(&file, &path),
                _ if file.extension().is_none_or(|extension| extension != "rs") => {}
                "mod" | "lib" | "main" => self.add(parent, &fs::read_to_string(&file).unwrap()),
                _ => self.add(&path, &fs::read_to_string(&file).unwrap()),
            }
        }
    }

    fn add(&mut self, path: &[String], text: &str) {
        let text = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines: Vec<_> = text.lines().map(|line| line.split("//").next().unwrap().trim()).collect();
        let (mut module, mut lines) = (Module::default(), lines.into_iter());
        while let Some(line) = lines.next() {
            let is_export = line.starts_with("pub");
            let Some((_, tree)) = line.split_once("use ").filter(|(before, tree)| {
                // A line of a message may start with the word too.
                (before.is_empty() || *before == "pub " || is_export && before.ends_with(") "))
                    && (tree.contains("::") || tree.ends_with(';'))
            }) else {
                let words = line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
                let words = words.filter(|word| word.contains("::") && !line.starts_with("pub(in "));
                module.uses.extend(words.map(segments));
                continue;
            };
            let mut tree = tree.to_owned();
            while !tree.ends_with(';') {
                tree += lines.next().unwrap();
            }
            for import in expand(tree.trim_end_matches(';')) {
                let (path, alias) = import.split_once(" as ").unwrap_or((&import, ""));
                let path = segments(path.trim_end_matches("::self"));
                let name = if alias.is_empty() { path.last().unwrap() } else { alias };
                module.imported.insert(name.to_owned(), path.clone());
                module.uses.extend((!is_export).then_some(path));
            }
        }
        self.0.insert(path.to_vec(), module);
    }

    /// The module that defines what `path` means in `from`, through any re-exports. `None` for another
    /// crate's item, and for a whole module, which counts only where an item of it is named.
    fn definer(&self, from: &[String], path: &[String]) -> Option<ModulePath> {
        let (first, rest) = path.split_first()?;
        let child = [from, std::slice::from_ref(first)].concat();
        match (first.as_str(), self.0[from].imported.get(first)) {
            ("crate", _) => self.definer(&[], rest),
            ("self", _) => self.definer(from, rest),
            ("super", _) => self.definer(&from[..from.len() - 1], rest),
            (_, imported) if self.0.contains_key(&child) && (imported.is_none() || !rest.is_empty()) => {
                self.definer(&child, rest)
            }
            (_, Some(imported)) if imported[0] == *first && !self.0.contains_key(&child) => None,
            (_, Some(imported)) => self.definer(from, &[imported, rest].concat()),
            _ => Some(from.to_vec()),
        }
    }

    fn imports(&self, from: &ModulePath) -> BTreeSet<ModulePath> {
        self.0[from].uses.iter().filter_map(|path| self.definer(from, path)).filter(|to| to != from).collect()
    }

    /// For each module on a circle, the modules of that circle which it imports.
    fn circles(&self) -> Vec<String> {
        let imports: BTreeMap<_, _> = self.0.keys().map(|from| (from, self.imports(from))).collect();
        let reaches = |start: &ModulePath, goal: &ModulePath| {
            let (mut seen, mut stack) = (BTreeSet::new(), vec![start]);
            while let Some(module) = stack.pop() {
                stack.extend(imports[module].iter().filter(|&next| seen.insert(next)));
            }
            seen.contains(goal)
        };
        let edges = imports.iter().flat_map(|(&from, all)| all.iter().map(move |to| (from, to)));
        let on_circles = edges.filter(|(from, to)| reaches(to, from));
        on_circles.map(|(from, to)| format!("{} -> {}", from.join("::"), to.join("::"))).collect()
    }
}

fn segments(path: &str) -> Vec<String> {
    path.trim_matches(':').split("::").map(str::to_owned).collect()
}

/// The paths of a `use` tree such as `a::{b, c::{d, e}}`.
fn expand(tree: &str) -> Vec<String> {
    let (mut paths, mut prefixes, mut word) = (Vec::new(), Vec::<String>::new(), String::new());
    for c in tree.chars().chain([',']) {
        match c {
            '{' => prefixes.push(std::mem::take(&mut word).trim().to_owned()),
            ',' | '}' => {
                paths.extend((!word.trim().is_empty()).then(|| prefixes.concat() + word.trim()));
                word.clear();
                prefixes.truncate(prefixes.len() - usize::from(c == '}'));
            }
            _ => word.push(c),
        }
    }
    paths
}

#[test]
fn no_layer_imports_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let layers: Vec<&str> = page
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split_once('`')?.0.strip_suffix('/'))
        .collect();
    // Beside the layers there is only lib.rs.
    assert_eq!(layers.len() + 1, fs::read_dir(root.join("src")).unwrap().count());
    let rank =
        |module: &ModulePath| layers.iter().position(|layer| module.first().is_some_and(|m| m == layer));
    let library = Crate::read("src");
    for from in library.0.keys().filter(|module| !module.is_empty()) {
        for to in library.imports(from) {
            assert!(!to.is_empty(), "{from:?} hides an import behind the root");
            assert!(rank(&to) <= rank(from), "{from:?} imports {to:?}");
        }
    }
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    for folder in ["src", "src/bin/ugb"] {
        let circles = Crate::read(folder).circles();
        assert!(circles.is_empty(), "in {folder}:\n{}", circles.join("\n"));
    }
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let mut sample = Crate::default();
    sample.add(&[], "mod a;\nmod b;");
    sample.add(&segments("a"), "mod inner;\npub(crate) use inner::{First as Renamed};");
    sample.add(&segments("a::inner"), "use std::fmt;\nfn f() { crate::b::g() }");
    sample.add(&segments("b"), "use crate::a::{\n    self, Renamed,\n};");
    assert_eq!(sample.circles(), ["a::inner -> b", "b -> a::inner"]);
}

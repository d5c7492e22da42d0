//! Imports point only downward in the table of docs/layout.md.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    parts.filter(|word| !word.is_empty())
}

/// The row of each module, and of each name that the crate's root exports from one.
fn rows() -> BTreeMap<String, usize> {
    let (page, root) = (read("docs/layout.md"), read("src/lib.rs"));
    let table = page.lines().skip_while(|line| !line.starts_with("| `"));
    let mut rows = BTreeMap::new();
    for (row, line) in table.take_while(|line| !line.is_empty()).enumerate() {
        rows.extend(words(line.split('|').nth(1).unwrap()).map(|name| (name.to_owned(), row)));
    }
    for export in root.split("\npub use ").skip(1) {
        let names: Vec<&str> = words(export.split(';').next().unwrap()).collect();
        let row = rows[names[0]];
        rows.extend(names.iter().map(|&name| (name.to_owned(), row)));
    }
    rows
}

/// What follows each `crate::`, outside comments and tests.
fn imports(source: &str) -> Vec<String> {
    let lines = source.lines().take_while(|line| *line != "mod tests {");
    let code: String = lines
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect();
    let paths = code
        .split("crate::")
        .skip(1)
        .flat_map(|rest| match rest.strip_prefix('{') {
            Some(group) => group.split('}').next().unwrap().split(',').collect(),
            None => vec![rest],
        });
    paths
        .filter_map(|path| words(path).next())
        .map(str::to_owned)
        .collect()
}

#[test]
fn imports_point_downward() {
    let rows = rows();
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let pattern = format!("{}/**/*.rs", glob::Pattern::escape(src.to_str().unwrap()));
    let mut checked = 0;
    for path in glob::glob(&pattern).unwrap().map(Result::unwrap) {
        let file = path.strip_prefix(&src).unwrap().to_str().unwrap();
        let module = words(file).next().unwrap();
        if file.contains("test") || ["lib", "main", "out_of_memory"].contains(&module) {
            continue;
        }
        let own = rows
            .get(module)
            .unwrap_or_else(|| panic!("the table lacks `{module}`"));
        for name in imports(&read(&path)) {
            assert!(name == module || rows[&name] > *own, "{file} uses `{name}`");
            checked += 1;
        }
    }
    assert!(checked > 100);
}

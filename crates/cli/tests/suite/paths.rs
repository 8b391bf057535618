//! Every link and every path that the documentation names must lead somewhere.
//!
//! A path is a piece of inline code that ends in `/` or like a source file, or that starts with a
//! folder at the top of the repository. Pages give paths from whichever folder they are about, so
//! one may be the end of a whole path.

use std::fs;
use std::path::{Path, PathBuf};

use crate::docs::{pages, root};

const ENDINGS: [&str; 7] = ["/", ".rs", ".py", ".pyi", ".gp", ".md", ".toml"];

/// What builds leave behind, which a page may name though a clean clone lacks it.
const GENERATED: &str = "target";

fn add_entries(folder: &Path, entries: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let path = entry.path();
        let is_skipped = [GENERATED, ".git", ".venv"].iter().any(|name| path.ends_with(name));
        if entry.file_type().unwrap().is_dir() && !is_skipped {
            add_entries(&path, entries);
        }
        entries.push(path);
    }
}

fn is_path(code: &str, root: &Path) -> bool {
    let is_in_root = code.split_once('/').is_some_and(|(top, _)| root.join(top).is_dir());
    code.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c))
        && code.starts_with(|c: char| c.is_alphabetic() || c == '.')
        && !Path::new(code).starts_with(GENERATED)
        && (is_in_root || ENDINGS.iter().any(|ending| code.ends_with(ending)))
}

/// The lines outside blocks of code, with their numbers.
fn prose(page: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut is_code = false;
    (1..).zip(page.lines()).filter(move |(_, line)| {
        is_code ^= line.trim_start().starts_with("```");
        !is_code && !line.starts_with("    ")
    })
}

/// The name by which a link leads to this line, if it is a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase();
    Some(title.replace(' ', "-").replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), ""))
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, heading) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let has_heading =
        |text: String| prose(&text).any(|(_, line)| anchor(line) == Some(heading.into()));
    target.exists() && (heading.is_empty() || fs::read_to_string(target).is_ok_and(has_heading))
}

#[test]
fn the_paths_and_links_in_the_docs_exist() {
    let Some(root) = root() else { return };
    let (mut entries, mut paths, mut links, mut faults) = (Vec::new(), 0, 0, String::new());
    add_entries(&root, &mut entries);
    for page in pages() {
        let name = page.strip_prefix(&root).unwrap().display();
        for (number, line) in prose(&fs::read_to_string(&page).unwrap()) {
            for path in line.split('`').skip(1).step_by(2).filter(|code| is_path(code, &root)) {
                paths += 1;
                if !entries.iter().any(|entry| entry.ends_with(path)) {
                    faults += &format!("{name}:{number}: no path ends in `{path}`\n");
                }
            }
            let words: String = line.split('`').step_by(2).collect();
            let targets = words.split("](").skip(1).filter_map(|rest| rest.split(')').next());
            for link in targets.filter(|link| !link.contains("://")) {
                links += 1;
                if !leads_somewhere(&page, link) {
                    faults += &format!("{name}:{number}: the link to {link} leads nowhere\n");
                }
            }
        }
    }
    assert!(paths > 0 && links > 0, "found {paths} paths and {links} links");
    assert!(faults.is_empty(), "\n{faults}");
}

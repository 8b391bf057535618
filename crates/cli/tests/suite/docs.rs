//! Every `console` block of the documentation is run, and must show what the command prints.
//!
//! `$ cat NAME` shows a file that later commands of the page may read, also by `< NAME`. After a
//! command comes its standard output, with its standard error above that or left out.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Folder;

const SPELLINGS: [&str; 2] = ["linrec ", "cargo run --release -- "];

struct Step {
    command: String,
    shown: String,
}

/// The repository, or the tree that `LINREC_TEST_PAGES` names. A packaged crate has neither.
pub(crate) fn root() -> Option<PathBuf> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2)?;
    let root = std::env::var_os("LINREC_TEST_PAGES").map_or(repository.into(), PathBuf::from);
    root.join("crates/cli").is_dir().then_some(root)
}

pub(crate) fn pages() -> Vec<PathBuf> {
    let Some(root) = root() else {
        return vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("README.md")];
    };
    let inside =
        |folder| fs::read_dir(root.join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let readmes = inside("crates").map(|folder| folder.join("README.md"));
    let is_page =
        |path: &PathBuf| path.is_file() && path.extension().is_some_and(|end| end == "md");
    readmes.chain(inside(".")).chain(inside("docs")).filter(is_page).collect()
}

fn steps(page: &str) -> Vec<Step> {
    let mut steps = Vec::<Step>::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        let earlier = steps.len();
        for line in lines.by_ref().take_while(|&line| line != "```") {
            match (line.strip_prefix("$ "), steps[earlier..].last_mut()) {
                (Some(command), _) => {
                    steps.push(Step { command: command.to_owned(), shown: String::new() });
                }
                (None, Some(step)) if step.command.ends_with('\\') => {
                    step.command.pop();
                    step.command += line;
                }
                (None, Some(step)) => step.shown += &format!("{line}\n"),
                (None, None) => panic!("a console block starts with {line:?}, not with a command"),
            }
        }
    }
    steps
}

/// The line without the program's name, which only settings of the environment may precede.
fn without_program(command: &str) -> Option<String> {
    SPELLINGS.iter().find_map(|spelling| {
        let (settings, arguments) = command.split_once(spelling)?;
        (settings.is_empty() || settings.starts_with("LINREC_"))
            .then(|| [settings, arguments].concat())
    })
}

#[test]
fn console_blocks_show_what_the_command_prints() {
    let (mut commands, mut differences) = (0, String::new());
    for page in pages() {
        let (folder, mut files) = (Folder::new(), HashMap::new());
        for Step { command, shown } in steps(&fs::read_to_string(&page).unwrap()) {
            if let Some(name) = command.strip_prefix("cat ") {
                folder.write(name, &shown);
                files.insert(name.to_owned(), shown);
                continue;
            }
            let line = without_program(&command)
                .unwrap_or_else(|| panic!("{}: cannot run `{command}`", page.display()));
            let outcome = match line.rsplit_once(" < ") {
                Some((line, name)) if files.contains_key(name) => folder.feed(line, &files[name]),
                _ => folder.run(&line),
            };
            let printed = outcome.stderr + &outcome.stdout;
            if shown != printed && (shown != outcome.stdout || outcome.status != Some(0)) {
                differences += &format!(
                    "{}: $ {command}\nshows\n{shown}but prints\n{printed}\n",
                    page.display()
                );
            }
            commands += 1;
        }
    }
    assert!(commands > 0, "no console block was found");
    assert!(differences.is_empty(), "{differences}");
}

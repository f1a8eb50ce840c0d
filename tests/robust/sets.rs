//! Sets that include each other, deeply or many times over.

use crate::GARBLED;
use crate::support::Folder;

fn set_of(members: &[&str]) -> String {
    format!("title = 'A set'\nproblems = {members:?}")
}

/// Set 0 names set 1 `copies` times, and so on down to one spec.
fn chain(depth: usize, copies: usize) -> Folder {
    let folder = Folder::with(&[(&format!("{depth}.toml"), GARBLED)]);
    for level in 0..depth {
        folder.write(
            &format!("{level}.toml"),
            set_of(&vec![format!("{}.toml", level + 1).as_str(); copies]),
        );
    }
    folder
}

#[test]
fn a_circle_of_sets_is_refused_by_every_command() {
    let folder =
        Folder::with(&[("a.toml", &set_of(&["b.toml"])), ("b.toml", &set_of(&["./a.toml"]))]);
    for arguments in [
        &["solve", "a.toml"][..],
        &["solve", "."],
        &["verify", "a.toml"],
        &["book", ".", "-o", "site"],
    ] {
        assert!(folder.run(arguments).refused().contains("includes itself"), "{arguments:?}");
    }
}

#[test]
fn sets_nest_up_to_the_limit_and_each_file_is_read_once() {
    let solved = chain(16, 50).run(&["solve", "0.toml", "--format", "json"]).json();
    assert_eq!(solved["problems"].as_array().unwrap().len(), 1);
    assert!(chain(17, 1).run(&["solve", "0.toml"]).refused().contains("limit of 16"));
}

#[test]
fn a_folder_holds_up_to_ten_thousand_problems() {
    let folder = Folder::new();
    let add = |index: usize| {
        folder.write(&format!("{index}.toml"), "kind = 'inverse'\nmodulus = 9\na = 2")
    };
    (0..10_000).for_each(add);
    let arguments = ["solve", ".", "--format", "json", "--detail", "answers"];
    assert_eq!(folder.run(&arguments).json()["problems"].as_array().unwrap().len(), 10_000);
    add(10_000);
    assert!(folder.run(&arguments).refused().contains("limit of 10000"));
}

#[test]
fn a_page_that_would_not_fit_in_memory_is_refused() {
    let folder = Folder::new();
    for index in 0..1001 {
        folder.write(&format!("p{index}.toml"), "kind = 'inverse'\nmodulus = 7\na = 3\n");
    }
    let said = folder.run(&["solve", ".", "--format", "html"]).refused();
    assert!(said.contains("limit of 1000 for one web page"), "{said}");
}

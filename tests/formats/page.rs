//! How the text falls on its pages.

use std::process::Command;

use crate::support::{Folder, shipped, solve};
use crate::{GARBLED_WORD, SMALL, solve_shipped};

pub fn poppler(folder: &Folder, command: &[&str]) -> String {
    let output = Command::new(command[0]).args(&command[1..]).current_dir(folder.path("")).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// The lines of each page, without its number.
fn pages(folder: &Folder, path: &str, options: &[&str]) -> Vec<Vec<String>> {
    folder.run(&[&["solve", path, "-o", "out.pdf"], options].concat()).ok();
    let lines = |page: &str| {
        let lines = page.lines().map(str::trim).filter(|line| !line.is_empty());
        let mut lines: Vec<String> = lines.map(str::to_owned).collect();
        lines.pop();
        lines
    };
    poppler(folder, &["pdftotext", "-layout", "out.pdf", "-"])
        .split_terminator('\u{c}')
        .map(lines)
        .collect()
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn the_worksheets_are_short_and_strand_nothing() {
    let (folder, mut total, mut from_the_course) = (Folder::new(), 0, 0);
    for entry in std::fs::read_dir(shipped("problems/worksheets")).unwrap() {
        let path = entry.unwrap().path().display().to_string();
        for options in [
            &[][..],
            &["--style", "exam"],
            &["--detail", "brief"],
            &["--questions-only"],
            &["--questions-only", "--style", "exam"],
        ] {
            let pages = pages(&folder, &path, options);
            let is_from_the_course = !path.contains("exam.toml") && !path.contains("fields.toml");
            if options.is_empty() {
                total += pages.len();
                from_the_course += if is_from_the_course { pages.len() } else { 0 };
            }
            for page in pages {
                let is_stranded =
                    page[0].starts_with("Answer.") || page[page.len() - 1].ends_with("Solution:");
                assert!(page.len() > 2 && !is_stranded, "{path} {options:?}: {page:#?}");
            }
        }
    }
    assert!(from_the_course <= 40 && total <= 59, "{from_the_course} of {total} pages");
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn the_garbled_word_is_three_pages_with_a_title_and_a_language() {
    let folder = Folder::new();
    assert!(pages(&folder, &shipped(GARBLED_WORD), &[]).len() <= 3);
    assert!(poppler(&folder, &["pdfinfo", "out.pdf"]).contains(" A garbled word\n"));
    folder.run(&["solve", &shipped(GARBLED_WORD), "-o", "out.tex"]).ok();
    folder.write("plain.tex", format!("\\pdfobjcompresslevel=0 {}", folder.read("out.tex")));
    poppler(&folder, &["pdflatex", "-interaction=batchmode", "plain.tex"]);
    assert!(
        String::from_utf8_lossy(&std::fs::read(folder.path("plain.pdf")).unwrap())
            .contains("/Lang (en)")
    );
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn a_long_table_has_its_header_on_every_page() {
    let table = format!("| name | size |\n|---|---|\n{}", "| row | 2 |\n".repeat(150));
    let folder = Folder::with(&[(
        "case.toml",
        &format!("{SMALL}[[part]]\nask = 'P'\nsolution = {table:?}"),
    )]);
    for style in ["article", "exam"] {
        let pages = pages(&folder, "case.toml", &["--style", style]);
        let count =
            |page: &[String], word| page.iter().filter(|line| line.starts_with(word)).count();
        assert!(pages.len() >= 3 && pages.iter().all(|page| count(page, "name") == 1), "{pages:?}");
        assert_eq!(count(&pages.concat(), "row"), 150);
    }
}

#[test]
fn a_handout_has_room_in_proportion_to_the_working() {
    for (style, command) in
        [("article", r"\swroom{"), ("exam", r"\swroom{"), ("cs70", r"\nosolspace{")]
    {
        let tex = solve_shipped(
            "problems/three-points.toml",
            &["--questions-only", "--style", style, "--format", "latex"],
        )
        .ok();
        let lines = |rest: &str| rest.split(['}', '\\']).next()?.parse::<usize>().ok();
        let room: Vec<usize> = tex.split(command).skip(1).filter_map(lines).collect();
        assert!(
            matches!(room[..], [basis, sum, value, _] if basis > sum && sum > value),
            "{style}: {room:?}"
        );
    }
    let room_for_e = |path: &str| {
        let tex = solve_shipped(path, &["--questions-only", "--format", "latex"]).ok();
        let (_, after) = tex.split_once("{(b)}").unwrap().1.split_once(r"\swroom{").unwrap();
        after.split('}').next().unwrap().parse::<usize>().unwrap()
    };
    assert!(2 * room_for_e("problems/garbled-word-given-q.toml") < room_for_e(GARBLED_WORD));
}

#[test]
fn a_handout_has_a_grid_only_where_a_part_uses_one() {
    let has_grid = |prompt: &str| {
        let spec =
            format!("{}[[part]]\nask = 'P'\nprompt = '{prompt}'", SMALL.replace("false", "true"));
        solve(&spec, &["--questions-only"]).ok().contains("An empty 5 by 5 grid")
    };
    assert!(has_grid("Plot the point.") && has_grid("Draw the line."));
    assert!(!has_grid("Find $P$.") && !has_grid("Draw a random number."));
}

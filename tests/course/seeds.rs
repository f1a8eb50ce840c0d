//! A seed draws the same problem for good. If one of these fails, the change is wrong, not the pin.

use crate::kinds;
use crate::support::Folder;

const SEEDS: [&str; 3] = ["", "s1024", "zoë@example.edu"];
const SPECS: &[(&str, &str)] = &[
    ("letters", "field = 11\nalphabet = 'ABCDEFGHIJK'\nn = 3\nk = 1\n[random]\nerrors = 1"),
    (
        "words",
        "field = 11\nalphabet = 'ABCDEFGHIJK'\n[random]\nwords = ['BAD', 'FIG', 'KID', 'JAB']",
    ),
    (
        "mixed",
        "field = 13\nn = 2\nk = 2\nfirst_x = 1\n[random]\nerrors = 1\nlost = 2\ndifficulty = 'hard'",
    ),
    ("large", "field = 2305843009213693951\nn = 2\nk = 1\n[random]\ndifficulty = 'easy'"),
    ("liar", "kind = 'secret-sharing'\nfield = 13\nthreshold = 2\nliars = 1\n[random]"),
    ("deal", "kind = 'secret-sharing'\nfield = 11\nholders = 5\n[random]"),
    ("fermat", "kind = 'polynomial'\nfield = 11\n[random]\ndegree = 70"),
    ("roots", "kind = 'polynomial'\nfield = 11\n[random]\nroots = 3"),
    ("many", "kind = 'linear-system'\nfield = 5\n[random]\nsolutions = 'many'"),
];

fn draws(folder: &Folder, seed: &str) -> Vec<String> {
    let solved =
        folder.run(&["solve", ".", "--seed", seed, "--format", "json", "--questions-only"]).json();
    let drawn = |problem: &serde_json::Value| {
        let keys = "n received message points packets shares groups opens dividend divisor polynomial roots modulus a matrix rhs";
        let keys =
            if problem["kind"] == "counting" { "field degree exact monic known" } else { keys };
        let given = keys
            .split(' ')
            .filter_map(|key| Some(format!(" {key}={}", problem["given"].get(key)?)));
        format!("{} [{seed}]:{}", problem["id"].as_str().unwrap(), given.collect::<String>())
    };
    solved["problems"].as_array().unwrap().iter().map(drawn).collect()
}

#[test]
fn seeds_keep_their_problems() {
    assert_eq!(pins(&Folder::new()), include_str!("pinned-draws.txt"));
}

#[test]
fn so_do_seeds_with_a_salt() {
    let folder = Folder::with(&[("showwork.toml", "salt = 'pepper'")]);
    assert_eq!(pins(&folder), include_str!("pinned-salted-draws.txt"));
}

fn pins(folder: &Folder) -> String {
    SPECS.iter().for_each(|(id, spec)| folder.write(&format!("{id}.toml"), spec));
    for kind in kinds().iter().filter(|kind| *kind != "text") {
        folder.write(&format!("{kind}.toml"), format!("kind = '{kind}'\n[random]"));
    }
    let mut lines: Vec<String> = SEEDS.iter().flat_map(|seed| draws(folder, seed)).collect();
    lines.sort();
    lines.join("\n") + "\n"
}

#[test]
fn a_draw_depends_on_the_seed_and_id_but_not_on_wording() {
    let draw = |id: &str, extra: &str, seed: &str| {
        let spec = format!("field = 101\nn = 3\nk = 1\n{extra}\n[random]");
        let line = draws(&Folder::with(&[(&format!("{id}.toml"), &spec)]), seed).remove(0);
        line.split_once("]:").unwrap().1.to_owned()
    };
    let usual = draw("quiz", "", "s1");
    assert_eq!(draw("quiz", "", "  S1 "), usual);
    assert_eq!(draw("quiz", "title = 'New'\npart = [{ ask = 'E', given = 'Q' }]", "s1"), usual);
    assert_ne!(draw("quiz", "", "s2"), usual);
    assert_ne!(draw("other", "", "s1"), usual);
}
